package strata.driver.infer.prune;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Polynomial;
import strata.driver.infer.site.Candidate;

/** Says with one equation what two opposite bounds say. */
public final class Equations {
    private Equations() {}

    public static List<Candidate> joined(List<Candidate> candidates) {
        List<Candidate> joined = new ArrayList<>();
        for (Candidate candidate : candidates) {
            Optional<Polynomial> sum = bound(candidate);
            OptionalInt opposite = IntStream.range(0, joined.size())
                    .filter(i -> sum.isPresent()
                            && joined.get(i).site().equals(candidate.site())
                            && bound(joined.get(i)).map(Polynomial::negated).equals(sum))
                    .findFirst();
            opposite.ifPresentOrElse(
                    i -> joined.set(
                            i,
                            new Candidate(
                                    candidate.site(),
                                    Comparison.equal(sum.orElseThrow(), Polynomial.ZERO),
                                    candidate.guesser())),
                    () -> joined.add(candidate));
        }
        return joined;
    }

    /** The sum that it says is at most 0. */
    private static Optional<Polynomial> bound(Candidate candidate) {
        return Comparison.of(candidate.formula())
                .filter(comparison -> comparison.relation() == Comparison.Relation.AT_MOST)
                .map(Comparison::difference);
    }
}
