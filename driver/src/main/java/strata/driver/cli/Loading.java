package strata.driver.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import strata.backends.limit.Deadline;
import strata.driver.Verifier;
import strata.driver.api.Strata;
import strata.driver.io.SourceFiles;
import strata.driver.limit.Limits;
import strata.driver.report.Excerpts;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Language;
import strata.frontends.Lowering;
import strata.frontends.boogie.BoogieFrontend;
import strata.frontends.c.CFrontend;
import strata.frontends.c.COptions;
import strata.frontends.java.JavaFrontend;
import strata.frontends.pgcl.PgclFrontend;

/** Reads the program that a command line names. */
record Loading(Arguments arguments, Console console, Excerpts excerpts) {
    /** The files of one program, with the front end for them. */
    record Input(List<Source> sources, Frontend frontend, Map<String, COptions.Build> builds) {}

    /** A program, and on demand its text as {@link Frontend#essence} gives it. */
    record Subject(Program program, Supplier<String> essence) {}

    Subject subject(Program program, Input... inputs) {
        return new Subject(
                program,
                () -> String.join(
                        "\n",
                        Lists.map(
                                List.of(inputs), input -> input.frontend().essence(input.sources(), options(input)))));
    }

    Input input(String file) {
        Optional<String> database = arguments.last(Flag.COMPILE_COMMANDS);
        if (database.isEmpty()) {
            return input(Lists.append(arguments.all(Flag.LINK), file), Map.of());
        }
        Optional<String> main = Optional.of(file).filter(name -> !name.equals(database.get()));
        Map<String, COptions.Build> builds = CompileCommands.read(database.get(), main, console);
        List<String> others = Lists.filter(List.copyOf(builds.keySet()), name -> !name.equals(file));
        return input(
                Lists.concat(
                        Lists.concat(arguments.all(Flag.LINK), others),
                        main.stream().toList()),
                builds);
    }

    private Input input(List<String> names, Map<String, COptions.Build> builds) {
        Optional<Language> chosen = arguments.choice(Flag.FROM, List.of(Language.values()), Language::id);
        List<String> files = Lists.flatMap(
                names,
                name -> console.filesIn(
                        name,
                        each -> Language.ofFile(each)
                                .filter(found -> chosen.orElse(found) == found)
                                .isPresent()));
        List<Source> named = Lists.map(files, console::read);
        String last = files.getLast();
        Language language = chosen.orElseGet(() -> last.equals("-") ? Language.CORE : SourceFiles.language(last));
        Frontend frontend =
                language == Language.BOOGIE ? new BoogieFrontend(Settings.boogie(arguments)) : language.frontend();
        List<Source> sources = SourceFiles.withCompanions(frontend, named, console.directory());
        sources.forEach(excerpts::add);
        sources.forEach(Limits::checkNesting);
        return new Input(sources, frontend, builds);
    }

    Lowering options() {
        return options(Map.of());
    }

    Lowering options(Input input) {
        return options(input.builds());
    }

    private Lowering options(Map<String, COptions.Build> builds) {
        return new Lowering(
                Settings.questions(arguments).kinds(),
                Set.copyOf(arguments.all(Flag.DEFINE)),
                Settings.proof(arguments),
                Settings.c(arguments, console.directory(), builds),
                Settings.java(arguments, console.directory()));
    }

    /** @throws Refusal if a flag is for another language, and would go unheeded */
    Program lower(String file, Input input) {
        String form = arguments.word(Flag.TO);
        if (!(input.frontend() instanceof PgclFrontend)
                && (form.equals("heyvl") || !options().proof().isEmpty())) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(file),
                    "`--to heyvl` and the options of an `ARGS` header are for pGCL only");
        }
        if (arguments.has(Flag.LIB) && !(input.frontend() instanceof BoogieFrontend)) {
            throw Refusal.of(Code.USAGE, Range.startOf(file), "`--lib` is for Boogie only");
        }

        boolean speaksOfC = form.equals("civl")
                || arguments.has(Flag.ARITHMETIC)
                || arguments.has(Flag.ARGUMENT_ORDER)
                || arguments.has(Flag.ARG)
                || arguments.has(Flag.MPI_PROCS)
                || arguments.has(Flag.COMPILE_COMMANDS)
                || (arguments.has(Flag.INPUT) && arguments.command() != Command.RUN);
        if (speaksOfC && !(input.frontend() instanceof CFrontend)) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(file),
                    "`--to civl`, `--arithmetic`, `--argument-order`, `--arg`, `--mpi-procs`, `--compile-commands` and, outside `run`, `--input` are for C and CIVL-C only");
        }

        if (Stream.of(Flag.SOURCE_PATH, Flag.CLASS_PATH, Flag.EMIT_TESTS).anyMatch(arguments::has)
                && !(input.frontend() instanceof JavaFrontend)) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(file),
                    "`--source-path`, `--class-path` and `--emit-tests` are for Java only");
        }
        return new Strata(options(input), Verifier.DEFAULT, Deadline.NEVER)
                .load(input.frontend(), input.sources())
                .orThrow();
    }

    /** The program that runs a specification and an implementation, and compares their outputs. */
    Subject comparison() {
        if (arguments.has(Flag.COMPILE_COMMANDS)) {
            throw new UsageException("`compare` does not take " + Flag.COMPILE_COMMANDS);
        }
        Input specification = input(Lists.concat(arguments.all(Flag.LINK), arguments.all(Flag.SPEC)), Map.of());
        Input implementation = input(Lists.concat(arguments.all(Flag.LINK), arguments.all(Flag.IMPL)), Map.of());
        if (!(specification.frontend() instanceof CFrontend first)
                || !(implementation.frontend() instanceof CFrontend second)) {
            throw Refusal.of(
                    Code.USAGE, Range.startOf(arguments.subjects().getFirst()), "`compare` takes C and CIVL-C");
        }
        return subject(
                first.compare(specification.sources(), second, implementation.sources(), options()),
                specification,
                implementation);
    }
}
