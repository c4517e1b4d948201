package strata.dsl.meta;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;

/**
 * A place where the encoding departs from the source.
 *
 * @param bound the limit behind it, if it drops the runs beyond a limit that the user or a documented default set
 */
public record Mark(
        Approximation kind,
        Range place,
        String reason,
        @Nullable Bound bound) {
    public record Bound(String name, long limit) {}

    public static Mark under(Range place, String reason) {
        return new Mark(Approximation.UNDER, place, reason, null);
    }

    public static Mark bounded(Range place, String reason, String name, long limit) {
        return new Mark(Approximation.OVER, place, reason, new Bound(name, limit));
    }

    public static Approximation combine(Collection<Mark> marks) {
        return marks.stream().map(Mark::kind).reduce(Approximation.EXACT, Approximation::and);
    }

    MetaValue encode() {
        List<Metadata.Entry> fields = new ArrayList<>();
        fields.add(new Metadata.Entry(kind.id(), new MetaValue.Text(reason)));
        fields.add(new Metadata.Entry("at", new MetaValue.Place(place)));
        if (bound != null) {
            fields.add(new Metadata.Entry("bound", new MetaValue.Text(bound.name())));
            fields.add(new Metadata.Entry("limit", new MetaValue.Term(Literal.of(bound.limit()))));
        }
        return new MetaValue.Group(fields);
    }

    /** Reads {@code [KIND = "reason", at = RANGE]}, which {@code bound = "name", limit = (N)} may follow. */
    static Optional<Mark> decode(MetaValue value) {
        if (!(value instanceof MetaValue.Group(List<Metadata.Entry> fields))
                || fields.size() < 2
                || !(fields.get(0).value() instanceof MetaValue.Text(String reason))
                || !(fields.get(1).value() instanceof MetaValue.Place(Range place))) {
            return Optional.empty();
        }
        Bound bound = fields.size() == 4
                        && fields.get(2).value() instanceof MetaValue.Text(String name)
                        && fields.get(3).value() instanceof MetaValue.Term(Literal.Int limit)
                ? new Bound(name, limit.value().longValue())
                : null;
        for (Approximation kind : Approximation.values()) {
            if (kind.id().equals(fields.getFirst().key())) {
                return Optional.of(new Mark(kind, place, reason, bound))
                        .filter(mark -> mark.encode().equals(value));
            }
        }
        return Optional.empty();
    }
}
