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
import strata.frontends.java.effects.Nullness;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Globals;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Evaluator;
import strata.frontends.java.intrinsic.Intrinsics;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Local;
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
    private final Set<Expr> fullArrays = new HashSet<>();

    protected Emitter(ProcedureScope procedure, Header header) {
        super(procedure, header.context(Time.NOW, Time.ENTRY).with(Overflow.ofCode(header.own.method())));
        this.header = header;
        this.method = header.own.method();
        this.initialization = new Initialization(this, method);
        Optional.ofNullable(header.own.self()).ifPresent(procedure.flow::neverNull);
        context().locals().values().stream()
                .filter(Local::excludesNull)
                .forEach(local -> procedure.flow.neverNull(local.entry()));
        if (method.isPlain()
                && !program.effects.has(method, Effects.Simple.STORES_NULL)
                && !program.effects.has(method, Effects.Simple.UNKNOWN)) {
            for (int i = 0; i < header.own.arguments().size(); i++) {
                if (method.elementsExcludeNull(i)
                        && method.promisedParameter(i) instanceof JavaType.Array(JavaType element)
                        && element.isReference()) {
                    fullArrays.add(header.own.arguments().get(i));
                }
            }
        }
    }

    /** Ends this path with an exception. */
    public abstract void raise(Expr exception, Range place);

    /** The condition under which some {@code catch} or {@code finally}, here or in a caller, may run for an exception. */
    public abstract Expr isSeen(Expr exception);

    /** An array parameter holds no null for as long as nothing stores one. */
    @Override
    public boolean holdsNoNull(Expr array) {
        return fullArrays.contains(array);
    }

    /** Gives up the candidate unless the reference is evidently not null here. */
    public void claim(Nullness.Candidate candidate, Expr reference, Range place) {
        emit(procedure.flow.claim(reference, () -> program.nullness.drop(candidate), place));
    }

    /** The same for a value that goes into an array. */
    public void claimElement(Expr reference, Range place) {
        emit(procedure.flow.claim(reference, () -> program.effects.add(method, Effects.Simple.STORES_NULL), place));
    }

    @Override
    public void checkRead(Location location, Range place) {
        framing.checkRead(location, place);
    }

    @Override
    public Value pack(JavaType.Array type, List<Expr> elements, Range place) {
        Expr row = Terms.filled(Typing.zero(type.element()));
        for (int i = 0; i < elements.size(); i++) {
            row = Op.STORE.of(row, Literal.of(i), elements.get(i));
        }
        return newArray(type, Literal.of(elements.size()), row, place);
    }

    @Override
    public Expr box(Primitive type, Expr value, Range place) {
        Expr held = snapshot(value, place);
        int tag = program.typing.tags().of(type.box());
        if (type.isFloating()) {
            Expr box = fresh(Terms.ZERO, tag, place);
            initialize(new Location(program.globals.boxed(type), box, null), held, place);
            return box;
        }
        Expr cached = new Intrinsics(this).cachedBox(type, held);
        Expr isCached = Intrinsics.isCached(type, held);
        return isCached.equals(Literal.TRUE)
                ? cached
                : Refs.of(Terms.choose(isCached, Refs.id(cached), Refs.id(fresh(held, tag, place))), held, tag);
    }

    @Override
    public Value unknown(JavaType type, String reason, Range place) {
        approximate(place, reason + " may be any value");
        return any(type, place);
    }

    /** Any value of the type that exists now. */
    public Value any(JavaType type, Range place) {
        if (type == Primitive.VOID) {
            return Value.NOTHING;
        }
        Value value = new Value(type, arbitrary(Typing.sort(type), place));
        know(typeFact(value), place);
        return value;
    }

    /** Lets any number of objects be made. */
    public void allocateAny(Range place) {
        note(Effects.Simple.ALLOCATES);
        Expr before = snapshot(Refs.NEXT, place);
        emit(new Stmt.Havoc(List.of(Refs.NEXT), Metadata.at(place)));
        know(Terms.atMost(before, Refs.NEXT), place);
    }

    /** Lets all that is not final hold anything, as code from outside may leave it. */
    public void forgetEverything(String writer, Range place) {
        announce(Checkpoints.Event.YIELDS, place);
        framing.checkWrites(Frame.EVERYTHING, "what " + writer + " may write", place);
        forget(Lists.filter(program.globals.heaps(), heap -> !heap.isFinal()), place);
        allocateAny(place);
    }

    /** One way to get a value, and when it is taken. */
    public record Option(Expr guard, Supplier<Value> work) {}

    /** Takes the first option whose guard holds, or else the last way. */
    public Value choose(List<Option> options, Supplier<Value> otherwise, JavaType type, Range place) {
        if (options.isEmpty()) {
            return otherwise.get();
        }
        Expr.Var result = type == Primitive.VOID ? null : declare("$t", Typing.sort(type), Typing.zero(type), place);
        Function<Supplier<Value>, List<Stmt>> lowered = work -> collect(() -> {
            Value value = work.get();
            if (result != null) {
                assign(result, value.term(), place);
            }
        });
        List<Stmt> chain = lowered.apply(otherwise);
        for (Option option : options.reversed()) {
            chain = List.of(new Stmt.If(option.guard(), lowered.apply(option.work()), chain, Metadata.at(place)));
        }
        emitAll(chain);
        return result == null ? Value.NOTHING : new Value(type, result);
    }

    /** The value, safe from all that follows. */
    public Value snapshot(Value value, Range place) {
        return new Value(value.type(), snapshot(value.term(), place));
    }

    /** Gives a location of a new object its content. */
    public void initialize(Location location, Expr content, Range place) {
        note(new Effects.Initializes(location.heap()));
        replace(location, content, place);
    }

    public void emit(Stmt statement) {
        output.add(statement);
    }

    /** Tells {@link Checkpoints} of something that the statements do not show. */
    public void announce(Checkpoints.Event event, Range place) {
        if (!program.isWhole()
                && !method.isStatic()
                && !method.owner().measuredFields().isEmpty()) {
            emit(event.at(place));
        }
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
            if (heap.variable().type().equals(Globals.ROWS_OF_REFERENCES)) {
                note(Effects.Simple.STORES_NULL);
            }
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

    /** Demands something without which the JVM throws, and no code catches that. */
    public void requireElseThrown(Condition condition) {
        if (!condition.term().equals(Literal.TRUE)) {
            Stmt check = condition.check(procedure, context());
            emit(
                    method.owner().isPlain()
                            ? Stmts.withMetadata(check, check.metadata().with(Key.THROWS))
                            : check);
            rely(condition);
        }
    }

    /** A run that fails a check does not go on, so one mistake is reported once. */
    public void checkAndAssume(Condition condition) {
        check(condition);
        rely(condition);
    }

    private void rely(Condition condition) {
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
        Branch first = converted(whenTrue, type, choice.whenTrue().place());
        Branch second = converted(whenFalse, type, choice.whenFalse().place());
        return join(test, first, second, choice.place())
                .orElseGet(() -> new Value(
                        type,
                        Terms.choose(test, first.value().term(), second.value().term())));
    }

    private Branch converted(Branch branch, JavaType type, Range place) {
        return branch(() -> {
            emitAll(branch.statements());
            return conversions.assign(branch.value(), type, place);
        });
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
        // Even reading a field may run an initializer, and joining strings a `toString`.
        return later.isEmpty()
                        || (later.stream().allMatch(Expression::isInert)
                                && !program.initializers.anyInterferes()
                                && program.changedByDescribing().isEmpty())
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
    public void release(Range place) {
        new Construction(this, place).requireFinished();
    }

    @Override
    public boolean isSpecification() {
        return false;
    }

    /** A new object. */
    public Expr fresh(Expr length, int tag, Range place) {
        return fresh(length, Literal.of(tag), place);
    }

    /** A new array of the very class that another has. */
    public Value newArrayLike(Value other, Expr length, Expr row, Range place) {
        Expr array = fresh(length, Refs.tag(other.term()), place);
        initialize(new Location(program.globals.elements(places.elementType(other, place)), array, null), row, place);
        return new Value(other.type(), array);
    }

    private Expr fresh(Expr length, Expr tag, Range place) {
        note(Effects.Simple.ALLOCATES);
        Expr reference = snapshot(Refs.of(Refs.NEXT, length, tag), place);
        assign(Refs.NEXT, Terms.plus(Refs.NEXT, Terms.ONE), place);
        know(program.typing.exists(reference), place);
        return reference;
    }

    public Value newArray(JavaType.Array type, Expr length, Expr row, Range place) {
        Expr array = fresh(length, program.typing.tags().of(type), place);
        initialize(new Location(program.globals.elements(type.element()), array, null), row, place);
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
        if (location.object() == null) {
            note(new Effects.Mutates(location.heap()));
        }
        assign(heap, location.object() == null ? content : Op.STORE.of(heap, location.object(), content), at);
    }
}
