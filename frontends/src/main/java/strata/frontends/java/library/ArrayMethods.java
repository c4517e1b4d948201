package strata.frontends.java.library;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.OutsideCall;
import strata.frontends.java.intrinsic.ArrayCopy;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;

/** The methods from outside the program that take arrays of any element type, and so have no one specification. */
record ArrayMethods(Emitter code, OutsideCall call) {
    Optional<Value> emit() {
        Symbol.Method method = call.method();
        Value receiver = call.receiver();
        List<Value> arguments = call.arguments();
        if (method == null) {
            return Optional.empty();
        }
        if (receiver != null) {
            return receiver.type() instanceof JavaType.Array && method.name().equals("clone")
                    ? Optional.of(
                            code.newArrayLike(receiver, Refs.length(receiver.term()), row(receiver), call.place()))
                    : Optional.empty();
        }
        Optional<JavaClass> enumeration = code.program
                .classes
                .find(code.program.classes.qualified(method.owner()))
                .filter(type -> type.is(Declaration.Form.ENUM));
        if (enumeration.isPresent()) {
            return enumeration.filter(type -> method.name().equals("values")).map(this::values);
        }
        boolean takesArray = !arguments.isEmpty() && arguments.getFirst().type() instanceof JavaType.Array;
        return Optional.ofNullable(
                switch (takesArray ? method.owner() + "." + method.name() + "/" + arguments.size() : "") {
                    case "java.lang.System.arraycopy/5" -> copy(arguments);
                    case "java.util.Arrays.fill/2" -> fill(arguments.getFirst(), arguments.getLast());
                    case "java.util.Arrays.copyOf/2" ->
                        copyOf(arguments.getFirst(), arguments.getLast().term());
                    default -> null;
                });
    }

    private Value values(JavaClass enumeration) {
        code.note(new Effects.NamesConstant(enumeration));
        code.initialize(enumeration, List.of(), call.place());
        return code.pack(
                new JavaType.Array(enumeration.type()),
                IntStream.range(0, enumeration.declaration().constants().size())
                        .mapToObj(i -> Typing.constant(enumeration, i))
                        .toList(),
                call.place());
    }

    private JavaType element(Value array) {
        return code.places.elementType(array, call.place());
    }

    private Expr row(Value array) {
        return Op.SELECT.of(code.read(code.program.globals.elements(element(array))), array.term());
    }

    private Expr nonNull(Value array, String role) {
        if (!code.isEvidentlyNonNull(array.term())) {
            code.require(
                    new Condition(
                            CheckKind.NULL,
                            Refs.nonNull(array.term()),
                            call.place(),
                            "the " + role + " of `" + call.title() + "` is not null"),
                    JvmException.NULL_POINTER);
        }
        return array.term();
    }

    private Value fill(Value array, Value value) {
        Range place = call.place();
        JavaType element = element(array);
        Location all = new Location(code.program.globals.elements(element), nonNull(array, "array"), null);
        if (element.isReference()) {
            code.program.trustElementType(element, place);
            Expr fits = Terms.and(
                    code.program.typing.tags().accepts(array.term(), element, value.term()),
                    code.program.classes.widens(value.type(), element)
                            ? Literal.TRUE
                            : Terms.or(
                                    Refs.isNull(value.term()),
                                    code.program.typing.tags().test(value.term(), element)));
            code.require(
                    new Condition(
                            CheckKind.CAST,
                            Terms.implies(Terms.less(Terms.ZERO, Refs.length(array.term())), fits),
                            place,
                            "the array can hold the value"),
                    JvmException.ARRAY_STORE);
            code.claimElement(value.term(), place);
        }
        code.write(
                all,
                Terms.filled(
                        element.isReference()
                                ? value.term()
                                : code.conversions.assign(value, element, place).term()),
                place);
        return Value.NOTHING;
    }

    private Value copyOf(Value array, Expr length) {
        Range place = call.place();
        code.require(
                new Condition(
                        CheckKind.BOUNDS,
                        Terms.atMost(Terms.ZERO, length),
                        place,
                        "the new length in " + code.program.quote(place) + " is not negative"),
                JvmException.NEGATIVE_SIZE);
        Expr.Var index = code.procedure.names.freshVariable("$k", Basic.INT);
        Expr cell = Terms.choose(
                Terms.less(index, Refs.length(nonNull(array, "array"))),
                Op.SELECT.of(row(array), index),
                Typing.zero(element(array)));
        return code.newArrayLike(array, length, Op.MAP_OF.of(new Expr.Lambda(index, cell)), place);
    }

    /** Absent unless each element of the source fits the target's type. */
    private @Nullable Value copy(List<Value> arguments) {
        Range place = call.place();
        Value sourceArray = arguments.get(0);
        Value targetArray = arguments.get(2);
        if (!(targetArray.type() instanceof JavaType.Array(JavaType element))
                || !code.program.classes.widens(sourceArray.type(), targetArray.type())) {
            return null;
        }
        Expr source = nonNull(sourceArray, "source");
        Expr target = nonNull(targetArray, "target");
        Expr from = arguments.get(1).term();
        Expr to = arguments.get(3).term();
        Expr count = arguments.get(4).term();
        Expr fits = Exprs.all(List.of(
                Terms.atMost(Terms.ZERO, count),
                Terms.between(Terms.ZERO, from, Terms.minus(Refs.length(source), count)),
                Terms.between(Terms.ZERO, to, Terms.minus(Refs.length(target), count))));
        code.require(
                new Condition(CheckKind.BOUNDS, fits, place, "the copied range lies in both arrays"),
                JvmException.ARRAY_INDEX);
        Heap heap = code.program.globals.elements(element);
        code.program.trustElementType(element, place);
        if (element.isReference()) {
            Expr.Var index = code.procedure.names.freshVariable("$i", Basic.INT);
            Expr accepts = code.program.typing.tags().accepts(target, element, Op.SELECT.of(row(sourceArray), index));
            Expr all = Terms.forall(
                    List.of(index),
                    Terms.implies(
                            Terms.and(Terms.atMost(from, index), Terms.less(index, Terms.plus(from, count))), accepts));
            code.require(
                    new Condition(
                            CheckKind.CAST,
                            Terms.implies(Op.NE.of(Refs.tag(source), Refs.tag(target)), all),
                            place,
                            "the target can hold the copied elements"),
                    JvmException.ARRAY_STORE);
            if (!code.holdsNoNull(source)) {
                code.note(Effects.Simple.STORES_NULL);
            }
        }
        Location.Span span = new Location.Span(to, Terms.minus(Terms.plus(to, count), Terms.ONE));
        Expr.Var row = code.arbitrary(row(targetArray).type(), place);
        ArrayCopy copy =
                new ArrayCopy(code.program.auxiliaryName(heap.variable().name(), "copy"), row.type());
        code.program.intrinsics.putIfAbsent(copy.name(), copy::procedure);
        code.emit(copy.call(
                List.of(row(sourceArray), from, row(targetArray), to, count, Refs.length(target)), row, place));
        code.write(new Location(heap, target, span), row, place);
        return Value.NOTHING;
    }
}
