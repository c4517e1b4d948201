package strata.driver.report.html;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.driver.report.Standing;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Report;
import strata.dsl.meta.Assumption;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Source;

/**
 * All that the page says of one file, or of a folder as a whole.
 *
 * @param programs those that are named after it
 * @param inferred the clauses that were found for its loops and procedures
 */
record Listing(
        String name,
        Optional<Source> source,
        List<Report> programs,
        List<Check> checks,
        List<Diagnostic> diagnostics,
        List<Inferred.Clause> inferred,
        List<Assumption> assumptions) {
    /** How a file or a program stands, in a word or two. */
    record Label(Standing standing, String words) {}

    /** The worst that is known of it, if anything was checked. */
    Optional<Label> label() {
        return Stream.of(
                        programs.stream().flatMap(program -> label(program).stream()),
                        diagnostics.stream().filter(Diagnostic::isError).map(Listing::label),
                        checks.stream()
                                .map(check -> new Label(
                                        check.standing(),
                                        check.standing() == Standing.FAILING
                                                ? "failed"
                                                : check.standing().id())))
                .flatMap(labels -> labels)
                .reduce((worst, next) -> next.standing().compareTo(worst.standing()) < 0 ? next : worst);
    }

    static Optional<Label> label(Report program) {
        return switch (program.status()) {
            case VERIFIED -> Optional.of(new Label(Standing.PROVED, "verified"));
            case BOUNDED -> Optional.of(new Label(Standing.BOUNDED, "bounded"));
            case FAILED ->
                Optional.of(
                        program.results().stream()
                                        .anyMatch(result -> Standing.of(result, program.inferred()) == Standing.FAILING)
                                ? new Label(Standing.FAILING, "failed")
                                : new Label(Standing.OPEN, "no proof found"));
            case UNPROVEN -> Optional.of(new Label(Standing.OPEN, "unproven"));
            case REJECTED -> Optional.of(new Label(Standing.FAILING, "rejected"));
            case UNSUPPORTED -> Optional.of(new Label(Standing.OPEN, "unsupported"));
            case ACCEPTED -> Optional.empty();
        };
    }

    static Label label(Diagnostic error) {
        return switch (error.code()) {
            case UNSUPPORTED -> new Label(Standing.OPEN, "unsupported");
            case TIME_LIMIT, MEMORY_LIMIT, RUN_STOPPED, INTERNAL -> new Label(Standing.OPEN, "unproven");
            default -> new Label(Standing.FAILING, "rejected");
        };
    }

    long count(Diagnostic.Severity severity) {
        return diagnostics.stream()
                .filter(diagnostic -> diagnostic.severity() == severity)
                .count();
    }

    /** Sorts the most urgent first. */
    record Urgency(@Nullable Standing worst, long failing, long open, long warnings) implements Comparable<Urgency> {
        private static final Comparator<Urgency> ORDER = Comparator.comparing(
                        Urgency::worst, Comparator.nullsLast(Comparator.<Standing>naturalOrder()))
                .thenComparingLong(urgency -> -urgency.failing())
                .thenComparingLong(urgency -> -urgency.open())
                .thenComparingLong(urgency -> -urgency.warnings());

        @Override
        public int compareTo(Urgency other) {
            return ORDER.compare(this, other);
        }
    }

    Urgency urgency() {
        Map<Standing, Long> counts = Check.counts(checks);
        return new Urgency(
                label().map(Label::standing).orElse(null),
                counts.getOrDefault(Standing.FAILING, 0L),
                counts.getOrDefault(Standing.OPEN, 0L) + count(Diagnostic.Severity.ERROR),
                count(Diagnostic.Severity.WARNING));
    }
}
