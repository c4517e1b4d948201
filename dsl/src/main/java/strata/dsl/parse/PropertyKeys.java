package strata.dsl.parse;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.MetaValue;
import strata.dsl.meta.Metadata;

/** Upstream's keys {@code propertyType} and {@code propertySummary}, which set a check's kind and summary where it has none. */
final class PropertyKeys {
    private static final Map<String, CheckKind> UPSTREAM_KINDS = Map.of(
            "assert", CheckKind.ASSERTION,
            "divisionByZero", CheckKind.DIVISION,
            "arithmeticOverflow", CheckKind.OVERFLOW,
            "outOfBoundsAccess", CheckKind.BOUNDS);

    private PropertyKeys() {}

    /** A type that is no kind of check leads the summary, so that reports show it. */
    static Metadata apply(Metadata written) {
        Optional<String> type = text(written, "propertyType");
        Optional<CheckKind> kind =
                type.flatMap(name -> CheckKind.byId(name).or(() -> Optional.ofNullable(UPSTREAM_KINDS.get(name))));
        String summary = Stream.concat(
                        type.filter(name -> kind.isEmpty()).stream(), text(written, "propertySummary").stream())
                .collect(joining(": "));
        Metadata typed = kind.isEmpty() || written.has(Key.KIND)
                ? written
                : written.with(Key.KIND, kind.get().id());
        return summary.isEmpty() || written.has(Key.SUMMARY) ? typed : typed.with(Key.SUMMARY, summary);
    }

    private static Optional<String> text(Metadata metadata, String key) {
        return metadata.entries().stream()
                .filter(entry -> entry.key().equals(key))
                .flatMap(entry ->
                        entry.value() instanceof MetaValue.Text(String text) ? Stream.of(text) : Stream.empty())
                .findFirst();
    }
}
