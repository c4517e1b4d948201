package strata.frontends.java.expression;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.MemberLookup;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.Local;
import strata.frontends.java.scope.Time;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** Resolves names, fields and elements, and reads them. */
public final class Places {
    private final Evaluator in;

    Places(Evaluator in) {
        this.in = in;
    }

    public Place find(Expression expression) {
        return switch (expression) {
            case Expression.Name name -> variable(name).orElseThrow(() -> undeclared(name));
            case Expression.Member member -> member(member);
            case Expression.Element element -> element(element);
            default -> new Place.Fixed(in.evaluate(expression));
        };
    }

    private Optional<Symbol> symbol(Expression expression) {
        return in.program.classes.compilation().symbolAt(expression.place());
    }

    private Optional<Place> variable(Expression.Name name) {
        Context context = in.context();
        Range place = name.place();
        if (symbol(name).orElse(null) instanceof Symbol.Field known) {
            return Optional.of(declared(known)
                    .filter(field -> !field.isStatic())
                    .map(field -> field(field, receiver(holderOf(field), place), null, place))
                    .orElseGet(() -> staticField(known, place)));
        }
        Symbol.Variable variable = symbol(name).orElse(null) instanceof Symbol.Variable found ? found : null;
        Local local = variable != null && variable.pattern() != null
                ? in.procedure.bindings.get(variable.pattern())
                : context.locals().get(name.name());
        if (local == null && variable != null) {
            JavaType type = in.program
                    .classes
                    .typeAt(place)
                    .filter(unused -> variable.pattern() == null)
                    .orElseThrow(() ->
                            Refusal.unsupported(place, "the use of " + in.program.quote(place) + " in a local class"));
            return Optional.of(new Place.Fixed(captured(name.name(), type, place)));
        }
        if (local != null) {
            requireVisible(local.kind() == Local.Kind.GHOST, place);
            return Optional.of(new Place.OfLocal(name.name(), local));
        }
        if (name.name().startsWith("\\")) {
            return Optional.empty();
        }
        MemberLookup members = in.program.members;
        Optional<JavaClass> holder = members.holder(context.owner(), MemberLookup.Kind.FIELD, name.name(), place);
        if (holder.isEmpty()) {
            return members.imported(context.owner(), MemberLookup.Kind.FIELD, name.name(), place)
                    .flatMap(type -> staticMember(type, name.name(), place));
        }
        return members.field(holder.get(), name.name())
                .filter(field -> !field.isStatic())
                .map(field -> field(field, receiver(holder.get(), place), null, place))
                .or(() -> staticMember(holder.get().type(), name.name(), place));
    }

    /** A variable of the code around the innermost local class. */
    public Value captured(String name, JavaType type, Range place) {
        JavaClass local = in.context().owner().enclosing().stream()
                .filter(each -> each.is(Modifier.LOCAL))
                .findFirst()
                .orElseThrow(() -> Refusal.unsupported(place, "the use of `" + name + "` here"));
        return read(in.program.captures.capture(local, name, type), receiver(local, place), place);
    }

    private Optional<JavaField> declared(Symbol.Field field) {
        Classes classes = in.program.classes;
        return classes.find(classes.qualified(field.owner())).flatMap(owner -> owner.field(field.name()));
    }

    private Place staticField(Symbol.Field field, Range place) {
        JavaType.Named owner = in.program.classes.qualified(field.owner());
        return staticMember(owner, field.name(), place)
                .orElseGet(() -> new Place.Outside(
                        in.program
                                .classes
                                .compilation()
                                .shape(field)
                                .map(shape -> in.program.classes.own(shape.type()))
                                .orElse(JavaType.Named.UNKNOWN),
                        owner.spelling() + "." + field.name()));
    }

    private JavaClass holderOf(JavaField field) {
        return holderOf(field.owner(), field.symbol());
    }

    /** The class whose instance an unqualified member means: this one if it has the member, or else one around it. */
    JavaClass holderOf(@Nullable JavaClass declarer, Symbol member) {
        List<JavaClass> around = in.context().owner().enclosing();
        return around.stream()
                .filter(each -> each == declarer
                        || in.program
                                .classes
                                .compilation()
                                .members(each.qualifiedName())
                                .contains(member))
                .findFirst()
                .orElse(
                        declarer != null && !in.context().owner().isSubtypeOf(declarer)
                                ? declarer
                                : in.context().owner());
    }

