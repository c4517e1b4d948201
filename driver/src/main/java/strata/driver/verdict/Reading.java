package strata.driver.verdict;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.dsl.meta.Approximation;
import strata.dsl.meta.Mark;

/** What one copy's answers say of the source program, given the approximations that can influence it. */
record Reading(Evidence evidence, List<Mark> marks) {
    Outcome outcome() {
        Approximation kind = Mark.combine(marks);
        // Failing is taken at its word, with a certainty beside it; so is passing within a bound that the report names.
        boolean passesWithinBounds = marks.stream().allMatch(mark -> mark.kind().keepsProofs() || mark.bound() != null);
        return Outcome.of(
                read(Side.SATISFIABILITY, kind.keepsRefutations(), kind.keepsProofs()),
                read(Side.VALIDITY, true, passesWithinBounds));
    }

    private Possibility read(Side side, boolean believesSat, boolean believesUnsat) {
        Answer answer = evidence.answers().get(side);
        if (answer instanceof Answer.Sat && believesSat) {
            return Possibility.POSSIBLE;
        }
        return answer instanceof Answer.Unsat && believesUnsat ? Possibility.IMPOSSIBLE : Possibility.OPEN;
    }

    boolean refutationsAreReal() {
        return Mark.combine(marks).keepsRefutations();
    }

    Optional<Map<String, String>> model(Side side) {
        return evidence.answers().get(side) instanceof Answer.Sat sat ? Optional.of(sat.model()) : Optional.empty();
    }

    /** Why this copy settles nothing. */
    CheckResult.Doubt doubt(Side deciding) {
        Stream<Answer> answers = Stream.concat(
                Stream.ofNullable(evidence.answers().get(deciding)), evidence.answers().values().stream());
        for (Answer answer : answers.toList()) {
            if (answer instanceof Answer.Failure(String message)) {
                return new CheckResult.Doubt(CheckResult.Cause.SOLVER_FAULT, message);
            }
            if (answer instanceof Answer.Exhausted(String reason)) {
                return new CheckResult.Doubt(CheckResult.Cause.LIMIT, reason);
            }
            if (answer instanceof Answer.Timeout(Duration limit)) {
                return new CheckResult.Doubt(
                        CheckResult.Cause.TIMEOUT,
                        "no answer in "
                                + BigDecimal.valueOf(limit.toMillis(), 3)
                                        .stripTrailingZeros()
                                        .toPlainString() + " s");
            }
        }
        Answer answer = evidence.answers()
                .getOrDefault(deciding, evidence.answers().values().iterator().next());
        String message = answer instanceof Answer.Unknown(String reason)
                ? reason
                : evidence.answers().containsKey(deciding)
                        ? "the solver's answer may not hold of the source program"
                        : "only whether it can hold was asked, not whether it can fail";
        return new CheckResult.Doubt(CheckResult.Cause.UNDECIDED, message);
    }
}
