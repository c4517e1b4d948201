package strata.driver.limit;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Function;
import strata.backends.limit.Deadline;
import strata.dsl.ir.Lists;

/** Does independent pieces of work on several threads. */
public final class Workers {
    private Workers() {}

    /** The results in the order of the items. An interrupt is passed on to the work, and there are then fewer. */
    public static <A, B> List<B> map(int threads, List<A> items, Function<A, B> work) {
        if (threads < 2 || items.size() < 2) {
            return Lists.map(items, work);
        }
        ExecutorService pool = DeepStack.pool(threads);
        try {
            List<Future<B>> pending = Lists.map(items, item -> pool.submit(() -> work.apply(item)));
            return Lists.flatMap(
                    pending,
                    each -> DeepStack.await(each, Deadline.NEVER).stream().toList());
        } finally {
            pool.shutdownNow();
        }
    }
}
