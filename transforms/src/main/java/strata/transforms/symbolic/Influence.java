package strata.transforms.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Approximation;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/**
 * The approximations and assumed clauses on the paths to a point. Both lists keep only the latest entries, so that long
 * procedures stay linear, but never so few that the point would seem sounder than it is.
 */
record Influence(List<Mark> marks, List<Range> clauses, boolean moreClauses) {
    static final Influence NONE = new Influence(List.of(), List.of(), false);

    private static final int MARKS_OF_A_KIND = 5;
    private static final int CLAUSES = 32;

    private record Kind(Approximation approximation, Mark.@Nullable Bound bound) {}

    Influence plus(Influence other) {
        if (other.equals(NONE) || other.equals(this)) {
            return this;
        }
        Map<Kind, Integer> seen = new HashMap<>();
        List<Mark> latest = Lists.concat(marks, other.marks).reversed().stream()
                .distinct()
                .filter(mark -> seen.merge(new Kind(mark.kind(), mark.bound()), 1, Integer::sum) <= MARKS_OF_A_KIND)
                .toList();
        List<Range> all =
                Lists.concat(clauses, other.clauses).stream().distinct().toList();
        return new Influence(
                List.copyOf(latest.reversed()),
                List.copyOf(all.subList(Math.max(0, all.size() - CLAUSES), all.size())),
                moreClauses || other.moreClauses || all.size() > CLAUSES);
    }

    /** What is left of this if no run takes the path. Added runs no longer matter; dropped ones may be why there are none. */
    Influence ofDeadPath() {
        return new Influence(Lists.filter(marks, mark -> !mark.kind().keepsProofs()), clauses, moreClauses);
    }

    /** Records this on a check, beside what the check already carries. */
    Metadata onto(Metadata check) {
        Influence all = new Influence(check.marks(Key.BEHIND), check.places(Key.RELIES_ON), false).plus(this);
        Metadata result = check.without(Key.APPROX)
                .without(Key.BEHIND)
                .without(Key.RELIES_ON)
                .withMarks(Key.BEHIND, all.marks);
        return all.moreClauses ? result.with(Key.RELIES_ON_ALL) : result.withAll(Key.RELIES_ON, all.clauses);
    }
}
