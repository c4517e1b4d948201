package strata.driver.infer.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Substitution;

/** Queries and small rewrites of Boolean terms. */
public final class Formulas {
    private static final Set<Head> CONNECTIVES = Set.of(Op.NOT, Op.AND, Op.OR, Op.IMPLIES, Op.IFF);
    private static final Set<Head> DIVISIONS = Set.of(Op.INT_DIV, Op.INT_MOD, Op.INT_DIV_T, Op.INT_MOD_T);
    /** A term that binds with {@code have} is expanded only up to this size. */
    private static final int MAX_EXPANSION = 200;

    private Formulas() {}

    /** The same value without places, checked operators and local names, and with stores and constructors read through. */
    public static Expr plain(Expr expr) {
        return expr.rewrite(node -> {
            if (node instanceof Expr.At at) {
                return at.inner();
            }
            if (node instanceof Expr.Let let && size(let) < MAX_EXPANSION) {
                return Substitution.of(List.of(let.variable()), List.of(let.value()))
                        .apply(let.body());
            }
            return node instanceof Expr.App app ? reduced(app) : node;
        });
    }

    private static Expr reduced(Expr.App app) {
        if (app.head() instanceof Head.Select selector) {
            return new Expr.App(selector.unchecked(), app.arguments(), app.type());
        }
        if (!(app.head() instanceof Op op)) {
            return app;
        }
        if (op == Op.SELECT
                && app.argument(0) instanceof Expr.App store
                && store.head() == Op.STORE
                && store.argument(1).equals(app.argument(1))) {
            return store.argument(2);
        }
        if (app.arguments().stream().allMatch(Literal.class::isInstance)) {
            Optional<Literal> value = Folding.fold(op, Lists.map(app.arguments(), Literal.class::cast), app.type());
            if (value.isPresent()) {
                return value.get();
            }
        }
        return new Expr.App(op.unchecked(), app.arguments(), app.type());
    }

    /** Without the truth values in it, and with negations pushed inwards. */
    public static Expr simplified(Expr formula) {
        return plain(formula).rewrite(node -> {
            if (is(node, Op.NOT)) {
                return not(node.children().getFirst());
            }
            boolean implies = is(node, Op.IMPLIES);
            if (is(node, Op.ITE) && node.children().getFirst() instanceof Literal.Bool(boolean test)) {
                return node.children().get(test ? 1 : 2);
            }
            if (!(implies || is(node, Op.AND) || is(node, Op.OR))) {
                return node;
            }
            Expr left =
                    implies ? not(node.children().getFirst()) : node.children().getFirst();
            Expr right = node.children().getLast();
            Expr deciding = Literal.of(!is(node, Op.AND));
            if (left.equals(deciding) || right.equals(deciding)) {
                return deciding;
            }
            return left instanceof Literal || left.equals(right) ? right : right instanceof Literal ? left : node;
        });
    }

    public static int size(Expr expr) {
        int size = 1;
        for (Expr child : expr.children()) {
            size += size(child);
        }
        return size;
    }

    public static boolean is(Expr expr, Op op) {
        return expr instanceof Expr.App app && app.head() == op;
    }

    /** The negation, pushed through connectives and into comparisons. */
    public static Expr not(Expr formula) {
        if (formula instanceof Expr.App app && app.head() instanceof Op op) {
            if (op == Op.AND || op == Op.OR) {
                return (op == Op.AND ? Op.OR : Op.AND).of(not(app.argument(0)), not(app.argument(1)));
            }
            if (op == Op.IMPLIES) {
                return Op.AND.of(app.argument(0), not(app.argument(1)));
            }
            Optional<Comparison> comparison = Comparison.of(formula);
            if (comparison.isPresent()) {
                return comparison.get().negated().formula();
            }
            if (op == Op.EQ || op == Op.NE) {
                return (op == Op.EQ ? Op.NE : Op.EQ).of(app.arguments());
            }
        }
        return Exprs.not(formula);
    }

