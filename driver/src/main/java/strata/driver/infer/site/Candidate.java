package strata.driver.infer.site;

import strata.driver.infer.formula.Formulas;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;

/**
 * A clause that may hold.
 *
 * @param guesser the name of the guesser that proposed it first
 */
public record Candidate(Site site, Expr formula, String guesser) {
    /** Whether a solver's model shows its value quickly, so that many such can be asked about at once. */
    public boolean isEasy() {
        return !Formulas.isQuantified(formula) && !Formulas.isNonLinear(formula);
    }

    /** How hard it is to read. A large number is harder than a small one. */
    public int weight() {
        return Formulas.size(formula)
                + Formulas.outermost(formula, Literal.Int.class::isInstance).stream()
                        .mapToInt(number -> ((Literal.Int) number).value().bitLength() / 4)
                        .sum();
    }
}
