package strata.frontends.java.spec;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Evaluator;
import strata.frontends.java.expression.Library;
import strata.frontends.java.expression.Place;
import strata.frontends.java.intrinsic.Intrinsics;
import strata.frontends.java.intrinsic.Spellings;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.Local;
import strata.frontends.java.scope.Overflow;
import strata.frontends.java.scope.ProcedureScope;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.Variable;

/** Turns JML into terms. It gathers what makes them well defined, and the facts that a proof about them may use. */
public final class SpecEvaluator extends Evaluator {
    private record Demand(Condition condition, Context context) {}

    private final ModelFields modelFields = new ModelFields(this);
    private final Set<Expr> facts = new LinkedHashSet<>();
    private final Set<Mark> marks = new LinkedHashSet<>();
    private final List<Demand> demands = new ArrayList<>();
    private final List<Expr> guards = new ArrayList<>();
    private final List<Expr.Var> bound = new ArrayList<>();

    private final PureCalls pureCalls = new PureCalls(this);
    private int muted;

    public SpecEvaluator(ProcedureScope procedure, Context context) {
        super(procedure, context);
    }

    public Expr formula(Expression expression, Context where) {
        return within(where, () -> truth(expression));
    }

    public List<Expr> facts() {
        return List.copyOf(facts);
    }

    /** Assumes the facts, then checks that all that was evaluated is well defined. */
    public List<Stmt> statements(Range place) {
        List<Stmt> statements =
                new ArrayList<>(Lists.map(facts(), fact -> new Stmt.Assume(null, fact, Metadata.at(place))));
        if (!marks.isEmpty()) {
            statements.add(Stmts.forget(List.of(), Metadata.at(place).withMarks(Key.APPROX, marks)));
        }
        demands.forEach(demand -> statements.add(demand.condition().check(procedure, demand.context())));
        return statements;
    }

    public boolean hasDemands() {
        return !demands.isEmpty();
    }

    /** Evaluates what is shown to be well defined elsewhere. */
    public <T> T quietly(Supplier<T> work) {
        muted++;
        T result = work.get();
        muted--;
        return result;
    }

    /** Evaluates what needs to be well defined only if the guard holds. */
    public <T> T assuming(Expr guard, Supplier<T> work) {
        guards.add(guard);
        T result = work.get();
        guards.removeLast();
        return result;
    }

    @Override
    public boolean isSpecification() {
        return true;
    }

    @Override
    public Library library() {
        return new LibraryContracts(this);
    }

    @Override
    public Value pack(JavaType.Array type, List<Expr> elements, Range place) {
        throw Refusal.unsupported(place, "a call with varargs in a specification");
    }

    /** Which object it is stays open, unless the JDK keeps one ready. */
    @Override
    public Expr box(Primitive type, Expr value, Range place) {
        if (type.isFloating()) {
            throw Refusal.unsupported(place, "boxing a floating-point number in a specification");
        }
        Expr cached = new Intrinsics(this).cachedBox(type, value);
        Expr id = Terms.choose(
                Intrinsics.isCached(type, value),
                Refs.id(cached),
                program.globals.applyUnknown("box", List.of(cached), Basic.INT));
        return Refs.of(id, Refs.length(cached), program.typing.tags().of(type.box()));
    }

    @Override
    public Value unknown(JavaType type, String reason, Range place) {
        throw Refusal.unsupported(place, reason + " in a specification");
    }

    @Override
    public void note(Effects.Effect effect) {
        procedure.note(effect);
    }

    @Override
    public Value modelField(JavaField field, @Nullable Expr object, Range at) {
        return modelFields.read(field, object, at);
    }

    /** The value of an expression in a class, if it is a constant. */
    public static Optional<Value> constant(
            ProgramScope program, JavaClass owner, Expression expression, JavaType type) {
        Context context = Context.of(owner, new Expr.Var("this", Refs.TYPE)).with(Overflow.WRAPPING);
        try {
            SpecEvaluator spec = new SpecEvaluator(new ProcedureScope(program, null), context);
            return Optional.of(spec.assignable(expression, type)).filter(value -> value.term() instanceof Literal);
        } catch (Refusal reportedWhereTheFieldIsInitialized) {
            return Optional.empty();
        }
    }

    @Override
    public boolean isBound(Expr term) {
        return !Collections.disjoint(bound, Exprs.freeVariables(term));
    }

