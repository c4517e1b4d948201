package strata.driver.cli;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import strata.backends.limit.Deadline;
import strata.backends.smt.Script;
import strata.driver.Inferring;
import strata.driver.Plan;
import strata.driver.Questions;
import strata.driver.Scrutiny;
import strata.driver.Solving;
import strata.driver.Verifier;
import strata.driver.api.Strata;
import strata.driver.infer.expectation.PreExpectations;
import strata.driver.limit.Limits;
import strata.driver.report.Excerpts;
import strata.driver.run.Runner;
import strata.driver.run.Scenario;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.Report;
import strata.driver.whole.WholeProgram;
import strata.driver.witness.FailingTests;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.print.CorePrinter;
import strata.dsl.print.DotPrinter;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.dsl.source.Spelling;
import strata.frontends.Language;
import strata.frontends.c.CFrontend;
import strata.frontends.java.JavaFrontend;
import strata.frontends.pgcl.PgclFrontend;

/** What a command does with one program. Making one checks the flags, before any file is read. */
final class Action {
    private final Command command;
    private final Arguments arguments;
    private final Console console;
    private final Loading loading;
    private final Exploring exploring;
    private final Plan plan;
    private final Questions questions;
    private final Solving solving;
    private final Scrutiny scrutiny;
    private final Inferring inferring;
    private final Scenario scenario;
    private final long fuel;
    private final Optional<Duration> timeout;

    private final boolean toSmt;
    private final boolean toDot;

    Action(Command command, Arguments arguments, Console console, Excerpts excerpts) {
        this.command = command;
        this.arguments = arguments;
        this.console = console;
        loading = new Loading(arguments, console, excerpts);
        exploring = new Exploring(arguments, console);
        plan = Settings.plan(arguments);
        questions = Settings.questions(arguments);
        solving = Settings.solving(arguments, console.directory());
        scrutiny = Settings.scrutiny(arguments);
        inferring = Settings.inferring(arguments);
        scenario = Settings.scenario(arguments);
        fuel = arguments.number(Flag.FUEL, 0, Long.MAX_VALUE).orElse(Runner.DEFAULT_FUEL);
        timeout = Settings.seconds(arguments, Flag.TIMEOUT);
        arguments.choice(Flag.FROM, List.of(Language.values()), Language::id);
        loading.options();
        toSmt = arguments.word(Flag.TO).equals("smt2");
        toDot = arguments.word(Flag.TO).equals("dot");
        if (command == Command.COMPARE
                && (!arguments.has(Flag.SPEC)
                        || !arguments.has(Flag.IMPL)
                        || !arguments.files().isEmpty())) {
            throw new UsageException(
                    "`compare` takes its files from " + Flag.SPEC + " and " + Flag.IMPL + ", and needs both");
        }
        if (arguments.has(Flag.TRACE) && arguments.files().size() > 1) {
            throw new UsageException(Flag.TRACE + " takes the trace of one file only");
        }
        if (arguments.subjects().isEmpty()) {
            throw new UsageException("`" + command.id() + "` needs a file, or `-` for standard input");
        }
        if (arguments.has(Flag.OUTPUT) && arguments.files().size() > 1) {
            throw new UsageException(Flag.OUTPUT + " takes the output of one file only");
        }
        if (command == Command.VERIFY && arguments.has(Flag.ENTRY) && !arguments.has(Flag.WHOLE_PROGRAM)) {
            throw new UsageException(Flag.ENTRY + " needs " + Flag.WHOLE_PROGRAM);
        }
        if (arguments.has(Flag.WHOLE_PROGRAM)
                && (!plan.procedures().isEmpty() || arguments.has(Flag.SHARD) || arguments.has(Flag.NO_SOLVE))) {
            throw new UsageException(Flag.WHOLE_PROGRAM + " goes with none of " + Flag.PROCEDURES + ", " + Flag.SHARD
                    + " and " + Flag.NO_SOLVE);
        }
        if (arguments.has(Flag.NO_SOLVE) && !arguments.has(Flag.VC_DIRECTORY)) {
            throw new UsageException(Flag.NO_SOLVE + " needs " + Flag.VC_DIRECTORY);
        }
        for (Arguments.Given given :
                command == Command.TRANSLATE && !toSmt ? arguments.flags() : List.<Arguments.Given>of()) {
            if (given.flag().group == Flag.Group.ENCODING
                    || (given.flag() == Flag.PROCEDURES
                            && !toDot
                            && !plan.procedures().isEmpty())) {
                throw new UsageException(given.flag() + " applies to `--to smt2` only; to change Core, name a pass");
            }
        }
    }

    CheckLevel level() {
        return questions.level();
    }

    Report perform(String file) {
        Deadline deadline = timeout.map(Deadline::after).orElse(Deadline.NEVER);
        try (Progress progress = new Progress(console.err(), console.isTerminal() && showsProgress())) {
            Artefacts artefacts = new Artefacts(arguments, console, file, progress);
            Strata strata = new Strata(
                    loading.options(),
                    new Verifier(plan, questions, solving, scrutiny, artefacts, inferring),
                    deadline);
            Report report = strata.attempt(file, () -> perform(file, strata, artefacts, progress))
                    .report(done -> done);
            artefacts.finish();

            return report;
        }
    }

    private boolean solves() {
        return (command == Command.VERIFY || command == Command.ENTAILMENT || command == Command.INFER)
                && Stream.of(Flag.PARSE_ONLY, Flag.TYPE_CHECK, Flag.CHECK, Flag.NO_SOLVE)
                        .noneMatch(arguments::has);
    }

