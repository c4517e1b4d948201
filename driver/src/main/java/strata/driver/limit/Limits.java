package strata.driver.limit;

import java.time.Duration;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** The limits on a program, and the refusals for reaching them. */
public final class Limits {
    public static final int MAX_BYTES = 256 << 20;
    public static final int MAX_NESTING = 20_000;

    /** Long enough for a query that ignores interruption to be left behind. */
    public static final Duration GRACE = Duration.ofSeconds(2);

    private Limits() {}

    public static Refusal outOfTime(String file) {
        return Refusal.of(
                Code.TIME_LIMIT,
                Range.startOf(file),
                "the time ran out before any check was decided; `--timeout` raises the limit");
    }

    public static Refusal outOfMemory(String file) {
        return Refusal.of(
                Code.MEMORY_LIMIT,
                Range.startOf(file),
                "the program needs more memory than Java was given; STRATA_JAVA_OPTIONS=-Xmx16g raises the limit to 16 GB");
    }

    public static Refusal tooLarge(String file) {
        return Refusal.of(
                Code.INPUT_LIMIT, Range.startOf(file), "the file is larger than " + (MAX_BYTES >> 20) + " MB");
    }

    public static Refusal outOfStack(String file) {
        return Refusal.of(Code.INPUT_LIMIT, Range.startOf(file), "the program nests too deeply");
    }

    /**
     * Counts brackets before any parser recurses into them. Comments and quotations are much alike in all the languages.
     *
     * @throws Refusal at the first bracket beyond the limit
     */
    public static void checkNesting(Source source) {
        String text = source.text();
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            switch (text.charAt(i)) {
                case '(', '[', '{' -> depth++;
                case ')', ']', '}' -> depth = Math.max(0, depth - 1);
                case '"' -> i = endOfQuotation(text, i);
                case '/' ->
                    i = text.startsWith("//", i)
                            ? endOf("\n", text, i)
                            : text.startsWith("/*", i) ? endOf("*/", text, i + 2) : i;
                default -> {}
            }
            if (depth > MAX_NESTING) {
                throw Refusal.of(
                        Code.INPUT_LIMIT,
                        source.range(i, i + 1),
                        "brackets nest more than " + MAX_NESTING + " levels deep here");
            }
        }
    }

    private static int endOf(String closing, String text, int from) {
        int found = text.indexOf(closing, from);
        return found < 0 ? text.length() : found + closing.length() - 1;
    }

    private static int endOfQuotation(String text, int opening) {
        int i = opening + 1;
        while (i < text.length() && text.charAt(i) != '"' && text.charAt(i) != '\n') {
            i += text.charAt(i) == '\\' ? 2 : 1;
        }
        return i;
    }
}
