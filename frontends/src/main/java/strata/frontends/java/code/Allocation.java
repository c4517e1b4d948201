package strata.frontends.java.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Callees;
import strata.frontends.java.intrinsic.Rows;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.spec.Locations;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** Lowers the creation of objects and arrays. */
final class Allocation {
    private static final Set<String> DESCRIBING = Set.of("toString", "hashCode", "getMessage", "getLocalizedMessage");

    private final CodeEvaluator code;
    private final ProgramScope program;
    private final Range place;

    Allocation(CodeEvaluator code, Range place) {
        this.code = code;
        this.program = code.program;
        this.place = place;
    }

    Value object(JavaType type, List<Expression> arguments) {
        Optional<JavaClass> found = program.classes.find(type);
        if (type.equals(JavaType.Named.OBJECT) && arguments.isEmpty()) {
            return new Value(type, code.fresh(Terms.ZERO, Refs.ARRAY_TAG, place));
        }
        JavaClass created = found.orElseThrow(() -> Refusal.unsupported(place, "`new " + type.spelling() + "`"));
        if (!created.is(Declaration.Form.CLASS)) {
            throw Refusal.of(Code.MISMATCH, place, "`" + created.name() + "` cannot be instantiated");
        }
        code.initialize(created, List.of(), place);
        List<Value> values = code.evaluateAll(arguments);
        Expr object = code.fresh(Terms.ZERO, created.tag(), place);
        Locations.fields(program, created.allFields(), object)
                .forEach(field -> code.note(new Effects.Initializes(field.heap())));
        construct(created, object, values);
        return new Value(type, object);
    }

    /** Runs a constructor on an object. */
    void construct(JavaClass type, Expr object, List<Value> arguments) {
        if (type.isLibrary()) {
            requireNoCallback(arguments);
        } else {
            Callees callees = new Callees(code);
            callees.invoke(callees.constructor(type, arguments, place), object, arguments, false, place);
        }
    }

    /** The constructors of the JDK's exceptions do nothing that can be seen, unless they call a method of the program. */
    private void requireNoCallback(List<Value> arguments) {
        Stream<JavaMethod> ofArguments = arguments.stream()
                .map(Value::type)
                .filter(type -> type.isReference() && !(type instanceof JavaType.Null))
                .flatMap(type ->
                        program.classes.declared().stream().filter(each -> program.classes.widens(each.type(), type)))
                .flatMap(type -> Lists.flatMap(type.ancestors(), JavaClass::methods).stream())
                .filter(method -> DESCRIBING.contains(method.name()));
        Stream<JavaMethod> ofItself =
                Lists.flatMap(program.classes.subtypes(code.method.owner()), JavaClass::methods).stream()
                        .filter(method ->
                                code.method.isConstructor() && method.name().equals("fillInStackTrace"));
        // With a cause after its message, an exception describes nothing.
        Stream.concat(arguments.size() == 1 ? ofArguments : Stream.empty(), ofItself)
                .filter(method -> method.parameterTypes().isEmpty())
                .findFirst()
                .ifPresent(method -> {
                    throw Refusal.unsupported(
                            place, "an exception's constructor that may call `" + method.title() + "`");
                });
    }

    Value literal(JavaType type, List<Expression> elements) {
        JavaType element = code.places.elementType(new Value(type, Refs.NULL), place);
        Expr row = Terms.filled(Typing.zero(element));
        for (int i = 0; i < elements.size(); i++) {
            Expr value = code.held(
                    code.assignable(elements.get(i), element).term(), elements.subList(i + 1, elements.size()));
            row = Op.STORE.of(row, Literal.of(i), value);
        }
        return code.newArray((JavaType.Array) type, Literal.of(elements.size()), row, place);
    }

    Value array(JavaType type, List<Expression> sizes) {
        if (sizes.isEmpty()) {
            throw Refusal.of(Code.SYNTAX, place, "a new array needs a size or elements");
        }
        if (sizes.size() > 2) {
            throw Refusal.unsupported(place, "a new array with more than two sizes");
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
        }
        JavaType element = ((JavaType.Array) type).element();
        Value array =
                code.newArray((JavaType.Array) type, lengths.getFirst(), Terms.filled(Typing.zero(element)), place);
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
}
