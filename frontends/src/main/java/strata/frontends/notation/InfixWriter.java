package strata.frontends.notation;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** Writes terms with the operators that Boogie and JML share. A subclass writes the rest. */
public abstract class InfixWriter {
    /** How tightly a text binds. The languages disagree on mixed connectives and chained comparisons, so those get brackets. */
    protected enum Level {
        IMPLICATION,
        CONNECTIVE,
        COMPARISON,
        SUM,
        PRODUCT,
        PREFIX,
        ATOM
    }

    /** Some text, with the level of its outermost operator. */
    protected record Text(String text, Level level) {
        public static Text atom(String text) {
            return new Text(text, Level.ATOM);
        }

        public String within(Level context) {
            return level.compareTo(context) < 0 ? "(" + text + ")" : text;
        }
    }

    /** Ends the writing of a term for which the language has no words. */
    protected static final class Unspellable extends RuntimeException {
        public Unspellable() {
            super(null, null, false, false);
        }
    }

    /** Empty if the language has no words for a part of it. */
    public final Optional<Phrase> phrase(Expr term) {
        try {
            return Optional.of(Phrase.formula(write(term).text()));
        } catch (Unspellable none) {
            return Optional.empty();
        }
    }

    /** Any term that is no shared operator on integers, reals or Booleans. */
    protected abstract Text other(Expr term);

    protected Text write(Expr term) {
        if (term instanceof Expr.At at) {
            return write(at.inner());
        }
        if (term instanceof Literal.Bool(boolean value)) {
            return Text.atom(String.valueOf(value));
        }
        if (!(term instanceof Expr.App app && app.head() instanceof Op op)) {
            return other(term);
        }
        return switch (op) {
            case NOT ->
                app.argument(0) instanceof Expr.App inner && inner.head() == Op.EQ
                        ? write(Op.NE.of(inner.arguments()))
                        : prefix("!", app.argument(0));
            case INT_NEG, REAL_NEG -> prefix("-", app.argument(0));
            case AND -> chain(app, "&&");
            case OR -> chain(app, "||");
            case IMPLIES -> binary(app, "==>", Level.IMPLICATION, Level.CONNECTIVE, Level.CONNECTIVE);
            case IFF -> binary(app, "<==>", Level.IMPLICATION, Level.CONNECTIVE, Level.CONNECTIVE);
            case EQ -> comparison(app, "==");
            case NE -> comparison(app, "!=");
            case INT_LT, REAL_LT -> comparison(app, "<");
            case INT_LE, REAL_LE -> comparison(app, "<=");
            case INT_GT, REAL_GT -> comparison(app, ">");
            case INT_GE, REAL_GE -> comparison(app, ">=");
            case INT_ADD, REAL_ADD -> binary(app, "+", Level.SUM, Level.SUM, Level.PRODUCT);
            case INT_SUB, REAL_SUB -> binary(app, "-", Level.SUM, Level.SUM, Level.PRODUCT);
            case INT_MUL, REAL_MUL -> product(app, "*");
            default -> other(term);
        };
    }

    protected final Text comparison(Expr.App app, String symbol) {
        return binary(app, symbol, Level.COMPARISON, Level.SUM, Level.SUM);
    }

    protected final Text product(Expr.App app, String symbol) {
        return binary(app, symbol, Level.PRODUCT, Level.PRODUCT, Level.PREFIX);
    }

    protected final Text prefix(String symbol, Expr operand) {
        return new Text(symbol + write(operand).within(Level.ATOM), Level.PREFIX);
    }

    protected static Text number(BigInteger value, String suffix) {
        return new Text(value + suffix, value.signum() < 0 ? Level.PREFIX : Level.ATOM);
    }

    protected final String list(List<Expr> terms) {
        return terms.stream().map(term -> write(term).text()).collect(joining(", "));
    }

    protected final Text binary(Expr.App app, String symbol, Level own, Level left, Level right) {
        return new Text(
                write(app.argument(0)).within(left) + " " + symbol + " "
                        + write(app.argument(1)).within(right),
                own);
    }

    private Text chain(Expr.App app, String symbol) {
        return new Text(
                app.arguments().stream()
                        .map(part -> write(part)
                                .within(
                                        part instanceof Expr.App inner
                                                        && inner.head().equals(app.head())
                                                ? Level.CONNECTIVE
                                                : Level.COMPARISON))
                        .collect(joining(" " + symbol + " ")),
                Level.CONNECTIVE);
    }
}
