package strata.driver.api;

import java.util.function.Function;
import strata.driver.verdict.Report;
import strata.dsl.source.Refusal;

/** What a step made, or why it made nothing. */
public sealed interface Result<T> {
    record Done<T>(T value) implements Result<T> {}

    /** The input is ill-formed or unsupported, or a limit was reached. The report's status and diagnostics say which. */
    record Refused<T>(Report report) implements Result<T> {}

    /** Goes on with the next step, unless this one was refused. */
    default <R> Result<R> then(Function<T, Result<R>> step) {
        return switch (this) {
            case Done<T>(T value) -> step.apply(value);
            case Refused<T>(Report report) -> new Refused<>(report);
        };
    }

    /** The last step's report, or that of the refusal. */
    default Report report(Function<T, Report> step) {
        return switch (this) {
            case Done<T>(T value) -> step.apply(value);
            case Refused<T>(Report report) -> report;
        };
    }

    /**
     * The value.
     *
     * @throws Refusal with the diagnostics, if there is none
     */
    default T orThrow() {
        return switch (this) {
            case Done<T>(T value) -> value;
            case Refused<T>(Report report) -> throw new Refusal(report.diagnostics());
        };
    }
}
