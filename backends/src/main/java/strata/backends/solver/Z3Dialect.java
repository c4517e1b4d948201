package strata.backends.solver;

/** What any Z3, embedded or not, is told. */
final class Z3Dialect {
    /**
     * Only triggers instantiate quantifiers, so that a goal which does not hold comes back quickly. A quantifier-free
     * query that the incremental core is slow on goes to the tactic for its logic.
     */
    static final String OPTIONS = """
            (set-option :auto_config false)
            (set-option :smt.mbqi false)
            (set-option :combined_solver.solver2_timeout 500)
            """;

    static final String SEARCH = "(check-sat-using (using-params smt :mbqi true :mbqi.max_iterations 20))";

    private Z3Dialect() {}
}
