package strata.driver.cli;

import java.time.Duration;
import java.util.Optional;
import strata.backends.limit.Deadline;
import strata.driver.Solving;
import strata.driver.Verifier;
import strata.driver.api.Strata;
import strata.driver.io.Scratch;
import strata.driver.lsp.Server;
import strata.driver.report.Excerpts;

/** The command {@code lsp}. */
final class Serving {
    private Serving() {}

    static ExitCode run(Arguments arguments, Console console) {
        if (!arguments.files().isEmpty()) {
            throw new UsageException("`lsp` takes no file; an editor starts it, and sends it the text");
        }
        // Answers are always kept, so that after an edit only what has changed is solved.
        Solving solving = Settings.solving(arguments, console.directory());
        try (Scratch scratch = new Scratch()) {
            return serve(
                    arguments,
                    console,
                    solving.cache().or(scratch::folder).map(solving::cachingIn).orElse(solving));
        }
    }

    private static ExitCode serve(Arguments arguments, Console console, Solving solving) {
        Strata strata = new Strata(
                new Loading(arguments, console, new Excerpts(console.directory())).options(),
                new Verifier(
                        Settings.plan(arguments),
                        Settings.questions(arguments),
                        solving,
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
