package strata.driver.cli;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.backends.solver.Solver;
import strata.backends.solver.Solvers;
import strata.driver.Inferring;
import strata.driver.Plan;
import strata.driver.Questions;
import strata.driver.Scrutiny;
import strata.driver.Shard;
import strata.driver.Solving;
import strata.driver.run.Scenario;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.CheckMode;
import strata.dsl.ir.Lists;
import strata.dsl.meta.CheckKind;
import strata.frontends.Language;
import strata.frontends.boogie.BoogieOptions;
import strata.frontends.c.COptions;
import strata.frontends.java.compiler.JavaOptions;
import strata.frontends.pgcl.ProofOption;
import strata.transforms.Catalogue;
import strata.transforms.Pipeline;

/** Turns flags into the API's options. */
final class Settings {
    private static final Pattern OPTION_WORD = Pattern.compile("[\\w.+/-]+|\"[^\"]*\"");

    private static final Pattern CHOICE = Pattern.compile("(?s)([0-9]{1,9})\\s*=(.+)");

    private static final Pattern SHARD = Pattern.compile("([1-9][0-9]{0,8})/([1-9][0-9]{0,8})");

    private Settings() {}

    /** {@code --procedures} and {@code --functions} set the option of the pass before them, if it has one. */
    static Plan plan(Arguments arguments) {
        Pipeline passes = arguments.command() == Command.ENTAILMENT
                ? Pipeline.parse("expectationCalls,proofRules,pairEntailments")
                : Pipeline.EMPTY;
        List<String> procedures = List.of();
        for (Arguments.Given given : arguments.flags()) {
            if (given.flag() == Flag.PASS || given.flag() == Flag.PASSES) {
                passes = passes.then(given.value());
            } else if (given.flag() == Flag.PROCEDURES
                    && arguments.command() != Command.TRANSFORM
                    && !awaitsProcedures(passes)) {
                procedures = Arguments.split(given.value());
            } else if (given.flag() == Flag.PROCEDURES || given.flag() == Flag.FUNCTIONS) {
                passes = passes.withOption(given.flag().id, Arguments.split(given.value()));
            }
        }
        passes.validate();
        int pathCap = arguments.last(Flag.PATH_CAP).equals(Optional.of("none"))
                ? Integer.MAX_VALUE
                : arguments.count(Flag.PATH_CAP, 1).orElse(1);
        return new Plan(
                passes,
                procedures,
                arguments.count(Flag.UNROLL, 0).map(OptionalInt::of).orElse(OptionalInt.empty()),
                pathCap,
                !arguments.has(Flag.NO_CSE),
                !arguments.word(Flag.REMOVE_IRRELEVANT_AXIOMS).equals("off"),
                arguments.last(Flag.SHARD).map(Settings::shard).orElse(Shard.ALL));
    }

    private static Shard shard(String text) {
        Matcher shard = SHARD.matcher(text);
        if (!shard.matches() || Integer.parseInt(shard.group(1)) > Integer.parseInt(shard.group(2))) {
            throw new UsageException(Flag.SHARD + " takes K/N with K from 1 to N, not `" + text + "`");
        }
        return new Shard(Integer.parseInt(shard.group(1)), Integer.parseInt(shard.group(2)));
    }

    private static boolean awaitsProcedures(Pipeline passes) {
        return !passes.steps().isEmpty()
                && passes.steps().getLast().words(Flag.PROCEDURES.id).isEmpty()
                && Catalogue.find(passes.steps().getLast().pass()).options().stream()
                        .anyMatch(option -> option.name().equals(Flag.PROCEDURES.id));
    }

    static Questions questions(Arguments arguments) {
        Set<CheckKind> kinds = new HashSet<>(
                arguments.has(Flag.CHECK_ONLY) ? kinds(arguments, Flag.CHECK_ONLY) : List.of(CheckKind.values()));
        kinds(arguments, Flag.NO_CHECK).forEach(kinds::remove);
        return new Questions(
                arguments
                        .choice(Flag.CHECK_MODE, List.of(CheckMode.values()), CheckMode::id)
                        .orElse(CheckMode.DEDUCTIVE),
                arguments
                        .choice(Flag.CHECK_LEVEL, List.of(CheckLevel.values()), CheckLevel::id)
                        .orElse(CheckLevel.MINIMAL),
                kinds);
    }

    private static List<CheckKind> kinds(Arguments arguments, Flag flag) {
        return Lists.map(
                Lists.flatMap(arguments.all(flag), Arguments::split),
                kind -> Arguments.choose(flag, kind, List.of(CheckKind.values()), CheckKind::id));
    }

    static Solving solving(Arguments arguments, Path directory) {
        Solver solver = arguments
                .last(Flag.SOLVER)
                .map(name -> Solvers.named(name)
                        .orElseThrow(() -> new UsageException("there is no solver `" + name
                                + "`: give z3, smtinterpol, or an executable by its path or its name on the PATH")))
                .orElse(null);
        Map<String, String> options = new LinkedHashMap<>();
        arguments.pairs(Flag.SET_OPTION).forEach((key, value) -> {
            String name = key.startsWith(":") ? key.substring(1) : key;
            if (!OPTION_WORD.matcher(name).matches()
                    || !OPTION_WORD.matcher(value).matches()) {
                throw new UsageException("`" + key + "=" + value + "` is not a solver option");
            }
            options.put(name, value);
        });
        return new Solving(
                solver,
                options,
                seconds(arguments, Flag.SOLVER_TIMEOUT).orElse(Solving.DEFAULT.timeout()),
                arguments
                        .count(Flag.MEMORY_LIMIT, 1)
                        .map(megabytes -> (long) megabytes << 20)
                        .orElse(Solving.DEFAULT.memoryBytes()),
                arguments.count(Flag.PARALLEL, 1).orElse(Solving.DEFAULT.workers()),
                arguments.has(Flag.STOP_ON_FIRST_ERROR),
                !arguments.has(Flag.NO_SLICING),
                arguments.last(Flag.CACHE).map(name -> cache(name, directory)),
                arguments
                        .count(Flag.CACHE_LIMIT, 1)
                        .map(megabytes -> (long) megabytes << 20)
                        .orElse(Solving.DEFAULT.cacheBytes()));
    }

