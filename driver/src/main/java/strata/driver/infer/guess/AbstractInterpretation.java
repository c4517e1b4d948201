package strata.driver.infer.guess;

import java.util.Set;
import strata.driver.infer.numeric.AbstractInterpreter;

/** Intervals, differences, congruences and the truth of Boolean cells, such as whether a reference is null. */
public final class AbstractInterpretation implements Guesser {
    @Override
    public String name() {
        return "abstract interpretation";
    }

    @Override
    public boolean isCostly() {
        return false;
    }

    @Override
    public Guess guess(Problem problem) {
        return new Guess(AbstractInterpreter.facts(problem.numeric(), problem.deadline()), Set.of());
    }
}
