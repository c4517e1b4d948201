package strata.frontends.c.read.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** The values of C's literals. */
public final class Constants {
    private static final Pattern INTEGER =
            Pattern.compile("(?:0x([0-9a-f]+)|0b([01]+)|(0[0-7]*)|([1-9][0-9]*))(u?l{0,2}|l{1,2}u)");
    private static final Pattern DECIMAL =
            Pattern.compile("((?:[0-9]+\\.[0-9]*|\\.[0-9]+|[0-9]+(?=e))(?:e[+-]?[0-9]{1,4})?)([fl]?)");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("(0x(?:[0-9a-f]+\\.?[0-9a-f]*|\\.[0-9a-f]+)p[+-]?[0-9]{1,4})([fl]?)");
    private static final Pattern ESCAPE =
            Pattern.compile("\\\\(?:([0-7]{1,3})|x0*([0-9a-fA-F]{1,2})|u([0-9a-fA-F]{4})|(.))");

    private static final Pattern WIDE_UNIT = Pattern.compile(
            "\\\\(x[0-9a-fA-F]{1,8}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})|\\\\([0-7]{1,3})|\\\\?.", Pattern.DOTALL);

    /** An integer literal, with what decides its type. */
    public record Whole(BigInteger value, boolean isDecimal, boolean isUnsigned, int longs) {}

    /** A floating literal, exactly. */
    public record Fraction(BigDecimal value, boolean isSingle, boolean isLong) {}

    private Constants() {}

    public static Optional<Whole> whole(String text) {
        Matcher match = INTEGER.matcher(text.toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            return Optional.empty();
        }
        int group = IntStream.rangeClosed(1, 4)
                .filter(each -> match.group(each) != null)
                .findFirst()
                .orElseThrow();
        return Optional.of(new Whole(
                new BigInteger(match.group(group), List.of(16, 2, 8, 10).get(group - 1)),
                group == 4,
                match.group(5).contains("u"),
                match.group(5).replace("u", "").length()));
    }

    public static Fraction fraction(String text, Range place) {
        Matcher decimal = DECIMAL.matcher(text.toLowerCase(Locale.ROOT));
        if (decimal.matches()) {
            return new Fraction(
                    new BigDecimal(decimal.group(1)),
                    decimal.group(2).equals("f"),
                    decimal.group(2).equals("l"));
        }
        Matcher binary = HEXADECIMAL.matcher(text.toLowerCase(Locale.ROOT));
        if (binary.matches() && Double.isFinite(Double.parseDouble(binary.group(1)))) {
            return new Fraction(
                    new BigDecimal(Double.parseDouble(binary.group(1))),
                    binary.group(2).equals("f"),
                    binary.group(2).equals("l"));
        }
        if (text.matches("[0-9.]+([eE][+-]?[0-9]+)?([fFlL]?[ij]|[ij][fFlL])")) {
            throw Refusal.unsupported(place, "an imaginary constant is not supported; multiply by `I`");
        }
        throw Refusal.of(Code.LITERAL, place, "`" + text + "` is not a number");
    }

    /** The bytes between a literal's quotes, each as one character. */
    public static String bytes(CToken literal) {
        return ESCAPE.matcher(encoded(literal.text().substring(1, literal.text().length() - 1)))
                .replaceAll(match -> Matcher.quoteReplacement(unescaped(match, literal.place())));
    }

    /** The text's UTF-8 bytes, each as one character. */
    public static String encoded(String text) {
        return new String(text.getBytes(UTF_8), StandardCharsets.ISO_8859_1);
    }

    private static String unescaped(MatchResult match, Range place) {
        if (match.group(3) != null) {
            return encoded(Character.toString(Integer.parseInt(match.group(3), 16)));
        }
        if (match.group(4) == null) {
            return Character.toString(0xFF
                    & (match.group(1) != null
                            ? Integer.parseInt(match.group(1), 8)
                            : Integer.parseInt(match.group(2), 16)));
        }
        int simple = "abefnrtv\\'\"?%".indexOf(match.group(4));
        if (simple < 0) {
            throw Refusal.of(Code.LITERAL, place, "`" + match.group() + "` is not an escape");
        }
        return String.valueOf("\7\b\33\f\n\r\t\13\\'\"?%".charAt(simple));
    }

    public static int character(CToken literal) {
        String bytes = bytes(literal);
        if (bytes.isEmpty() || bytes.length() > Integer.BYTES) {
            throw Refusal.of(Code.LITERAL, literal.place(), "a character constant holds one to four bytes");
        }
        return bytes.length() == 1 ? (byte) bytes.charAt(0) : bytes.chars().reduce(0, (high, low) -> high << 8 | low);
    }

    public static long wideCharacter(CToken literal) {
        List<Long> units = units(literal, false);
        if (units.size() != 1) {
            throw Refusal.of(Code.LITERAL, literal.place(), "a wide character constant holds one character");
        }
        return units.getFirst();
    }

    /** The bytes of a wide string whose units have this size. */
    public static String wideBytes(CToken literal, int size) {
        StringBuilder bytes = new StringBuilder();
        for (long unit : units(literal, size == Character.BYTES)) {
            for (int i = 0; i < size; i++) {
                bytes.append((char) (unit >> (8 * i) & 0xFF));
            }
        }
        return bytes.toString();
    }

    private static List<Long> units(CToken literal, boolean areUtf16) {
        List<Long> units = new ArrayList<>();
        for (Matcher match = WIDE_UNIT.matcher(
                        literal.text().substring(1, literal.text().length() - 1));
                match.find(); ) {
            long unit = match.group(1) != null
                    ? Long.parseLong(match.group(1).substring(1), 16)
                    : match.group(2) != null
                            ? Long.parseLong(match.group(2), 8)
                            : ESCAPE.matcher(match.group())
                                    .replaceAll(escape -> Matcher.quoteReplacement(unescaped(escape, literal.place())))
                                    .codePointAt(0);
            if (areUtf16 && Character.isSupplementaryCodePoint((int) unit)) {
                Character.toString((int) unit).chars().forEach(half -> units.add((long) half));
            } else {
                units.add(unit);
            }
        }
        return units;
    }

    /** A string literal for some bytes. */
    public static String quoted(String bytes) {
        StringBuilder out = new StringBuilder("\"");
        for (int i = 0; i < bytes.length(); i++) {
            char each = bytes.charAt(i);
            out.append(
                    each == '\n'
                            ? "\\n"
                            : each == '"' || each == '\\'
                                    ? "\\" + each
                                    : each >= ' ' && each <= '~'
                                            ? String.valueOf(each)
                                            : "\\"
                                                    + Integer.toOctalString(01000 + each)
                                                            .substring(1));
        }
        return out.append('"').toString();
    }
}
