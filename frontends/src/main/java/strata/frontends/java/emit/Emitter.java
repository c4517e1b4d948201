package strata.frontends.java.emit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Evaluator;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Overflow;
import strata.frontends.java.scope.ProcedureScope;
import strata.frontends.java.scope.Time;
import strata.frontends.java.spec.Header;
import strata.frontends.java.spec.SpecEvaluator;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** Gathers the statements that must run before a term of a method's code is used. */
public abstract class Emitter extends Evaluator {
    /** An operand with the statements that evaluate it. */
    public record Branch(List<Stmt> statements, Value value) {}

    public final JavaMethod method;
    public final Header header;

    public final Framing framing = new Framing(this);

    public final Initialization initialization;
    private final Set<Expr> snapshots = new HashSet<>();

    private List<Stmt> output = new ArrayList<>();

    protected Emitter(ProcedureScope procedure, Header header) {
        super(procedure, header.context(Time.NOW, Time.ENTRY).with(Overflow.ofCode(header.own.method())));
        this.header = header;
        this.method = header.own.method();
        this.initialization = new Initialization(this, method);
    }

    public void emit(Stmt statement) {
        output.add(statement);
    }

    public void emitAll(List<Stmt> more) {
        output.addAll(more);
    }

    /** The statements that some work emits. The names that it declares end with it. */
    public List<Stmt> collect(Runnable work) {
        return branch(() -> {
                    work.run();
                    return Value.NOTHING;
                })
                .statements();
    }

    public Branch branch(Supplier<Value> work) {
        List<Stmt> outer = output;
        output = new ArrayList<>();
        Value value = initialization.onSomePaths(() -> within(context(), work));
        Branch branch = new Branch(output, value);
        output = outer;
        return branch;
    }

    /** Works on a specification at this point, and emits its facts and checks. */
    public <T> T specifying(Range place, Function<SpecEvaluator, T> work) {
        SpecEvaluator spec = new SpecEvaluator(procedure, context().with(Overflow.ofSpecs(method)));
        T result = work.apply(spec);
        emitAll(spec.statements(place));
        return result;
    }

    @Override
    public void note(Effects.Effect effect) {
        procedure.note(effect);
        framing.observe(effect);
    }

    public Expr.Var declare(String name, Type type, @Nullable Expr value, Range place) {
        Expr.Var variable = procedure.names.freshVariable(name, type);
        emit(new Stmt.Declare(variable, value, Metadata.at(place).with(Key.GENERATED)));
        return variable;
    }

    public Expr.Var arbitrary(Type type, Range place) {
        return declare("$t", type, null, place);
    }

    /** A term that keeps the present value of this one. */
    public Expr snapshot(Expr term, Range place) {
        boolean isSettled = Exprs.freeVariables(term).stream()
                .allMatch(variable ->
                        snapshots.contains(variable) || header.own.inputs().contains(variable));
        if (isSettled) {
            return term;
        }
        Expr.Var copy = declare("$t", term.type(), term, place);
        snapshots.add(copy);
        return copy;
    }

    /** That a formula holds wherever this is stated, if it holds now. */
    public Expr keeps(Expr formula, Range place) {
        return Terms.implies(snapshot(formula, place), formula);
    }

    public void assign(Expr.Var target, Expr value, Range place) {
        emit(new Stmt.Assign(target, value, Metadata.at(place)));
    }

    /** Lets the heaps hold anything. */
    public void forget(List<Heap> heaps, Range place) {
        for (Heap heap : heaps) {
            note(new Effects.Writes(heap));
            note(new Effects.Stores(heap));
            note(new Effects.Mutates(heap));
        }
        emit(Stmts.forget(Lists.map(heaps, Heap::variable), Metadata.at(place)));
    }

    public void when(Expr condition, List<Stmt> body, Range place) {
        if (!body.isEmpty()) {
            emit(new Stmt.If(condition, body, List.of(), Metadata.at(place)));
        }
    }

    @Override
    public void approximate(Range place, String reason) {
        emit(Stmts.forget(List.of(), Metadata.at(place).with(Key.APPROX, Mark.under(place, reason))));
    }

    public void check(Condition condition) {
        emit(condition.check(procedure, context()));
    }

    /** A run that fails a check does not go on, so one mistake is reported once. */
    public void checkAndAssume(Condition condition) {
        check(condition);
        emit(new Stmt.Assume(
                null, condition.term(), Metadata.at(condition.place()).with(Key.RELIES_ON, condition.place())));
    }

    @Override
    public void require(Condition condition) {
        if (!condition.term().equals(Literal.TRUE)) {
            checkAndAssume(condition);
        }
    }

