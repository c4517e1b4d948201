package strata.frontends.boogie.lower;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Components;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Transfer;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.frontends.boogie.read.Attributes;

/** {@code :selective_checking}: what no {@code assume {:start_checking_here}} leads to is assumed instead of checked. */
final class SelectiveChecking {
    /** The labelled blocks that are left with checking on. */
    private final Set<String> leftChecking = new HashSet<>();

    private boolean checking;

    private SelectiveChecking(boolean checking) {
        this.checking = checking;
    }

    /** A run that returns unchecked ends just before, which skips its postconditions. */
    static Body apply(Body body, Metadata procedure) {
        if (body instanceof Body.Graph graph) {
            return apply(graph);
        }
        SelectiveChecking walk = new SelectiveChecking(false);
        return new Body.Structured(walk.ending(
                walk.statements(body.statements()),
                Metadata.at(procedure.place().last())));
    }

    private static Body apply(Body.Graph graph) {
        Map<String, List<String>> successors = Lists.zip(
                Lists.map(graph.blocks(), Body.BasicBlock::label),
                Lists.map(graph.blocks(), block -> block.transfer().targets()));
        Set<String> checked = Components.reachable(
                Lists.flatMap(
                        Lists.filter(graph.blocks(), block -> starts(block.statements())),
                        block -> block.transfer().targets()),
                label -> successors.getOrDefault(label, List.of()));
        return new Body.Graph(graph.entry(), Lists.map(graph.blocks(), block -> {
            SelectiveChecking walk = new SelectiveChecking(checked.contains(block.label()));
            List<Stmt> statements = walk.statements(block.statements());
            return new Body.BasicBlock(
                    block.label(),
                    block.transfer() instanceof Transfer.Return
                            ? walk.ending(statements, block.metadata())
                            : statements,
                    block.transfer(),
                    block.metadata());
        }));
    }

    private static boolean starts(List<Stmt> statements) {
        return Stmts.find(statements, Stmt.Assume.class).stream()
                .anyMatch(assume -> Attributes.isKept("start_checking_here", assume.metadata()));
    }

    private List<Stmt> ending(List<Stmt> statements, Metadata at) {
        return checking ? statements : Lists.append(statements, Stmt.Assume.never(at.origin()));
    }

    private List<Stmt> statements(List<Stmt> statements) {
        return Lists.flatMap(statements, this::statement);
    }

    private List<Stmt> statement(Stmt statement) {
        checking |= (statement instanceof Stmt.Assume || statement instanceof Stmt.While) && starts(List.of(statement));
        if (checking) {
            Stmts.find(List.of(statement), Stmt.Exit.class).forEach(exit -> leftChecking.add(exit.label()));
            return List.of(statement);
        }
        if (statement instanceof Stmt.If branch) {
            List<Stmt> whenTrue = statements(branch.whenTrue());
            boolean afterTrue = checking;
            checking = false;
            List<Stmt> whenFalse = statements(branch.whenFalse());
            checking |= afterTrue;
            return List.of(new Stmt.If(branch.condition(), whenTrue, whenFalse, branch.metadata()));
        }
        if (statement instanceof Stmt.Block block) {
            Stmt changed = Stmts.mapBodies(block, this::statements);
            checking |= leftChecking.contains(block.label());
            return List.of(changed);
        }
        return unchecked(statement);
    }

    private List<Stmt> unchecked(Stmt statement) {
        if (statement instanceof Stmt.While loop) {
            return List.of(new Stmt.While(
                    loop.condition(),
                    null,
                    Lists.map(loop.invariants(), Clause::asFree),
                    statements(loop.body()),
                    loop.metadata()));
        }
        if (statement instanceof Stmt.Check check) {
            return List.of(
                    new Stmt.Assume(null, check.condition(), check.metadata().origin()));
        }
        if (statement instanceof Stmt.Return) {
            return List.of(Stmt.Assume.never(statement.metadata().origin()));
        }
        return List.of(
                statement instanceof Stmt.Call
                        ? Stmts.withMetadata(statement, statement.metadata().with(Key.FREE))
                        : statement);
    }
}
