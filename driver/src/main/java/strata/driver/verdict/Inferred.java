package strata.driver.verdict;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Phrase;

/**
 * What inference added to a verification.
 *
 * @param clauses those that the passes need; each was proved in this run
 * @param proved the checks that pass only with them
 * @param unproved the checks for which it found no proof
 */
public record Inferred(List<Clause> clauses, Set<CheckId> proved, Map<CheckId, Attempt> unproved) {
    public static final Inferred NONE = new Inferred(List.of(), Set.of(), Map.of());

    /**
     * One clause that was added and proved.
     *
     * @param place the loop or the procedure
     * @param guesser the one that proposed it
     */
    public record Clause(String procedure, ClauseKind kind, Phrase phrase, Range place, String guesser) {
        /** The guesser of a candidate that stands in the source already. */
        public static final String AUTHOR = "the author's candidates";
    }

    /**
     * What was done for a check that stays unproved.
     *
     * @param tried the guessers
     * @param established some of what holds in the check's procedure
     * @param wanted what the author could write that nobody has written: a loop's invariant, or a callee's contract
     */
    public record Attempt(List<String> tried, List<String> established, Optional<Gap> wanted, boolean ranOutOfTime) {}

    /** A loop or a procedure without the clause. */
    public record Gap(ClauseKind kind, Range place) {}

    public Inferred plus(Inferred other) {
        Set<CheckId> both = new LinkedHashSet<>(proved);
        both.addAll(other.proved);
        Map<CheckId, Attempt> open = new LinkedHashMap<>(unproved);
        open.putAll(other.unproved);
        return new Inferred(Lists.concat(clauses, other.clauses), both, open);
    }
}
