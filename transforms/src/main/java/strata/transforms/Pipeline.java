package strata.transforms;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;

/** A list of passes with their options. It parses from, and prints as, {@code a,unroll(k=3)}. */
public record Pipeline(List<PassOptions> steps) {
    public static final Pipeline EMPTY = new Pipeline(List.of());

    private static final Pattern STEP = Pattern.compile("\\G\\s*(\\w+)\\s*(?:\\(([^()]*)\\))?\\s*(?:,(?!\\s*$)|$)");

    /** Sees the program after each pass. */
    public interface Observer {
        void after(String pass, Program result, Duration time);
    }

    public Pipeline {
        steps = List.copyOf(steps);
    }

    /**
     * Reads a pipeline.
     *
     * @throws PipelineException if the text is malformed or names an unknown pass
     */
    public static Pipeline parse(String text) {
        List<PassOptions> steps = new ArrayList<>();
        Matcher step = STEP.matcher(text);
        int end = 0;
        while (step.find()) {
            steps.add(options(Catalogue.find(step.group(1)), Objects.requireNonNullElse(step.group(2), "")));
            end = step.end();
        }
        if (end < text.length() || steps.isEmpty()) {
            throw new PipelineException("`" + text + "` is not a pipeline; write one as `callElim,unroll(k=3)`");
        }
        return new Pipeline(steps);
    }

    /** A word without {@code =} continues the option before it, or else is the pass's first option. */
    private static PassOptions options(PassInfo pass, String text) {
        PassOptions options = new PassOptions(pass.name(), Map.of());
        String current = pass.options().isEmpty()
                ? text.strip()
                : pass.options().getFirst().name();
        for (String item : text.isBlank() ? List.<String>of() : List.of(text.split(",", -1))) {
            int equals = item.indexOf('=');
            current = equals < 0 ? current : item.substring(0, equals).strip();
            options = options.with(
                    current,
                    Lists.append(
                            options.words(current), item.substring(equals + 1).strip()));
        }
        return options;
    }

    public Pipeline then(Pipeline next) {
        return new Pipeline(Lists.concat(steps, next.steps));
    }

    public Pipeline then(String text) {
        return then(parse(text));
    }

    /** Sets an option of the last pass. */
    public Pipeline withOption(String option, List<String> words) {
        if (steps.isEmpty()) {
            throw new PipelineException("`--" + option + "` must follow the pass that it is for");
        }
        return new Pipeline(
                Lists.append(steps.subList(0, steps.size() - 1), steps.getLast().with(option, words)));
    }

    /**
     * Checks the options without running anything.
     *
     * @throws PipelineException if an option is unknown, missing or malformed
     */
    public void validate() {
        steps.forEach(Pipeline::instantiate);
    }

    private static Pass instantiate(PassOptions step) {
        PassInfo pass = Catalogue.find(step.pass());
        List<String> known = Lists.map(pass.options(), PassInfo.Option::name);
        for (String option : step.values().keySet()) {
            if (!known.contains(option)) {
                throw new PipelineException(
                        "pass `" + pass.name() + "` has no option `" + option + "`" + Spelling.suggest(option, known));
            }
        }
        return pass.factory().apply(step);
    }

    public Program run(Program program) {
        return run(program, (pass, result, time) -> {});
    }

    /**
     * Runs the passes in order.
     *
     * @throws Refusal if a pass cannot take what it is given
     */
    public Program run(Program program, Observer observer) {
        if (!steps.isEmpty()) {
            program.concurrency().ifPresent(place -> {
                throw Refusal.unsupported(
                        place, "passes and the SMT back end take no concurrent program; `verify` explores it as it is");
            });
        }
        Program current = program;
        Set<Construct> absent = EnumSet.noneOf(Construct.class);
        for (PassOptions step : steps) {
            long start = System.nanoTime();
            current = apply(step, current, absent);
            observer.after(step.pass(), current, Duration.ofNanos(System.nanoTime() - start));
        }
        return current;
    }

    /** @param absent the constructs that this very program is known not to have, which spares looking for them again */
    @SuppressWarnings("ReferenceEquality") // A pass with nothing to do returns what it was given.
    private static Program apply(PassOptions step, Program program, Set<Construct> absent) {
        Pass pass = instantiate(step);
        try {
            if (!pass.takesExpectations()) {
                Construct.EXPECTATION.forbid(program);
            }
            for (Construct construct : pass.forbids()) {
                if (absent.add(construct)) {
                    construct.forbid(program);
                }
            }
            Program result = pass.run(program);
            if (result != program) {
                absent.clear();
            }
            return result;
        } catch (Refusal refusal) {
            throw new Refusal(Lists.map(
                    refusal.diagnostics(),
                    diagnostic -> diagnostic.code() != Code.PASS_ORDER
                            ? diagnostic
                            : Diagnostic.error(
                                    Code.PASS_ORDER,
                                    diagnostic.place(),
                                    "pass `" + step.pass() + "` " + diagnostic.message())));
        }
    }

    @Override
    public String toString() {
        return steps.stream().map(PassOptions::toString).collect(joining(","));
    }
}
