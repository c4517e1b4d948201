package strata.driver.cli;

import java.time.Duration;
import java.util.List;
import strata.backends.limit.Deadline;
import strata.driver.report.Excerpts;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.COptions;

/** A second search, with gcc's order of a call's arguments, for a C program that passed in an order which may matter. */
record OtherArgumentOrder(Arguments arguments, Console console, Excerpts excerpts) {
    private static final String BOUND = "evaluationOrders";
    private static final Duration LIMIT = Duration.ofSeconds(3);

    /** The first report, unless the other order fails. */
    Report after(Report first, Loading.Input input, Deadline deadline, Progress progress) {
        if (first.status() != Status.BOUNDED
                || !first.bounds().containsKey(BOUND)
                || arguments.has(Flag.ARGUMENT_ORDER)) {
            return first;
        }
        Arguments other = new Arguments(
                arguments.command(),
                Lists.append(
                        arguments.flags(), new Arguments.Given(Flag.ARGUMENT_ORDER, COptions.ArgumentOrder.RIGHT.id())),
                arguments.files());
        Loading loading = new Loading(other, console, excerpts);
        try {

            Report second = new Exploring(other, console)
                    .verify(
                            first.file(),
                            loading.subject(loading.lower(first.file(), input), input),
                            deadline.within(LIMIT),
                            progress);
            return second.status() != Status.FAILED
                    ? first
                    : second.noting(List.of(new Diagnostic(
                            Diagnostic.Severity.NOTE,
                            Code.NOT_CHECKED,
                            "this fails where a call's arguments are evaluated from right to left, as gcc does; from the left it passes",
                            Range.startOf(first.file()))));
        } catch (Refusal inThisOrder) {
            return first;
        }
    }
}
