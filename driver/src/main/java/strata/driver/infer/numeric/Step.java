package strata.driver.infer.numeric;

import java.util.List;
import java.util.Map;
import strata.driver.infer.site.Site;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Expr;

/** A statement over {@link Cells cells}. Its terms hold only cells, literals and arithmetic. */
public sealed interface Step {
    /** All at once. */
    record Assign(Map<Expr, Expr> values) implements Step {}

    record Havoc(List<Expr> cells) implements Step {}

    record Assume(Expr condition) implements Step {}

    /** A part of some open checks. */
    record Goal(Expr condition, List<CheckId> checks) implements Step {}

    record Branch(Expr condition, List<Step> whenTrue, List<Step> whenFalse) implements Step {}

    /** Repeats until an exit leaves it. */
    record Loop(Site site, List<Step> body) implements Step {}

    record Block(String label, List<Step> body) implements Step {}

    record Exit(String label) implements Step {}

    /**
     * A call of a procedure that has sites.
     *
     * @param inputs the value of each of the callee's cells on entry, where the caller knows it
     * @param changed the caller's cells that the call may change
     * @param outputs for some of the callee's cells, the caller's cell that has its value afterwards
     */
    record Call(String callee, Map<Expr, Expr> inputs, List<Expr> changed, Map<Expr, Expr> outputs) implements Step {}
}
