package strata.frontends.java.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Tags;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.ProcedureScope;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.TypeName;

/** Turns expressions into terms. Code and specifications share the rules, and differ in what becomes of checks and effects. */
public abstract class Evaluator {
    public final ProcedureScope procedure;
    public final ProgramScope program;
    public final Operators operators = new Operators(this);
    public final Conversions conversions = new Conversions(this);
    public final Places places = new Places(this);
    private Context context;

    protected Evaluator(ProcedureScope procedure, Context context) {
        this.procedure = procedure;
        this.program = procedure.program;
        this.context = context;
    }

    /** Demands something without which the expression has no value. */
    public abstract void require(Condition condition);

    /** Demands something without which the JVM throws. */
    public abstract void require(Condition condition, JvmException otherwise);

    /** Initialises a class if that may not have happened yet. Gives the terms, safe from what that changes. */
    public abstract List<Expr> initialize(JavaClass type, List<Expr> terms, Range place);

    /** States something that is true in every run. */
    public abstract void know(Expr fact, Range place);

    /** Records that the term allows more values than the expression can have. */
    public abstract void approximate(Range place, String reason);

    /** Evaluates something that is evaluated only if the guard holds. */
    public abstract Value guarded(Expr guard, Expression operand);

    /** Evaluates the operand that the test chooses. */
    public abstract Value conditional(Expr test, Expression.Conditional choice);

    /** The term, safe from the effects of what is evaluated later. */
    public abstract Expr held(Expr term, List<Expression> later);

    public abstract Value invoke(Invocation call, Range place);

    /** The forms that exist only in code, or only in specifications. */
    public abstract Value special(Expression expression);

    public abstract Expr read(Heap heap);

    public abstract boolean seesGhosts();

    public abstract boolean isSpecification();

    public abstract Library library();

    /** A new array with these elements. */
    public abstract Value pack(JavaType.Array type, List<Expr> elements, Range place);

    /** An object that holds a primitive value. */
    public abstract Expr box(Primitive type, Expr value, Range place);

    /** A value of which only the type is known. */
    public abstract Value unknown(JavaType type, String reason, Range place);

    /** The receiver goes to other code. */
    public void release(Range place) {}

    /** Checks a read against the {@code accessible} clause. */
    public void checkRead(Location location, Range place) {}

    /** Whether the elements of this array are not null although no clause at this point says so. */
    public boolean holdsNoNull(Expr array) {
        return false;
    }

    public abstract void note(Effects.Effect effect);

    /** Whether the term has a variable of a quantifier. */
    public boolean isBound(Expr term) {
        return false;
    }

    public Value modelField(JavaField field, @Nullable Expr object, Range at) {
        throw Refusal.unsupported(at, "the model field `" + field.name() + "` in code");
    }

    public final Context context() {
        return context;
    }

    public final void enter(Context changed) {
        context = changed;
    }

    /** Works in another context, then comes back to this one. */
    public final <T> T within(Context inner, Supplier<T> work) {
        Context outer = context;
        context = inner;
        try {
            return work.get();
        } finally {
            context = outer;
        }
    }

    public final JavaType resolve(TypeName name) {
        return program.classes.resolve(name, context.owner(), context.typeParameters());
    }

    public final Expr typeFact(Value value) {
        return program.typing.holds(value, context.now().read(Refs.NEXT));
    }

