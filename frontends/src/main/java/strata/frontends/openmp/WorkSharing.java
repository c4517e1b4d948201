package strata.frontends.openmp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CExprPrinter;
import strata.frontends.c.read.tree.CNode;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;

/** The constructs whose iterations or sections are concurrent: each is a loop that asks the machine for its next piece. */
final class WorkSharing {
    private final OpenMp rewriter;
    private final Clauses clauses;

    WorkSharing(OpenMp rewriter, Clauses clauses) {
        this.rewriter = rewriter;
        this.clauses = clauses;
    }

    /**
     * A loop that teams, threads or vector lanes share, or several of them.
     *
     * @param constructs those of the whole directive
     */
    CStmt loop(List<Construct> constructs, CStmt statement) {
        boolean byTeams = constructs.contains(Construct.DISTRIBUTE)
                || (constructs.contains(Construct.TEAMS) && constructs.contains(Construct.LOOP));
        boolean byThreads = constructs.contains(Construct.PARALLEL) || constructs.contains(Construct.FOR);
        boolean byLanes = constructs.contains(Construct.SIMD);
        int collapsed = clauses.count("collapse", 1);
        int depth = Math.max(collapsed, clauses.count("ordered", 0));
        LoopNest nest = LoopNest.of(statement, depth, clauses);
        Privatization privates = rewriter.privatization(clauses, nest.variables(), statement);
        nest.loops().stream()
                .filter(loop -> (byLanes || constructs.contains(Construct.LOOP))
                        && loop.declaration() == null
                        && !clauses.variables("private").contains(loop.variable()))
                .forEach(loop -> privates.keepLast(loop.variable()));
        boolean isDoacross = clauses.count("ordered", 0) > 0;
        boolean scans = !privates.scanned().isEmpty();
        boolean isOrdered = (clauses.has("ordered") && !isDoacross) || (scans && byThreads);
        Cancellation.Exit exit = rewriter.cancellation.enter();
        CStmt written = nest.loops().get(collapsed - 1).body();
        CStmt body = privates.watching(rewriter.inLoop(
                isDoacross ? nest : null,
                Lists.concat(List.copyOf(privates.names()), List.copyOf(nest.variables())),
                scans ? scanning(written, privates.scanned(), byThreads) : written));
        String cancelled = rewriter.cancellation.leave(exit);
        boolean keepsForward = !clauses.has("order")
                && !constructs.contains(Construct.LOOP)
                && !CTrees.contains(body, WorkSharing::leavesTheText);

        List<CStmt> iteration = new ArrayList<>(clauses.code((byLanes ? "$omp_next_lane();" : "")
                + (isOrdered ? "$omp_iteration($iteration);" : "")
                + (privates.hasLast() ? "$last = $iteration;" : "")));
        iteration.addAll(Lists.concat(nest.positions(collapsed), privates.stepping()));
        if (byLanes) {
            iteration.addAll(privates.freshInLane());
        }
        iteration.add(body);
        List<CStmt> steps = new ArrayList<>(nest.declarations());
        if (byThreads) {
            steps.addAll(clauses.code(
                    (privates.needsBarrier() ? "$omp_barrier(@0);" : "")
                            + (isOrdered || isDoacross
                                    ? "$omp_order(" + (isDoacross ? nest.product(0, depth) : "0") + ");"
                                    : ""),
                    clauses.site()));
        }
        List<CStmt> sharing = byTeams || byThreads ? sharing(byTeams, byThreads, byLanes) : List.of();
        if (byLanes) {
            steps.addAll(Lists.concat(
                    privates.perLane(),
                    Lists.flatMap(List.copyOf(nest.variables()), name -> clauses.code("$unwatched(" + name + ");"))));
        }
        String header = byTeams || byThreads
                ? "long $iteration = $omp_next(); $iteration >= 0; " + (isOrdered ? "$omp_iteration_end(), " : "")
                        + "$iteration = $omp_next()"
                : "long $iteration = 0; $iteration < $count; $iteration++";
        steps.addAll(clauses.code(
                (privates.hasLast() ? "long $last = -1;" : "")
                        + (byLanes
                                ? "$omp_lanes(" + (clauses.has("if") ? "@1 ? @2 : 1, " : "@2, ")
                                        + (keepsForward ? "1);" : "0);")
                                : "")
                        + "for (" + header + ") @0" + cancelled + (byLanes ? "$omp_lanes_end();" : "")
                        + (privates.hasLast() ? "if ($count > 0 && $last == $count - 1) { @3 @4 }" : ""),
                clauses.block(iteration),
                clauses.condition("simd"),
                clauses.argumentOr("safelen", 0),
                clauses.block(nest.endings()),
                privates.copyingOut()));
        CStmt whole = clauses.block(Lists.append(
                Lists.concat(nest.bounds(collapsed), sharing), privates.around(List.of(clauses.block(steps)))));
        // In a function of its own, the variables around the loop are in memory, where lanes can be seen to conflict on
        // them.
        whole = byLanes && !constructs.contains(Construct.PARALLEL)
                ? clauses.block(clauses.code("void $lanes(void) { @0 } $lanes();", whole))
                : whole;
        return byThreads ? ended(whole, constructs) : whole;
    }

    /** Whether it can make accesses in another order than that of their places in a loop's body. */
    private static boolean leavesTheText(CNode node) {
        return node instanceof CExpr.Call
                || node instanceof CStmt.For
                || node instanceof CStmt.DoWhile
                || node instanceof CStmt.Goto
                || node instanceof CStmt.Over;
    }

