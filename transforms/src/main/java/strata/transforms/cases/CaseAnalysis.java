package strata.transforms.cases;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;

/**
 * Rewrites a formula so that it only compares a few sums of its integer variables with numbers. A deep unrolling has thousands of
 * fractions, which a solver works out anew for each case; here each is worked out once, and a valid formula often becomes {@code true}.
 */
public final class CaseAnalysis {
    private static final Rational ONE = Rational.of(BigInteger.ONE);

    private final Diagrams diagrams = new Diagrams();
    private final Function<Expr.Var, Optional<Expr>> definitions;
    private final UnaryOperator<Expr> naming;
    private final Map<Expr.Var, Diagrams.Node> known = new HashMap<>();
    private final Map<Diagrams.Node, Expr> written = new HashMap<>();

    private CaseAnalysis(Function<Expr.Var, Optional<Expr>> definitions, UnaryOperator<Expr> naming) {
        this.definitions = definitions;
        this.naming = naming;
    }

    /**
     * An equivalent formula. Empty if this one is not linear over integers and Booleans, or has too many cases.
     *
     * @param definitions what the variables that name terms stand for
     * @param naming gives a term a name, so that the result can share it
     */
    public static Optional<Expr> of(
            Expr formula, Function<Expr.Var, Optional<Expr>> definitions, UnaryOperator<Expr> naming) {
        CaseAnalysis analysis = new CaseAnalysis(definitions, naming);
        try {
            return Optional.of(analysis.write(analysis.read(formula)));
        } catch (Diagrams.Unfit unfit) {
            return Optional.empty();
        }
    }

    private Diagrams.Node read(Expr term) {
        return switch (term) {
            case Literal.Bool(boolean value) -> value ? diagrams.yes : diagrams.no;
            case Literal.Int(BigInteger value) -> diagrams.leaf(Linear.of(Rational.of(value)));
            case Literal.Real(Rational value) -> diagrams.leaf(Linear.of(value));
            case Expr.Var variable -> {
                Diagrams.Node node = known.get(variable);
                if (node == null) {
                    Expr definition = definitions.apply(variable).orElse(null);
                    node = definition == null ? free(variable) : read(definition);
                    known.put(variable, node);
                }
                yield node;
            }
            case Expr.App app when app.head() instanceof Op op -> operation(op, app);
            default -> throw new Diagrams.Unfit();
        };
    }

    /** A Boolean stands for an integer that is at least 0 where it holds. */
    private Diagrams.Node free(Expr.Var variable) {
        if (variable.type() != Basic.INT && variable.type() != Basic.BOOL) {
            throw new Diagrams.Unfit();
        }
        Diagrams.Node itself = diagrams.leaf(new Linear(Map.of(variable, ONE), Rational.of(BigInteger.ZERO)));
        return variable.type() == Basic.INT ? itself : diagrams.notNegative(itself);
    }

    private Diagrams.Node operation(Op op, Expr.App app) {
        IntFunction<Diagrams.Node> at = i -> read(app.argument(i));
        return switch (op) {
            case NOT -> diagrams.choose(at.apply(0), diagrams.no, diagrams.yes);
            case AND -> diagrams.choose(at.apply(0), at.apply(1), diagrams.no);
            case OR -> diagrams.choose(at.apply(0), diagrams.yes, at.apply(1));
            case ITE -> diagrams.choose(at.apply(0), at.apply(1), at.apply(2));
            case INT_TO_REAL -> at.apply(0);
            case INT_ADD, REAL_ADD -> diagrams.combine(at.apply(0), at.apply(1), Linear::plus);
            case INT_MUL, REAL_MUL -> diagrams.combine(at.apply(0), at.apply(1), CaseAnalysis::product);
            case INT_LE, REAL_LE -> atMost(at.apply(0), at.apply(1));
            case EQ -> {
                Diagrams.Node one = at.apply(0);
                Diagrams.Node other = at.apply(1);
                yield diagrams.choose(atMost(one, other), atMost(other, one), diagrams.no);
            }
            default -> throw new Diagrams.Unfit();
        };
    }

    private static Linear product(Linear left, Linear right) {
        if (!left.factors().isEmpty() && !right.factors().isEmpty()) {
            throw new Diagrams.Unfit();
        }
        return left.factors().isEmpty() ? right.times(left.constant()) : left.times(right.constant());
    }

    private Diagrams.Node atMost(Diagrams.Node low, Diagrams.Node high) {
        return diagrams.notNegative(
                low.equals(diagrams.no)
                        ? high
                        : diagrams.combine(low, high, (below, above) -> above.plus(below.times(ONE.negate()))));
    }

    private Expr write(Diagrams.Node node) {
        if (node.isLeaf()) {
            return Literal.of(node.equals(diagrams.yes));
        }
        Expr formula = written.get(node);
        if (formula == null) {
            formula = write(node.children.getLast());
            for (int i = node.cuts.size() - 1; i >= 0; i--) {
                formula = naming.apply(Op.ITE.of(
                        below(diagrams.forms.get(node.form), node.cuts.get(i)), write(node.children.get(i)), formula));
            }
            written.put(node, formula);
        }
        return formula;
    }

    private static Expr below(Linear form, BigInteger cut) {
        List<Expr.Var> variables = form.variables();
        return variables.getFirst().type() == Basic.BOOL
                ? Op.NOT.of(variables.getFirst())
                : Op.INT_LT.of(
                        variables.stream()
                                .<Expr>map(variable -> Op.INT_MUL.of(
                                        new Literal.Int(form.factor(variable).numerator()), variable))
                                .reduce(Op.INT_ADD::of)
                                .orElseThrow(),
                        new Literal.Int(cut));
    }
}
