package strata.driver.prove;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.stream.IntStream;
import strata.backends.limit.Deadline;
import strata.backends.solver.SolverSetup;
import strata.driver.Pace;
import strata.driver.Questions;
import strata.driver.Solving;
import strata.driver.limit.DeepStack;
import strata.driver.limit.Limits;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.source.Range;

/**
 * Answers the checks of a passive program, on several threads. Which procedures share a session depends on the program alone, so
 * results do not depend on the threads.
 *
 * @param flagsEmptyProofs whether to warn of proofs from assumptions that contradict each other
 */
public record Prover(
        Questions questions,
        Solving solving,
        SolverSetup solver,
        boolean flagsEmptyProofs,
        ProofListener listener,
        Deadline deadline,
        Pace pace) {
    /** Enough to keep the threads evenly busy. */
    private static final int MIN_BATCHES = 16;

    private static final int MAX_BATCH = 64;

    public Prover(
            Questions questions,
            Solving solving,
            SolverSetup solver,
            boolean flagsEmptyProofs,
            ProofListener listener,
            Deadline deadline) {
        this(questions, solving, solver, flagsEmptyProofs, listener, deadline, Pace.THOROUGH);
    }

    /**
     * Asks about every check.
     *
     * @param cuts the places at which passes end runs, as {@link EmptyProofs#cutsIn} gives them
     */
    public Findings prove(Program passive, Set<Range> cuts) {
        List<Procedure> procedures = passive.procedures();
        ProcedureProver prover = new ProcedureProver(this, passive, cuts);
        int size = Math.clamp(procedures.size() / MIN_BATCHES, 1, MAX_BATCH);
        List<CompletableFuture<Findings>> pending = Lists.map(procedures, unused -> new CompletableFuture<>());
        // With many small queries a core is often idle while one is on its way to the solver's process.
        boolean addsThread = size > 1
                && solving.workers() > 1
                && solving.workers() == Runtime.getRuntime().availableProcessors();
        ExecutorService threads =
                DeepStack.pool(solving.stopsAtFirstError() ? 1 : solving.workers() + (addsThread ? 1 : 0));
        try {
            for (int start = 0; start < procedures.size(); start += size) {
                int from = start;
                threads.execute(
                        () -> proveBatch(prover, procedures, from, Math.min(from + size, procedures.size()), pending));
            }
            return Findings.together(IntStream.range(0, procedures.size())
                    .mapToObj(i -> DeepStack.await(pending.get(i), deadline.plus(Limits.GRACE))
                            .orElseGet(() -> prover.outOfTime(procedures.get(i))))
                    .toList());
        } finally {
            threads.shutdownNow();
        }
    }

    private static void proveBatch(
            ProcedureProver prover,
            List<Procedure> procedures,
            int from,
            int to,
            List<CompletableFuture<Findings>> pending) {
        try {
            CompletableFuture<Findings> last;
            try (SliceProver sliceProver = prover.sliceProver(to - from > 1)) {
                for (int i = from; i < to - 1; i++) {
                    passOn(prover.prove(i, procedures.get(i), sliceProver), pending.get(i));
                }
                last = prover.prove(to - 1, procedures.get(to - 1), sliceProver);
            }
            // Only now, so that no solver is still running when the last result is in.
            passOn(last, pending.get(to - 1));
        } catch (RuntimeException | Error e) {
            pending.subList(from, to).forEach(result -> result.completeExceptionally(e));
        }
    }

    private static void passOn(CompletableFuture<Findings> from, CompletableFuture<Findings> to) {
        var unused = from.whenComplete((findings, problem) -> {
            if (problem == null) {
                to.complete(findings);
            } else {
                to.completeExceptionally(problem);
            }
        });
    }
}