    @Override
    public void require(Condition condition) {
        if (muted == 0 && !condition.term().equals(Literal.TRUE)) {
            Map<String, Local> visible = new LinkedHashMap<>(context().locals());
            visible.values().removeIf(local -> isBound(local.value().term()));
            Expr closed = Terms.forall(bound, Terms.implies(Exprs.all(guards), condition.term()));
            demands.add(new Demand(condition.about(closed), context().withLocals(visible)));
        }
    }

    @Override
    public void require(Condition condition, JvmException otherwise) {
        require(condition);
    }

    @Override
    public List<Expr> initialize(JavaClass type, List<Expr> terms, Range place) {
        return terms;
    }

    @Override
    public void know(Expr fact, Range place) {
        if (!fact.equals(Literal.TRUE)) {
            facts.add(Terms.forall(bound, fact));
        }
    }

    @Override
    public void approximate(Range place, String reason) {
        marks.add(Mark.under(place, reason));
    }

    @Override
    public Value guarded(Expr guard, Expression operand) {
        return assuming(guard, () -> evaluate(operand));
    }

    @Override
    public Value conditional(Expr test, Expression.Conditional choice) {
        Value whenTrue = guarded(test, choice.whenTrue());
        Value whenFalse = guarded(Exprs.not(test), choice.whenFalse());
        JavaType type = conversions.common(List.of(whenTrue, whenFalse), choice.place());
        return new Value(
                type,
                Terms.choose(
                        test,
                        assuming(test, () -> conversions.assign(whenTrue, type, choice.place()))
                                .term(),
                        assuming(Exprs.not(test), () -> conversions.assign(whenFalse, type, choice.place()))
                                .term()));
    }

    @Override
    public Expr held(Expr term, List<Expression> later) {
        return term;
    }

    @Override
    public Value invoke(Invocation call, Range place) {
        return pureCalls.apply(call, place);
    }

    @Override
    public Expr read(Heap heap) {
        procedure.note(new Effects.Mentions(heap));
        if (context().owner().isSpecification()) {
            procedure.note(new Effects.Reads(heap));
        }
        return context().now().read(heap.variable());
    }

    @Override
    public boolean seesGhosts() {
        return true;
    }

    /** Evaluates for a name that a specification declares, which takes an integer of any size. */
    public Value definition(Expression expression, JavaType type) {
        Value value = evaluate(expression);
        if (value.type() instanceof JavaType.Table && value.term().type().equals(Typing.sort(type))) {
            return new Value(type, value.term());
        }
        return Typing.sort(type) == Basic.INT && Typing.sort(value.type()) == Basic.INT
                ? new Value(type, value.term())
                : conversions.assign(value, type, expression.place());
    }

    /** The context with one more such name. */
    Context defining(Variable variable) {
        if (variable.initial() == null) {
            throw Refusal.of(Code.SYNTAX, variable.place(), "`" + variable.name() + "` needs a value");
        }
        return context().binding(variable.name(), definition(variable.initial(), resolve(variable.type())));
    }

    @Override
    public Value special(Expression expression) {
        return switch (expression) {
            case Expression.Quantified quantified -> within(context(), () -> quantified(quantified));
            case Expression.Let let ->
                within(context(), () -> {
                    let.variables().forEach(variable -> enter(defining(variable)));
                    return evaluate(let.body());
                });
            case Expression.Builtin builtin -> builtin(builtin);
            case Expression.Aggregate aggregate -> within(context(), () -> aggregate(aggregate));
            case Expression.Tabulated table -> within(context(), () -> tabulated(table));
            case Expression.Informal words -> {
                if (!context().owner().isSpecification()) {
                    program.trust("an informal description counts as true", words.place());
                }
                yield Value.truth(Literal.TRUE);
            }
            default ->
                throw Refusal.unsupported(
                        expression.place(), program.quote(expression.place()) + " in a specification");
        };
    }

    /** Enters the context with a variable of a quantifier. */
    private Value bind(Variable variable) {
        JavaType type = resolve(variable.type());
        if (variable.initial() != null || type == Primitive.VOID) {
            throw Refusal.of(Code.SYNTAX, variable.place(), "a quantified variable has a type and no value");
        }
        Expr.Var term = procedure.names.freshVariable(variable.name(), Typing.sort(type));
        Value value = new Value(type, term);
        enter(context().binding(variable.name(), value));
        bound.add(term);
        return value;
    }