    private static Path cache(String name, Path directory) {
        try {
            Path folder = directory.resolve(name);
            if (!name.isEmpty() && (!Files.exists(folder) || Files.isDirectory(folder))) {
                return folder;
            }
            throw new UsageException(Flag.CACHE + " takes a folder, and `" + name + "` is none");
        } catch (InvalidPathException e) {
            throw new UsageException(Flag.CACHE + " takes a folder: " + e.getMessage());
        }
    }

    static Optional<Duration> seconds(Arguments arguments, Flag flag) {
        return arguments.last(flag).map(text -> seconds(flag, text));
    }

    private static Duration seconds(Flag flag, String text) {
        long millis = text.matches("[0-9]{1,7}(\\.[0-9]+)?")
                ? new BigDecimal(text).movePointRight(3).longValue()
                : 0;
        if (millis == 0) {
            throw new UsageException(flag + " takes a positive number of seconds, not `" + text + "`");
        }
        return Duration.ofMillis(millis);
    }

    static Inferring inferring(Arguments arguments) {
        Optional<Duration> budget = seconds(arguments, Flag.INFER_TIMEOUT);
        return new Inferring(
                !arguments.has(Flag.NO_INFER),
                budget,
                budget.isPresent() || arguments.command() == Command.INFER,
                arguments.choice(Flag.FROM, List.of(Language.values()), Language::id));
    }

    static Scrutiny scrutiny(Arguments arguments) {
        return new Scrutiny(
                !arguments.has(Flag.NO_CONFIRM),
                !arguments.has(Flag.ALLOW_EMPTY_PROOFS),
                Lists.flatMap(
                        Lists.filter(arguments.flags(), given -> given.flag().shapesProgram()),
                        given -> given.flag().argument.isEmpty()
                                ? List.of("--" + given.flag().id)
                                : List.of("--" + given.flag().id, given.value())));
    }

    static BoogieOptions boogie(Arguments arguments) {
        return new BoogieOptions(
                arguments.has(Flag.INFER_MODIFIES) || arguments.has(Flag.WHOLE_PROGRAM),
                arguments.has(Flag.LIB) && arguments.word(Flag.LIB).equals("base"));
    }

    static Scenario scenario(Arguments arguments) {
        return new Scenario(
                arguments.last(Flag.ENTRY).orElse(null),
                arguments.pairs(Flag.INPUT),
                Lists.map(arguments.all(Flag.CHOOSE), Settings::choice),
                arguments
                        .number(Flag.SEED, 0, Long.MAX_VALUE)
                        .map(OptionalLong::of)
                        .orElse(OptionalLong.empty()),
                arguments.has(Flag.KEEP_GOING));
    }

    private static Scenario.Choice choice(String text) {
        Matcher choice = CHOICE.matcher(text);
        if (!choice.matches()) {
            throw new UsageException(Flag.CHOOSE + " takes " + Flag.CHOOSE.argument + ", not `" + text + "`");
        }
        return new Scenario.Choice(
                Integer.parseInt(choice.group(1)), choice.group(2).strip());
    }

    static Map<ProofOption, List<String>> proof(Arguments arguments) {
        Map<ProofOption, List<String>> options = new EnumMap<>(ProofOption.class);
        Lists.filter(arguments.flags(), given -> given.flag().group == Flag.Group.PROOF)
                .forEach(given ->
                        options.merge(ProofOption.valueOf(given.flag().name()), List.of(given.value()), Lists::concat));
        return options;
    }

    static COptions c(Arguments arguments, Path directory, Map<String, COptions.Build> builds) {
        return new COptions(
                directory,
                arguments.all(Flag.INCLUDE),
                arguments.choice(Flag.ARITHMETIC, List.of(COptions.Numbers.values()), COptions.Numbers::id),
                arguments.pairs(Flag.INPUT),
                arguments.all(Flag.ARG),
                arguments
                        .number(Flag.MPI_PROCS, 1, 1024)
                        .map(count -> OptionalInt.of(count.intValue()))
                        .orElse(OptionalInt.empty()),
                builds,
                arguments
                        .choice(
                                Flag.ARGUMENT_ORDER,
                                List.of(COptions.ArgumentOrder.values()),
                                COptions.ArgumentOrder::id)
                        .orElse(COptions.ArgumentOrder.LEFT));
    }

    static JavaOptions java(Arguments arguments, Path directory) {
        return new JavaOptions(
                directory,
                paths(arguments, Flag.SOURCE_PATH, directory),
                paths(arguments, Flag.CLASS_PATH, directory),
                arguments.has(Flag.WHOLE_PROGRAM));
    }

    private static List<String> paths(Arguments arguments, Flag flag, Path directory) {
        List<String> paths =
                Lists.flatMap(arguments.all(flag), each -> List.of(each.split(java.io.File.pathSeparator, -1)));
        for (String path : paths) {
            if (path.indexOf('\0') >= 0 || !Files.exists(directory.resolve(path))) {
                throw new UsageException(flag + " names `" + path + "`, which does not exist");
            }
        }
        return paths;
    }
}
