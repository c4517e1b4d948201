package strata.frontends.notation;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** The notations of HeyVL and of pGCL, which differ in their connectives. In both, a difference is truncated at 0. */
public enum ExpectationNotation implements Notation {
    HEYVL("==", "&&", "!"),
    PGCL("=", "&", "not ");

    private final String equals;
    private final String and;
    private final String not;

    ExpectationNotation(String equals, String and, String not) {
        this.equals = equals;
        this.and = and;
        this.not = not;
    }

    @Override
    public Speller speller(Spot spot) {
        return new Writer()::phrase;
    }

    /** A rule of pGCL is no part of its text. */
    @Override
    public Optional<Insertion> insert(Source source, Range place, ClauseKind kind, List<Phrase> clauses) {
        String indentation = Insertion.indentation(source, place);
        return this == PGCL
                ? Optional.empty()
                : Optional.of(Insertion.before(
                        source,
                        source.offset(place.line(), place.column()),
                        Lists.map(clauses, Phrase::text),
                        indentation,
                        indentation));
    }

    private final class Writer extends InfixWriter {
        @Override
        protected Text write(Expr term) {
            if (!(term instanceof Expr.App app && app.head() instanceof Op op)) {
                return super.write(term);
            }
            return switch (op) {
                case EQ -> comparison(app, equals);
                case NE -> write(Op.NOT.of(Op.EQ.of(app.arguments())));
                case NOT -> new Text(not + write(app.argument(0)).within(Level.ATOM), Level.CONNECTIVE);
                case AND ->
                    new Text(
                            write(app.argument(0)).within(Level.COMPARISON) + " " + and + " "
                                    + write(app.argument(1)).within(Level.COMPARISON),
                            Level.CONNECTIVE);
                case EREAL_OF, INT_TO_REAL, INT_TRUNCATE, REAL_TRUNCATE -> write(app.argument(0));
                case EREAL_INFINITY -> Text.atom("\\infty");
                case EREAL_ADD -> binary(app, "+", Level.SUM, Level.SUM, Level.SUM);
                case EREAL_SUB -> binary(app, "-", Level.SUM, Level.SUM, Level.PRODUCT);
                case EREAL_MUL -> product(app, "*");
                case REAL_DIV -> product(app, "/");
                case EREAL_MIN, EREAL_MAX -> {
                    if (ExpectationNotation.this == PGCL) {
                        throw new Unspellable();
                    }
                    yield binary(app, op == Op.EREAL_MIN ? "\\cap" : "\\cup", Level.COMPARISON, Level.SUM, Level.SUM);
                }
                case ITE -> choice(app);
                default -> super.write(term);
            };
        }

        private Text choice(Expr.App choice) {
            if (choice.type() != Basic.EREAL) {
                throw new Unspellable();
            }
            if (choice.argument(1).equals(Ereals.ONE) && choice.argument(2).equals(Ereals.ZERO)) {
                return Text.atom("[" + write(choice.argument(0)).text() + "]");
            }
            return write(Op.EREAL_ADD.of(
                    Op.EREAL_MUL.of(Ereals.iverson(choice.argument(0)), choice.argument(1)),
                    Op.EREAL_MUL.of(Ereals.iverson(Exprs.not(choice.argument(0))), choice.argument(2))));
        }

        @Override
        protected Text other(Expr term) {
            return switch (term) {
                case Literal.Int(BigInteger value) -> number(value, "");
                case Literal.Real(Rational value) ->
                    value.decimal()
                            .map(decimal -> Text.atom(decimal.toPlainString()))
                            .orElseGet(() -> Text.atom("(" + value.numerator() + "/" + value.denominator() + ")"));
                case Expr.Var variable when variable.name().indexOf('@') < 0 -> Text.atom(variable.name());
                default -> throw new Unspellable();
            };
        }
    }
}
