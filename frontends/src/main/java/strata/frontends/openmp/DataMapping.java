package strata.frontends.openmp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CStmt;

/** The {@code map}, {@code to} and {@code from} clauses of one device construct, as calls around it. */
final class DataMapping {
    /** One stretch of memory, under a number that its address and size are kept by. */
    private record Item(int number, boolean copiesIn, boolean copiesOut, boolean always, boolean deletes) {}

    private final Clauses clauses;
    private final List<CStmt> start = new ArrayList<>();
    private final List<Item> items = new ArrayList<>();

    /** @param isShared says of a variable that it stays in the host's memory */
    DataMapping(Clauses clauses, Predicate<String> isShared) {
        this.clauses = clauses;
        for (CStmt.Option clause : clauses.named("map", "to", "from")) {
            List<String> words = Lists.append(clause.modifiers(), clause.name());
            boolean isBoth =
                    Stream.of("to", "from", "alloc", "release", "delete").noneMatch(words::contains);
            for (CExpr written : clause.arguments()) {
                int number = start.size();
                start.add(measured(written, number));
                if (!isShared.test(Clauses.variable(written))) {
                    items.add(new Item(
                            number,
                            isBoth || words.contains("to"),
                            isBoth || words.contains("from"),
                            words.contains("always"),
                            words.contains("delete")));
                }
            }
        }
    }

    /** A section of several dimensions is contiguous, so its first says where it lies. */
    private CStmt measured(CExpr written, int number) {
        CExpr item = written;
        while (item instanceof CExpr.Section outer && outer.array() instanceof CExpr.Section inner) {
            item = inner;
        }
        String declared = "struct $stretch_of_host $mapped" + number + " = $omp_mapped(";
        if (!(item instanceof CExpr.Section section)) {
            return CParser.statement(clauses.place(), declared + "&@0, sizeof(@0));", item);
        }
        CExpr first = section.start() == null ? clauses.number(0) : section.start();
        return section.length() == null
                ? CParser.statement(
                        clauses.place(), declared + "@0 + @1, sizeof(@0) - @1 * sizeof(*@0));", section.array(), first)
                : CParser.statement(
                        clauses.place(),
                        declared + "@2 > 0 ? @0 + @1 : 0, @2 * sizeof(*@0));",
                        section.array(),
                        first,
                        section.length());
    }

    /**
     * The construct between the calls that move its data.
     *
     * @param kind the last word that says what it does with them
     */
    CStmt around(Construct kind, CStmt construct) {
        // Of two items for one stretch, the first copies in and the last copies out.
        String entering = calls(
                "$omp_map_enter",
                Comparator.comparing(item -> !item.copiesIn()),
                item -> flags(
                        item.copiesIn(),
                        item.always(),
                        kind == Construct.TARGET && item.copiesIn() && item.copiesOut()));
        String leaving = calls(
                "$omp_map_exit",
                Comparator.comparing(Item::copiesOut),
                item -> flags(item.copiesOut(), item.always(), item.deletes()));
        String code = switch (kind) {
            case ENTER -> entering + "@0";
            case EXIT -> "@0" + leaving;
            case UPDATE ->
                "@0" + calls("$omp_update", Comparator.comparingInt(Item::number), item -> flags(item.copiesIn()));
            default -> entering + "@0" + leaving;
        };
        String onDevice = "_Bool $on_device = @1;"
                + (clauses.has("nowait") || clauses.has("depend") ? "$omp_shares_memory();" : "");
        return clauses.block(
                Lists.concat(start, clauses.code(onDevice + code, construct, clauses.condition("target"))));
    }

    private String calls(String function, Comparator<Item> order, Function<Item, String> flags) {
        return items.stream()
                .sorted(order)
                .map(item -> "if ($on_device) " + function + "($mapped" + item.number() + flags.apply(item) + ");")
                .collect(joining());
    }

    private static String flags(Boolean... flags) {
        return Arrays.stream(flags).map(flag -> flag ? ", 1" : ", 0").collect(joining());
    }
}
