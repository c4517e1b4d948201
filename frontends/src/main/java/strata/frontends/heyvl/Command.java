package strata.frontends.heyvl;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Effect;
import strata.dsl.source.Range;

/** A statement of HeyVL. */
public sealed interface Command {
    Range place();

    record Block(List<Command> body, Range place) implements Command {}

    record Declare(Term.Binding variable, @Nullable Term value, Range place) implements Command {}

    /** Also a call, with any number of targets, and a sampling. */
    record Assign(List<Term.Name> targets, Term value, Range place) implements Command {}

    /** A statement that Core's quantitative layer has as it is. */
    record Primitive(
            Effect effect, List<Term.Name> targets, List<Term> operands, List<List<Command>> bodies, Range place)
            implements Command {}

    record Branch(Term condition, List<Command> whenTrue, List<Command> whenFalse, Range place) implements Command {}

    record Loop(Term guard, List<Command> body, Range place) implements Command {}

    record Annotated(Annotation annotation, List<Term> arguments, Command inner, Range place) implements Command {}

    /** What can stand before a statement. */
    enum Annotation {
        INVARIANT(1),
        K_INDUCTION(2),
        UNROLL(2),
        OMEGA_INVARIANT(2),
        OST(4),
        PAST(3),
        AST(5),
        ERROR_MSG(1),
        SUCCESS_MSG(1),
        SLICE_ERROR(0),
        SLICE_VERIFY(0);

        final int arity;

        Annotation(int arity) {
            this.arity = arity;
        }

        String spelling() {
            return "@" + name().toLowerCase(Locale.ROOT);
        }
    }
}
