package strata.transforms;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;

/** Does a pass's work on independent declarations on all cores, with the result and the first failure that one core would give. */
public final class Parallel {
    /** Fewer are not worth a thread. */
    private static final int MIN_ITEMS = 128;

    // Only address space, until it is used.
    private static final long STACK_BYTES = 1L << 30;

    private Parallel() {}

    public static Program mapProcedures(Program program, UnaryOperator<Procedure> change) {
        return program.with(map(
                program.declarations(),
                declaration -> declaration instanceof Procedure procedure ? change.apply(procedure) : declaration));
    }

    /** The change must not write to anything that two items share */
    public static <A, B> List<B> map(List<A> items, Function<A, B> change) {
        int cores = Runtime.getRuntime().availableProcessors();
        if (items.size() < MIN_ITEMS || cores == 1) {
            return Lists.map(items, change);
        }
        List<FutureTask<B>> tasks = Lists.map(items, item -> new FutureTask<>(() -> change.apply(item)));
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                tasks.get(i).run();
                if (tasks.get(i).state() == Future.State.FAILED) {
                    next.set(tasks.size());
                }
            }
        };
        CompletableFuture<?>[] helpers = new CompletableFuture<?>[Math.min(cores, items.size() / MIN_ITEMS + 1) - 1];
        Arrays.setAll(
                helpers,
                i -> CompletableFuture.runAsync(
                        work, Thread.ofPlatform().daemon().stackSize(STACK_BYTES)::start));
        work.run();
        CompletableFuture.allOf(helpers).join();
        return Lists.map(tasks, Parallel::outcome);
    }

    private static <B> B outcome(Future<B> task) {
        if (task.state() == Future.State.SUCCESS) {
            return task.resultNow();
        }
        if (task.exceptionNow() instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) task.exceptionNow();
    }
}
