package strata.frontends.java.library;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Library;
import strata.frontends.java.intrinsic.ArrayCopy;
import strata.frontends.java.intrinsic.PureLibrary;
import strata.frontends.java.intrinsic.StringMethods;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** The methods of the JDK that strata knows and that only code can call. */
public record CodeLibrary(Emitter code) implements Library {
    @Override
    public Value concatenate(Value left, Value right, Range place) {
        StringMethods.requirePrintable(left, place);
        StringMethods.requirePrintable(right, place);
        Expr id = code.arbitrary(Basic.INT, place);
        Value joined = new Value(JavaType.Named.STRING, Refs.of(id, code.arbitrary(Basic.INT, place), Refs.STRING_TAG));
        code.know(code.typeFact(joined), place);
        code.note(Effects.Simple.ALLOCATES);
        code.approximate(place, "the joined string may be any string");
        return joined;
    }

    @Override
    public Optional<Value> call(Value receiver, Expression.Call call, List<Value> arguments) {
        return receiver.type() instanceof JavaType.Array array && call.name().equals("clone") && arguments.isEmpty()
                ? Optional.of(code.newArray(
                        array,
                        Refs.length(receiver.term()),
                        Op.SELECT.of(code.read(code.program.globals.elements(array.element())), receiver.term()),
                        call.place()))
                : new PureLibrary(code).call(receiver, call, arguments);
    }

    @Override
    public Optional<Value> print(Expression.Call call, List<Value> arguments) {
        Range place = call.place();
        if (!Set.of("print", "println").contains(call.name())) {
            return Optional.empty();
        }
        arguments.forEach(argument -> StringMethods.requirePrintable(argument, place));
        code.program.trust("printing changes nothing in the program and throws nothing", place);
        return Optional.of(Value.NOTHING);
    }

    @Override
    public Optional<Value> call(JavaType.Named holder, Expression.Call call, List<Value> arguments) {
        String name = holder.spelling() + "." + call.name();
        return new PureLibrary(code)
                .call(holder, call, arguments)
                .or(() -> Optional.ofNullable(
                        switch (name + "/" + arguments.size()) {
                            case "Objects.requireNonNull/1", "Objects.requireNonNull/2" ->
                                arguments.getFirst().type().isReference() ? nonNull(call, arguments, 0) : null;
                            case "System.arraycopy/5" -> copy(call, arguments);
                            case "Arrays.fill/2" -> fill(call, arguments);
                            default -> null;
                        }));
    }

    private Value nonNull(Expression.Call call, List<Value> arguments, int position) {
        code.requireNonNull(
                arguments.get(position).term(), call.arguments().get(position).place());
        return arguments.get(position);
    }

    private Value fill(Expression.Call call, List<Value> arguments) {
        Range place = call.place();
        JavaType element = code.places.elementType(arguments.getFirst(), place);
        Expr value =
                code.conversions.assign(arguments.getLast(), element, place).term();
        code.program.trustElementType(element, place);
        Location array = new Location(
                code.program.globals.elements(element),
                nonNull(call, arguments, 0).term(),
                null);
        code.write(array, Terms.filled(value), place);
        return Value.NOTHING;
    }

    private Value copy(Expression.Call call, List<Value> arguments) {
        Range place = call.place();
        JavaType element = code.places.elementType(arguments.get(2), place);
        code.conversions.assign(arguments.getFirst(), arguments.get(2).type(), place);
        Expr source = nonNull(call, arguments, 0).term();
        Expr target = nonNull(call, arguments, 2).term();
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
        Heap heap = code.program.globals.elements(element);
        code.program.trustElementType(element, place);
        Expr before = code.read(heap);
        Location.Span span = new Location.Span(to, Terms.minus(Terms.plus(to, count), Terms.ONE));
        Expr.Var row = code.arbitrary(Op.SELECT.of(before, target).type(), place);
        ArrayCopy copy =
                new ArrayCopy(code.program.auxiliaryName(heap.variable().name(), "copy"), row.type());
        code.program.intrinsics.putIfAbsent(copy.name(), copy::procedure);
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
        code.write(new Location(heap, target, span), row, place);
        return Value.NOTHING;
    }
}