    @Override
    public List<Expr> initialize(JavaClass type, List<Expr> terms, Range place) {
        return initialization.trigger(type, terms, place);
    }

    @Override
    public void know(Expr fact, Range place) {
        if (!fact.equals(Literal.TRUE)) {
            emit(new Stmt.Assume(null, fact, Metadata.at(place)));
        }
    }

    /** Whether statements only check and assume, so that a term which follows them can stand without them. */
    public static boolean changeNothing(List<Stmt> statements) {
        return Stmts.find(statements, Stmt.class).stream()
                .allMatch(each -> each instanceof Stmt.Check || each instanceof Stmt.Assume || each instanceof Stmt.If);
    }

    @Override
    public Value guarded(Expr guard, Expression operand) {
        Branch branch = branch(() -> assignable(operand, Primitive.BOOLEAN));
        return join(guard, branch, new Branch(List.of(), Value.truth(Literal.FALSE)), operand.place())
                .orElse(branch.value());
    }

    @Override
    public Value conditional(Expr test, Expression.Conditional choice) {
        Branch whenTrue = branch(() -> evaluate(choice.whenTrue()));
        Branch whenFalse = branch(() -> evaluate(choice.whenFalse()));
        JavaType type = conversions.common(List.of(whenTrue.value(), whenFalse.value()), choice.place());
        Branch first = new Branch(whenTrue.statements(), conversions.widen(whenTrue.value(), type));
        Branch second = new Branch(whenFalse.statements(), conversions.widen(whenFalse.value(), type));
        return join(test, first, second, choice.place())
                .orElseGet(() -> new Value(
                        type,
                        Terms.choose(test, first.value().term(), second.value().term())));
    }

    /** Emits both branches. If they change something, their value goes through a variable, which is returned. */
    private Optional<Value> join(Expr test, Branch first, Branch second, Range place) {
        Metadata at = Metadata.at(place);
        List<Stmt> both = Lists.concat(first.statements(), second.statements());
        if (changeNothing(both)) {
            if (!both.isEmpty()) {
                emit(new Stmt.If(test, first.statements(), second.statements(), at));
            }
            return Optional.empty();
        }
        Expr.Var joined = arbitrary(first.value().term().type(), place);
        Function<Branch, List<Stmt>> finish = branch -> Lists.append(
                branch.statements(), new Stmt.Assign(joined, branch.value().term(), at));
        emit(new Stmt.If(test, finish.apply(first), finish.apply(second), at));
        return Optional.of(new Value(first.value().type(), joined));
    }

    @Override
    public Expr held(Expr term, List<Expression> later) {
        // Even reading a field may run an initializer.
        return later.isEmpty()
                        || (later.stream().allMatch(Expression::isInert) && !program.initializers.anyInterferes())
                ? term
                : snapshot(term, later.getFirst().place());
    }

    @Override
    public Expr read(Heap heap) {
        procedure.note(new Effects.Reads(heap));
        return heap.variable();
    }

    @Override
    public boolean seesGhosts() {
        return method.is(Modifier.MODEL);
    }

    @Override
    public Value receiverAsValue(Expression.This self) {
        new Construction(this, self.place()).requireFinished();
        return self(self);
    }

    @Override
    public boolean isSpecification() {
        return false;
    }

    /** A new object. */
    public Expr fresh(Expr length, int tag, Range place) {
        note(Effects.Simple.ALLOCATES);
        Expr reference = snapshot(Refs.of(Refs.NEXT, length, tag), place);
        assign(Refs.NEXT, Terms.plus(Refs.NEXT, Terms.ONE), place);
        return reference;
    }

    public Value newArray(JavaType.Array type, Expr length, Expr row, Range place) {
        Expr array = fresh(length, Refs.ARRAY_TAG, place);
        Heap heap = program.globals.elements(type.element());
        note(new Effects.Initializes(heap));
        replace(new Location(heap, array, null), row, place);
        return new Value(type, array);
    }

    /** Checks the frames, then replaces what the heap holds for the object: a field's value, or all elements. */
    public void write(Location location, Expr content, Range at) {
        framing.checkWrite(location, at);
        if (!method.isConstructor()
                || !Objects.equals(location.object(), context().self())) {
            note(new Effects.Mutates(location.heap()));
        }
        replace(location, content, at);
    }

    public void replace(Location location, Expr content, Range at) {
        Expr.Var heap = location.heap().variable();
        note(new Effects.Writes(location.heap()));
        note(new Effects.Stores(location.heap()));
        assign(heap, location.object() == null ? content : Op.STORE.of(heap, location.object(), content), at);
    }
}
