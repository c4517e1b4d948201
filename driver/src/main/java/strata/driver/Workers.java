package strata.driver;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.stream.IntStream;
import strata.backends.limit.Deadline;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;

/** Spreads procedures over threads. Which of them share a session depends on the program alone, so results do not depend on the threads. */
record Workers(Verifier verifier, Prover prover, Deadline deadline) {
    /** Enough to keep the threads evenly busy. */
    private static final int MIN_BATCHES = 16;

    private static final int MAX_BATCH = 64;

    List<Prover.Findings> prove(List<Procedure> procedures) {
        int size = Math.clamp(procedures.size() / MIN_BATCHES, 1, MAX_BATCH);
        List<CompletableFuture<Prover.Findings>> pending = Lists.map(procedures, unused -> new CompletableFuture<>());
        ExecutorService threads = DeepStack.pool(
                verifier.solving().stopsAtFirstError() ? 1 : verifier.solving().workers());
        try {
            for (int start = 0; start < procedures.size(); start += size) {
                int from = start;
                threads.execute(() -> proveBatch(procedures, from, Math.min(from + size, procedures.size()), pending));
            }
            return IntStream.range(0, procedures.size())
                    .mapToObj(i -> DeepStack.await(pending.get(i), deadline.plus(Verifier.GRACE))
                            .orElseGet(() -> prover.outOfTime(procedures.get(i))))
                    .toList();
        } finally {
            threads.shutdownNow();
        }
    }

    private void proveBatch(
            List<Procedure> procedures, int from, int to, List<CompletableFuture<Prover.Findings>> pending) {
        try {
            Prover.Findings last;
            try (Sweep sweep = prover.sweep(to - from > 1)) {
                for (int i = from; i < to - 1; i++) {
                    pending.get(i).complete(prover.prove(i, procedures.get(i), sweep));
                }
                last = prover.prove(to - 1, procedures.get(to - 1), sweep);
            }
            // Only now, so that no solver is still running when the last result is in.
            pending.get(to - 1).complete(last);
        } catch (RuntimeException | Error e) {
            pending.subList(from, to).forEach(result -> result.completeExceptionally(e));
        }
    }
}