    /** A quantifier over a class ranges over the objects that exist. */
    private Expr domain(Value variable) {
        Expr term = variable.term();
        return !variable.type().isReference()
                ? typeFact(variable)
                : Exprs.all(List.of(
                        Refs.nonNull(term),
                        program.typing.isObject(term),
                        typeFact(variable),
                        program.typing.tags().test(term, variable.type())));
    }

    private Expr range(Expression.Quantified quantified, List<Value> variables) {
        Expr domain = Exprs.all(Lists.map(variables, this::domain));
        Expression written = quantified.range();
        return written == null ? domain : Exprs.and(assuming(domain, () -> truth(written)), domain);
    }

    private Value quantified(Expression.Quantified quantified) {
        List<Value> values = Lists.map(quantified.variables(), this::bind);
        List<Expr.Var> variables = Lists.map(values, each -> (Expr.Var) each.term());
        Expr range = range(quantified, values);
        Expr body = assuming(range, () -> truth(quantified.body()));
        bound.removeAll(variables);
        Expr formula = quantified.universal() ? Exprs.implies(range, body) : Exprs.and(range, body);
        // The library's quantifiers mostly run over a constant string, and solvers do far better without them.
        BigInteger count = context().owner().isSpecification() && variables.size() == 1
                ? Interval.count(variables.getFirst(), range).orElse(null)
                : null;
        if (count != null && count.compareTo(Interval.LONGEST_WRITTEN_OUT) <= 0) {
            List<Expr> instances = IntStream.range(0, count.intValue())
                    .mapToObj(i ->
                            Substitution.of(variables, List.of(Literal.of(i))).apply(formula))
                    .toList();
            return Value.truth(quantified.universal() ? Exprs.all(instances) : Terms.any(instances));
        }
        return Value.truth(new Expr.Quantifier(quantified.universal(), List.of(), variables, List.of(), formula));
    }

    private Value aggregate(Expression.Aggregate aggregate) {
        Expression.Quantified terms = aggregate.terms();
        Value variable = bind(terms.variables().getFirst());
        if (terms.variables().size() > 1 || variable.term().type() != Basic.INT || terms.range() == null) {
            throw Refusal.unsupported(
                    aggregate.place(), program.quote(aggregate.place()) + ", which does not range over one integer,");
        }
        Expr range = range(terms, List.of(variable));
        Value term = assuming(
                range,
                () -> conversions.unboxed(evaluate(terms.body()), terms.body().place()));
        bound.remove(variable.term());
        boolean counts = aggregate.fold() == Expression.Fold.NUM_OF;
        if (term.term().type() != (counts ? Basic.BOOL : Basic.INT)) {
            throw Refusal.unsupported(
                    aggregate.place(),
                    program.quote(aggregate.place()) + " over `" + term.type().spelling() + "`");
        }
        return new Value(
                Primitive.BIGINT,
                new Aggregates(this, aggregate.place())
                        .fold(aggregate.fold(), (Expr.Var) variable.term(), range, term.term()));
    }

    /** A map has a value at every key, so its definition owes nothing, and says nothing of the state. */
    private Value tabulated(Expression.Tabulated table) {
        Set<Expr> known = Set.copyOf(facts);
        Value key = bind(table.key());
        Value value = quietly(() -> evaluate(table.value()));
        bound.remove(key.term());
        facts.removeIf(fact -> fact instanceof Expr.Quantifier && !known.contains(fact));
        JavaType.Table type = new JavaType.Table(key.type(), value.type());
        return new Value(
                type,
                value.term().contains(key.term()::equals)
                        ? Op.MAP_OF.of(new Expr.Lambda((Expr.Var) key.term(), value.term()))
                        : new Expr.App(Op.CONST_MAP, List.of(value.term()), Typing.sort(type)));
    }

