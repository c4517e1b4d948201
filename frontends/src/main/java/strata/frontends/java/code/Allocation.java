package strata.frontends.java.code;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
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
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Callees;
import strata.frontends.java.intrinsic.Rows;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Local;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.spec.Locations;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** Lowers the creation of objects and arrays. */
final class Allocation {

    private static final BigInteger MOST_ROWS_WRITTEN_OUT = BigInteger.valueOf(64);

    private final CodeEvaluator code;
    private final ProgramScope program;
    private final Range place;

    Allocation(CodeEvaluator code, Range place) {
        this.code = code;
        this.program = code.program;
        this.place = place;
    }

    Value object(Expression.New creation) {
        JavaType type = code.resolve(creation.type());
        JavaClass created = creation.hasBody()
                ? program.classes.anonymous(place)
                : program.classes.find(type).orElse(null);
        Callees callees = new Callees(code, place);
        if (type.equals(JavaType.Named.OBJECT) && created == null) {
            return new Value(type, code.fresh(Terms.ZERO, Refs.OBJECT_TAG, place));
        }
        if (created == null) {
            return callees.constructOutside(type, null, code.evaluateAll(creation.arguments()));
        }
        if (!created.is(Declaration.Form.CLASS)) {
            throw Refusal.of(Code.MISMATCH, place, "`" + created.name() + "` cannot be instantiated");
        }
        Expression outer = creation.outer();
        Expr enclosing =
                outer == null ? null : code.snapshot(code.evaluate(outer).term(), place);
        if (outer != null) {
            if (creation.hasBody()) {
                throw Refusal.unsupported(place, "a qualified `new` with a body");
            }
            code.requireNonNull(requireNonNull(enclosing), outer.place());
        }
        code.initialize(created, List.of(), place);
        List<Value> values = arguments(creation.hasBody() ? created.superclass() : type, creation.arguments());
        Expr object = allocate(created, enclosing);
        build(created, object, values);
        return new Value(creation.hasBody() ? created.type() : type, object);
    }

    /** The message of an exception from outside the program is never read, and so not put together. */
    List<Value> arguments(@Nullable JavaType type, List<Expression> arguments) {
        Callees callees = new Callees(code, place);
        if (type == null
                || program.classes.find(type).filter(this::isOfJdk).isEmpty()
                || arguments.isEmpty()
                || !callees.isText(arguments.getFirst())) {
            return code.evaluateAll(arguments);
        }
        callees.message(arguments.getFirst());
        return Lists.concat(
                List.of(new Value(JavaType.Named.STRING, program.globals.texts().constant(""))),
                code.evaluateAll(arguments.subList(1, arguments.size())));
    }

    private boolean isOfJdk(JavaClass type) {
        return type.isLibrary() && program.classes.compilation().isOfJdk(type.qualifiedName());
    }

    /** A new object, with its enclosing instances and the variables that it captures. */
    Expr allocate(JavaClass type, @Nullable Expr enclosing) {
        Expr object = code.fresh(Terms.ZERO, type.tag(), place);
        Locations.fields(program, type.allFields(), object)
                .forEach(field -> code.note(new Effects.Initializes(field.heap())));
        for (JavaClass each : type.ancestors()) {
            if (each.isInner() && type.enclosedTogether().contains(each)) {
                code.initialize(
                        new Location(program.globals.of(each.enclosingField()), object, null),
                        enclosing(type, enclosing, each),
                        place);
            } else if (each.isInner()) {
                code.note(new Effects.Initializes(program.globals.of(each.enclosingField())));
            }
            program.captures.of(each).forEach((name, field) -> {
                Local local = code.context().owner() == each.outer()
                        ? code.context().locals().get(name)
                        : null;
                Expr value = (local != null ? local.value() : code.places.captured(name, field.type(), place)).term();
                if (program.nullness.holds(field)) {
                    code.claim(Nullness.OfField.of(field), value, place);
                }
                code.initialize(new Location(program.globals.of(field), object, null), value, place);
            });
        }
        return object;
    }

