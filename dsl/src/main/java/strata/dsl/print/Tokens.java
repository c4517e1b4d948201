package strata.dsl.print;

import java.math.BigInteger;
import java.util.Set;
import java.util.regex.Pattern;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;

/** Spells names and literals so that the lexer reads them back. */
public final class Tokens {
    private static final Pattern PLAIN = Pattern.compile("[a-zA-Z_$\\u00C0-\\u1FFF][a-zA-Z_$\\u00C0-\\u1FFF0-9'.?!@]*");
    private static final Set<String> RESERVED = Set.of(
            "inline",
            "free",
            "type",
            "exit",
            "assert",
            "assume",
            "cover",
            "invariant",
            "var",
            "axiom",
            "distinct",
            "rec",
            "const",
            "decreases",
            "function",
            "datatype",
            "procedure",
            "spec",
            "requires",
            "ensures",
            "out",
            "inout",
            "havoc",
            "while",
            "call",
            "goto",
            "else",
            "if",
            "then",
            "have",
            "in",
            "fun",
            "forall",
            "exists",
            "old",
            "true",
            "false",
            "mapConst",
            "Sequence.empty");

    private Tokens() {}

    public static String name(String name) {
        return PLAIN.matcher(name).matches() && !RESERVED.contains(name)
                ? name
                : "|" + name.replace("\\", "\\\\").replace("|", "\\|") + "|";
    }

    public static String string(String value) {
        StringBuilder out = new StringBuilder("\"");
        value.codePoints().forEach(code -> {
            switch (code) {
                case '"', '\\' -> out.append('\\').appendCodePoint(code);
                case '\n' -> out.append("\\n");
                case '\t' -> out.append("\\t");
                default ->
                    out.append(isVisible(code) ? Character.toString(code) : "\\u{" + Integer.toHexString(code) + "}");
            }
        });
        return out.append('"').toString();
    }

    private static boolean isVisible(int code) {
        return (code >= ' ' && code <= '~') || Character.isLetterOrDigit(code);
    }

    public static String literal(Literal literal) {
        return switch (literal) {
            case Literal.Bool(boolean value) -> Boolean.toString(value);
            case Literal.Int(BigInteger value) -> value.toString();
            case Literal.Real(Rational value) -> real(value);
            case Literal.Bits(BigInteger value, int width) -> "bv{" + width + "}(" + value + ")";
            case Literal.Floating(BigInteger bits, Type.Floating format) ->
                "float{" + format.exponent() + "}{" + format.significand() + "}(0x" + bits.toString(16) + ")";
            case Literal.Rounding mode -> mode.spelling();
            case Literal.Text(String value) -> string(value);
        };
    }

    private static String real(Rational value) {
        return value.decimal()
                .map(decimal -> decimal.setScale(Math.max(1, decimal.scale())).toPlainString())
                .orElseGet(() -> (value.signum() < 0 ? "-" : "") + "frac{"
                        + value.numerator().abs() + ", " + value.denominator() + "}");
    }
}
