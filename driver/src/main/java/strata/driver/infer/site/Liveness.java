package strata.driver.infer.site;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;

/** Finds the variables whose values at a loop's head something may still read. No clause needs to speak of the others that it changes. */
final class Liveness {
    private final IdentityHashMap<Stmt.While, Set<Expr.Var>> atHeads = new IdentityHashMap<>();
    private final Map<String, Set<Expr.Var>> afterBlocks = new HashMap<>();
    private final Set<Expr.Var> atReturn;

    /** @param globals they are taken to be read by everything that leaves or calls */
    Liveness(Procedure procedure, List<Expr.Var> globals) {
        atReturn = Set.copyOf(Lists.concat(procedure.variables(), globals));
        int known;
        do {
            known = found();
            before(procedure.body().statements(), atReturn);
        } while (found() > known);
    }

    private int found() {
        return atHeads.values().stream().mapToInt(Set::size).sum();
    }

    boolean isLive(Expr.Var variable, Stmt.While loop) {
        return atReturn.contains(variable)
                || atHeads.getOrDefault(loop, Set.of()).contains(variable);
    }

    private Set<Expr.Var> before(List<Stmt> statements, Set<Expr.Var> after) {
        Set<Expr.Var> live = new HashSet<>(after);
        statements.reversed().forEach(statement -> pass(statement, live));
        return live;
    }

    private void pass(Stmt statement, Set<Expr.Var> live) {
        switch (statement) {
            case Stmt.Declare declare -> live.remove(declare.variable());
            case Stmt.Assign assign -> live.remove(assign.target());
            case Stmt.Havoc havoc -> havoc.targets().forEach(live::remove);
            case Stmt.If branch -> {
                Set<Expr.Var> otherwise = before(branch.whenFalse(), live);
                otherwise.addAll(before(branch.whenTrue(), live));
                live.retainAll(otherwise);
                live.addAll(otherwise);
            }
            case Stmt.Block block -> {
                afterBlocks.put(block.label(), Set.copyOf(live));
                Set<Expr.Var> inside = before(block.body(), live);
                live.retainAll(inside);
                live.addAll(inside);
            }
            case Stmt.Exit exit -> {
                live.clear();
                live.addAll(afterBlocks.getOrDefault(exit.label(), Set.of()));
            }
            case Stmt.Return exit -> live.clear();
            case Stmt.While loop -> {
                Set<Expr.Var> head = atHeads.computeIfAbsent(loop, unused -> new HashSet<>());
                head.addAll(live);
                head.addAll(reads(loop));
                head.addAll(before(loop.body(), head));
                live.addAll(head);
            }
            default -> {}
        }
        live.addAll(reads(statement));
    }

    /** By the statement itself. What a counterexample shows, and what a loop may take for granted, do not count. */
    private static Set<Expr.Var> reads(Stmt statement) {
        return Exprs.freeVariables(
                switch (statement) {
                    case Stmt.Declare declare ->
                        Stream.ofNullable(declare.value()).toList();
                    case Stmt.Assign assign -> List.of(assign.value());
                    case Stmt.Assume assume -> List.of(assume.condition());
                    case Stmt.Check check -> List.of(check.condition());
                    case Stmt.If branch -> Stream.ofNullable(branch.condition()).toList();
                    case Stmt.While loop ->
                        Stream.concat(
                                        Stream.ofNullable(loop.condition()),
                                        Stream.concat(Stream.ofNullable(loop.measure()), loop.invariants().stream())
                                                .filter(clause -> !clause.free())
                                                .map(Clause::expr))
                                .toList();
                    case Stmt.Call call ->
                        Lists.map(
                                Lists.filter(
                                        call.arguments(),
                                        argument -> argument.mode().isInput()),
                                Stmt.Argument::value);
                    default -> List.<Expr>of();
                });
    }
}
