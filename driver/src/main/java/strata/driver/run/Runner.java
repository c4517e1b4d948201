package strata.driver.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;
import strata.backends.machine.sequential.Execution;
import strata.backends.machine.sequential.Machine;
import strata.backends.machine.sequential.RunSetup;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;
import strata.transforms.Construct;
import strata.transforms.Pipeline;
import strata.transforms.loops.AssertInvariants;

/** Runs the procedures of one program on the machine. */
public final class Runner {
    public static final long DEFAULT_FUEL = 10_000_000;

    private static final Pipeline PREPARATION =
            Pipeline.parse("liftInternalFuncDecls,cfgToStructured,precondElim,termCheck");

    private final Program source;
    private final Set<CheckKind> kinds;
    private final ValueReader values;
    private @Nullable Program prepared;

    /** @param kinds the kinds of check that count */
    public Runner(Program program, Set<CheckKind> kinds) {
        this.source = program;
        this.kinds = Set.copyOf(kinds);
        values = new ValueReader(program);
    }

    /** The program as the machine takes it. */
    public Program prepared() {
        if (prepared == null) {
            prepared = new AssertInvariants().run(PREPARATION.run(source.mapProcedures(Runner::withoutEntailed)));
        }
        return prepared;
    }

    /**
     * Makes a run.
     *
     * @throws Refusal if the scenario does not fit the program
     */
    public Report run(String file, Scenario scenario, long fuel, Deadline deadline) {
        Execution execution = execute(file, scenario, fuel, deadline);
        List<CheckResult> results = Judge.observed(execution.checks(), scenario.inputs());
        Map<String, String> outputs = new LinkedHashMap<>();
        List<Diagnostic> diagnostics = new ArrayList<>();
        Status status = switch (execution.ending()) {
            case Execution.Returned returned -> {
                returned.outputs().forEach((name, value) -> outputs.put(name, value.text()));
                yield Status.of(results, true);
            }
            case Execution.Failed failed -> Status.FAILED;
            case Execution.Blocked(Range place) ->
                stopped(diagnostics, place, "this assumption is false here, so the program has no such run");
            case Execution.OutOfFuel(Range place) ->
                stopped(
                        diagnostics,
                        place,
                        "the run was cut off here after " + execution.steps() + " steps; `"
                                + (deadline.hasPassed() ? "--timeout" : "--fuel") + "` raises the limit");
            case Execution.Stuck(Range place, String reason) -> {
                diagnostics.add(Diagnostic.error(Code.UNSUPPORTED, place, "the run cannot go on: " + reason));
                yield Status.UNSUPPORTED;
            }
        };
        return new Report(
                file,
                Status.of(results, true) == Status.FAILED ? Status.FAILED : status,
                results,
                diagnostics,
                Map.of("runs", 1L),
                Map.of("steps", execution.steps()),
                outputs);
    }

    public Execution execute(String file, Scenario scenario, long fuel, Deadline deadline) {
        Procedure procedure = entry(file, scenario.entry());
        if (procedure.metadata().direction().isPresent()) {
            throw Refusal.unsupported(procedure.place(), "a quantitative procedure cannot be run");
        }
        List<RunSetup.Choice> choices = Lists.map(
                scenario.choices(),
                choice -> new RunSetup.Choice(
                        choice.line(),
                        type -> value(procedure, "the choice on line " + choice.line(), choice.value(), type)));
        return Machine.run(
                prepared(),
                new RunSetup(
                        procedure.name(),
                        inputs(procedure, scenario),
                        choices,
                        scenario.seed(),
                        kinds,
                        scenario.keepsGoing(),
                        fuel,
                        deadline));
    }

    private static Procedure withoutEntailed(Procedure procedure) {
        UnaryOperator<List<Clause>> needed = clauses -> Lists.filter(
                clauses, clause -> !clause.free() || !clause.metadata().has(Key.ENTAILED));
        return procedure.mapGuarantees(needed);
    }

    private static Status stopped(List<Diagnostic> diagnostics, Range place, String message) {
        diagnostics.add(Diagnostic.error(Code.RUN_STOPPED, place, message));
        return Status.UNPROVEN;
    }

