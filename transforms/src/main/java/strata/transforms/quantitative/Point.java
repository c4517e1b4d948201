package strata.transforms.quantitative;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;

/** A place in a loop-free body: a statement, the points that can follow it, and the variables that matter from there on. */
final class Point {
    /** Null at the end of the body. */
    final @Nullable Stmt statement;

    final List<Point> next;
    final List<String> live;

    private Point(@Nullable Stmt statement, List<Point> next, List<String> live) {
        this.statement = statement;
        this.next = next;
        this.live = live;
    }

    static Point of(List<Stmt> statements) {
        return before(statements, new Point(null, List.of(), List.of()));
    }

    private static Point before(List<Stmt> statements, Point after) {
        Point point = after;
        for (Stmt statement : statements.reversed()) {
            point = before(statement, point);
        }
        return point;
    }

    private static Point before(Stmt statement, Point after) {
        boolean ends = statement instanceof Stmt.Quantitative step && step.effect() == Effect.ENTAILS;
        List<Point> next = Stmts.bodies(statement).isEmpty()
                ? List.of(after)
                : Lists.map(Stmts.bodies(statement), body -> ends ? of(body) : before(body, after));
        List<Expr.Var> written = switch (statement) {
            case Stmt.Declare declare -> List.of(declare.variable());
            case Stmt.Assign assign -> List.of(assign.target());
            case Stmt.Quantitative step -> step.targets();
            default -> List.of();
        };
        if (!(statement instanceof Stmt.Quantitative)
                && !written.isEmpty()
                && !after.live.contains(written.getFirst().name())) {
            return after;
        }
        Set<String> live = new TreeSet<>();
        next.forEach(point -> live.addAll(point.live));
        written.forEach(variable -> live.remove(variable.name()));
        List<Expr> own = Stmts.ownExprs(statement);
        // The variables that a statement writes come first among its expressions.
        own.subList(written.size(), own.size())
                .forEach(expr -> Exprs.freeVariables(expr).forEach(variable -> live.add(variable.name())));
        return new Point(statement, next, List.copyOf(live));
    }
}
