package strata.dsl.ir;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The variables that an iteration may change before the next begins. Writes on paths that always leave the loop do not count. */
public final class LoopTargets {
    private final Function<Stmt.Call, List<Expr.Var>> frames;
    private final Set<Expr.Var> written = new LinkedHashSet<>();
    private final Scope<Boolean> labels = new Scope<>();

    private LoopTargets(Function<Stmt.Call, List<Expr.Var>> frames) {
        this.frames = frames;
    }

    /**
     * Finds them, in the order of their names.
     *
     * @param frames the globals that a call may change
     */
    public static List<Expr.Var> of(List<Stmt> body, Function<Stmt.Call, List<Expr.Var>> frames) {
        LoopTargets targets = new LoopTargets(frames);
        targets.reachesEnd(body, true);
        Stmts.find(body, Stmt.Declare.class).forEach(declare -> targets.written.remove(declare.variable()));
        return targets.written.stream()
                .sorted(Comparator.comparing(Expr.Var::name))
                .toList();
    }

    /** Whether the end of the loop's body can follow the start of these statements, given whether it can follow their end. */
    private boolean reachesEnd(List<Stmt> statements, boolean after) {
        boolean reaches = after;
        for (Stmt statement : statements.reversed()) {
            reaches = reachesEnd(statement, reaches);
        }
        return reaches;
    }

    private boolean reachesEnd(Stmt statement, boolean after) {
        return switch (statement) {
            case Stmt.Assign assign -> write(List.of(assign.target()), after);
            case Stmt.Havoc havoc -> write(havoc.targets(), after);
            case Stmt.Call call -> write(Lists.concat(call.targets(), frames.apply(call)), after);
            case Stmt.If branch ->
                Boolean.logicalOr(reachesEnd(branch.whenTrue(), after), reachesEnd(branch.whenFalse(), after));
            case Stmt.While loop -> {
                reachesEnd(loop.body(), true);
                yield true;
            }
            case Stmt.Block block ->
                labels.nested(() -> {
                    labels.bind(block.label(), after);
                    return reachesEnd(block.body(), after);
                });
            case Stmt.Exit exit -> labels.find(exit.label()).orElse(false);
            case Stmt.Return exit -> false;
            case Stmt.Quantitative step -> {
                step.bodies().forEach(body -> reachesEnd(body, true));
                yield write(step.targets(), true);
            }
            case Stmt.Concurrent step -> write(step.targets(), after);
            case Stmt.Declare declare -> after;
            case Stmt.Assume assume -> after && !assume.condition().equals(Literal.FALSE);
            case Stmt.Check check -> after;
            case Stmt.LocalFunction function -> after;
            case Stmt.LocalType type -> after;
        };
    }

    private boolean write(List<Expr.Var> targets, boolean counts) {
        if (counts) {
            written.addAll(targets);
        }
        return counts;
    }
}
