package strata.frontends.boogie.lower;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Lists;
import strata.dsl.ir.LoopTargets;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;

/**
 * Writes a body with Core's {@code if} and {@code while}. That cannot be done for one with a jump, nor for a loop that has a
 * measure or assumes something after forgetting its variables, since Core forgets nothing in a loop that is never entered.
 */
final class StructuredBody {
    private final CommandLowering commands;
    private final Procedures procedures;
    private final Set<String> left = new HashSet<>();
    private boolean possible = true;

    StructuredBody(CommandLowering commands, Procedures procedures) {
        this.commands = commands;
        this.procedures = procedures;
    }

    Optional<List<Stmt>> lower(List<Step> steps) {
        List<Stmt> statements = statements(steps);
        return possible ? Optional.of(statements) : Optional.empty();
    }

    private List<Stmt> statements(List<Step> steps) {
        return Lists.flatMap(steps, this::statement);
    }

    private List<Stmt> statement(Step step) {
        return switch (step) {
            case Step.Commands simple -> simple.statements();
            case Step.Label label -> List.of();
            case Step.Return exit -> List.of(new Stmt.Return(exit.at()));
            case Step.Break leave -> {
                left.add(leave.name());
                yield List.of(new Stmt.Exit(leave.name(), leave.at()));
            }
            case Step.If branch ->
                leavable(
                        branch.name(),
                        new Stmt.If(
                                branch.condition(),
                                statements(branch.whenTrue()),
                                statements(branch.whenFalse()),
                                branch.at()));
            case Step.While loop -> loop(loop);
            case Step.Goto jump -> impossible();
            case Step.Measure measure -> impossible();
        };
    }

    private List<Stmt> impossible() {
        possible = false;
        return List.of();
    }

    private List<Stmt> leavable(String name, Stmt statement) {
        return List.of(
                left.contains(name)
                        ? new Stmt.Block(
                                name, List.of(statement), statement.metadata().origin())
                        : statement);
    }

    private List<Stmt> loop(Step.While loop) {
        List<Stmt> head = statements(loop.head());
        List<Stmt> body = statements(loop.body());
        List<Clause> invariants = Lists.map(
                Stmts.find(head, Stmt.Check.class),
                check -> new Clause(check.label(), false, check.condition(), check.metadata()));
        return invariants.size() < head.size()
                        || !commands.assumeWheres(LoopTargets.of(body, procedures::frame))
                                .isEmpty()
                ? impossible()
                : leavable(loop.name(), new Stmt.While(loop.condition(), null, invariants, body, loop.at()));
    }
}
