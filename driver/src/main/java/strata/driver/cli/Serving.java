package strata.driver.cli;

import java.time.Duration;
import java.util.Optional;
import strata.backends.limit.Deadline;
import strata.driver.Verifier;
import strata.driver.api.Strata;
import strata.driver.lsp.Server;
import strata.driver.report.Excerpts;

/** The command {@code lsp}. */
final class Serving {
    private Serving() {}

    static ExitCode run(Arguments arguments, Console console) {
        if (!arguments.files().isEmpty()) {
            throw new UsageException("`lsp` takes no file; an editor starts it, and sends it the text");
        }
        Strata strata = new Strata(
                new Loading(arguments, console, new Excerpts(console.directory())).options(),
                new Verifier(
                        Settings.plan(arguments),
                        Settings.questions(arguments),
                        Settings.solving(arguments, console.directory()),
                        Settings.scrutiny(arguments),
                        Verifier.DEFAULT.listener(),
                        Settings.inferring(arguments)),
                Deadline.NEVER);
        Optional<Duration> timeout = Settings.seconds(arguments, Flag.TIMEOUT);
        return Server.serve(
                        console.in(),
                        console.out(),
                        () -> timeout.map(strata::within).orElse(strata))
                ? ExitCode.SUCCESS
                : ExitCode.BAD_INPUT;
    }
}
