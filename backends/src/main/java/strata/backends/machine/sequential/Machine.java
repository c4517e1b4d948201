package strata.backends.machine.sequential;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;
import strata.dsl.ir.Body;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.source.Range;

/** Runs a procedure on concrete values. The program's bodies must be structured, its loops bare, and its local declarations lifted. */
public final class Machine {
    private record Instance(String procedure, List<Type> typeArguments) {}

    private static final class Activation {
        final CompiledProcedure routine;
        final Value[] frame;
        int next;

        Activation(CompiledProcedure routine) {
            this.routine = routine;
            this.frame = new Value[routine.frameSize()];
        }
    }

    private final Program program;
    private final Index index;
    private final Fuel fuel;
    private final Choices choices;
    private final Map<String, Value> globals = new HashMap<>();
    private final Map<String, Value> constants = new HashMap<>();
    private final EvaluatorCompiler terms;
    private final Map<Instance, CompiledProcedure> routines = new HashMap<>();
    private final Deque<Activation> stack = new ArrayDeque<>();
    private final IdentityHashMap<Command.Check, Integer> observed = new IdentityHashMap<>();
    private final List<Execution.Observation> observations = new ArrayList<>();
    private final Set<Mark> doubts = new LinkedHashSet<>();
    private final RunSetup setup;
    private final Map<Integer, Deque<RunSetup.Choice>> given = new HashMap<>();
    private final TrailRecorder trail = new TrailRecorder();
    private Range place;

    private Machine(Program program, RunSetup setup) {
        this.program = program;
        this.setup = setup;
        setup.choices()
                .forEach(choice -> given.computeIfAbsent(choice.line(), line -> new ArrayDeque<>())
                        .add(choice));
        index = new Index(program);
        fuel = new Fuel(setup.fuel(), setup.deadline());
        choices = new Choices(index, setup.seed(), this::nextGiven);
        terms = new EvaluatorCompiler(
                index,
                fuel,
                constants,
                name -> Objects.requireNonNullElseGet(globals.get(name), () -> Value.Opaque.named(name)));
        place = Range.startOf(program.file());
    }

    /**
     * Runs the entry until it ends or the fuel does.
     *
     * @param inputs closed expressions for the entry's parameters, for globals and for undefined constants; the rest are chosen
     * @param seed if present, choices are random
     */
    public static Execution run(Program program, String entry, Map<String, Expr> inputs, long fuel, OptionalLong seed) {
        return run(
                program,
                new RunSetup(
                        entry, inputs, List.of(), seed, EnumSet.allOf(CheckKind.class), false, fuel, Deadline.NEVER));
    }

    public static Execution run(Program program, RunSetup setup) {
        Machine machine = new Machine(program, setup);
        Execution.Ending ending;
        try {
            ending = machine.execute(machine.index.procedure(setup.entry()), setup.inputs());
        } catch (Fuel.Exhausted | StackOverflowError e) {
            ending = new Execution.OutOfFuel(machine.place);
        } catch (Undetermined e) {
            ending = new Execution.Stuck(machine.place, e.reason());
        }
        return new Execution(ending, machine.observations, machine.fuel.used());
    }

    /** The value that a run without a seed gives to whatever is left open. */
    public static Value simplest(Index index, Type type) {
        return new Choices(index, OptionalLong.empty(), wanted -> Optional.empty()).initial(type);
    }

    private Optional<Value> nextGiven(Type type) {
        return Optional.ofNullable(given.get(place.line()))
                .filter(waiting -> Exprs.hasWrittenValues(type))
                .map(Deque::poll)
                .map(choice -> terms.evaluateClosed(choice.value().apply(type)));
    }

