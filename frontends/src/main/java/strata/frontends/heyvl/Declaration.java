package strata.frontends.heyvl;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.Direction;
import strata.dsl.source.Range;

/** A top-level declaration of HeyVL. */
public sealed interface Declaration {
    String name();

    Range place();

    record Proc(
            String name,
            Direction direction,
            Optional<Calculus> calculus,
            List<Term.Binding> inputs,
            List<Term.Binding> outputs,
            List<Term> pres,
            List<Term> posts,
            Optional<List<Command>> body,
            Range place)
            implements Declaration {}

    record Domain(String name, List<Func> functions, List<Axiom> axioms, Range place) implements Declaration {}

    record Func(
            String name,
            List<Term.Binding> parameters,
            Sort result,
            @Nullable Term body,
            Range place) {}

    record Axiom(String name, Term condition, Range place) {}
}
