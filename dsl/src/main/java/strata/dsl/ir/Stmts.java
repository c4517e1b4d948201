package strata.dsl.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.meta.Metadata;

/** The one traversal of statements. A pass names only the nodes that it changes. */
public final class Stmts {
    private Stmts() {}

    /** The statement lists directly inside this statement. */
    public static List<List<Stmt>> bodies(Stmt statement) {
        if (statement instanceof Stmt.If branch) {
            return List.of(branch.whenTrue(), branch.whenFalse());
        }
        if (statement instanceof Stmt.While loop) {
            return List.of(loop.body());
        }
        if (statement instanceof Stmt.Quantitative quantitative) {
            return quantitative.bodies();
        }
        return statement instanceof Stmt.Block block ? List.of(block.body()) : List.of();
    }

    public static Stmt mapBodies(Stmt statement, UnaryOperator<List<Stmt>> change) {
        if (statement instanceof Stmt.If s) {
            return new Stmt.If(s.condition(), change.apply(s.whenTrue()), change.apply(s.whenFalse()), s.metadata());
        }
        if (statement instanceof Stmt.While s) {
            return new Stmt.While(s.condition(), s.measure(), s.invariants(), change.apply(s.body()), s.metadata());
        }
        if (statement instanceof Stmt.Quantitative s) {
            return new Stmt.Quantitative(
                    s.effect(), s.targets(), s.operands(), Lists.map(s.bodies(), change), s.metadata());
        }
        return statement instanceof Stmt.Block s
                ? new Stmt.Block(s.label(), change.apply(s.body()), s.metadata())
                : statement;
    }

    /** Visits every statement in text order. */
    public static void walk(List<Stmt> statements, Consumer<Stmt> visitor) {
        for (Stmt statement : statements) {
            visitor.accept(statement);
            List<List<Stmt>> bodies = bodies(statement);
            for (int i = 0; i < bodies.size(); i++) {
                walk(bodies.get(i), visitor);
            }
        }
    }

    /** All statements of one class, in text order. */
    public static <S extends Stmt> List<S> find(List<Stmt> statements, Class<S> wanted) {
        List<S> found = new ArrayList<>();
        walk(statements, statement -> {
            if (wanted.isInstance(statement)) {
                found.add(wanted.cast(statement));
            }
        });
        return found;
    }

    /** Replaces every statement by a list, innermost first. Replacements are not visited again. */
    public static List<Stmt> rewrite(List<Stmt> statements, Function<Stmt, List<Stmt>> rule) {
        return Lists.flatMap(statements, statement -> rule.apply(mapBodies(statement, body -> rewrite(body, rule))));
    }

    /** Like {@link #rewrite(List, Function)}, for the statements of one class. */
    public static <S extends Stmt> List<Stmt> rewrite(
            List<Stmt> statements, Class<S> wanted, Function<S, List<Stmt>> rule) {
        return rewrite(
                statements,
                statement -> wanted.isInstance(statement) ? rule.apply(wanted.cast(statement)) : List.of(statement));
    }

    /** Changes every expression at any depth. Declared and assigned variables count, and must stay variables. */
    public static List<Stmt> mapExprs(List<Stmt> statements, UnaryOperator<Expr> change) {
        return rewrite(statements, statement -> List.of(mapOwnExprs(statement, change)));
    }

    /** Changes the expressions of this statement, and not those of the statements inside it. */
    public static Stmt mapOwnExprs(Stmt statement, UnaryOperator<Expr> change) {
        Function<Expr.Var, Expr.Var> variable = target -> (Expr.Var) change.apply(target);
        Stmt changed = switch (statement) {
            case Stmt.Declare s ->
                new Stmt.Declare(variable.apply(s.variable()), mapOptional(s.value(), change), s.metadata());
            case Stmt.Assign s -> new Stmt.Assign(variable.apply(s.target()), change.apply(s.value()), s.metadata());
            case Stmt.Havoc s -> new Stmt.Havoc(Lists.map(s.targets(), variable), s.metadata());
            case Stmt.Assume s -> new Stmt.Assume(s.label(), change.apply(s.condition()), s.metadata());
            case Stmt.Check s -> new Stmt.Check(s.goal(), s.label(), change.apply(s.condition()), s.metadata());
            case Stmt.If s ->
                new Stmt.If(mapOptional(s.condition(), change), s.whenTrue(), s.whenFalse(), s.metadata());
            case Stmt.While s ->
                new Stmt.While(
                        mapOptional(s.condition(), change),
                        s.measure() == null ? null : s.measure().map(change),
                        Lists.map(s.invariants(), invariant -> invariant.map(change)),
                        s.body(),
                        s.metadata());
            case Stmt.Call s ->
                new Stmt.Call(
                        s.procedure(),
                        s.typeArguments(),
                        Lists.map(
                                s.arguments(),
                                argument -> new Stmt.Argument(argument.mode(), change.apply(argument.value()))),
                        s.metadata());
            case Stmt.LocalFunction s -> new Stmt.LocalFunction(s.function().mapExprs(change));
            case Stmt.Quantitative s ->
                new Stmt.Quantitative(
                        s.effect(),
                        Lists.map(s.targets(), variable),
                        Lists.map(s.operands(), change),
                        s.bodies(),
                        s.metadata());
            case Stmt.Concurrent s ->
                new Stmt.Concurrent(
                        s.intrinsic(), Lists.map(s.targets(), variable), Lists.map(s.operands(), change), s.metadata());
            case Stmt.Block s -> s;
            case Stmt.Exit s -> s;
            case Stmt.Return s -> s;
            case Stmt.LocalType s -> s;
        };
        return statement instanceof Stmt.LocalFunction || !statement.metadata().hasExprs()
                ? changed
                : withMetadata(changed, statement.metadata().mapExprs(change));
    }