    /** Carries out the {@code outer.} of {@code outer.super(...)}. */
    void encloseSuperclass(Expr self, @Nullable Expression outer) {
        JavaClass superclass = Optional.ofNullable(code.method.owner().superclass())
                .flatMap(program.classes::find)
                .filter(JavaClass::isInner)
                .orElse(null);
        if (outer == null || superclass == null) {
            throw Refusal.unsupported(
                    place,
                    outer == null
                            ? "a plain `super(...)` beside a qualified one"
                            : "a qualified `super(...)` of a class from outside");
        }
        Expr instance = code.snapshot(code.evaluate(outer).term(), place);
        code.requireNonNull(instance, outer.place());
        for (JavaClass each : Lists.filter(superclass.enclosedTogether(), JavaClass::isInner)) {
            code.write(
                    new Location(program.globals.of(each.enclosingField()), self, null),
                    enclosing(superclass, instance, each),
                    place);
        }
    }

    /** The instance around a new object as one of an ancestor: the nearest that fits, from the object's own outwards. */
    private Expr enclosing(JavaClass created, @Nullable Expr written, JavaClass ancestor) {
        JavaClass wanted = requireNonNull(ancestor.outer());
        Predicate<JavaClass> fits = type -> ancestor.is(Modifier.LOCAL) ? type == wanted : type.isSubtypeOf(wanted);
        if (created == ancestor) {
            if (written != null) {
                return written;
            }
            JavaClass holder = code.context().owner().enclosing().stream()
                    .filter(fits)
                    .findFirst()
                    .orElseThrow(
                            () -> Refusal.unsupported(place, "an inner class's object without an enclosing instance"));
            Expr instance = code.places.receiver(holder, place);
            if (instance.equals(code.context().self())) {
                code.release(place);
            }
            return instance;
        }
        JavaClass subclass = created.ancestors().stream()
                .filter(each -> ancestor.type().equals(each.superclass()))
                .findFirst()
                .orElseThrow();
        if (!subclass.isInner()) {
            throw Refusal.unsupported(place, "a superclass without an enclosing instance");
        }
        Expr instance = enclosing(created, written, subclass);
        for (JavaClass type = requireNonNull(subclass.outer()); !fits.test(type); type = requireNonNull(type.outer())) {
            if (!type.isInner()) {
                throw Refusal.unsupported(place, "a superclass without an enclosing instance");
            }
            instance = code.places.read(type.enclosingField(), instance, place).term();
        }
        return instance;
    }

    /** An anonymous class hands its arguments to its superclass, and then runs its own initializers. */
    void build(JavaClass type, Expr object, List<Value> arguments) {
        if (!type.is(Modifier.ANONYMOUS)) {
            construct(type.type(), new Value(type.type(), object), arguments);
            return;
        }
        JavaType superclass = type.superclass();
        if (superclass != null) {
            type.fields()
                    .forEach(field -> Locations.fields(program, List.of(field), object)
                            .forEach(location -> {
                                program.nullness.drop(Nullness.OfField.of(field));
                                code.initialize(location, Typing.zero(field.type()), place);
                            }));
            construct(superclass, new Value(type.type(), object), arguments);
        }
        new Callees(code, place).invoke(type.constructors().getFirst(), object, List.of(), false);
    }

    /** Runs a constructor of the type on an object. */
    void construct(JavaType type, Value object, List<Value> arguments) {
        Callees callees = new Callees(code, place);
        JavaClass known = program.classes.find(type).orElse(null);
        if (known != null && !known.isLibrary()) {
            callees.construct(known, object.term(), arguments);
        } else if (known != null
                && isOfJdk(known)
                && program.classes.library().namesakes("fillInStackTrace").isEmpty()) {
            // With a cause after its message, an exception describes nothing.
            if (arguments.size() == 1) {
                code.library().describe(arguments.getFirst(), place);
            }
        } else {
            callees.constructOutside(type, object, arguments);
        }
    }

    Value literal(JavaType type, List<Expression> elements) {
        JavaType element = code.places.elementType(new Value(type, Refs.NULL), place);
        List<Expr> values = new ArrayList<>();
        for (int i = 0; i < elements.size(); i++) {
            values.add(code.held(
                    code.assignable(elements.get(i), element).term(), elements.subList(i + 1, elements.size())));
        }
        return code.pack((JavaType.Array) type, values, place);
    }

