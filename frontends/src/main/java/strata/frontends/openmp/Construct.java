package strata.frontends.openmp;

import java.util.Locale;

/** The words that a directive's name is made of, each with the clauses that it takes. */
enum Construct {
    TARGET(
            "if device map private firstprivate defaultmap nowait depend is_device_ptr has_device_addr thread_limit in_reduction uses_allocators"),
    DATA("use_device_ptr use_device_addr"),
    ENTER(""),
    EXIT(""),
    UPDATE("to from"),
    TEAMS("num_teams thread_limit default private firstprivate shared reduction"),
    DISTRIBUTE("private firstprivate lastprivate collapse dist_schedule order"),
    PARALLEL("if num_threads default private firstprivate shared copyin reduction proc_bind"),
    FOR("private firstprivate lastprivate linear reduction schedule collapse ordered nowait order"),
    LOOP("private lastprivate reduction collapse order bind"),
    SIMD("if safelen simdlen linear aligned nontemporal private lastprivate reduction collapse order"),
    SECTIONS("private firstprivate lastprivate reduction nowait"),
    SECTION(""),
    SINGLE("private firstprivate copyprivate nowait"),
    SCOPE("private firstprivate reduction nowait"),
    SCAN("inclusive exclusive"),
    TILE("sizes"),
    UNROLL("full partial"),
    CANCEL("parallel for sections taskgroup if"),
    CANCELLATION("parallel for sections taskgroup"),
    POINT(""),
    ASSUME("holds absent contains no_openmp no_openmp_routines no_parallelism"),
    ALLOCATE("allocator align"),
    REQUIRES("unified_shared_memory unified_address dynamic_allocators"),
    REDUCTION("combiner initializer"),
    MASTER(""),
    MASKED("filter"),
    CRITICAL("hint"),
    ATOMIC("read write update capture compare seq_cst acq_rel acquire release relaxed hint"),
    ORDERED("threads depend doacross"),
    TASK("if final untied default mergeable private firstprivate shared in_reduction depend priority affinity detach"),
    TASKLOOP(
            "if final untied default mergeable private firstprivate lastprivate shared reduction in_reduction grainsize num_tasks collapse priority nogroup"),
    TASKGROUP("task_reduction"),
    BARRIER(""),
    FLUSH("seq_cst acq_rel acquire release"),
    TASKWAIT("depend nowait"),
    TASKYIELD(""),
    THREADPRIVATE(""),
    NOTHING(""),
    /** These only say what to compile for a device. */
    DECLARE("to link enter device_type"),
    BEGIN(""),
    END("");

    private final String clauses;

    Construct(String clauses) {
        this.clauses = " " + clauses + " ";
    }

    static Construct of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    /** The empty name is for a list right after the directive's own. */
    boolean takes(String clause) {
        return clause.isEmpty()
                ? this == CRITICAL || this == FLUSH || this == THREADPRIVATE || this == DECLARE || this == ALLOCATE
                : clauses.contains(" " + (clause.equals("allocate") ? "private" : clause) + " ");
    }
}