    public final Value evaluate(Expression expression) {
        Range place = expression.place();
        return switch (expression) {
            case Expression.Constant constant -> new Value(constant.type(), constant.value());
            case Expression.Text text ->
                new Value(JavaType.Named.STRING, program.globals.texts().constant(text.value()));
            case Expression.Null nothing -> new Value(new JavaType.Null(), Refs.NULL);
            case Expression.This self -> receiverAsValue(self);
            case Expression.Name name -> places.load(places.find(name), place);
            case Expression.Member member -> places.load(places.find(member), place);
            case Expression.Element element -> places.load(places.find(element), place);
            case Expression.Call call -> new Callees(this, place).call(call);
            case Expression.Unary unary -> operators.unary(unary.operator(), evaluate(unary.operand()), place);
            case Expression.Binary binary -> operators.binary(binary);
            case Expression.Conditional choice -> conditional(truth(choice.test()), choice);
            case Expression.Cast cast ->
                conversions.cast(evaluate(cast.operand()), resolve(cast.type()), CheckKind.CAST, place);
            case Expression.InstanceOf test ->
                Value.truth(conversions.isInstance(evaluate(test.operand()), resolve(test.type()), place));
            case Expression.Unsupported unsupported -> throw Refusal.unsupported(place, unsupported.what());
            case Expression.Slice slice ->
                throw Refusal.of(Code.MISPLACED, place, "a range of elements can only stand in a frame");
            case Expression.Assign assign -> special(assign);
            case Expression.New creation -> special(creation);
            case Expression.NewArray creation -> special(creation);
            case Expression.ArrayLiteral array -> special(array);
            case Expression.Switch choice -> special(choice);
            case Expression.Builtin builtin -> special(builtin);
            case Expression.Quantified quantified -> special(quantified);
            case Expression.Let let -> special(let);
            case Expression.Lambda lambda -> special(lambda);
            case Expression.MethodReference reference -> special(reference);
            case Expression.Matches test -> special(test);
            case Expression.Aggregate aggregate -> special(aggregate);
            case Expression.Tabulated table -> special(table);
            case Expression.Informal words -> special(words);
            case Expression.ClassLiteral literal -> classObject(literal);
        };
    }

    private Value classObject(Expression.ClassLiteral literal) {
        JavaType type = program.classes.qualified(Class.class.getName());
        Tags tags = program.typing.tags();
        return new Value(type, Refs.of(Literal.of(-1), Literal.of(tags.of(resolve(literal.type()))), tags.of(type)));
    }

    /** The receiver, where it may be stored or passed on. */
    private Value receiverAsValue(Expression.This self) {
        Value value = self(self);
        if (value.term().equals(context.self())) {
            release(self.place());
        }
        return value;
    }

    public final Value self(Expression.This self) {
        if (context.self() == null) {
            throw Refusal.of(Code.UNDECLARED, self.place(), "there is no " + program.quote(self.place()) + " here");
        }
        JavaClass named = self.qualifier() == null
                ? context.owner()
                : program.classes.find(resolve(self.qualifier())).orElse(context.owner());
        if (!context.owner().enclosing().contains(named) || (self.isSuper() && named.is(Declaration.Form.INTERFACE))) {
            return new Value(named.type(), context.self());
        }
        JavaType type =
                self.isSuper() ? Objects.requireNonNullElse(named.superclass(), JavaType.Named.OBJECT) : named.type();
        return new Value(type, places.receiver(named, self.place()));
    }

    /** Evaluates from left to right. */
    public final List<Value> evaluateAll(List<Expression> expressions) {
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < expressions.size(); i++) {
            Value value = evaluate(expressions.get(i));
            values.add(new Value(value.type(), held(value.term(), expressions.subList(i + 1, expressions.size()))));
        }
        return values;
    }

    /** Evaluates for a variable of the type. */
    public Value assignable(Expression expression, JavaType type) {
        return conversions.assign(evaluate(expression), type, expression.place());
    }

    public final Expr truth(Expression expression) {
        return assignable(expression, Primitive.BOOLEAN).term();
    }

    /** A variable that may not be null was checked when it got its value. */
    public final boolean isEvidentlyNonNull(Expr reference) {
        return reference.equals(context.self())
                || context.locals().values().stream()
                        .anyMatch(local ->
                                local.excludesNull() && local.value().term().equals(reference));
    }

    public final void requireNonNull(Expr reference, Range place) {
        if (!isEvidentlyNonNull(reference)) {
            require(
                    new Condition(
                            CheckKind.NULL, Refs.nonNull(reference), place, program.quote(place) + " is not null"),
                    JvmException.NULL_POINTER);
        }
    }
}