    Value array(JavaType type, List<Expression> sizes) {
        if (sizes.isEmpty()) {
            throw Refusal.of(Code.SYNTAX, place, "a new array needs a size or elements");
        }

        List<Value> values = code.evaluateAll(sizes);
        List<Expr> lengths = new ArrayList<>();
        for (int i = 0; i < sizes.size(); i++) {
            Range at = sizes.get(i).place();
            lengths.add(code.snapshot(
                    code.conversions.assign(values.get(i), Primitive.INT, at).term(), at));
            code.require(
                    new Condition(
                            CheckKind.BOUNDS,
                            Terms.atMost(Terms.ZERO, lengths.getLast()),
                            at,
                            "the size " + program.quote(at) + " is not negative"),
                    JvmException.NEGATIVE_SIZE);
            if (code.method.owner().isPlain() && !program.isWhole() && !(lengths.getLast() instanceof Literal)) {
                code.emit(new Stmt.Assume(
                        null,
                        Op.INT_LE.of(Terms.ZERO, lengths.getLast()),
                        Metadata.at(at).with(Key.ALLOCATES)));
            }
        }
        if (sizes.size() > 2) {
            return nested((JavaType.Array) type, lengths);
        }
        JavaType element = ((JavaType.Array) type).element();
        Value array =
                code.newArray((JavaType.Array) type, lengths.getFirst(), Terms.filled(Typing.zero(element)), place);
        if (sizes.size() == 2
                && program.isWhole()
                && lengths.getFirst() instanceof Literal.Int(BigInteger count)
                && count.compareTo(MOST_ROWS_WRITTEN_OUT) <= 0) {
            // No bound on recursion must cut these short.
            JavaType.Array row = (JavaType.Array) element;
            return code.pack(
                    (JavaType.Array) type,
                    IntStream.range(0, count.intValue())
                            .mapToObj(i -> code.newArray(
                                            row, lengths.getLast(), Terms.filled(Typing.zero(row.element())), place)
                                    .term())
                            .toList(),
                    place);
        }
        if (sizes.size() == 2) {
            Rows rows = new Rows(program, ((JavaType.Array) element).element());
            program.intrinsics.putIfAbsent(rows.name(), rows::procedure);
            code.note(new Effects.Initializes(rows.cells()));
            code.note(new Effects.Writes(rows.cells()));
            code.note(new Effects.Stores(rows.cells()));
            code.emit(rows.call(array.term(), Terms.ZERO, lengths.getLast(), place));
        }
        return array;
    }

    /** Of an array with more than two sizes only the shape is known. */
    private Value nested(JavaType.Array type, List<Expr> lengths) {
        code.approximate(place, "of an array with more than two sizes only the lengths are known");
        Expr first = code.snapshot(Refs.NEXT, place);
        Value array = new Value(
                type, code.fresh(lengths.getFirst(), program.typing.tags().of(type), place));
        code.allocateAny(place);
        Heap rows = program.globals.elements(JavaType.Named.OBJECT);
        Expr before = code.snapshot(rows.variable(), place);
        code.note(new Effects.Initializes(rows));
        code.note(new Effects.Writes(rows));
        code.note(new Effects.Stores(rows));
        code.emit(new Stmt.Havoc(List.of(rows.variable()), Metadata.at(place)));
        code.know(Frame.NOTHING.confines(rows, before, first, code.procedure.names), place);
        code.know(shape(array.term(), lengths.subList(1, lengths.size()), first), place);
        return array;
    }

    private Expr shape(Expr array, List<Expr> lengths, Expr first) {
        if (lengths.isEmpty()) {
            return Literal.TRUE;
        }
        Expr.Var index = code.procedure.names.freshVariable("$i", Basic.INT);
        Expr row = Op.SELECT.of(
                Op.SELECT.of(program.globals.elements(JavaType.Named.OBJECT).variable(), array), index);
        return Exprs.forall(
                List.of(index),
                List.of(List.of(row)),
                Exprs.implies(
                        Refs.isIndex(array, index),
                        Exprs.all(List.of(
                                Terms.less(first, Refs.id(row)),
                                Op.EQ.of(Refs.length(row), lengths.getFirst()),
                                shape(row, lengths.subList(1, lengths.size()), first)))));
    }
}
