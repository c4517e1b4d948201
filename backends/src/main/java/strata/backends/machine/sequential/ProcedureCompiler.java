package strata.backends.machine.sequential;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Compiles one procedure with its contract to instructions. */
final class ProcedureCompiler {
    private final Procedure procedure;
    private final Index index;
    private final EvaluatorCompiler terms;
    private final Choices choices;
    private final Map<String, Value> globals;
    private final Slots slots = new Slots();
    private final Scope<Command.Label> exits = new Scope<>();
    private final Map<String, Optional<String>> displayNames = new HashMap<>();
    private final List<Command> code = new ArrayList<>();
    private final List<Range> places = new ArrayList<>();

    ProcedureCompiler(
            Procedure procedure, Index index, EvaluatorCompiler terms, Choices choices, Map<String, Value> globals) {
        this.procedure = procedure;
        this.index = index;
        this.terms = terms;
        this.choices = choices;
        this.globals = globals;
    }

    CompiledProcedure compile() {
        Range start = procedure.place();
        procedure.variables().forEach(parameter -> slots.declare(parameter.name()));
        procedure.metadata().unsupported().ifPresent(reason -> {
            throw new Undetermined("`" + procedure.owner() + "` is not supported: " + reason);
        });
        approximate(procedure.metadata());
        procedure.parameters().stream()
                .filter(parameter -> !parameter.mode().isInput())
                .forEach(parameter -> write(parameter.variable(), null, start));
        Set<Expr.Var> remembered = new LinkedHashSet<>();
        procedure
                .expressions()
                .forEach(expr -> expr.walk(node -> {
                    if (node instanceof Expr.Old old) {
                        remembered.add(old.variable());
                    }
                }));
        remembered.forEach(variable ->
                emit(new Command.Write(slot(slots.old(variable.name())), term(variable)), start));
        procedure
                .contract()
                .requires()
                .forEach(clause -> emit(new Command.Assume(term(clause.expr())), clause.place()));
        block(procedure.body().statements());
        leave(Metadata.at(procedure.end()));
        return new CompiledProcedure(procedure, List.copyOf(code), List.copyOf(places), slots.count());
    }

    private void emit(Command instruction, Range place) {
        code.add(instruction);
        places.add(place);
    }

    private Evaluator term(Expr expr) {
        return terms.compile(expr, slots);
    }

    private static Command.Target slot(int slot) {
        return (frame, value) -> frame[slot] = value;
    }

    private Command.Target target(Expr.Var variable) {
        return slots.find(variable.name())
                .map(ProcedureCompiler::slot)
                .orElse((frame, value) -> globals.put(variable.name(), value));
    }

    private void write(Expr.Var variable, @Nullable Evaluator value, Range place) {
        emit(
                new Command.Write(
                        target(variable), value == null ? frame -> choices.arbitrary(variable.type()) : value),
                place);
    }

    private void approximate(Metadata metadata) {
        if (metadata.has(Key.APPROX)) {
            emit(new Command.Approximate(metadata.marks(Key.APPROX)), metadata.place());
        }
    }

    private void block(List<Stmt> statements) {
        slots.nested(() -> {
            statements.forEach(this::statement);
            return statements;
        });
    }

    private void statement(Stmt statement) {
        Range place = statement.place();
        approximate(statement.metadata());
        switch (statement) {
            case Stmt.Declare s -> {
                Evaluator value = s.value() == null ? null : term(s.value());
                slots.declare(s.variable().name());
                displayNames.put(s.variable().name(), s.metadata().displayName(s.variable()));
                write(s.variable(), value, place);
            }
            case Stmt.Assign s -> write(s.target(), term(s.value()), place);
            case Stmt.Havoc s -> s.targets().forEach(target -> write(target, null, place));
            case Stmt.Assume s -> emit(new Command.Assume(term(s.condition())), place);
            case Stmt.Check s -> check(s);
            case Stmt.If s -> branch(s);
            case Stmt.While s -> loop(s);
            case Stmt.Block s -> labelled(s);
            case Stmt.Exit s -> emit(new Command.Jump(exits.find(s.label()).orElseThrow()), place);
            case Stmt.Return s -> leave(s.metadata());
            case Stmt.Call s -> call(s);
            case Stmt.Concurrent s ->
                throw new IllegalStateException("a concurrent statement is the explorer's to run");
            case Stmt.Quantitative s -> throw Refusal.unsupported(place, "a quantitative statement cannot be run");
            case Stmt.LocalFunction s ->
                throw new IllegalStateException("the function at " + place + " was not lifted");
            case Stmt.LocalType s -> throw new IllegalStateException("the type at " + place + " was not lifted");
        }
    }