    public static List<Expr> conjuncts(Expr formula) {
        if (is(formula, Op.AND)) {
            return Lists.flatMap(formula.children(), Formulas::conjuncts);
        }
        if (is(formula, Op.NOT)) {
            Expr pushed = not(formula.children().getFirst());
            return is(pushed, Op.NOT) ? List.of(pushed) : conjuncts(pushed);
        }
        return formula.equals(Literal.TRUE) ? List.of() : List.of(formula);
    }

    /** The parts that connectives join: comparisons, Boolean terms and quantifiers. The conditions inside terms count too. */
    public static List<Expr> atoms(Expr formula) {
        if (formula instanceof Literal) {
            return List.of();
        }
        if (formula instanceof Expr.App app
                && (CONNECTIVES.contains(app.head())
                        || (app.arguments().size() > 1
                                && app.head() instanceof Op
                                && app.arguments().stream().allMatch(part -> part.type() == Basic.BOOL)))) {
            return Lists.flatMap(app.arguments(), Formulas::atoms);
        }
        return Lists.concat(
                List.of(formula),
                formula instanceof Expr.App ? Lists.flatMap(formula.children(), Formulas::conditionsIn) : List.of());
    }

    /** The atoms on which the {@code if}s in a term branch. */
    public static List<Expr> conditionsIn(Expr term) {
        if (!(term instanceof Expr.App app)) {
            return List.of();
        }
        return Lists.concat(
                app.head() == Op.ITE ? atoms(app.argument(0)) : List.of(),
                Lists.flatMap(app.arguments(), Formulas::conditionsIn));
    }

    /** Whether it holds a number so large that it states a machine type, and nothing about the program. */
    public static boolean statesMachineRange(Expr formula) {
        return formula.contains(node ->
                node instanceof Literal.Int(BigInteger value) && value.abs().bitLength() >= Integer.SIZE - 1);
    }

    public static boolean isQuantified(Expr formula) {
        return formula.contains(Expr.Quantifier.class::isInstance);
    }

    /** Whether an instance of a quantifier in it reads a neighbouring element, and so calls for the next instance. */
    public static boolean feedsItself(Expr formula) {
        return formula.contains(node -> node instanceof Expr.Quantifier quantifier
                && quantifier.variables().stream().anyMatch(variable -> {
                    List<Expr> reads = new ArrayList<>();
                    quantifier.body().walk(inner -> {
                        if (is(inner, Op.SELECT) && inner.children().getLast().contains(variable::equals)) {
                            reads.add(inner);
                        }
                    });
                    return reads.stream()
                            .anyMatch(one -> reads.stream()
                                    .anyMatch(other -> !one.equals(other)
                                            && one.children()
                                                    .getFirst()
                                                    .equals(other.children().getFirst())));
                }));
    }

    public static boolean isNonLinear(Expr formula) {
        return formula.contains(node -> node instanceof Expr.App app
                && (((app.head() == Op.INT_MUL || app.head() == Op.REAL_MUL)
                                && app.arguments().stream().noneMatch(Literal.class::isInstance))
                        || (DIVISIONS.contains(app.head()) && !(app.argument(1) instanceof Literal))));
    }

    /** Whether the term reads the current value of one of the variables. */
    public static boolean reads(Expr term, Collection<Expr.Var> variables) {
        return term.contains(node -> node instanceof Expr.Var variable && variables.contains(variable));
    }

    /** Replaces each occurrence of a term that binds nothing. */
    public static Expr replace(Expr expr, Expr from, Expr to) {
        return expr.equals(from) ? to : expr.mapChildren(child -> replace(child, from, to));
    }

    /** Every subterm that passes the test, outermost first, and none inside those. */
    public static List<Expr> outermost(Expr expr, Predicate<Expr> test) {
        return test.test(expr) ? List.of(expr) : Lists.flatMap(expr.children(), child -> outermost(child, test));
    }
}
