package strata.driver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.Execution;
import strata.backends.machine.Machine;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Body;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Type;
import strata.dsl.parse.CoreReader;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.dsl.source.Spelling;
import strata.transforms.Pipeline;

/**
 * Runs one procedure on the machine.
 *
 * @param entry the procedure; may be null if the program has only one
 * @param inputs Core expressions for parameters, globals and undefined constants
 * @param seed if present, whatever the program leaves open is chosen at random, missing inputs included
 */
public record Runner(@Nullable String entry, Map<String, String> inputs, long fuel, OptionalLong seed) {
    public static final long DEFAULT_FUEL = 10_000_000;

    private static final Pipeline PREPARATION =
            Pipeline.parse("liftInternalFuncDecls,cfgToStructured,precondElim,insertLoopInvariantAsserts");

    public Runner {
        inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    }

    /**
     * Makes the run.
     *
     * @throws Refusal if the entry or an input does not fit the program
     */
    public Report run(String file, Program program) {
        Procedure procedure = entry(file, program);
        if (procedure.metadata().direction().isPresent()) {
            throw Refusal.unsupported(procedure.place(), "a quantitative procedure cannot be run");
        }
        Execution execution =
                Machine.run(PREPARATION.run(program), procedure.name(), values(program, procedure), fuel, seed);
        List<CheckResult> results = Judge.observed(execution.checks(), inputs);
        Map<String, String> outputs = new LinkedHashMap<>();
        List<Diagnostic> diagnostics = new ArrayList<>();
        Status status = switch (execution.ending()) {
            case Execution.Returned returned -> {
                returned.outputs().forEach((name, value) -> outputs.put(name, value.show()));
                yield Status.of(results, true);
            }
            case Execution.Failed failed -> Status.FAILED;
            case Execution.Blocked(Range place) ->
                stopped(diagnostics, place, "this assumption is false here, so the program has no such run");
            case Execution.OutOfFuel(Range place) ->
                stopped(
                        diagnostics,
                        place,
                        "the run was cut off here after " + execution.steps() + " steps; `--fuel` raises the limit");
            case Execution.Stuck(Range place, String reason) -> {
                diagnostics.add(Diagnostic.error(Code.UNSUPPORTED, place, "the run cannot go on: " + reason));
                yield Status.UNSUPPORTED;
            }
        };
        return new Report(
                file, status, results, diagnostics, Map.of("runs", 1L), Map.of("steps", execution.steps()), outputs);
    }

    private static Status stopped(List<Diagnostic> diagnostics, Range place, String message) {
        diagnostics.add(Diagnostic.error(Code.RUN_STOPPED, place, message));
        return Status.UNPROVEN;
    }

    private Procedure entry(String file, Program program) {
        List<Procedure> found = Lists.filter(
                program.procedures(),
                procedure -> entry == null || procedure.name().equals(entry));
        List<String> names = Lists.map(program.procedures(), Procedure::name);
        if (found.size() != 1) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(file),
                    entry == null
                            ? "`--entry` must name the procedure to run, one of " + names
                            : "there is no procedure `" + entry + "`" + Spelling.suggest(entry, names));
        }
        if (found.getFirst().body() instanceof Body.Absent) {
            throw Refusal.unsupported(
                    found.getFirst().place(), "`" + found.getFirst().name() + "` has no body to run");
        }
        return found.getFirst();
    }

    private Map<String, Expr> values(Program program, Procedure procedure) {
        Map<String, Type> types = new LinkedHashMap<>();
        program.all(Decl.Func.class).stream()
                .map(Decl.Func::function)
                .filter(function -> function.body() == null
                        && function.parameters().isEmpty()
                        && function.typeParameters().isEmpty())
                .forEach(constant -> types.put(constant.name(), constant.result()));
        program.all(Decl.Global.class)
                .forEach(global ->
                        types.put(global.variable().name(), global.variable().type()));
        List<Expr.Var> parameters = Lists.map(
                Lists.filter(
                        procedure.parameters(), parameter -> parameter.mode().isInput()),
                Procedure.Parameter::variable);
        parameters.forEach(parameter -> types.put(parameter.name(), parameter.type()));
        Map<String, Expr> values = new LinkedHashMap<>();
        inputs.forEach((name, text) -> values.put(name, value(program, procedure, name, text, types)));
        for (Expr.Var parameter : parameters) {
            if (seed.isEmpty() && !values.containsKey(parameter.name())) {
                throw Refusal.of(
                        Code.USAGE,
                        procedure.place(),
                        "parameter `" + parameter.name() + "` needs a value: give `--input " + parameter.name()
                                + "=VALUE`, or `--seed N` for a random one");
            }
        }
        return values;
    }

    private static Expr value(Program program, Procedure procedure, String name, String text, Map<String, Type> types) {
        Type type = types.get(name);
        if (type == null) {
            throw Refusal.of(
                    Code.USAGE,
                    procedure.place(),
                    "`" + name + "` is not an input of `" + procedure.name() + "`"
                            + Spelling.suggest(name, types.keySet()));
        }
        try {
            return CoreReader.readExpression(program, new Source("--input", text), type);
        } catch (Refusal refusal) {
            throw Refusal.of(
                    Code.USAGE,
                    procedure.place(),
                    "`" + text + "` is no value for `" + name + "`: "
                            + refusal.diagnostics().getFirst().message());
        }
    }
}
