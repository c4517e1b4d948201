package strata.frontends.java.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** Turns the expressions of a method's code into terms, and into the statements that must run before each term is used. */
final class Emitter extends Evaluator {
    /** An operand with the statements that evaluate it. */
    record Branch(List<Stmt> statements, Value value) {}

    final JavaMethod method;
    final Header header;
    final Assignments assignments = new Assignments(this);
    final Jumps jumps = new Jumps(this);
    final Framing framing = new Framing(this);
    final Statements statements = new Statements(this);
    final Initialization initialization;
    private final Set<Expr> snapshots = new HashSet<>();

    private List<Stmt> output = new ArrayList<>();

    Emitter(Subject subject, Header header) {
        super(subject, header.context(Time.NOW, Time.ENTRY).with(Arithmetic.ofCode(header.own.method())));
        this.header = header;
        this.method = header.own.method();
        this.initialization = new Initialization(this, method);
    }

    void emit(Stmt statement) {
        output.add(statement);
    }

    void emitAll(List<Stmt> more) {
        output.addAll(more);
    }

    /** The statements that some work emits. The names that it declares end with it. */
    List<Stmt> collect(Runnable work) {
        return branch(() -> {
                    work.run();
                    return Value.NOTHING;
                })
                .statements();
    }

    Branch branch(Supplier<Value> work) {
        List<Stmt> outer = output;
        output = new ArrayList<>();
        Value value = initialization.onSomePaths(() -> within(context(), work));
        Branch branch = new Branch(output, value);
        output = outer;
        return branch;
    }

    /** Works on a specification at this point, and emits its facts and checks. */
    <T> T specifying(Range place, Function<Spec, T> work) {
        Spec spec = new Spec(subject, context().with(Arithmetic.ofSpecs(method)));
        T result = work.apply(spec);
        emitAll(spec.statements(place));
        return result;
    }

    void note(Effects.Effect effect) {
        subject.note(effect);
        framing.observe(effect);
    }

    Expr.Var declare(String name, Type type, @Nullable Expr value, Range place) {
        Expr.Var variable = subject.names.freshVariable(name, type);
        emit(new Stmt.Declare(variable, value, Metadata.at(place).with(Key.GENERATED)));
        return variable;
    }

    Expr.Var arbitrary(Type type, Range place) {
        return declare("$t", type, null, place);
    }

    /** A term that keeps the present value of this one. */
    Expr snapshot(Expr term, Range place) {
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
    Expr keeps(Expr formula, Range place) {
        return Terms.implies(snapshot(formula, place), formula);
    }

    void assign(Expr.Var target, Expr value, Range place) {
        emit(new Stmt.Assign(target, value, Metadata.at(place)));
    }

    /** Lets the heaps hold anything. */
    void forget(List<Heap> heaps, Range place) {
        for (Heap heap : heaps) {
            note(new Effects.Writes(heap));
            note(new Effects.Stores(heap));
            note(new Effects.Mutates(heap));
        }
        emit(Stmts.forget(Lists.map(heaps, Heap::variable), Metadata.at(place)));
    }

    void when(Expr condition, List<Stmt> body, Range place) {
        if (!body.isEmpty()) {
            emit(new Stmt.If(condition, body, List.of(), Metadata.at(place)));
        }
    }

    @Override
    void approximate(Range place, String reason) {
        emit(Stmts.forget(List.of(), Metadata.at(place).with(Key.APPROX, Mark.under(place, reason))));
    }

    void check(Condition condition) {
        emit(condition.check(subject, context()));
    }

    /** A run that fails a check does not go on, so one mistake is reported once. */
    void checkAndAssume(Condition condition) {
        check(condition);
        emit(new Stmt.Assume(
                null, condition.term(), Metadata.at(condition.place()).with(Key.RELIES_ON, condition.place())));
    }

    @Override
    void require(Condition condition) {
        if (!condition.term().equals(Literal.TRUE)) {
            checkAndAssume(condition);
        }
    }

    @Override
    void require(Condition condition, JvmException otherwise) {
        if (!new Exceptions(this, condition.place()).throwUnless(condition, otherwise)) {
            require(condition);
        }
    }

    @Override
    List<Expr> initialize(JavaClass type, List<Expr> terms, Range place) {
        return initialization.trigger(type, terms, place);
    }

    @Override
    void know(Expr fact, Range place) {
        if (!fact.equals(Literal.TRUE)) {
            emit(new Stmt.Assume(null, fact, Metadata.at(place)));
        }
    }

    /** Whether statements only check and assume, so that a term which follows them can stand without them. */
    static boolean changeNothing(List<Stmt> statements) {
        return Stmts.find(statements, Stmt.class).stream()
                .allMatch(each -> each instanceof Stmt.Check || each instanceof Stmt.Assume || each instanceof Stmt.If);
    }

    @Override
    Value guarded(Expr guard, Expression operand) {
        Branch branch = branch(() -> assignable(operand, Primitive.BOOLEAN));
        return join(guard, branch, new Branch(List.of(), Value.truth(Literal.FALSE)), operand.place())
                .orElse(branch.value());
    }

    @Override
    Value conditional(Expr test, Expression.Conditional choice) {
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
    Expr held(Expr term, List<Expression> later) {
        // Even reading a field may run an initializer.
        return later.isEmpty() || (later.stream().allMatch(Expression::isInert) && !world.initializers.anyInterferes())
                ? term
                : snapshot(term, later.getFirst().place());
    }

    @Override
    Value invoke(Invocation call, Range place) {
        return new Calls(this, call, place).emit();
    }

    @Override
    Expr read(Heap heap) {
        subject.note(new Effects.Reads(heap));
        return heap.variable();
    }

    @Override
    boolean seesGhosts() {
        return method.is(Modifier.MODEL);
    }

    @Override
    Value receiverAsValue(Expression.This self) {
        new Construction(this, self.place()).requireFinished();
        return self(self);
    }

    @Override
    Value assignable(Expression expression, JavaType type) {
        return expression instanceof Expression.ArrayLiteral array && array.type() == null
                ? new Allocation(this, array.place()).literal(type, array.elements())
                : super.assignable(expression, type);
    }

    @Override
    Value special(Expression expression) {
        Allocation allocation = new Allocation(this, expression.place());
        return switch (expression) {
            case Expression.Assign assign -> assignments.assign(assign, true);
            case Expression.New creation -> allocation.object(resolve(creation.type()), creation.arguments());
            case Expression.NewArray creation -> allocation.array(resolve(creation.type()), creation.sizes());
            case Expression.ArrayLiteral array
            when array.type() != null -> allocation.literal(resolve(array.type()), array.elements());
            case Expression.Switch choice -> new Switches(this, choice.place()).expression(choice);
            default -> throw Refusal.unsupported(expression.place(), world.quote(expression.place()) + " in code");
        };
    }
}
