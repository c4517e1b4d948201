package strata.frontends.boogie.check;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.syntax.BoogieLexer;
import strata.frontends.boogie.syntax.BoogieParser.LiteralAtomContext;

/** Boogie's literals. */
final class Literals {
    private static final Pattern FLOAT =
            Pattern.compile("(?:(-?)0x(\\w+)\\.(\\p{XDigit}+)e(-?\\d{1,7})f|0(NaN|nan|[+-]oo))(\\d+)e(\\d+)");
    private static final Pattern ESCAPE =
            Pattern.compile("\\\\u(?:\\{(\\p{XDigit}{1,4}|[0-2]\\p{XDigit}{4})}|(\\p{XDigit}{4}))");
    private static final Map<String, Literal.Rounding> LONG_MODES = Map.of(
            "roundNearestTiesToEven",
            Literal.Rounding.RNE,
            "roundNearestTiesToAway",
            Literal.Rounding.RNA,
            "roundTowardPositive",
            Literal.Rounding.RTP,
            "roundTowardNegative",
            Literal.Rounding.RTN,
            "roundTowardZero",
            Literal.Rounding.RTZ);

    private Literals() {}

    static Expr of(LiteralAtomContext node, Unit unit, Typing typing) {
        String text = node.value.getText();
        return switch (node.value.getType()) {
            case BoogieLexer.NATURAL -> new Literal.Int(new BigInteger(text));
            case BoogieLexer.DECIMAL ->
                text.matches(".*e-?0*[1-9]\\d{5,}")
                        ? typing.fail(Code.LITERAL, node, "the exponent is too large")
                        : new Literal.Real(Rational.of(new BigDecimal(text)));
            case BoogieLexer.BITS ->
                unit.types.bitVector(new BigInteger(text.substring(text.indexOf('v') + 1)), node)
                                instanceof Type.BitVec(int width)
                        ? new Literal.Bits(new BigInteger(text.substring(0, text.indexOf('b'))), width)
                        : unit.support.keyOf(List.of(), unit.places.of(node));
            case BoogieLexer.FLOAT -> floating(node, unit, typing);
            // Boogie hands a string to the solver as it is, so SMT-LIB's escapes apply.
            case BoogieLexer.STRING ->
                new Literal.Text(ESCAPE.matcher(Attributes.unquote(text))
                        .replaceAll(escape -> Matcher.quoteReplacement(Character.toString(
                                Integer.parseInt(Objects.requireNonNullElse(escape.group(1), escape.group(2)), 16)))));
            case BoogieLexer.ROUNDING ->
                LONG_MODES.containsKey(text) ? requireNonNull(LONG_MODES.get(text)) : Literal.Rounding.valueOf(text);
            default -> Literal.of(text.equals("true"));
        };
    }

    /** {@code 0xH.HeE} is a hexadecimal number times 16 to the E, and must fit its format exactly. */
    private static Expr floating(LiteralAtomContext node, Unit unit, Typing typing) {
        Matcher parts = FLOAT.matcher(node.getText());
        if (!parts.matches()) {
            return typing.fail(Code.LITERAL, node, "the exponent is too large");
        }
        if (!(unit.types.floating(parts.group(6), parts.group(7), node) instanceof Type.Floating format)) {
            return Typing.erroneous();
        }
        int fraction = format.significand() - 1;
        BigInteger infinity = BigInteger.ONE
                .shiftLeft(format.exponent())
                .subtract(BigInteger.ONE)
                .shiftLeft(fraction);
        String special = parts.group(5);
        Optional<BigInteger> magnitude = special != null
                ? Optional.of(special.endsWith("oo") ? infinity : infinity.setBit(0))
                : encode(
                                new BigInteger(parts.group(2) + parts.group(3), 16),
                                4L
                                        * (Integer.parseInt(parts.group(4))
                                                - parts.group(3).length()),
                                format)
                        .filter(bits -> bits.compareTo(infinity) < 0);
        boolean negative = (special == null ? parts.group(1) : special).startsWith("-");
        return magnitude
                .<Expr>map(bits ->
                        new Literal.Floating(negative ? bits.setBit(format.exponent() + fraction) : bits, format))
                .orElseGet(() -> typing.fail(Code.LITERAL, node, "this number does not fit its format exactly"));
    }

    /** The exponent and fraction bits of {@code digits} times 2 to the {@code power}. */
    private static Optional<BigInteger> encode(BigInteger digits, long power, Type.Floating format) {
        if (digits.signum() == 0) {
            return Optional.of(digits);
        }
        int fraction = format.significand() - 1;
        long bias = (1L << (format.exponent() - 1)) - 1;
        long exponent = Math.max(digits.bitLength() - 1 + power, 1 - bias);
        long shift = power - (exponent - fraction);
        // The hidden bit of a normal number carries into the exponent's field, which is why that starts one too low.
        return -shift > digits.getLowestSetBit()
                ? Optional.empty()
                : Optional.of(BigInteger.valueOf(exponent + bias - 1)
                        .shiftLeft(fraction)
                        .add(digits.shiftLeft((int) shift)));
    }
}
