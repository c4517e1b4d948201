package strata.frontends.java.code;

import java.util.List;
import java.util.Objects;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.effects.Nullness;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Conversions;
import strata.frontends.java.expression.Place;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Local;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** Lowers assignments, in Java's order of evaluation. */
final class Assignments {
    private final CodeEvaluator code;

    Assignments(CodeEvaluator code) {
        this.code = code;
    }

    /** @param isUsed whether the value of the assignment is wanted */
    Value assign(Expression.Assign assign, boolean isUsed) {
        Range at = assign.place();
        Place place = held(code.places.find(assign.target()), List.of(assign.value()));
        JavaType type = typeOf(place, at);
        Value stored;
        Value result;
        if (assign.operator() == null) {
            // The target is checked only after the value has been computed.
            stored = code.assignable(assign.value(), type);
            code.places.access(place);
            result = stored;
        } else {
            Value loaded = code.places.load(place, assign.target().place());
            Value earlier = new Value(loaded.type(), code.held(loaded.term(), List.of(assign.value())));
            Value combined = code.operators.apply(assign.operator(), earlier, code.evaluate(assign.value()), at);
            JavaType held = Primitive.boxedIn(Conversions.actual(loaded))
                    .map(JavaType.class::cast)
                    .orElse(type);
            stored = code.conversions.assign(code.conversions.cast(combined, held, CheckKind.OVERFLOW, at), type, at);
            result = assign.postfix() ? earlier : stored;
        }
        Value kept = isUsed ? new Value(type, code.snapshot(result.term(), at)) : Value.NOTHING;
        store(place, isUsed && !assign.postfix() ? kept.term() : stored.term(), at);
        return kept;
    }

    /** JML's {@code set}. */
    void set(Expression.Assign assign) {
        Range at = assign.place();
        Place place = code.specifying(at, spec -> {
            Place found = spec.places.find(assign.target());
            spec.places.access(found);
            return found;
        });
        boolean isGhost = place instanceof Place.OfLocal variable
                ? variable.local().kind() == Local.Kind.GHOST
                : place instanceof Place.OfField field && field.field().is(Modifier.GHOST);
        if (place instanceof Place.OfElement) {
            throw Refusal.unsupported(at, "`set` on an element");
        }
        if (!isGhost) {
            throw Refusal.of(Code.READ_ONLY, assign.target().place(), "`set` can only assign a ghost variable");
        }
        Expression value = assign.operator() == null
                ? assign.value()
                : new Expression.Binary(assign.operator(), assign.target(), assign.value(), at);
        store(place, ghostValue(value, typeOf(place, at)), at);
    }

    /** A ghost variable keeps to its type, though a specification computes its value. */
    Expr ghostValue(Expression expression, JavaType type) {
        Expr value = code.specifying(expression.place(), spec -> spec.definition(expression, type))
                .term();
        return type instanceof Primitive target && target.isBounded()
                ? code.operators.bounded(value, target, expression.place()).term()
                : value;
    }

    private Place held(Place place, List<Expression> later) {
        return switch (place) {
            case Place.OfField(JavaField field, Expr object, Range holder)
            when object != null -> new Place.OfField(field, code.held(object, later), holder);
            case Place.OfElement element ->
                new Place.OfElement(
                        element.type(),
                        code.held(element.array(), later),
                        code.held(element.index(), later),
                        element.source());
            default -> place;
        };
    }

    private JavaType typeOf(Place place, Range at) {
        return switch (place) {
            case Place.OfLocal variable
            when variable.local().kind() != Local.Kind.FIXED ->
                variable.local().value().type();
            case Place.OfField field when isWritable(field) -> field.field().type();
            case Place.OfElement element -> element.type();
            case Place.Outside outside -> outside.type();
            default ->
                throw Refusal.of(Code.READ_ONLY, at, "the target of " + code.program.quote(at) + " cannot be assigned");
        };
    }

    private boolean isWritable(Place.OfField place) {
        JavaField field = place.field();
        boolean isBeingInitialized = code.method.role() != JavaMethod.Role.METHOD
                && code.method.owner() == field.owner()
                && Objects.equals(place.object(), code.context().self());
        return !field.is(Modifier.MODEL)
                && (!field.is(Modifier.FINAL) || (isBeingInitialized && field.initial() == null));
    }

    void store(Place place, Expr value, Range at) {
        switch (place) {
            case Place.OfLocal(String name, Local local) -> {
                requireAllowed(local.excludesNull(), name, value, at);
                if (local.kind() == Local.Kind.PARAMETER) {
                    code.note(new Effects.AssignsParameter(name));
                }
                code.framing.checkLocal(name, at);
                code.assign((Expr.Var) local.value().term(), value, at);
            }
            case Place.OfField(JavaField field, Expr object, Range holder) -> {
                requireAllowed(field.excludesNull(), field.name(), value, at);
                if (code.program.nullness.holds(field)) {
                    code.claim(Nullness.OfField.of(field), value, at);
                }
                Expr stored = object == null && !field.is(Modifier.GHOST)
                        ? code.initialize(field.owner(), List.of(value), at).getFirst()
                        : value;
                code.write(new Location(code.program.globals.of(field), object, null), stored, at);
            }
            case Place.OfElement(JavaType type, Expr array, Expr index, Expression.Element source) -> {
                code.program.trustElementType(type, at);
                if (type.isReference()) {
                    code.require(
                            new Condition(
                                    CheckKind.CAST,
                                    code.program.typing.tags().accepts(array, type, value),
                                    at,
                                    code.program.quote(source.array().place()) + " can hold the value"),
                            JvmException.ARRAY_STORE);
                    code.claimElement(value, at);
                }
                Heap heap = code.program.globals.elements(type);
                code.write(
                        new Location(heap, array, new Location.Span(index, index)),
                        Op.STORE.of(Op.SELECT.of(heap.variable(), array), index, value),
                        at);
            }
            case Place.Outside outside ->
                code.framing.checkWrites(Frame.EVERYTHING, "the write to `" + outside.name() + "`", at);
            case Place.Fixed fixed -> throw new IllegalArgumentException("a value was taken for a variable at " + at);
            case Place.OfConstant constant ->
                throw new IllegalArgumentException("a constant was taken for a variable at " + at);
        }
    }

    void requireAllowed(boolean excludesNull, String name, Expr value, Range at) {
        if (excludesNull && !code.isEvidentlyNonNull(value)) {
            code.require(
                    new Condition(CheckKind.NULL, Refs.nonNull(value), at, "the value for `" + name + "` is not null"));
        }
    }
}