    public static Stmt withMetadata(Stmt statement, Metadata metadata) {
        return switch (statement) {
            case Stmt.Declare s -> new Stmt.Declare(s.variable(), s.value(), metadata);
            case Stmt.Assign s -> new Stmt.Assign(s.target(), s.value(), metadata);
            case Stmt.Havoc s -> new Stmt.Havoc(s.targets(), metadata);
            case Stmt.Assume s -> new Stmt.Assume(s.label(), s.condition(), metadata);
            case Stmt.Check s -> new Stmt.Check(s.goal(), s.label(), s.condition(), metadata);
            case Stmt.If s -> new Stmt.If(s.condition(), s.whenTrue(), s.whenFalse(), metadata);
            case Stmt.While s -> new Stmt.While(s.condition(), s.measure(), s.invariants(), s.body(), metadata);
            case Stmt.Block s -> new Stmt.Block(s.label(), s.body(), metadata);
            case Stmt.Exit s -> new Stmt.Exit(s.label(), metadata);
            case Stmt.Return s -> new Stmt.Return(metadata);
            case Stmt.Concurrent s -> new Stmt.Concurrent(s.intrinsic(), s.targets(), s.operands(), metadata);
            case Stmt.Quantitative s ->
                new Stmt.Quantitative(s.effect(), s.targets(), s.operands(), s.bodies(), metadata);
            case Stmt.Call s -> new Stmt.Call(s.procedure(), s.typeArguments(), s.arguments(), metadata);
            case Stmt.LocalFunction s -> new Stmt.LocalFunction(s.function().withMetadata(metadata));
            case Stmt.LocalType(Decl.Sort sort) ->
                new Stmt.LocalType(new Decl.Sort(sort.name(), sort.parameters(), metadata));
        };
    }

    /** Changes every type at any depth. */
    public static List<Stmt> mapTypes(List<Stmt> statements, UnaryOperator<Type> change) {
        return rewrite(statements, statement -> {
            if (statement instanceof Stmt.LocalFunction local) {
                return List.of(new Stmt.LocalFunction(local.function().mapTypes(change)));
            }
            Stmt changed = mapOwnExprs(statement, expr -> Exprs.mapTypes(expr, change));
            return List.of(
                    changed instanceof Stmt.Call call
                            ? new Stmt.Call(
                                    call.procedure(),
                                    Lists.map(call.typeArguments(), change),
                                    call.arguments(),
                                    call.metadata())
                            : changed);
        });
    }

    private static @Nullable Expr mapOptional(@Nullable Expr expr, UnaryOperator<Expr> change) {
        return expr == null ? null : change.apply(expr);
    }

    /** The expressions of this statement, and not those of the statements inside it. */
    public static List<Expr> ownExprs(Stmt statement) {
        List<Expr> found = new ArrayList<>();
        collectOwnExprs(statement, found);
        return found;
    }

    /** Adds every expression at any depth, in the order of {@link #mapExprs}. */
    static void collectExprs(List<Stmt> statements, List<Expr> found) {
        for (Stmt statement : statements) {
            List<List<Stmt>> bodies = bodies(statement);
            for (int i = 0; i < bodies.size(); i++) {
                collectExprs(bodies.get(i), found);
            }
            collectOwnExprs(statement, found);
        }
    }

    /** Passive procedures are long lists of these three, which need not be built again to be looked at. */
    private static void collectOwnExprs(Stmt statement, List<Expr> found) {
        if (statement instanceof Stmt.Assume assume) {
            found.add(assume.condition());
        } else if (statement instanceof Stmt.Check check) {
            found.add(check.condition());
        } else if (statement instanceof Stmt.Declare declare) {
            found.add(declare.variable());
            if (declare.value() != null) {
                found.add(declare.value());
            }
        } else {
            mapOwnExprs(statement, collecting(found));
            return;
        }
        statement.metadata().collectExprs(found);
    }

    /** A change that only notes what it is given. */
    static UnaryOperator<Expr> collecting(List<Expr> found) {
        return expr -> {
            found.add(expr);
            return expr;
        };
    }

    /** A havoc, or if there is nothing to forget a statement that only carries the metadata. */
    public static Stmt forget(List<Expr.Var> targets, Metadata metadata) {
        return targets.isEmpty() ? new Stmt.Assume(null, Literal.TRUE, metadata) : new Stmt.Havoc(targets, metadata);
    }

    /** Whether control may reach the end of the statements, judging by the last one's form alone. */
    public static boolean canComplete(List<Stmt> statements) {
        if (statements.isEmpty()) {
            return true;
        }
        return statements.getLast() instanceof Stmt.If branch
                ? canComplete(branch.whenTrue()) || canComplete(branch.whenFalse())
                : !(statements.getLast() instanceof Stmt.Return);
    }
}