    private Execution.Ending execute(Procedure entry, Map<String, Expr> inputs) {
        Function<Expr.Var, Value> initial = variable -> inputs.containsKey(variable.name())
                ? terms.evaluateClosed(requireNonNull(inputs.get(variable.name())))
                : choices.initial(variable.type());
        Set<String> parameters = Set.copyOf(Lists.map(entry.variables(), Expr.Var::name));
        program.all(Decl.Func.class).stream()
                .map(Decl.Func::function)
                .filter(function -> inputs.containsKey(function.name()) && !parameters.contains(function.name()))
                .forEach(constant -> constants.put(
                        constant.name(), initial.apply(new Expr.Var(constant.name(), constant.result()))));
        program.all(Decl.Global.class)
                .forEach(global -> globals.put(global.variable().name(), initial.apply(global.variable())));
        Activation first = new Activation(routine(new Instance(entry.name(), Type.variables(entry.typeParameters()))));
        for (int i = 0; i < entry.parameters().size(); i++) {
            first.frame[i] = initial.apply(entry.variables().get(i));
        }
        if (!axiomsAllow(entry)) {
            return new Execution.Blocked(place);
        }
        begin(first);
        Execution.Ending ending = null;
        while (ending == null) {
            ending = step(stack.getFirst());
        }
        return ending;
    }

    private boolean axiomsAllow(Procedure entry) {
        for (Decl declaration :
                Lists.filter(program.declarations(), Decl::isAxiom).subList(0, index.axiomsBefore(entry.name()))) {
            place = declaration.place();
            Set<Mark> before = Set.copyOf(doubts);
            List<Expr> exprs = declaration instanceof Decl.Axiom axiom
                    ? List.of(axiom.condition())
                    : ((Decl.Distinct) declaration).terms();
            if (!holds(() -> declaration instanceof Decl.Axiom
                    ? terms.evaluateClosed(exprs.getFirst()).isTrue()
                    : differ(Lists.map(exprs, terms::evaluateClosed)))) {
                return false;
            }
            // Besides the given constants, an axiom can constrain only which members an opaque type has.
            if (constants.isEmpty()
                    && exprs.stream()
                            .flatMap(expr -> Exprs.types(expr).stream())
                            .noneMatch(Type.Named.class::isInstance)) {
                doubts.retainAll(before);
            }
        }
        return true;
    }

    private static boolean differ(List<Value> values) {
        return IntStream.range(0, values.size())
                .noneMatch(i ->
                        values.subList(0, i).stream().anyMatch(earlier -> Operations.equal(earlier, values.get(i))));
    }

    /** An assumption that cannot be evaluated lets the run go on, but casts doubt on what it finds. */
    private boolean holds(BooleanSupplier assumption) {
        try {
            return assumption.getAsBoolean();
        } catch (Undetermined e) {
            doubts.add(Mark.under(place, "an assumption was not evaluated: " + e.reason()));
            return true;
        }
    }

    private CompiledProcedure routine(Instance instance) {
        return routines.computeIfAbsent(instance, unused -> {
            Procedure procedure = index.procedure(instance.procedure());
            Map<String, Type> types = Lists.zip(procedure.typeParameters(), instance.typeArguments());
            return new ProcedureCompiler(
                            procedure.mapTypes(type -> type.substitute(types)), index, terms, choices, globals)
                    .compile();
        });
    }

    private Execution.@Nullable Ending step(Activation current) {
        Value[] frame = current.frame;
        place = current.routine.places().get(current.next);
        fuel.burn();
        Command instruction = current.routine.code().get(current.next++);
        if (!(instruction instanceof Command.Jump)) {
            trail.visit(place);
        }
        switch (instruction) {
            case Command.Write write ->
                write.target().write(frame, write.value().evaluate(frame));
            case Command.Jump jump -> current.next = jump.target().position;
            case Command.JumpUnless jump ->
                current.next = jump.condition().evaluate(frame).isTrue() ? current.next : jump.target().position;
            case Command.Approximate passed -> doubt(passed.marks());
            case Command.Call call -> enter(call, frame);
            case Command.Assume assume -> {
                return holds(() -> assume.condition().evaluate(frame).isTrue()) ? null : new Execution.Blocked(place);
            }
            case Command.Check check -> {
                boolean assumed = check.check().metadata().has(Key.THEN_ASSUME);
                if (!setup.kinds().contains(check.check().kind())) {
                    return !assumed
                                    || holds(() ->
                                            check.condition().evaluate(frame).isTrue())
                            ? null
                            : new Execution.Blocked(place);
                }
                return check(check, current) instanceof Execution.Violated && (assumed || !setup.keepsGoing())
                        ? new Execution.Failed()
                        : null;
            }
            case Command.Return leave -> {
                return leave();
            }
        }
        return null;
    }

