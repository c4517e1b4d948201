package strata.backends.machine.sequential;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** Matches SMT-LIB's regular expressions, which have intersection and complement, by sets of end positions. */
final class RegexMatcher {
    private record Start(Value regex, int position) {}

    private final int[] text;
    private final Map<Start, BitSet> known = new HashMap<>();

    private RegexMatcher(String text) {
        this.text = text.codePoints().toArray();
    }

    static boolean matches(Value.Regex regex, String text) {
        RegexMatcher matcher = new RegexMatcher(text);
        return matcher.ends(regex, 0).get(matcher.text.length);
    }

    /** The positions at which a match that starts here can end. Callers must not change the set. */
    private BitSet ends(Value regex, int start) {
        Start key = new Start(regex, start);
        BitSet ends = known.get(key);
        if (ends == null) {
            ends = compute((Value.Regex) regex, start);
            known.put(key, ends);
        }
        return ends;
    }

    private BitSet compute(Value.Regex regex, int start) {
        List<Value> operands = regex.operands();
        BitSet ends = new BitSet();
        switch (regex.op()) {
            case RE_NONE -> {}
            case RE_ALL -> ends.set(start, text.length + 1);
            case RE_ALL_CHAR -> ends.set(start + 1, start < text.length);
            case STR_TO_RE -> {
                int[] word = codePoints(operands.getFirst());
                int end = start + word.length;
                ends.set(end, end <= text.length && Arrays.equals(text, start, end, word, 0, word.length));
            }
            case RE_RANGE -> {
                int[] low = codePoints(operands.get(0));
                int[] high = codePoints(operands.get(1));
                ends.set(
                        start + 1,
                        start < text.length
                                && low.length == 1
                                && high.length == 1
                                && low[0] <= text[start]
                                && text[start] <= high[0]);
            }
            case RE_CONCAT -> ends.or(step(operands.get(1), ends(operands.get(0), start)));
            case RE_UNION -> operands.forEach(operand -> ends.or(ends(operand, start)));
            case RE_INTER -> {
                ends.or(ends(operands.get(0), start));
                ends.and(ends(operands.get(1), start));
            }
            case RE_COMP -> {
                ends.set(start, text.length + 1);
                ends.andNot(ends(operands.getFirst(), start));
            }
            case RE_STAR, RE_PLUS ->
                ends.or(repeat(operands.getFirst(), start, regex.op() == Op.RE_STAR ? 0 : 1, text.length + 1));
            case RE_LOOP -> {
                if (operands.get(1).integer().compareTo(operands.get(2).integer()) <= 0) {
                    ends.or(repeat(operands.getFirst(), start, count(operands.get(1)), count(operands.get(2))));
                }
            }
            default -> throw new IllegalArgumentException(regex.op() + " makes no regular expression");
        }
        return ends;
    }

    /** More repetitions than characters can only add empty ones. */
    private int count(Value number) {
        if (number.integer().signum() < 0) {
            throw new Undetermined("a bound of `re.loop` is negative");
        }
        return number.integer().min(BigInteger.valueOf(text.length + 1L)).intValue();
    }

    private BitSet repeat(Value regex, int start, int least, int most) {
        BitSet reached = new BitSet();
        BitSet ends = new BitSet();
        reached.set(start);
        for (int i = 0; i <= most; i++) {
            if (i >= least) {
                ends.or(reached);
            }
            reached = step(regex, reached);
        }
        return ends;
    }

    private BitSet step(Value regex, BitSet starts) {
        BitSet ends = new BitSet();
        starts.stream().forEach(start -> ends.or(ends(regex, start)));
        return ends;
    }

    private static int[] codePoints(Value string) {
        return ((Literal.Text) string.literal()).value().codePoints().toArray();
    }
}