    private Procedure entry(String file, @Nullable String entry) {
        List<Procedure> found = Lists.filter(
                source.procedures(),
                procedure -> entry == null || procedure.name().equals(entry));
        if (found.isEmpty() && entry != null && !Construct.EXPECTATION.occursIn(source)) {
            // Passes put the side conditions of functions and contracts into procedures of their own.
            found = Lists.filter(
                    prepared().procedures(), procedure -> procedure.name().equals(entry));
        }
        List<String> names = Lists.map(source.procedures(), Procedure::name);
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

    /** The parameters that a scenario without a seed must give. */
    public static List<Expr.Var> required(Procedure procedure) {
        return Lists.filter(parameters(procedure), parameter -> Exprs.hasWrittenValues(parameter.type()));
    }

    private static List<Expr.Var> parameters(Procedure procedure) {
        return Lists.map(
                Lists.filter(
                        procedure.parameters(), parameter -> parameter.mode().isInput()),
                Procedure.Parameter::variable);
    }

    private Map<String, Type> inputTypes(Procedure procedure) {
        Map<String, Type> types = new LinkedHashMap<>();
        source.all(Decl.Func.class).stream()
                .map(Decl.Func::function)
                .filter(FunctionDef::isUndefinedConstant)
                .forEach(constant -> types.put(constant.name(), constant.result()));
        source.all(Decl.Global.class)
                .forEach(global ->
                        types.put(global.variable().name(), global.variable().type()));
        parameters(procedure).forEach(parameter -> types.put(parameter.name(), parameter.type()));
        return types;
    }

    /** The value that an input has if it is left out. */
    public String simplest(Type type) {
        return Machine.simplest(new Index(prepared()), type).text();
    }

    /** Those of the values that can be given as inputs. A solver may spell one in a way that Core cannot. */
    public Map<String, String> readable(Procedure procedure, Map<String, String> inputs) {
        Map<String, Type> types = inputTypes(procedure);
        Map<String, String> kept = new LinkedHashMap<>(inputs);
        kept.entrySet().removeIf(input -> !isValue(input.getValue(), types.get(input.getKey())));
        return kept;
    }

    /** The values of those of the inputs that are parameters of plain types. */
    public Map<String, Literal> literals(Procedure procedure, Map<String, String> inputs) {
        Map<String, Literal> literals = new LinkedHashMap<>();
        for (Expr.Var parameter : parameters(procedure)) {
            String text = inputs.get(parameter.name());
            if (text != null
                    && values.read(text, parameter.type()).rewrite(Runner::folded) instanceof Literal literal) {
                literals.put(parameter.name(), literal);
            }
        }
        return literals;
    }

    private static Expr folded(Expr term) {
        return term instanceof Expr.App app
                        && app.head() instanceof Op op
                        && app.arguments().stream().allMatch(Literal.class::isInstance)
                ? Folding.fold(op, Lists.map(app.arguments(), Literal.class::cast), app.type())
                        .map(Expr.class::cast)
                        .orElse(term)
                : term;
    }

    private boolean isValue(String text, @Nullable Type type) {
        try {
            return type != null && values.read(text, type).type().equals(type);
        } catch (Refusal refusal) {
            return false;
        }
    }

    private Map<String, Expr> inputs(Procedure procedure, Scenario scenario) {
        Map<String, Type> types = inputTypes(procedure);
        Map<String, Expr> inputs = new LinkedHashMap<>();
        scenario.inputs().forEach((name, text) -> {
            Type type = types.get(name);
            if (type == null) {
                throw Refusal.of(
                        Code.USAGE,
                        procedure.place(),
                        "`" + name + "` is not an input of `" + procedure.name() + "`"
                                + Spelling.suggest(name, types.keySet()));
            }
            inputs.put(name, value(procedure, "`" + name + "`", text, type));
        });
        for (Expr.Var parameter : required(procedure)) {
            if (scenario.seed().isEmpty() && !inputs.containsKey(parameter.name())) {
                throw Refusal.of(
                        Code.USAGE,
                        procedure.place(),
                        "parameter `" + parameter.name() + "` needs a value: give `--input " + parameter.name()
                                + "=VALUE`, or `--seed N` for a random one");
            }
        }
        return inputs;
    }

    private Expr value(Procedure procedure, String purpose, String text, Type type) {
        try {
            return values.read(text, type);
        } catch (Refusal refusal) {
            throw Refusal.of(
                    Code.USAGE,
                    procedure.place(),
                    "`" + text + "` is no value for " + purpose + ": "
                            + refusal.diagnostics().getFirst().message());
        }
    }
}