    /** The location that the left side of an equation names as a whole, if it names one. */
    public Optional<Location> location(Expression target) {
        return quietly(() -> Optional.ofNullable(
                switch (target) {
                    case Expression.Builtin(String word, List<Expression> operands, Range place)
                    when word.equals("\\text") ->
                        new Location(
                                program.globals.texts().heap(),
                                evaluate(operands.getFirst()).term(),
                                null);
                    case Expression.Builtin(String word, List<Expression> operands, Range place)
                    when word.equals("\\elements") -> {
                        Value array = evaluate(operands.getFirst());
                        yield new Location(
                                program.globals.elements(places.elementType(array, place)), array.term(), null);
                    }
                    default ->
                        (target instanceof Expression.Name || target instanceof Expression.Member)
                                        && places.find(target) instanceof Place.OfField field
                                ? new Location(program.globals.of(field.field()), field.object(), null)
                                : null;
                }));
    }

    /** The words with which a library's specification speaks of strings, arrays and keys as a whole. */
    private Optional<Value> contents(String word, Expression operand) {
        Spellings spellings = new Spellings(this, operand.place());
        Supplier<Spellings.Text> text = () -> {
            Value value = evaluate(operand);
            return value.type().isReference() ? spellings.ofString(value.term()) : spellings.of(value);
        };
        return Optional.ofNullable(
                switch (word) {
                    case "\\text" ->
                        new Value(
                                new JavaType.Table(Primitive.INT, Primitive.CHAR),
                                text.get().characters());
                    case "\\text_length" -> new Value(Primitive.INT, text.get().length());
                    case "\\key" ->
                        new Value(
                                JavaType.Named.OBJECT,
                                new Intrinsics(this)
                                        .key(assignable(operand, JavaType.Named.OBJECT)
                                                .term()));
                    case "\\elements" -> {
                        Value array = evaluate(operand);
                        JavaType element = places.elementType(array, operand.place());
                        yield new Value(
                                new JavaType.Table(Primitive.INT, element),
                                Op.SELECT.of(read(program.globals.elements(element)), array.term()));
                    }
                    default -> null;
                });
    }

    private Value builtin(Expression.Builtin builtin) {
        Range place = builtin.place();
        Function<Expression, Expr> predicate = switch (builtin.name()) {
            case "\\fresh" -> this::isFresh;
            case "\\nonnullelements" -> each -> hasNoNulls(evaluate(each), each.place());
            case "\\not_modified" ->
                each -> Terms.equal(
                        evaluate(each).term(),
                        within(context().old(), () -> evaluate(each)).term());
            case "\\invariant_for" ->
                each -> Condition.all(new Invariants(this).of(evaluate(each), program.quote(each.place())));
            default -> null;
        };
        if (predicate != null && !builtin.arguments().isEmpty()) {
            return Value.truth(Exprs.all(Lists.map(builtin.arguments(), predicate)));
        }
        if (builtin.name().equals("\\old") && builtin.arguments().size() == 2) {
            throw Refusal.unsupported(place, "`\\old` with a label");
        }
        if (builtin.arguments().size() != 1) {
            throw Refusal.of(Code.ARITY, place, "`" + builtin.name() + "` takes one argument");
        }
        Optional<Value> contents = contents(builtin.name(), builtin.arguments().getFirst());
        if (contents.isPresent()) {
            return contents.get();
        }
        Context inner = switch (builtin.name()) {
            case "\\java_math" -> context().with(Overflow.WRAPPING);
            case "\\safe_math" -> context().with(Overflow.CHECKED);
            case "\\bigint_math" -> context().with(Overflow.UNBOUNDED);
            default -> context().old();
        };
        return within(inner, () -> evaluate(builtin.arguments().getFirst()));
    }

    private Expr isFresh(Expression expression) {
        Expr object = assignable(expression, JavaType.Named.OBJECT).term();
        procedure.note(Effects.Simple.ALLOCATES);
        return Terms.and(Refs.nonNull(object), Terms.atMost(context().before().read(Refs.NEXT), Refs.id(object)));
    }

    /** That a reference is not null, and that no array at any depth in it holds null. */
    public Expr hasNoNulls(Value value, Range place) {
        Expr reference = conversions.assign(value, JavaType.Named.OBJECT, place).term();
        if (!(value.type() instanceof JavaType.Array(JavaType element)) || !element.isReference()) {
            return Refs.nonNull(reference);
        }
        Expr.Var index = procedure.names.freshVariable("$i", Basic.INT);
        bound.add(index);
        Expr inner = hasNoNulls(places.read(element, reference, index, place), place);
        bound.remove(index);
        return Terms.and(
                Refs.nonNull(reference),
                Terms.forall(List.of(index), Terms.implies(Refs.isIndex(reference, index), inner)));
    }
}
