package strata.backends.machine.sequential;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;

/** Settles what a program leaves open: with a seed at random, and without one by the simplest value and the first branch. */
final class Choices {
    private static final int INTEGER_RANGE = 10;
    private static final int MAX_SIZE = 4;

    private final Index index;
    private final @Nullable Random random;

    private final Function<Type, Optional<Value>> given;

    /** @param given the value, if any, that the user has for the choice at hand */
    Choices(Index index, OptionalLong seed, Function<Type, Optional<Value>> given) {
        this.index = index;
        this.given = given;
        // Mixed, since the first draws from neighbouring seeds are alike.
        this.random = seed.isPresent() ? new Random(new SplittableRandom(seed.getAsLong()).nextLong()) : null;
    }

    private int below(int limit) {
        return random == null ? 0 : random.nextInt(limit);
    }

    boolean takesFirstBranch() {
        return given.apply(Basic.BOOL).map(Value::isTrue).orElseGet(() -> below(2) == 0);
    }

    boolean repeatsLoop() {
        return given.apply(Basic.BOOL).map(Value::isTrue).orElseGet(() -> below(2) == 1);
    }

    Value arbitrary(Type type) {
        return given.apply(type).orElseGet(() -> initial(type));
    }

    /** A value for an input that was left out. */
    Value initial(Type type) {
        return arbitrary(type, random == null ? 0 : MAX_SIZE);
    }

    private Value arbitrary(Type type, int size) {
        return switch (type) {
            case Basic.BOOL -> Value.of(below(2) == 1);
            case Basic.INT -> Value.of(below(INTEGER_RANGE + 1) * (below(3) == 2 ? -1L : 1L));
            case Basic.REAL ->
                new Value.Scalar(new Literal.Real(
                        new Rational(arbitrary(Basic.INT, size).integer(), BigInteger.valueOf(1L + below(4)))));
            case Basic.STRING ->
                new Value.Scalar(new Literal.Text(IntStream.range(0, below(Math.max(0, size) + 1))
                        .mapToObj(i -> Character.toString('a' + below(3)))
                        .collect(joining())));
            case Basic.REGEX -> new Value.Regex(Op.RE_NONE, List.of());
            case Type.BitVec(int width) ->
                new Value.Scalar(
                        new Literal.Bits(random == null ? BigInteger.ZERO : new BigInteger(width, random), width));
            case Basic.POINTER -> throw new Undetermined("a `pointer` cannot be chosen");
            case Basic.EREAL -> throw new Undetermined("an `ereal` cannot be chosen");
            case Basic.RMODE ->
                new Value.Scalar(List.of(Literal.Rounding.values()).get(below(Literal.Rounding.values().length)));
            case Type.Floating format ->
                new Value.Scalar(new Literal.Floating(
                        random == null
                                ? BigInteger.ZERO
                                : new BigInteger(format.exponent() + format.significand(), random),
                        format));
            case Type.MapOf map -> new Value.Table(map, arbitrary(map.value(), size - 1), Map.of());
            case Type.SequenceOf(Type element) ->
                new Value.Elements(
                        element,
                        IntStream.range(0, below(Math.max(0, size) + 1))
                                .mapToObj(i -> arbitrary(element, size - 1))
                                .toList());
            case Type.Arrow arrow -> {
                Value result = arbitrary(arrow.result(), size - 1);
                yield new Value.Closure(argument -> result);
            }
            case Type.Variable(String name) -> new Value.Opaque(name, below(MAX_SIZE));
            case Type.Named named ->
                index.datatype(type).isEmpty() ? new Value.Opaque(named.name(), below(MAX_SIZE)) : data(type, size);
        };
    }

    private Value data(Type type, int size) {
        List<Datatype.Constructor> constructors = index.constructors(type);
        Datatype.Constructor chosen = size > 0 ? constructors.get(below(constructors.size())) : shallowest(type);
        return new Value.Data(
                chosen.name(), Lists.map(chosen.fields(), field -> arbitrary(field.type(), Math.max(0, size - 1))));
    }

    /** A constructor that starts a value of the least depth, so that choosing it again and again ends. */
    private Datatype.Constructor shallowest(Type type) {
        return IntStream.iterate(0, depth -> depth + 1)
                .boxed()
                .flatMap(depth -> index.constructors(type).stream().filter(constructor -> fits(constructor, depth)))
                .findFirst()
                .orElseThrow();
    }

    private boolean fits(Datatype.Constructor constructor, int depth) {
        return constructor.fields().stream().allMatch(field -> fits(field.type(), depth));
    }

    private boolean fits(Type type, int depth) {
        if (type instanceof Type.Arrow || type instanceof Type.MapOf) {
            return fits(type.children().getLast(), depth);
        }
        return index.datatype(type).isEmpty()
                || (depth > 0
                        && index.constructors(type).stream().anyMatch(constructor -> fits(constructor, depth - 1)));
    }
}