    /** Not where something else writes to the terminal meanwhile, or reads from it. */
    private boolean showsProgress() {
        return (solves() || command == Command.COMPARE)
                && !arguments.has(Flag.PROFILE)
                && !arguments.files().contains("-");
    }

    private Report perform(String file, Strata strata, Artefacts artefacts, Progress progress) {
        Deadline deadline = strata.deadline();
        if (command == Command.REPLAY) {
            return new Traces(arguments, console).replay(file, loading.excerpts(), deadline);
        }
        if (command == Command.COMPARE) {
            return exploring.verify(file, loading.comparison(), deadline, progress);
        }
        Loading.Input input = loading.input(file);

        List<Source> sources = input.sources();
        if (arguments.has(Flag.PARSE_ONLY)) {
            input.frontend().parse(sources, loading.options(input));
            return Report.accepted(file);
        }
        if (arguments.word(Flag.TO).equals("civl") && input.frontend() instanceof CFrontend c) {
            return print(file, c.toCivl(sources, loading.options(input)), deadline);
        }
        Program program = loading.lower(file, input);
        artefacts.ended("reading");
        if (arguments.word(Flag.TO).equals("heyvl") && input.frontend() instanceof PgclFrontend pgcl) {
            return print(file, pgcl.toHeyvl(sources, loading.options()), deadline);
        }
        if (command == Command.VERIFY || command == Command.RUN) {
            boolean isConcurrent = program.concurrency().isPresent();
            exploring.checkFlags(file, isConcurrent);
            if (isConcurrent) {
                Report report = explore(file, loading.subject(program, input), input, deadline, progress);
                artefacts.ended("exploring");
                return report;
            }
        }
        return switch (command) {
            case INFER -> new Patching(arguments, console).perform(file, input, program, strata);
            case VERIFY, ENTAILMENT -> withTests(verify(file, program, strata), program, input);
            case TRANSLATE, TRANSFORM -> print(file, translate(program, strata), deadline);
            case PRINT ->
                print(file, CorePrinter.printPlain(program, sources.getLast().name()), deadline);
            case RUN -> new Runner(program, questions.kinds()).run(file, scenario, fuel, deadline);
            case CHECK, PASSES, REPLAY, COMPARE, BOOGIE, LSP, GOLDEN, COMPLETION -> Report.accepted(file);
        };
    }

    private String translate(Program program, Strata strata) {
        if (toSmt) {
            return Script.PRELUDE
                    + strata.verifier().encode(program).stream()
                            .map(Script::text)
                            .collect(joining());
        }
        Program result = strata.transform(program, plan.passes()).orThrow();
        return toDot ? DotPrinter.print(drawn(result)) : CorePrinter.print(result);
    }

    private List<Procedure> drawn(Program program) {
        List<String> names = Lists.map(program.procedures(), Procedure::name);
        for (String name : plan.procedures()) {
            if (!names.contains(name)) {
                throw Refusal.of(
                        Code.USAGE,
                        Range.startOf(program.file()),
                        "there is no procedure `" + name + "`" + Spelling.suggest(name, names));
            }
        }
        return Lists.filter(
                program.procedures(),
                procedure -> plan.procedures().isEmpty() || plan.procedures().contains(procedure.name()));
    }

    private Report explore(
            String file, Loading.Subject subject, Loading.Input input, Deadline deadline, Progress progress) {
        boolean isC = input.frontend() instanceof CFrontend;
        if (!isC && arguments.has(Flag.INPUT)) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(file),
                    "concurrent Core takes no `--input`; give it when translating the C");
        }
        if (arguments.has(Flag.TYPE_CHECK) || arguments.has(Flag.CHECK)) {
            return Report.accepted(file);
        }
        return command == Command.RUN
                ? exploring.run(file, subject.program(), fuel, deadline)
                : isC
                        ? new OtherArgumentOrder(arguments, console, loading.excerpts())
                                .after(exploring.verify(file, subject, deadline, progress), input, deadline, progress)
                        : exploring.verify(file, subject, deadline, progress);
    }

    private Report verify(String file, Program program, Strata strata) {
        if (arguments.has(Flag.TYPE_CHECK)) {
            return Report.accepted(file);
        }
        if (arguments.has(Flag.CHECK) || arguments.has(Flag.NO_SOLVE)) {
            strata.verifier().encode(program);
            return Report.accepted(file);
        }
        Report report = arguments.has(Flag.WHOLE_PROGRAM)
                ? new WholeProgram(strata.verifier(), arguments.last(Flag.ENTRY))
                        .verify(file, program, strata.deadline())
                : strata.verify(file, program);
        return arguments.has(Flag.EXPLAIN)
                ? report.noting(PreExpectations.of(program, inferring.notation(program)))
                : report;
    }

    private Report withTests(Report report, Program program, Loading.Input input) {
        if (input.frontend() instanceof JavaFrontend java) {
            arguments
                    .last(Flag.EMIT_TESTS)
                    .ifPresent(folder -> FailingTests.write(
                            console.directory(),
                            folder,
                            FailingTests.of(
                                    report,
                                    program,
                                    witnesses -> java.tests(input.sources(), loading.options(), witnesses))));
        }
        return report;
    }

    private Report print(String file, String text, Deadline deadline) {
        if (deadline.hasPassed()) {
            throw Limits.outOfTime(file);
        }
        arguments
                .last(Flag.OUTPUT)
                .filter(target -> !target.equals("-"))
                .ifPresentOrElse(
                        target -> console.write(target, text),
                        () -> console.out().print(text));
        return Report.accepted(file);
    }
}
