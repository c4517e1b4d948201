package strata.transforms.symbolic;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;

/** Local simplifications of one application whose arguments are simplified already. */
final class Rewrites {
    // Repeated squaring or doubling would otherwise fill the memory with one literal.
    private static final int MAX_FOLDED_SIZE = 1 << 16;
    private static final int MAX_STORES_SKIPPED = 64;

    private final Index index;
    private final Definitions definitions;

    Rewrites(Index index, Definitions definitions) {
        this.index = index;
        this.definitions = definitions;
    }

    Expr simplify(Expr.App app) {
        return switch (app.head()) {
            case Op op -> operator(op, app);
            case Head.Is tester ->
                constructed(app.argument(0))
                        .<Expr>map(value -> Literal.of(constructor(value).equals(tester.constructor())))
                        .orElse(app);
            case Head.Select selector ->
                constructed(app.argument(0))
                        .filter(value -> constructor(value).equals(selector.constructor()))
                        .map(value -> value.argument(index.position(selector)))
                        .orElse(app);
            case Head.Construct construct -> app;
            case Head.Defined function -> app;
        };
    }

    Optional<Expr.App> constructed(Expr term) {
        return definitions.view(term) instanceof Expr.App app && app.head() instanceof Head.Construct
                ? Optional.of(app)
                : Optional.empty();
    }

    private static String constructor(Expr.App value) {
        return ((Head.Construct) value.head()).constructor();
    }

    private Expr operator(Op op, Expr.App app) {
        if (areSmallLiterals(app.arguments())) {
            Optional<Literal> folded = Folding.fold(op, Lists.map(app.arguments(), Literal.class::cast), app.type());
            if (folded.isPresent()) {
                return folded.get();
            }
        }
        return switch (op) {
            case NOT -> Exprs.not(app.argument(0));
            case AND ->
                app.arguments().contains(Literal.FALSE) ? Literal.FALSE : Exprs.and(app.argument(0), app.argument(1));
            case OR ->
                app.arguments().contains(Literal.TRUE)
                        ? Literal.TRUE
                        : Exprs.any(Lists.filter(app.arguments(), operand -> !operand.equals(Literal.FALSE)));
            case IMPLIES ->
                app.argument(0).equals(Literal.FALSE) || app.argument(1).equals(Literal.TRUE)
                        ? Literal.TRUE
                        : Exprs.implies(app.argument(0), app.argument(1));
            case ITE -> app.argument(1).equals(app.argument(2)) ? app.argument(1) : app;
            case EQ, NE ->
                equal(app.argument(0), app.argument(1))
                        .<Expr>map(same -> Literal.of(same == (op == Op.EQ)))
                        .orElse(app);
            case SELECT -> select(app);
            default -> app;
        };
    }

    private static boolean areSmallLiterals(List<Expr> terms) {
        for (Expr term : terms) {
            if (!isSmallLiteral(term)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSmallLiteral(Expr term) {
        return term instanceof Literal literal
                && switch (literal) {
                            case Literal.Int(BigInteger value) -> value.bitLength();
                            case Literal.Real(Rational value) ->
                                value.numerator().bitLength()
                                        + value.denominator().bitLength();
                            case Literal.Text(String value) -> value.length();
                            case Literal.Bits bits -> bits.width();
                            case Literal.Bool truth -> 1;
                            case Literal.Floating number -> 1;
                            case Literal.Rounding mode -> 1;
                        }
                        <= MAX_FOLDED_SIZE;
    }

    /** Whether two terms are equal, where their form shows it. */
    private Optional<Boolean> equal(Expr left, Expr right) {
        if (left.equals(right)) {
            return Optional.of(true);
        }
        boolean differ = (left instanceof Literal && right instanceof Literal)
                || constructed(left)
                        .flatMap(a -> constructed(right).map(b -> !a.head().equals(b.head())))
                        .orElse(false);
        return differ ? Optional.of(false) : Optional.empty();
    }

    private Expr select(Expr.App read) {
        Expr map = read.argument(0);
        for (int i = 0; i < MAX_STORES_SKIPPED && definitions.view(map) instanceof Expr.App write; i++) {
            if (write.head() == Op.CONST_MAP) {
                return write.argument(0);
            }
            Optional<Boolean> same =
                    write.head() == Op.STORE ? equal(write.argument(1), read.argument(1)) : Optional.empty();
            if (same.isEmpty()) {
                break;
            }
            if (same.get()) {
                return write.argument(2);
            }
            map = write.argument(0);
        }
        return Op.SELECT.of(map, read.argument(1));
    }
}
