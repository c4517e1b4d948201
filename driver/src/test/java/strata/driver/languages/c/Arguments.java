package strata.driver.languages.c;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;

/** Draws the arguments of library calls as C text: every edge case of a kind first, then random ones. */
final class Arguments {
    /** What a placeholder such as {@code <REAL>} stands for. */
    enum Kind {
        REAL(
                "0.0|-0.0|1.0|-1.0|0.5|-0.5|2.0|-2.5|8.0|0.49999999999999994|1e-310|1e-300|1e200|DBL_MAX|-DBL_MAX|710.0|-750.0|100.0|4503599627370497.0|HUGE_VAL|-HUGE_VAL|NAN"),
        SMALL_REAL("0.0|0.5|-0.5|2.5|-1e15"),
        INT("0|1|-1|255|256|70000|INT_MAX|-INT_MAX"),
        LONG("0L|-1L|LONG_MAX|-LONG_MAX"),
        COUNT("0|1|2|5|8"),
        BASE("0|2|8|10|16|36"),
        TEXT("\"\"|\"a\"|\"ab\"|\"abc\"|\"a,b,,c\"|\",,\"|\"\\377b\""),
        LETTER("0|'a'|','|255|'a' + 256"),
        NUMERAL(
                "\"\"|\" +12x\"|\"-0\"|\"-\"|\"0x\"|\"0x1F\"|\"077\"|\"zz\"|\"9223372036854775807\"|\"9223372036854775808\""
                        + "|\"-9223372036854775808\"|\"-9223372036854775809\"|\"18446744073709551616\"|\"1e\"|\"1e+\"|\".\"|\".5\"|\"5.\"|\"1.2.3\""
                        + "|\"1e-300\"|\"1e-320\"|\"1e-400\"|\"0e999\"|\"1e400\"|\"1e39\"|\"9007199254740993\"|\"1.00000005960464477539063\""
                        + "|\"0x1.8p3\"|\"0x.8\"|\"0x1p-1074\"|\"-INF\"|\"infinity\"|\"infin\"|\"nan(x1)\"|\"nan(\""),
        FLAGS("|-|+| |#|0|+08|-8|#012|.0|#.0|8.3|08.3|.17");

        private final String edges;

        Kind(String edges) {
            this.edges = edges;
        }

        List<String> edges() {
            return List.of(edges.split("\\|", -1));
        }
    }

    private static final Pattern PLACEHOLDER = Pattern.compile("<([A-Z_]+)>");

    private final Random random = new Random(1);

    /** Fills a template in many ways, which give the first placeholder each of its edge cases. */
    List<String> instances(String template, int randomOnes) {
        Matcher first = PLACEHOLDER.matcher(template);
        if (!first.find()) {
            return List.of(template);
        }
        List<String> calls = new ArrayList<>(Lists.map(
                Kind.valueOf(first.group(1)).edges(), edge -> first.replaceFirst(Matcher.quoteReplacement(edge))));
        calls.addAll(Collections.nCopies(randomOnes, template));
        return Lists.map(
                calls,
                call -> PLACEHOLDER
                        .matcher(call)
                        .replaceAll(match -> Matcher.quoteReplacement(draw(Kind.valueOf(match.group(1))))));
    }

    private String draw(Kind kind) {
        String edge = kind.edges().get(random.nextInt(kind.edges().size()));
        return random.nextBoolean()
                ? edge
                : switch (kind) {
                    case REAL, SMALL_REAL ->
                        Double.toHexString(Math.scalb(random.nextDouble(-1, 1), random.nextInt(-8, 12)));
                    case INT -> Integer.toString(random.nextInt() / 2);
                    case LONG -> random.nextLong() / 2 + "L";
                    case TEXT ->
                        random.ints(random.nextInt(7), 'a', 'd')
                                .mapToObj(Character::toString)
                                .collect(joining("", "\"", "\""));
                    case NUMERAL ->
                        "\"" + random.nextLong() + "." + random.nextInt(1000) + "e" + random.nextInt(-340, 300) + "\"";
                    case COUNT, BASE, LETTER, FLAGS -> edge;
                };
    }
}
