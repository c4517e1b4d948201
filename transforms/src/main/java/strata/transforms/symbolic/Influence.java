package strata.transforms.symbolic;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        if (other.isEmpty() || other.equals(this)) {
            return this;
        }
        List<Range> all = union(clauses, other.clauses);
        return new Influence(
                other.marks.isEmpty() && marks.size() <= MARKS_OF_A_KIND
                        ? marks
                        : latest(Lists.concat(marks, other.marks)),
                List.copyOf(all.subList(Math.max(0, all.size() - CLAUSES), all.size())),
                moreClauses || other.moreClauses || all.size() > CLAUSES);
    }

    private boolean isEmpty() {
        return marks.isEmpty() && clauses.isEmpty() && !moreClauses;
    }

    private static List<Range> union(List<Range> first, List<Range> second) {
        if (first.isEmpty() || second.isEmpty()) {
            return Lists.concat(first, second);
        }
        if (second.size() == 1) {
            return first.contains(second.getFirst()) ? first : Lists.concat(first, second);
        }
        Set<Range> all = LinkedHashSet.newLinkedHashSet(first.size() + second.size());
        all.addAll(first);
        all.addAll(second);
        return List.copyOf(all);
    }

    private static List<Mark> latest(List<Mark> marks) {
        Set<Mark> seen = new HashSet<>();
        Map<Kind, Integer> counts = new HashMap<>();
        return List.copyOf(Lists.filter(
                        marks.reversed(),
                        mark -> seen.add(mark)
                                && counts.merge(new Kind(mark.kind(), mark.bound()), 1, Integer::sum)
                                        <= MARKS_OF_A_KIND)
                .reversed());
    }

    /** What is left of this if no run takes the path. Added runs no longer matter; dropped ones may be why there are none. */
    Influence ofDeadPath() {
        return new Influence(Lists.filter(marks, mark -> !mark.kind().keepsProofs()), clauses, moreClauses);
    }

    /** Records this on a check, beside what the check already carries. */
    Metadata onto(Metadata check) {
        Influence own = new Influence(check.marks(Key.BEHIND), check.places(Key.RELIES_ON), false);
        Influence all = own.isEmpty() ? this : own.plus(this);
        Metadata result = check.without(Key.APPROX)
                .without(Key.BEHIND)
                .without(Key.RELIES_ON)
                .withMarks(Key.BEHIND, all.marks);
        return all.moreClauses ? result.with(Key.RELIES_ON_ALL) : result.withAll(Key.RELIES_ON, all.clauses);
    }
}
