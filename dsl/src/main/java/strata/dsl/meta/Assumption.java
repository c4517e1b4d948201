package strata.dsl.meta;

import java.util.List;
import java.util.Optional;
import strata.dsl.source.Range;

/**
 * Something beyond the program's own text that its proof takes on trust.
 *
 * @param text what is taken to be true, as a sentence without its full stop
 * @param place where the program depends on it
 */
public record Assumption(String text, Range place) {
    private static final String TEXT = "text";

    MetaValue encode() {
        return new MetaValue.Group(List.of(
                new Metadata.Entry(TEXT, new MetaValue.Text(text)),
                new Metadata.Entry(Key.AT.id(), new MetaValue.Place(place))));
    }

    /** Reads {@code [text = "what", at = RANGE]}. */
    static Optional<Assumption> decode(MetaValue value) {
        return value instanceof MetaValue.Group(List<Metadata.Entry> fields)
                        && fields.size() == 2
                        && fields.get(0).value() instanceof MetaValue.Text(String text)
                        && fields.get(1).value() instanceof MetaValue.Place(Range place)
                ? Optional.of(new Assumption(text, place))
                        .filter(read -> read.encode().equals(value))
                : Optional.empty();
    }
}
