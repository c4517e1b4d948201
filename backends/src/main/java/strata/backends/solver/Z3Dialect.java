package strata.backends.solver;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What any Z3, embedded or not, is told. */
final class Z3Dialect {
    /**
     * Only triggers instantiate quantifiers, so that a goal which does not hold comes back quickly. The older
     * arithmetic solver, and case splits that follow the formula, are several times faster on programs. A quantifier-free
     * query that the incremental core is slow on goes to the tactic for its logic.
     */
    static final String OPTIONS = """
            (set-option :auto_config false)
            (set-option :smt.mbqi false)
            (set-option :smt.arith.solver 2)
            (set-option :smt.case_split 3)
            (set-option :smt.delay_units true)
            (set-option :combined_solver.solver2_timeout 500)
            """;

    /**
     * The tactic for a logic switches off the relevancy that those case splits need. It then leaves atoms unassigned, takes that for a
     * model, and crashes while it builds one. So tactics get the usual splits. They are named, as {@code default} passes no option on.
     * The one for linear reals keeps relevancy, and needs those splits to refute a deep unrolling.
     */
    static final String WORKAROUNDS = "(set-option :tactic.default_tactic \"(then simplify"
            + " (if (and is-lira (not has-quantifiers) (not is-qflia)) lira (using-params (if is-qfbv qfbv"
            + " (if is-qflia qflia (if is-qfnia qfnia (if is-qffp qffp (then propagate-values solve-eqs smt)))))"
            + " :case_split 1)))\")\n"
            // The defaults, which an earlier session may have changed for the whole process.
            + "(set-option :smt.qi.eager_threshold 10)(set-option :smt.phase_selection 3)(set-option :smt.restart_strategy 1)"
            + "(set-option :smt.restart_factor 1.1)(set-option :smt.arith.random_initial_value false)\n";

    /** Multiplies everything out, after which an identity of polynomials is linear in their products. */
    static final String EXPANDING =
            "(then simplify propagate-values solve-eqs (using-params blast-term-ite :max_inflation 200)"
                    + " (using-params simplify :som true :som_blowup 1000 :arith_lhs true) propagate-values"
                    + " (using-params smt :case_split 1 :arith.solver 2 :arith.nl true) fail-if-undecided)";

    /** A generated prelude is written for Boogie, which lets chains of instances grow ten times as long, and searches as these say. */
    static final Map<String, String> FOR_PRELUDES = Collections.unmodifiableMap(new TreeMap<>(Map.of(
            "smt.qi.eager_threshold",
            "100",
            "smt.phase_selection",
            "0",
            "smt.restart_strategy",
            "0",
            "smt.restart_factor",
            "1.5",
            "smt.arith.random_initial_value",
            "true")));

    private Z3Dialect() {}

    /** For integer goals with products or remainders. */
    static String algebra() {
        return "(check-sat-using (or-else (try-for " + EXPANDING
                + " 500) (using-params smt :case_split 1 :delay_units false :arith.solver 6)))";
    }

    /** Fresh solvers with the usual case splits; the second has the newer arithmetic, the stronger on non-linear goals. */
    static String search(boolean beyondTriggers) {
        String solver = "(using-params smt :case_split 1 :delay_units false :mbqi " + beyondTriggers
                + " :mbqi.max_iterations 20 :arith.solver ";
        return "(check-sat-using (or-else (try-for " + solver + "2) 1000) " + solver + "6)))";
    }
}