    private Execution.Finding check(Command.Check instruction, Activation current) {
        Integer position = observed.get(instruction);
        // Only a run that keeps going gets here again, and the first failure is the one to report.
        if (position != null && observations.get(position).finding() instanceof Execution.Violated earlier) {
            return earlier;
        }
        Execution.Finding finding = new Execution.Held();
        Stmt.Check check = instruction.check();
        doubt(check.metadata().marks(Key.APPROX));
        try {
            if (!instruction.condition().evaluate(current.frame).isTrue()) {
                if (check.goal() == Stmt.Goal.COVER) {
                    return finding;
                }
                Map<String, Value> values = new LinkedHashMap<>();
                instruction.shown().forEach((name, term) -> values.put(name, term.evaluate(current.frame)));
                finding = new Execution.Violated(
                        values,
                        Lists.concat(
                                List.copyOf(doubts),
                                Lists.filter(
                                        check.metadata().marks(Key.BEHIND),
                                        mark -> !mark.kind().keepsRefutations())),
                        callers(),
                        trail.soFar());
            }
        } catch (Undetermined e) {
            finding = new Execution.Open(e.reason());
        }
        if (position == null) {
            observed.put(instruction, observations.size());
            observations.add(
                    new Execution.Observation(current.routine.procedure().owner(), check, finding));
        } else if (!(finding instanceof Execution.Held)) {
            observations.set(
                    position,
                    new Execution.Observation(current.routine.procedure().owner(), check, finding));
        }
        return finding;
    }

    private List<Range> callers() {
        return stack.stream()
                .skip(1)
                .map(caller -> ((Command.Call) caller.routine.code().get(caller.next - 1)).call())
                .flatMap(call -> Stream.concat(Stream.of(call.place()), call.metadata().related().stream()))
                .toList();
    }

    private void enter(Command.Call call, Value[] frame) {
        Activation callee = new Activation(
                routine(new Instance(call.call().procedure(), call.call().typeArguments())));
        if (callee.routine.procedure().body() instanceof Body.Absent) {
            if (callee.routine.procedure().isIdle()) {
                return;
            }
            throw new Undetermined("`" + call.call().procedure() + "` has no body to run");
        }
        call.inputs().forEach((position, input) -> callee.frame[position] = input.evaluate(frame));
        begin(callee);
    }

    private void begin(Activation activation) {
        Contract contract = activation.routine.procedure().contract();
        contract.requires().forEach(clause -> doubt(clause.metadata().marks(Key.APPROX)));
        stack.push(activation);
    }

    private void doubt(List<Mark> marks) {
        doubts.addAll(Lists.filter(marks, mark -> !mark.kind().keepsRefutations()));
    }

    private Execution.@Nullable Ending leave() {
        Activation finished = stack.pop();
        if (!stack.isEmpty()) {
            Activation caller = stack.getFirst();
            ((Command.Call) caller.routine.code().get(caller.next - 1))
                    .outputs()
                    .forEach((position, target) -> target.write(caller.frame, finished.frame[position]));
            return null;
        }
        Procedure procedure = finished.routine.procedure();
        Map<String, Value> outputs = new LinkedHashMap<>();
        for (int i = 0; i < procedure.parameters().size(); i++) {
            if (procedure.parameters().get(i).mode().isOutput()) {
                outputs.put(procedure.variables().get(i).name(), finished.frame[i]);
            }
        }
        procedure
                .contract()
                .modifies()
                .forEach(global -> outputs.put(global.name(), requireNonNull(globals.get(global.name()))));
        return new Execution.Returned(outputs);
    }
}
