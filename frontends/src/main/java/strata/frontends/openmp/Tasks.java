package strata.frontends.openmp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CExprPrinter;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;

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
        return task(statement, "1");
    }

    /** @param isLast tells the task whose values {@code lastprivate} keeps */
    private CStmt task(CStmt statement, String isLast) {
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
        copied.addAll(clauses.variables("detach"));
        Privatization privates = new Privatization(
                clauses, Set.of(), copied, rewriter.defaulted(clauses, "private", statement), rewriter.reductions);
        List<CStmt> steps = clauses.code(
                "$omp_task_begin();" + (rewriter.cancellation.discardsTasks ? "if (!$omp_cancel(1, 0)) @0" : "@0")
                        + (privates.hasLast() ? "if ($is_last) @1" : ""),
                body,
                privates.copyingOut());
        if (privates.hasLast()) {
            steps = Lists.concat(clauses.code("_Bool $is_last = " + isLast + ";"), steps);
        }
        return deferred(privates.around(steps), clauses.condition("task"));
    }

    /** Runs a block, which calls {@code $omp_task_begin} once it has its copies, as a task with this directive's dependences. */
    CStmt deferred(CStmt body, CExpr mayDefer) {
        return clauses.block(Lists.concat(
                dependences(),
                clauses.code(
                        clauses.variables("detach").stream()
                                        .map(event -> event + " = $omp_detach();")
                                        .collect(joining())
                                + "void $task(void) { @0 } $omp_task($task, @1, @2);",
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
                    clause.arguments(),
                    item -> item instanceof CExpr.Name name && name.name().equals("omp_all_memory")
                            ? clauses.code("$omp_depend(0, " + kind + ");")
                            : clauses.code("$omp_depend(&@0, " + kind + ");", first(item)));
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
                ? deferred(
                        clauses.block(clauses.code("$omp_task_begin();")),
                        clauses.number(clauses.has("nowait") ? 1 : 0))
                : clauses.block(clauses.code("$omp_taskwait();"));
    }

    CStmt group(CStmt rewritten) {
        return clauses.block(clauses.code("$omp_taskgroup_begin(); @0 $omp_taskgroup_end();", rewritten));
    }

    /** Each task runs a stretch of iterations, whose limits are the implementation's to choose. */
    CStmt loop(CStmt statement) {
        int collapsed = clauses.count("collapse", 1);
        LoopNest nest = LoopNest.of(statement, collapsed, clauses);
        if (clauses.variables("lastprivate").stream().anyMatch(nest.variables()::contains)) {
            throw Refusal.unsupported(clauses.place(), "a taskloop's own variable as lastprivate is not supported");
        }
        Range place = clauses.place();
        List<CStmt.Option> options = new ArrayList<>(
                clauses.named("final", "default", "shared", "firstprivate", "lastprivate", "in_reduction"));
        clauses.named("reduction")
                .forEach(clause -> options.add(new CStmt.Option(
                        "in_reduction", clause.modifiers(), clause.arguments(), null, clause.place())));
        List<String> counters = List.copyOf(nest.variables());
        options.add(new CStmt.Option(
                "private",
                List.of(),
                names(Lists.concat(
                        counters,
                        Lists.filter(List.copyOf(clauses.variables("private")), name -> !counters.contains(name)))),
                null,
                place));
        List<String> copied = new ArrayList<>(List.of("$iteration", "$end"));
        for (int i = 0; i < collapsed; i++) {
            copied.addAll(List.of("$start" + i, "$step" + i, "$count" + i));
        }
        options.add(new CStmt.Option("firstprivate", List.of(), names(copied), null, place));
        options.add(new CStmt.Option("if", List.of(), List.of(clauses.condition("taskloop")), null, place));
        CStmt stretch = clauses.code(
                        "do @0 while (++$iteration < $end);",
                        clauses.block(Lists.append(
                                nest.positions(collapsed),
                                nest.loops().getLast().body())))
                .getFirst();
        CStmt task = rewriter.within(
                counters, () -> new Tasks(rewriter, new Clauses(options, place)).task(stretch, "$end == $count"));
        CStmt whole =
                clauses.block(Lists.concat(Lists.concat(nest.bounds(collapsed), nest.declarations()), grains(task)));
        return clauses.has("nogroup") ? whole : group(whole);
    }

    private List<CExpr> names(List<String> variables) {
        return Lists.map(variables, name -> new CExpr.Name(name, clauses.place()));
    }

    /**
     * Makes a task for each stretch. The first way has one for each iteration where that is legal, which shows every race.
     * So it has under {@code num_tasks}, which may part any two iterations, unless the tasks' copies would show the difference.
     */
    private List<CStmt> grains(CStmt task) {
        boolean isStrict = clauses.named("grainsize", "num_tasks").stream()
                .anyMatch(clause -> clause.modifiers().contains("strict"));
        boolean showsCopies = clauses.has("firstprivate")
                || clauses.argument("default").map(CExprPrinter::print).equals(Optional.of("firstprivate"));
        String ways = isStrict ? "1" : clauses.has("grainsize") ? "$grain <= 1 ? 1 : $grain < 8 ? $grain + 1 : 9" : "3";
        String isFinest =
                isStrict ? "0" : "$way == 0 && $grain <= 1 && " + (showsCopies ? "$tasks == 0" : "$tasks != 1");
        String end = isStrict && clauses.has("grainsize")
                ? "$count - $iteration < $grain ? $count : $iteration + $grain"
                : "$omp_grain_end($iteration, $count, $grain, $tasks, " + (isStrict ? "1" : "$way") + ", $ways)";
        return clauses.code(
                "long $grain = @0, $tasks = @1; int $ways = " + ways + ", $way = $omp_policy(\"grains\", $ways);"
                        + "for (long $iteration = 0, $end; $iteration < $count; $iteration = $end) { $end = " + isFinest
                        + " ? $iteration + 1 : " + end + "; @2 }",
                clauses.argumentOr("grainsize", 0),
                clauses.argumentOr("num_tasks", 0),
                task);
    }
}
