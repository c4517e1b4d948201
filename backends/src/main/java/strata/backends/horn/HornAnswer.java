package strata.backends.horn;

import java.util.List;
import java.util.Map;
import strata.dsl.ir.Expr;

/** What a solver made of a {@link HornSystem}. None of it is to be believed without a check. */
public sealed interface HornAnswer {
    /**
     * Formulas over each relation's parameters.
     *
     * @param complete whether they are meant as a solution, and not just as facts that came up on the way
     */
    record Lemmas(Map<HornSystem.Relation, List<Expr>> formulas, boolean complete) implements HornAnswer {
        public static final Lemmas NONE = new Lemmas(Map.of(), false);
    }

    record Unsolvable() implements HornAnswer {}
}
