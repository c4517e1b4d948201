package strata.driver.confirm;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import strata.backends.limit.Deadline;
import strata.backends.machine.sequential.Execution;
import strata.backends.machine.sequential.Value;
import strata.driver.run.Runner;
import strata.driver.run.Scenario;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.Confirmation;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Tries scenarios on the machine, to see whether they fail one check. */
final class Reproducer {
    private static final long FUEL = 200_000;
    private static final int MAX_SIMPLIFICATIONS = 40;

    private record Failure(Scenario scenario, Stmt.Check check, Execution.Violated finding) {}

    private final Runner runner;
    private final List<String> command;
    private final Procedure entry;
    private final CheckId target;
    private final Deadline deadline;
    private String obstacle = "the machine did not fail the check on the inputs that the solver proposed";

    /** @param command the start of the command line that runs the program */
    Reproducer(Runner runner, List<String> command, Procedure entry, CheckId target, Deadline deadline) {
        this.runner = runner;
        this.command = command;
        this.entry = entry;
        this.target = target;
        this.deadline = deadline;
    }

    /** Whether the check is the target, or a copy of it in an inlined call. */
    boolean concerns(Stmt.Check check) {
        List<Range> related = check.metadata().related();
        // The label of a precondition numbers its call, and inlining changes the numbers.
        return check.goal() == Stmt.Goal.ASSERT
                && check.kind() == target.kind()
                && check.place().equals(target.place())
                && (check.label().equals(target.label())
                        || (target.kind() == CheckKind.PRECONDITION
                                && !target.related().isEmpty()))
                && check.metadata().summary().equals(Optional.ofNullable(target.summary()))
                && (Collections.indexOfSubList(related, target.related()) == 0
                        || Collections.indexOfSubList(target.related(), related) == 0);
    }

    /** Why the attempts so far did not reproduce the failure. */
    String obstacle() {
        return obstacle;
    }

    /**
     * Runs the inputs and choices, with the simplest value for any that is missing.
     *
     * @param shown the values that the check's author wants shown, as the solver has them for this very run; may be empty
     */
    Optional<Confirmation> attempt(
            Map<String, String> proposed, List<Scenario.Choice> choices, Map<String, String> shown) {
        Map<String, String> readable = runner.readable(entry, proposed);
        Map<String, String> inputs = new LinkedHashMap<>();

        Runner.required(entry).forEach(parameter -> inputs.put(parameter.name(), runner.simplest(parameter.type())));
        inputs.putAll(readable);
        Scenario strict = new Scenario(entry.name(), inputs, choices, OptionalLong.empty(), false);
        boolean asShown = !shown.isEmpty() && readable.size() == proposed.size();
        Optional<Execution> run = run(strict);
        return run.flatMap(execution -> failure(strict, execution))
                .or(() -> run.filter(execution -> execution.ending() instanceof Execution.Failed)
                        .flatMap(stoppedEarlier -> failure(strict.keepingGoing(true))))
                .map(first -> {
                    Failure simple = asShown ? prefer(withoutSimplest(first.scenario()), first) : simplified(first);
                    return new Confirmation.Reproduced(
                            Lists.concat(command, simple.scenario().flags()),
                            simple.finding().path(),
                            asShown ? shown : values(simple),
                            entry.name(),
                            simple.scenario().inputs());
                });
    }

    /** The very same run, without the globals that have the value which they would get anyway. */
    private Scenario withoutSimplest(Scenario full) {
        Scenario simple = full;
        for (Decl.Global global : runner.prepared().all(Decl.Global.class)) {
            String name = global.variable().name();
            if (full.inputs().containsKey(name)
                    && Lists.filter(
                                    entry.variables(),
                                    parameter -> parameter.name().equals(name))
                            .isEmpty()
                    && runner.simplest(global.variable().type())
                            .equals(full.inputs().get(name))) {
                simple = simple.withoutInput(name);
            }
        }
        return simple;
    }

    /** Without the globals, constants and choices that the failure does not need. */
    private Failure simplified(Failure full) {
        Failure simple = prefer(full.scenario().withChoices(List.of()), full);
        List<Scenario.Choice> choices = simple.scenario().choices();
        for (int kept = choices.size() - 1; kept > 0 && kept >= choices.size() - MAX_SIMPLIFICATIONS; kept--) {
            simple = prefer(simple.scenario().withChoices(choices.subList(0, kept)), simple);
        }
        List<String> required = Lists.map(Runner.required(entry), Expr.Var::name);
        for (String name : full.scenario().inputs().keySet().stream()
                .filter(input -> !required.contains(input))
                .limit(MAX_SIMPLIFICATIONS)
                .toList()) {
            simple = prefer(simple.scenario().withoutInput(name), simple);
        }
        return simple;
    }

    private Failure prefer(Scenario simpler, Failure known) {
        return simpler.equals(known.scenario()) ? known : failure(simpler).orElse(known);
    }

    /** The inputs and the variables at the check. Where the author names what to show, the rest is the encoding's. */
    private static Map<String, String> values(Failure failure) {
        Map<String, Value> atCheck = failure.finding().values();
        Map<String, String> values = new LinkedHashMap<>();
        failure.scenario().inputs().forEach((name, value) -> {
            Value now = atCheck.get(name);
            values.put(now == null || now.text().equals(value) ? name : "old " + name, value);
        });
        atCheck.forEach((name, value) -> values.put(name, value.text()));
        if (failure.check().metadata().has(Key.SHOW)) {
            values.keySet().retainAll(failure.check().metadata().shown().keySet());
        }
        return values;
    }

    private Optional<Failure> failure(Scenario scenario) {
        return run(scenario).flatMap(execution -> failure(scenario, execution));
    }

    private Optional<Execution> run(Scenario scenario) {
        try {
            return Optional.of(runner.execute(entry.place().file(), scenario, FUEL, deadline));
        } catch (Refusal refusal) {
            obstacle = "the solver proposed a value that cannot be given to the machine";
            return Optional.empty();
        }
    }

    private Optional<Failure> failure(Scenario scenario, Execution run) {
        switch (run.ending()) {
            case Execution.Stuck stuck -> obstacle = stuck.reason();
            case Execution.OutOfFuel cutOff -> obstacle = "the run was too long";
            case Execution.Blocked(Range place) ->
                obstacle = "the assumption at " + place + " is false for the inputs that were tried";
            case Execution.Failed failed -> {}
            case Execution.Returned returned -> {}
        }
        for (Execution.Observation seen : Lists.filter(run.checks(), observation -> concerns(observation.check()))) {
            if (seen.finding() instanceof Execution.Open(String reason)) {
                obstacle = reason;
            } else if (seen.finding() instanceof Execution.Violated violated && isTarget(seen, violated)) {
                if (violated.doubts().isEmpty()) {
                    return Optional.of(new Failure(scenario, seen.check(), violated));
                }
                obstacle = violated.doubts().getFirst().reason();
            }
        }
        return Optional.empty();
    }

    /** A check that was inlined has a result for each chain of calls. */
    private boolean isTarget(Execution.Observation seen, Execution.Violated violated) {
        List<Range> related = seen.check().metadata().related();
        return (related.equals(target.related()) && seen.procedure().equals(target.procedure()))
                || Lists.concat(related, violated.callers()).equals(target.related());
    }
}