    private void check(Stmt.Check check) {
        Map<String, Evaluator> shown = new LinkedHashMap<>();
        Exprs.freeVariables(check.condition())
                .forEach(variable -> displayNames
                        .getOrDefault(variable.name(), Optional.of(variable.name()))
                        .ifPresent(name -> shown.put(name, term(variable))));
        emit(new Command.Check(check, term(check.condition()), shown), check.place());
    }

    private Command.Label jumpUnless(@Nullable Expr condition, BooleanSupplier choice, Range place) {
        Command.Label label = new Command.Label();
        emit(
                new Command.JumpUnless(
                        condition == null ? frame -> Value.of(choice.getAsBoolean()) : term(condition), label),
                place);
        return label;
    }

    private void branch(Stmt.If branch) {
        Command.Label otherwise = jumpUnless(branch.condition(), choices::takesFirstBranch, branch.place());
        Command.Label end = new Command.Label();
        block(branch.whenTrue());
        emit(new Command.Jump(end), branch.place());
        otherwise.position = code.size();
        block(branch.whenFalse());
        end.position = code.size();
    }

    private void loop(Stmt.While loop) {
        if (!loop.isBare()) {
            throw new IllegalStateException(
                    "the invariants of the loop at " + loop.place() + " were not turned into asserts");
        }
        Command.Label head = new Command.Label();
        head.position = code.size();
        Command.Label end = jumpUnless(loop.condition(), choices::repeatsLoop, loop.place());
        block(loop.body());
        emit(new Command.Jump(head), loop.place());
        end.position = code.size();
    }

    private void labelled(Stmt.Block block) {
        exits.nested(() -> {
            Command.Label end = new Command.Label();
            exits.bind(block.label(), end);
            block(block.body());
            end.position = code.size();
            return end;
        });
    }

    private void leave(Metadata exit) {
        for (Clause clause : procedure.contract().ensures()) {
            if (!clause.free()) {
                check(procedure.postcondition(clause, exit));
            }
        }
        procedure.contract().ensures().stream()
                .filter(Clause::free)
                .forEach(clause -> emit(new Command.Assume(term(clause.expr())), clause.place()));
        emit(new Command.Return(), exit.place());
    }

    private void call(Stmt.Call call) {
        Procedure callee = index.procedure(call.procedure());
        Map<Integer, Evaluator> inputs = new LinkedHashMap<>();
        Map<Integer, Command.Target> outputs = new LinkedHashMap<>();
        for (int i = 0; i < call.arguments().size(); i++) {
            Stmt.Argument argument = call.arguments().get(i);
            if (argument.mode().isInput()) {
                inputs.put(i, term(argument.value()));
            }
            if (argument.mode().isOutput()) {
                outputs.put(i, target(argument.target()));
            }
        }
        Substitution arguments = Substitution.of(callee.variables(), Lists.map(call.arguments(), Stmt.Argument::value));
        Map<String, Type> types = Lists.zip(callee.typeParameters(), call.typeArguments());
        for (Clause clause : callee.preconditionsOf(call)) {
            check(callee.precondition(
                    clause.map(expr -> arguments.apply(Exprs.instantiate(expr, types))),
                    callee.contract().label(callee.name(), clause),
                    call.metadata()));
        }
        emit(new Command.Call(call, inputs, outputs), call.place());
    }
}