    /** The object that an unqualified instance member of this class belongs to. */
    public Expr receiver(JavaClass holder, Range place) {
        Expr self = in.context().self();
        for (JavaClass type = in.context().owner();
                self != null && type != holder;
                type = requireNonNull(type.outer())) {
            if (!type.isInner()) {
                throw noInstance(place);
            }
            self = read(type.enclosingField(), self, place).term();
        }
        if (self == null) {
            throw noInstance(place);
        }
        return self;
    }

    private Refusal noInstance(Range place) {
        return Refusal.of(
                Code.UNDECLARED, place, in.program.quote(place) + " needs an instance, and there is none here");
    }

    private Refusal undeclared(Expression.Name name) {
        if (name.name().startsWith("\\")) {
            return Refusal.of(Code.MISPLACED, name.place(), "`" + name.name() + "` has no meaning here");
        }
        JavaClass owner = in.context().owner();
        List<String> known = Lists.concat(
                List.copyOf(in.context().locals().keySet()), Lists.map(owner.allFields(), JavaField::name));
        return owner.seesUnknownNames()
                ? Refusal.unsupported(name.place(), "`" + name.name() + "`, which the program does not declare,")
                : Refusal.of(
                        Code.UNDECLARED,
                        name.place(),
                        "`" + name.name() + "` is not declared" + Spelling.suggest(name.name(), known));
    }

    /** The type that a qualifier names, unless it is an expression. */
    public Optional<JavaType.Named> typeNamed(Expression qualifier) {
        Classes classes = in.program.classes;
        if (!(qualifier instanceof Expression.Name || qualifier instanceof Expression.Member)) {
            return Optional.empty();
        }
        Optional<Symbol> symbol = symbol(qualifier);
        if (symbol.isPresent()) {
            return symbol.map(known -> known instanceof Symbol.Type type ? classes.qualified(type.name()) : null);
        }
        return path(qualifier).map(path -> classes.named(path, in.context().owner()));
    }

    private Optional<String> path(Expression qualifier) {
        if (qualifier instanceof Expression.Member member) {
            return path(member.target())
                    .filter(prefix -> staticMember(
                                    in.program.classes.named(
                                            prefix, in.context().owner()),
                                    member.name(),
                                    member.place())
                            .isEmpty())
                    .map(prefix -> prefix + "." + member.name());
        }
        return qualifier instanceof Expression.Name name
                        && !name.name().startsWith("\\")
                        && variable(name).isEmpty()
                ? Optional.of(name.name())
                : Optional.empty();
    }

    /** A qualifier that means nothing is a slip if it looks like a variable, and otherwise a class from outside. */
    public Refusal unknownMember(Expression qualifier, JavaType type, String member, Range place) {
        Optional<JavaClass> holder = in.program.classes.find(type);
        if (qualifier instanceof Expression.Name name
                && holder.isEmpty()
                && typeNamed(name).isPresent()
                && Character.isLowerCase(name.name().charAt(0))) {
            return undeclared(name);
        }
        return holder.map(JavaClass::hasUnknownMembers)
                        .orElse(type instanceof JavaType.Named || type instanceof JavaType.Parameter)
                ? Refusal.unsupported(place, "`" + type.spelling() + "." + member + "`")
                : Refusal.of(
                        Code.UNDECLARED,
                        place,
                        "`" + type.spelling() + "` has no `" + member + "` that can be used here");
    }

    private Optional<Place> staticMember(JavaType.Named type, String name, Range place) {
        Optional<JavaClass> holder = in.program.classes.find(type);
        if (holder.isEmpty()) {
            return in.program
                    .classes
                    .qualifiedName(type)
                    .map(owner -> new Symbol.Field(owner, name))
                    .flatMap(new OutsideFields(in, place)::value)
                    .map(Place.Fixed::new);
        }
        int ordinal = holder.get().declaration().constants().indexOf(name);
        return ordinal >= 0
                ? Optional.of(new Place.OfConstant(holder.get(), ordinal))
                : in.program
                        .members
                        .field(holder.get(), name)
                        .filter(JavaField::isStatic)
                        .map(field -> field(field, null, null, place));
    }

