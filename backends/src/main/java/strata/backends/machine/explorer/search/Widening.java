package strata.backends.machine.explorer.search;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import strata.backends.limit.Deadline;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.symbolic.Decider;
import strata.backends.machine.search.SearchSetup;
import strata.dsl.ir.Lists;

/**
 * Goes on from the environment's usual values to others: first some at random, then all, as symbols. Each of the two has a
 * budget and findings of its own, so that what it cannot decide leaves the pass bounded and no worse.
 */
final class Widening {

    private static final long BUDGET = 3_000_000;
    private static final int WORK_PER_BEAT = 100;
    private static final int WORK_PER_QUERY = 10_000;

    /** A program whose usual values took more work than this would not get through one run. */
    private static final long HEAVIEST = 16 * BUDGET;

    /** A count of work says little of what a solver or a large term costs. */
    private static final Duration LONGEST = Duration.ofSeconds(10);

    /** Less is at stake where the pass is bounded anyway. */
    private static final Duration LONGEST_IF_BOUNDED = Duration.ofSeconds(3);

    private final Image image;
    private final SearchSetup base;
    private final Strategy strategy;
    private final Decider decider;
    private final Runnable heartbeat;
    private final Findings findings;
    private long beats;

    /** Unwinds a search that has spent its budget. */
    private static final class Spent extends RuntimeException {
        Spent() {
            super(null, null, false, false);
        }
    }

    Widening(Image image, SearchSetup base, Strategy strategy, Decider decider, Runnable heartbeat, Findings findings) {
        this.image = image;
        this.base = base;
        this.strategy = strategy;
        this.decider = decider;
        this.heartbeat = heartbeat;
        this.findings = findings;
    }

    void run() {
        if (findings.work > HEAVIEST) {
            return;
        }
        findings.isWidening = true;
        completes(Search::sampleValues);
        if (!findings.hasEnoughErrors() && completes(Search::searchPolicies)) {
            findings.sources.clear();
        }
        findings.isWidening = false;
    }

    /** Keeps the errors that are surely real, and says whether the search decided everything. */
    private boolean completes(Consumer<Search> plan) {
        Findings own = new Findings(strategy.errorBound());
        boolean hasEnded = true;
        Deadline end = Deadline.after(findings.bounds().isEmpty() ? LONGEST : LONGEST_IF_BOUNDED);
        long queries = decider.calls();
        beats = 0;
        Runnable budgeted = () -> {
            heartbeat.run();
            if (own.work + WORK_PER_BEAT * ++beats + WORK_PER_QUERY * (decider.calls() - queries) > BUDGET
                    || end.hasPassed()) {
                throw new Spent();
            }
        };
        try {
            decider.until(end, () -> plan.accept(new Search(image, base, strategy, decider, budgeted, own)));
        } catch (Spent spent) {
            hasEnded = false;
        }
        findings.count(own);
        List<Findings.Found> real =
                Lists.filter(own.errors(), found -> Findings.isReal(found, image, decider, heartbeat));
        real.forEach(findings::add);
        boolean isComplete = hasEnded
                && own.cuts().isEmpty()
                && own.unsupported().isEmpty()
                && real.size() == own.errors().size();
        if (isComplete) {
            own.bounds().forEach((name, limit) -> findings.bound(name, limit, (usual, wider) -> usual));
        }
        return isComplete;
    }
}
