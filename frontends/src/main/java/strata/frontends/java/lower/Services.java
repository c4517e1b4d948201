package strata.frontends.java.lower;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** The methods of the JDK that strata knows and that only code can call. */
final class Services {
    private final Emitter code;
    private final Expression.Call call;
    private final Range place;

    Services(Emitter code, Expression.Call call) {
        this.code = code;
        this.call = call;
        this.place = call.place();
    }

    /** A call on {@code System.out} or {@code System.err}. */
    Optional<Value> print(List<Value> arguments) {
        if (!Set.of("print", "println").contains(call.name())) {
            return Optional.empty();
        }
        arguments.forEach(argument -> Strings.requirePrintable(argument, place));
        code.world.trust("printing changes nothing in the program and throws nothing", place);
        return Optional.of(Value.NOTHING);
    }

    Optional<Value> call(JavaType.Named holder, List<Value> arguments) {
        String name = holder.spelling() + "." + call.name();
        return Optional.ofNullable(
                switch (name + "/" + arguments.size()) {
                    case "Objects.requireNonNull/1", "Objects.requireNonNull/2" ->
                        arguments.getFirst().type().isReference() ? nonNull(arguments, 0) : null;
                    case "System.arraycopy/5" -> copy(arguments);
                    case "Arrays.fill/2" -> fill(arguments);
                    default -> null;
                });
    }

    private Value nonNull(List<Value> arguments, int position) {
        code.requireNonNull(
                arguments.get(position).term(), call.arguments().get(position).place());
        return arguments.get(position);
    }

    private Value fill(List<Value> arguments) {
        JavaType element = code.places.elementType(arguments.getFirst(), place);
        Expr value =
                code.conversions.assign(arguments.getLast(), element, place).term();
        code.world.trustElementType(element, place);
        Location array = new Location(
                code.world.globals.elements(element), nonNull(arguments, 0).term(), null);
        code.assignments.write(array, Allocation.filled(value), place);
        return Value.NOTHING;
    }

    private Value copy(List<Value> arguments) {
        JavaType element = code.places.elementType(arguments.get(2), place);
        code.conversions.assign(arguments.getFirst(), arguments.get(2).type(), place);
        Expr source = nonNull(arguments, 0).term();
        Expr target = nonNull(arguments, 2).term();
        List<Expr> numbers = Lists.map(
                List.of(1, 3, 4),
                i -> code.conversions
                        .assign(arguments.get(i), Primitive.INT, place)
                        .term());
        Expr from = numbers.get(0);
        Expr to = numbers.get(1);
        Expr count = numbers.get(2);
        Expr fits = Exprs.all(List.of(
                Terms.atMost(Terms.ZERO, count),
                Terms.between(Terms.ZERO, from, Terms.minus(Refs.length(source), count)),
                Terms.between(Terms.ZERO, to, Terms.minus(Refs.length(target), count))));
        code.require(
                new Condition(CheckKind.BOUNDS, fits, place, "the copied range lies in both arrays"),
                JvmException.ARRAY_INDEX);
        Heap heap = code.world.globals.elements(element);
        code.world.trustElementType(element, place);
        Expr before = code.read(heap);
        Location.Span span = new Location.Span(to, Terms.minus(Terms.plus(to, count), Terms.ONE));
        Expr.Var row = code.arbitrary(Op.SELECT.of(before, target).type(), place);
        ArrayCopy copy = new ArrayCopy(code.world.auxiliaryName(heap.variable().name(), "copy"), row.type());
        code.world.intrinsics.putIfAbsent(copy.name(), copy::procedure);
        code.emit(copy.call(
                List.of(
                        Op.SELECT.of(before, source),
                        from,
                        Op.SELECT.of(before, target),
                        to,
                        count,
                        Refs.length(target)),
                row,
                place));
        code.assignments.write(new Location(heap, target, span), row, place);
        return Value.NOTHING;
    }
}