    private Place member(Expression.Member member) {
        Expression target = member.target();
        Optional<JavaType.Named> type = typeNamed(target);
        Symbol.Field known = symbol(member).orElse(null) instanceof Symbol.Field field ? field : null;
        if (type.isPresent() && known != null) {
            return staticField(known, member.place());
        }
        if (type.isPresent()) {
            return staticMember(type.get(), member.name(), member.place())
                    .or(() -> ofMissing(type.get(), member))
                    .orElseThrow(() -> unknownMember(target, type.get(), member.name(), member.place()));
        }
        Value object = qualifier(target);
        boolean hasLength =
                object.type() instanceof JavaType.Array || in.context().owner().isSpecification();
        if (hasLength && member.name().equals("length")) {
            in.requireNonNull(object.term(), target.place());
            return new Place.Fixed(new Value(Primitive.INT, Refs.length(object.term())));
        }
        if (known != null && declared(known).filter(field -> !field.isStatic()).isEmpty()) {
            if (in.program
                    .classes
                    .compilation()
                    .shape(known)
                    .filter(shape -> !shape.isStatic())
                    .isPresent()) {
                in.requireNonNull(object.term(), target.place());
            }
            return staticField(known, member.place());
        }
        Optional<Place> missing = ofMissing(object.type(), member);
        if (missing.isPresent()) {
            in.requireNonNull(object.term(), target.place());
            return missing.get();
        }
        JavaField field = Optional.ofNullable(known)
                .flatMap(this::declared)
                .or(() -> in.program
                        .classes
                        .find(object.type())
                        .flatMap(holder -> in.program.members.field(holder, member.name())))
                .or(() -> in.program.classes.library().field(object.type(), member.name()))
                .orElseThrow(() -> unknownMember(target, object.type(), member.name(), member.place()));
        return field.isStatic()
                ? field(field, null, null, member.place())
                : field(
                        in.isSpecification()
                                ? new JavaField(
                                        field.owner(),
                                        field.declaration(),
                                        in.program.classes.instantiated(
                                                field.type(),
                                                field.owner().qualifiedName(),
                                                object.type(),
                                                member.place()))
                                : field,
                        object.term(),
                        target.place(),
                        member.place());
    }

    private Optional<Place> ofMissing(JavaType holder, Expression.Member member) {
        return !in.isSpecification() && in.program.classes.isMissing(holder)
                ? Optional.of(new Place.Outside(JavaType.Named.UNKNOWN, in.program.text(member.place())))
                : Optional.empty();
    }

    /** Naming a member of {@code this} does not hand the object to anyone. */
    public Value qualifier(Expression target) {
        return target instanceof Expression.This self
                ? in.self(self)
                : in.conversions.withTypeArgument(in.evaluate(target), target.place());
    }

    private Place field(JavaField field, @Nullable Expr object, @Nullable Range holder, Range place) {
        requireVisible(field.is(Modifier.GHOST) || field.is(Modifier.MODEL), place);
        return new Place.OfField(field, object, holder);
    }

    private void requireVisible(boolean isGhost, Range place) {
        if (isGhost && !in.seesGhosts()) {
            throw Refusal.of(Code.UNDECLARED, place, in.program.quote(place) + " exists only in specifications");
        }
    }

    private Place element(Expression.Element element) {
        Value array = in.conversions.withTypeArgument(
                in.evaluate(element.array()), element.array().place());
        if (array.type() instanceof JavaType.Table(JavaType key, JavaType type)) {
            Expr at = key instanceof Primitive number && number.isIntegral()
                    ? index(element.index())
                    : in.assignable(element.index(), key).term();
            Value value = new Value(type, Op.SELECT.of(array.term(), at));
            if (!in.isBound(value.term())) {
                in.know(in.typeFact(value), element.place());
            }
            return new Place.Fixed(value);
        }
        Expr held = in.held(array.term(), List.of(element.index()));
        return new Place.OfElement(elementType(array, element.array().place()), held, index(element.index()), element);
    }

    public Expr index(Expression index) {
        return in.assignable(index, in.isSpecification() ? Primitive.BIGINT : Primitive.INT)
                .term();
    }

    public JavaType elementType(Value array, Range place) {
        if (array.type() instanceof JavaType.Array(JavaType element)) {
            return element;
        }
        throw in.conversions.mismatch(array.type(), "an array", place);
    }

    /** The checks that reading or writing a place owes. */
    public void access(Place place) {
        if (place instanceof Place.OfField(JavaField field, Expr object, Range holder)
                && object != null
                && holder != null) {
            in.requireNonNull(object, holder);
        } else if (place instanceof Place.OfElement(JavaType type, Expr array, Expr index, Expression.Element source)) {
            in.requireNonNull(array, source.array().place());
            in.require(
                    new Condition(
                            CheckKind.BOUNDS,
                            Refs.isIndex(array, index),
                            source.place(),
                            in.program.quote(source.index().place()) + " is an index of "
                                    + in.program.quote(source.array().place())),
                    JvmException.ARRAY_INDEX);
        }
    }

