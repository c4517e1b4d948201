package strata.driver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import strata.backends.limit.Deadline;
import strata.driver.golden.Output;
import strata.driver.io.Version;
import strata.driver.limit.DeepStack;
import strata.driver.report.Excerpts;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.transforms.PipelineException;

/** Runs a command line, and gives its exit code. A command that is interrupted has proved nothing. */
public final class Cli {
    private Cli() {}

    public static int run(List<String> words, Console console) {
        try {
            return DeepStack.callUntil(
                            Deadline.NEVER,
                            () -> !words.isEmpty() && words.getFirst().equals(Command.BOOGIE.id())
                                    ? StandIn.run(words.subList(1, words.size()), console)
                                    : dispatch(Arguments.parse(words), console))
                    .orElse(ExitCode.ERRORS)
                    .number();
        } catch (UsageException | PipelineException e) {
            console.err()
                    .println(
                            "strata: " + Excerpts.printable(String.valueOf(e.getMessage())) + "\nSee `strata --help`.");
            return ExitCode.BAD_INPUT.number();
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            e.printStackTrace(console.err());
            console.err().println("strata: " + fault(e));
            return ExitCode.FAULT.number();
        }
    }

    /** Runs a command line in this process, on a text as standard input, and keeps what it prints. */
    public static Output capture(Path directory, String input, List<String> words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = run(
                words,
                new Console(
                        directory,
                        new ByteArrayInputStream(input.getBytes(UTF_8)),
                        new PrintStream(out, true, UTF_8),
                        new PrintStream(err, true, UTF_8)));
        return new Output(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    private static ExitCode dispatch(Arguments arguments, Console console) {
        Command command = arguments.command();
        Plugins.open(arguments.all(Flag.PLUGIN), console.directory());
        if (arguments.has(Flag.VERSION)) {
            console.out().println("strata " + Version.current());
        } else if (arguments.has(Flag.HELP)) {
            console.out().print(command == null ? Help.general() : Help.of(command));
        } else if (command == null) {
            console.err().print(Help.general());
            return ExitCode.BAD_INPUT;
        } else if (command == Command.PASSES) {
            console.out().print(Help.passes());
        } else if (command == Command.COMPLETION) {
            console.out().print(Completion.script(arguments.files()));
        } else if (command == Command.GOLDEN) {
            return Golden.run(arguments, console);
        } else if (command == Command.BOOGIE) {
            throw new UsageException("`boogie` must be the first word");
        } else if (command == Command.LSP) {
            return Serving.run(arguments, console);
        } else if (arguments.has(Flag.WATCH)) {
            new Watching(arguments, console).repeat(() -> eachFile(command, arguments, console));
            return ExitCode.ERRORS;
        } else {
            return eachFile(command, arguments, console);
        }
        return ExitCode.SUCCESS;
    }

    private static ExitCode eachFile(Command command, Arguments arguments, Console console) {
        Excerpts excerpts = new Excerpts(console.directory());
        Action action = new Action(command, arguments, console, excerpts);
        Reporter reporter = new Reporter(command, arguments, console, excerpts, action.level());
        ExitCode worst = ExitCode.SUCCESS;
        for (String file : arguments.subjects()) {
            Report report = perform(action, file, console);
            if (Thread.currentThread().isInterrupted()) {
                return ExitCode.ERRORS;
            }
            reporter.report(report);
            worst = Collections.min(List.of(worst, ExitCode.of(report)));
        }
        reporter.finish();
        return worst;
    }

    /** One file's trouble does not stop the others. */
    private static Report perform(Action action, String file, Console console) {
        try {
            return action.perform(file);
        } catch (UsageException | PipelineException e) {
            throw e;
        } catch (RuntimeException | AssertionError | LinkageError e) {
            e.printStackTrace(console.err());
            return Report.of(
                    file, Status.UNPROVEN, List.of(Diagnostic.error(Code.INTERNAL, Range.startOf(file), fault(e))));
        }
    }

    private static String fault(Throwable problem) {
        return "strata " + Version.current() + " has a fault ("
                + problem.getClass().getSimpleName()
                + "); please report it to its maintainers, with the command, its files and the trace on standard error";
    }
}
