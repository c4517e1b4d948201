package strata.dsl.eval;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** String operators on literals. Positions count code points. */
final class StringFolding {
    private StringFolding() {}

    static @Nullable Literal fold(Op op, String a, List<Literal> operands) {
        String b = operands.size() > 1 && operands.get(1) instanceof Literal.Text(String text) ? text : "";
        return switch (op) {
            case STR_LEN -> Literal.of(length(a));
            case STR_CONCAT -> new Literal.Text(a + b);
            case STR_SUBSTR -> substring(a, clamp(operands.get(1)), clamp(operands.get(2)));
            case STR_AT -> substring(a, clamp(operands.get(1)), 1);
            case STR_INDEX_OF -> Literal.of(indexOf(a, b, clamp(operands.get(2))));
            case STR_REPLACE -> replaceFirst(a, b, ((Literal.Text) operands.get(2)).value());
            case STR_CONTAINS -> Literal.of(a.contains(b));
            case STR_PREFIX_OF -> Literal.of(b.startsWith(a));
            case STR_SUFFIX_OF -> Literal.of(b.endsWith(a));
            case STR_LT -> Literal.of(compare(a, b) < 0);
            case STR_LE -> Literal.of(compare(a, b) <= 0);
            default -> null;
        };
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    private static int compare(String a, String b) {
        return Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());
    }

    private static int clamp(Literal number) {
        return ((Literal.Int) number)
                .value()
                .max(BigInteger.valueOf(-1))
                .min(BigInteger.valueOf(Integer.MAX_VALUE))
                .intValue();
    }

    private static Literal substring(String text, int start, int count) {
        if (start < 0 || start >= length(text) || count <= 0) {
            return new Literal.Text("");
        }
        return new Literal.Text(new String(text.codePoints().toArray(), start, Math.min(count, length(text) - start)));
    }

    private static int indexOf(String text, String part, int start) {
        int found = start < 0 || start > length(text) ? -1 : text.indexOf(part, text.offsetByCodePoints(0, start));
        return found < 0 ? -1 : text.codePointCount(0, found);
    }

    private static Literal replaceFirst(String text, String part, String replacement) {
        int found = text.indexOf(part);
        return new Literal.Text(
                found < 0 ? text : text.substring(0, found) + replacement + text.substring(found + part.length()));
    }
}