    public Value load(Place place, Range at) {
        access(place);
        return switch (place) {
            case Place.Fixed fixed -> fixed.value();
            case Place.Outside(JavaType type, String name) ->
                instantiated(in.unknown(type, "the field `" + name + "` from outside the program", at), at);
            case Place.OfLocal variable -> variable.local().value();
            case Place.OfConstant(JavaClass enumeration, int ordinal) -> {
                if (!in.isSpecification()) {
                    in.note(new Effects.NamesConstant(enumeration));
                }
                in.initialize(enumeration, List.of(), at);
                yield new Value(enumeration.type(), Typing.constant(enumeration, ordinal));
            }
            case Place.OfField(JavaField field, Expr object, Range holder) ->
                in.program.constants.of(field).orElseGet(() -> {
                    if (object == null) {
                        in.initialize(field.owner(), List.of(), at);
                    }
                    if (!field.is(Modifier.MODEL)) {
                        in.checkRead(new Location(in.program.globals.of(field), object, null), at);
                    }
                    return instantiated(named(read(field, object, at), !field.excludesNull(), at), at);
                });
            case Place.OfElement(JavaType type, Expr array, Expr index, Expression.Element source) -> {
                in.checkRead(
                        new Location(in.program.globals.elements(type), array, new Location.Span(index, index)), at);
                yield named(read(type, array, index, at), true, at);
            }
        };
    }

    private Value instantiated(Value value, Range at) {
        return new Value(in.program.classes.instantiated(value.type(), "", null, at), value.term());
    }

    private Value named(Value value, boolean mayBeNull, Range at) {
        if (!in.context().owner().isSpecification()) {
            in.procedure.name(value, mayBeNull, at, in.context().now(), !in.isSpecification());
        }
        return value;
    }

    public Value read(JavaType type, Expr array, Expr index, Range at) {
        Expr row = Op.SELECT.of(in.read(in.program.globals.elements(type)), array);
        Value value = new Value(type, Op.SELECT.of(row, index));
        if (in.isBound(index)) {
            // One fact about the whole array serves every quantifier over it.
            Expr.Var any = new Expr.Var("$index", Basic.INT);
            Expr fact = in.typeFact(new Value(type, Op.SELECT.of(row, any)));
            knowOf(array, Terms.forall(List.of(any), Terms.implies(Refs.isIndex(array, any), fact)), at);
        } else {
            knowOf(array, in.typeFact(value), at);
            knowOf(array, in.program.typing.tags().accepts(array, type, value.term()), at);
            if (type.isReference() && in.holdsNoNull(array)) {
                in.know(Refs.nonNull(value.term()), at);
            }
        }
        return value;
    }

    public Value read(JavaField field, @Nullable Expr object, Range at) {
        if (field.is(Modifier.MODEL)) {
            return in.modelField(field, object, at);
        }
        Expr heap = in.read(in.program.globals.of(field));
        Value value = new Value(field.type(), object == null ? heap : Op.SELECT.of(heap, object));
        knowOf(object, in.typeFact(value), at);
        Expr unfinished = in.context().unfinished();
        Expr isUnset = object == null
                ? Literal.of(in.procedure.initializes(field.owner()))
                : unfinished == null ? Literal.FALSE : Terms.equal(object, unfinished);
        if (field.excludesNull() || in.program.nullness.holds(field)) {
            boolean isHidden = field.owner().field(field.name()).isEmpty();
            knowOf(object, Terms.or(isHidden ? Literal.FALSE : isUnset, Refs.nonNull(value.term())), at);
        }
        if (!in.isSpecification() && field.type() instanceof JavaType.Array(JavaType element)) {
            in.program
                    .constants
                    .elements(field)
                    .ifPresent(row -> in.know(
                            Terms.or(
                                    Refs.isNull(value.term()),
                                    Op.EQ.of(
                                            Op.SELECT.of(in.read(in.program.globals.elements(element)), value.term()),
                                            row)),
                            at));
        }
        in.program
                .constants
                .length(field)
                .ifPresent(length -> knowOf(
                        object,
                        Terms.or(Refs.isNull(value.term()), Terms.equal(Refs.length(value.term()), length)),
                        at));
        return value;
    }

    /** Nothing is known of an object's state at a time before it was made. */
    private void knowOf(@Nullable Expr object, Expr fact, Range at) {
        boolean existed = object == null || in.context().now() == Time.NOW;
        in.know(
                existed
                        ? fact
                        : Terms.implies(Terms.less(Refs.id(requireNonNull(object)), Time.ENTRY.read(Refs.NEXT)), fact),
                at);
    }
}
