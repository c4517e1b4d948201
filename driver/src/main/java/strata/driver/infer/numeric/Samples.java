package strata.driver.infer.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import strata.driver.infer.site.Site;
import strata.driver.verdict.CheckId;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/**
 * What runs of the arithmetic saw.
 *
 * @param states for each site, distinct values of its {@link NumericProgram#vocabulary vocabulary}
 * @param failed the open checks that a real run fails, so that no clause can prove them
 * @param real the sites at which every state is one that the program reaches
 */
public record Samples(Map<Site, List<Map<Expr, Literal>>> states, Set<CheckId> failed, Set<Site> real) {
    public List<Map<Expr, Literal>> at(Site site) {
        return states.getOrDefault(site, List.of());
    }

    /** Whether a real run shows the formula to be false at the site. */
    public boolean refute(Site site, Expr formula) {
        return real.contains(site) && speakAgainst(site, formula);
    }

    /** Whether any run does, which the program itself need not have. */
    public boolean speakAgainst(Site site, Expr formula) {
        return at(site).stream().anyMatch(state -> Literal.FALSE.equals(value(formula, state::get)));
    }

    /** Null if a cell has no value, or a divisor is 0. */
    public static @Nullable Literal value(Expr term, Function<Expr, @Nullable Literal> cells) {
        if (term instanceof Literal literal) {
            return literal;
        }
        if (!(term instanceof Expr.App app) || !Cells.isArithmetic(app)) {
            return cells.apply(term);
        }
        List<Literal> operands = new ArrayList<>(app.arguments().size());
        for (Expr argument : app.arguments()) {
            Literal operand = value(argument, cells);
            if (operand == null) {
                return null;
            }
            if (operands.isEmpty() && app.head() == Op.ITE) {
                return value(app.argument(operand.equals(Literal.TRUE) ? 1 : 2), cells);
            }
            operands.add(operand);
        }
        return Folding.fold((Op) app.head(), operands, app.type()).orElse(null);
    }
}
