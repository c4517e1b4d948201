package strata.driver.lsp;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import strata.driver.Verifier;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckMode;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;

/** Gathers results while a verification runs. A pass is only counted, as it may yet turn out to rely on a check that fails. */
final class Interim implements Verifier.Listener {
    /**
     * How far a verification is.
     *
     * @param total the number of checks, or 0 while that is not known
     * @param problems the checks that have not passed
     */
    record News(int answered, int total, List<CheckResult> problems) {}

    private final Map<CheckId, CheckResult> problems = new LinkedHashMap<>();
    private int answered;
    private int total;
    private boolean isNew = true;

    @Override
    public void after(String pass, Program result, Duration time) {}

    /** Each copy of an assert must hold, but one is enough for a cover, so a cover waits for the report. */
    @Override
    public void decided(Evidence evidence) {
        CheckResult result = Judge.judge(List.of(evidence), CheckMode.DEDUCTIVE).getFirst();
        if (result.verdict() != Verdict.PASS && result.id().goal() == Stmt.Goal.ASSERT) {
            synchronized (this) {
                problems.merge(
                        result.id(), result, (first, next) -> next.certainty() == Certainty.PROVABLE ? next : first);
            }
        }
    }

    @Override
    public synchronized void answered(int checks, int of) {
        answered = Math.max(answered, checks);
        total = of;
        isNew = true;
    }

    synchronized Optional<News> news() {
        Optional<News> news =
                isNew ? Optional.of(new News(answered, total, List.copyOf(problems.values()))) : Optional.empty();
        isNew = false;
        return news;
    }
}