    /** The iterations take turns at the original, which orders nothing else that they do. */
    private CStmt scanning(CStmt body, List<Reduction> reductions, boolean byThreads) {
        List<CStmt> items = body instanceof CStmt.Block block ? block.statements() : List.of();
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i) instanceof CStmt.Directive directive
                    && directive.words().equals(List.of("scan"))) {
                boolean isInclusive =
                        Clauses.of(directive, List.of(Construct.SCAN)).has("inclusive");
                return clauses.block(clauses.code(
                        (isInclusive ? "@0 @3 TURN @1 @2 @4" : "TURN @2 @3 @0 @4 @1")
                                .replace("TURN", byThreads ? "$omp_await_turn();" : ""),
                        clauses.block(Lists.flatMap(reductions, Reduction::starting)),
                        clauses.block(Lists.flatMap(reductions, Reduction::combining)),
                        clauses.block(Lists.flatMap(reductions, Reduction::reading)),
                        clauses.block(items.subList(0, i)),
                        clauses.block(items.subList(i + 1, items.size()))));
            }
        }
        throw Refusal.of(Code.MISPLACED, body.place(), "an `inscan` reduction needs a `scan` directly in its loop");
    }

    private List<CStmt> sharing(boolean byTeams, boolean byThreads, boolean byLanes) {
        CStmt.Option schedule = clauses.named(byTeams ? "dist_schedule" : "schedule").stream()
                .findFirst()
                .orElse(null);
        String kind = schedule == null
                ? "auto"
                : schedule.arguments().isEmpty()
                        ? ""
                        : CExprPrinter.print(schedule.arguments().getFirst());
        if (schedule != null
                && (!kind.matches("static|dynamic|guided|auto|runtime")
                        || schedule.arguments().size() > 2)) {
            throw Refusal.unsupported(schedule.place(), "the schedule `" + kind + "` is not supported");
        }
        // Guided chunks, and those of a thread within a team's, can start anywhere.
        CExpr chunk = schedule != null
                        && schedule.arguments().size() == 2
                        && !kind.equals("guided")
                        && !(byTeams && byThreads)
                ? schedule.arguments().get(1)
                : clauses.number(0);
        boolean isReproducible = schedule == null
                && clauses.named("order").stream()
                        .anyMatch(order -> order.modifiers().contains("reproducible"));
        return byTeams
                ? clauses.code("$omp_distribute($count, @0, " + (byThreads ? 1 : 0) + ");", chunk)
                : clauses.code(
                        "$omp_for(@1, $count, @0, " + ((kind.equals("static") && !byLanes) || isReproducible ? 1 : 0)
                                + ");",
                        chunk,
                        clauses.site());
    }

    /** A region's own barrier serves for a construct that fills it. */
    private CStmt ended(CStmt construct, List<Construct> constructs) {
        return clauses.has("nowait") || constructs.contains(Construct.PARALLEL)
                ? construct
                : clauses.block(clauses.code("@0 $omp_barrier(@1);", construct, clauses.site()));
    }

    CStmt sections(List<Construct> constructs, CStmt statement) {
        if (!(statement instanceof CStmt.Block block)) {
            throw Refusal.of(Code.MISPLACED, statement.place(), "`sections` needs a block");
        }
        List<List<CStmt>> sections = new ArrayList<>();
        for (CStmt item : block.statements()) {
            CStmt first = item instanceof CStmt.Directive directive
                            && directive.words().equals(List.of("section"))
                            && Clauses.of(directive, List.of(Construct.SECTION))
                                    .all()
                                    .isEmpty()
                    ? directive.body()
                    : null;
            if (first != null || sections.isEmpty()) {
                sections.add(new ArrayList<>());
            }
            sections.getLast().add(first == null ? item : first);
        }
        Privatization privates = rewriter.privatization(clauses, Set.of(), statement);
        List<CStmt> cases = new ArrayList<>();
        Cancellation.Exit exit = rewriter.cancellation.enter();
        for (List<CStmt> section : sections) {
            cases.addAll(clauses.code(
                    "if ($section == " + cases.size() + ") @0",
                    rewriter.hiding(privates.names(), clauses.block(section))));
        }
        if (privates.hasLast()) {
            cases.addAll(clauses.code("if ($section == " + (sections.size() - 1) + ") @0", privates.copyingOut()));
        }
        return ended(
                privates.around(clauses.code(
                        (privates.needsBarrier() ? "$omp_barrier(@0);" : "") + "$omp_for(@0, " + sections.size()
                                + ", 0, 0); for (long $section = $omp_next(); $section >= 0; $section = $omp_next()) @1"
                                + rewriter.cancellation.leave(exit),
                        clauses.site(),
                        clauses.block(cases))),
                constructs);
    }

    CStmt scope(CStmt statement) {
        Privatization privates = rewriter.privatization(clauses, Set.of(), statement);
        return ended(privates.around(List.of(rewriter.hiding(privates.names(), statement))), List.of());
    }

    CStmt single(CStmt statement) {
        Privatization privates = new Privatization(clauses);
        List<String> broadcast = List.copyOf(clauses.variables("copyprivate"));
        StringBuilder offers = new StringBuilder();
        StringBuilder copies = new StringBuilder();
        for (int i = 0; i < broadcast.size(); i++) {
            offers.append("$omp_offer(#, &X);".replace("#", "" + i).replace("X", broadcast.get(i)));
            copies.append("if ($omp_offered(#) != &X) X = *(typeof(X) *) $omp_offered(#);"
                    .replace("#", "" + i)
                    .replace("X", broadcast.get(i)));
        }
        return ended(
                clauses.block(clauses.code(
                        "$omp_for(@0, 1, 0, 0); while ($omp_next() >= 0) { @1 " + offers + " }"
                                + (broadcast.isEmpty() ? "" : "$omp_barrier(@0);" + copies),
                        clauses.site(),
                        privates.around(List.of(rewriter.hiding(privates.names(), statement))))),
                List.of());
    }
}
