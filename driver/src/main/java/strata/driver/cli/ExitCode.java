package strata.driver.cli;

import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.source.Code;

/** The exit codes, in the order in which one file's outweighs another's. */
enum ExitCode {
    FAULT(3),
    BAD_INPUT(1),
    UNSUPPORTED(4),
    ERRORS(2),
    SUCCESS(0);

    private final int number;

    ExitCode(int number) {
        this.number = number;
    }

    int number() {
        return number;
    }

    static ExitCode of(Report report) {
        if (report.diagnostics().stream().anyMatch(diagnostic -> diagnostic.code() == Code.INTERNAL)) {
            return FAULT;
        }
        return report.status() == Status.REJECTED
                ? BAD_INPUT
                : report.status() == Status.UNSUPPORTED ? UNSUPPORTED : report.hasErrors() ? ERRORS : SUCCESS;
    }
}
