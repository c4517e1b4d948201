package strata.frontends.openmp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.parse.CParser;
import strata.frontends.c.tree.CExpr;
import strata.frontends.c.tree.CStmt;
import strata.frontends.c.tree.CTrees;

/** Explicit tasks. A task's body is a nested function, which copies its firstprivate variables before its creator goes on. */
final class Tasks {
    /** As the support library numbers them. */
    private static final Map<String, Integer> DEPENDENCES =
            Map.of("in", 0, "out", 1, "inout", 1, "mutexinoutset", 2, "inoutset", 3);

    private final OpenMp rewriter;
    private final Clauses clauses;

    Tasks(OpenMp rewriter, Clauses clauses) {
        this.rewriter = rewriter;
        this.clauses = clauses;
    }

    CStmt task(CStmt statement) {
        Set<String> listed =
                clauses.variables("shared", "private", "firstprivate", "lastprivate", "reduction", "in_reduction");
        Privatization explicit = rewriter.privatization(clauses, Set.of(), statement);
        CStmt body = rewriter.hiding(explicit.names(), statement);
        Set<String> copied = rewriter.defaulted(clauses, "firstprivate", statement);
        if (!clauses.has("default")) {
            CTrees.freeNames(body).stream()
                    .filter(name -> !listed.contains(name) && rewriter.isPrivateHere(name))
                    .forEach(copied::add);
        }
        Privatization privates =
                new Privatization(clauses, Set.of(), copied, rewriter.defaulted(clauses, "private", statement));
        List<CStmt> steps = clauses.code(
                "$omp_task_begin(); @0" + (privates.hasLast() ? "if ($is_last) @1" : ""), body, privates.copyingOut());
        if (privates.hasLast()) {
            steps = Lists.concat(clauses.code("_Bool $is_last = $iteration == $count - 1;"), steps);
        }
        return deferred(privates.around(steps), clauses.condition("task"));
    }

    /** Runs a block, which calls {@code $omp_task_begin} once it has its copies, as a task with this directive's dependences. */
    CStmt deferred(CStmt body, CExpr mayDefer) {
        return clauses.block(Lists.concat(
                dependences(),
                clauses.code(
                        "void $task(void) { @0 } $omp_task($task, @1, @2);",
                        body,
                        mayDefer,
                        clauses.argumentOr("final", 0))));
    }

    private List<CStmt> dependences() {
        return Lists.flatMap(clauses.named("depend"), clause -> {
            Integer kind = clause.modifiers().size() == 1
                    ? DEPENDENCES.get(clause.modifiers().getFirst())
                    : null;
            if (kind == null) {
                throw Refusal.unsupported(clause.place(), "this kind of dependence is not supported");
            }
            return Lists.flatMap(
                    clause.arguments(), item -> clauses.code("$omp_depend(&@0, " + kind + ");", first(item)));
        });
    }

    /** OpenMP lets two sections be only the same or disjoint, so each is known by its first element. */
    private CExpr first(CExpr item) {
        return switch (item) {
            case CExpr.Section section ->
                new CExpr.Subscript(
                        first(section.array()),
                        section.start() == null ? clauses.number(0) : section.start(),
                        item.place());
            case CExpr.Subscript element -> new CExpr.Subscript(first(element.array()), element.index(), item.place());
            default -> item;
        };
    }

    CStmt await() {
        return clauses.has("depend")
                ? deferred(clauses.block(clauses.code("$omp_task_begin();")), clauses.number(0))
                : clauses.block(clauses.code("$omp_taskwait();"));
    }

    CStmt group(CStmt rewritten) {
        return clauses.block(clauses.code("$omp_taskgroup_begin(); @0 $omp_taskgroup_end();", rewritten));
    }

    /** Each iteration is a task, since a grain's limits are the runtime's to choose. */
    CStmt loop(CStmt statement) {
        int collapsed = clauses.count("collapse", 1);
        LoopNest nest = LoopNest.of(statement, collapsed, clauses);
        if (clauses.variables("lastprivate").stream().anyMatch(nest.variables()::contains)) {
            throw Refusal.unsupported(clauses.place(), "a taskloop's own variable as lastprivate is not supported");
        }
        Range place = clauses.place();
        List<CStmt.Option> options = new ArrayList<>(clauses.named(
                "final", "default", "shared", "firstprivate", "lastprivate", "reduction", "in_reduction"));
        options.add(new CStmt.Option(
                "private",
                List.of(),
                clauses.variables("private").stream()
                        .filter(name -> !nest.variables().contains(name))
                        .<CExpr>map(name -> new CExpr.Name(name, place))
                        .toList(),
                null,
                place));
        options.add(new CStmt.Option(
                "firstprivate",
                List.of(),
                Lists.map(List.copyOf(nest.variables()), name -> new CExpr.Name(name, place)),
                null,
                place));
        options.add(new CStmt.Option(
                "if",
                List.of(),
                List.of(CParser.expression(
                        place, "@0 && @1 != 1", clauses.condition("taskloop"), clauses.argumentOr("num_tasks", 0))),
                null,
                place));
        CStmt once =
                clauses.code("do @0 while (0);", nest.loops().getLast().body()).getFirst();
        CStmt task =
                rewriter.within(nest.variables(), () -> new Tasks(rewriter, new Clauses(options, place)).task(once));
        CStmt whole = clauses.block(Lists.concat(
                nest.bounds(collapsed),
                clauses.code(
                        "for (long $iteration = 0; $iteration < $count; $iteration++) @0",
                        clauses.block(
                                Lists.append(Lists.concat(nest.declarations(), nest.positions(collapsed)), task)))));
        return clauses.has("nogroup") ? whole : group(whole);
    }
}
