package strata.backends.machine.sequential;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import strata.dsl.eval.Folding;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;

/** The built-in operators on values. */
final class Operations {
    private static final int MAX_SIZE = 1 << 20;
    private static final int MAX_FRACTION_BITS = 1 << 15;

    private Operations() {}

    /** A value can double at each step, and soon one step would outlast every limit. */
    static Value withinSize(Value value) {
        boolean huge = switch (value) {
            case Value.Scalar(Literal.Int(BigInteger number)) -> number.bitLength() > MAX_SIZE;
            case Value.Scalar(Literal.Real(Rational number)) ->
                Math.max(number.numerator().bitLength(), number.denominator().bitLength()) > MAX_FRACTION_BITS;
            case Value.Scalar(Literal.Text(String text)) -> text.length() > MAX_SIZE;
            case Value.Elements sequence -> sequence.elements().size() > MAX_SIZE;
            default -> false;
        };
        if (huge) {
            throw new Undetermined("a value has grown too large");
        }
        return value;
    }

    static Value apply(Op op, List<Value> operands, Type result) {
        if (result == Basic.REGEX && op != Op.APPLY && op != Op.SELECT && op != Op.SEQ_SELECT) {
            return new Value.Regex(op, operands);
        }
        return switch (op) {
            case EQ, NE -> Value.of(equal(operands.get(0), operands.get(1)) == (op == Op.EQ));
            case APPLY -> ((Value.Closure) operands.get(0)).function().apply(operands.get(1));
            case MAP_OF -> operands.getFirst();
            case CONST_MAP -> new Value.Table((Type.MapOf) result, operands.getFirst(), Map.of());
            case SELECT ->
                operands.get(0) instanceof Value.Table table
                        ? select(table, operands.get(1))
                        : apply(Op.APPLY, operands, result);
            case STORE ->
                operands.get(0) instanceof Value.Table table
                        ? store(table, operands.get(1), operands.get(2))
                        : new Value.Closure(key -> equal(key, operands.get(1))
                                ? operands.get(2)
                                : apply(Op.APPLY, List.of(operands.get(0), key), Basic.BOOL));
            case SEQ_EMPTY -> new Value.Elements(result.children().getFirst(), List.of());
            case STR_IN_RE ->
                Value.of(RegexMatcher.matches(
                        (Value.Regex) operands.get(1),
                        ((Literal.Text) operands.getFirst().literal()).value()));
            default ->
                operands.getFirst() instanceof Value.Elements sequence
                        ? onSequence(op, sequence, operands)
                        : new Value.Scalar(Folding.fold(op, Lists.map(operands, Value::literal), result)
                                .orElseThrow(() -> open(op)));
        };
    }

    private static Undetermined open(Op op) {
        return new Undetermined("`" + op.spelling() + "` has no value on these operands that the machine can compute");
    }

    private static Value select(Value.Table map, Value key) {
        return map.entries().getOrDefault(asKey(key), map.fallback());
    }

    private static Value store(Value.Table map, Value key, Value value) {
        Map<Value, Value> entries = new LinkedHashMap<>(map.entries());
        if (value.equals(map.fallback())) {
            entries.remove(asKey(key));
        } else {
            entries.put(asKey(key), value);
        }
        return new Value.Table(map.type(), map.fallback(), Collections.unmodifiableMap(entries));
    }

    /** A key must be equal to others exactly when its record is. */
    private static Value asKey(Value key) {
        switch (key) {
            case Value.Data data -> data.fields().forEach(Operations::asKey);
            case Value.Elements sequence -> sequence.elements().forEach(Operations::asKey);
            case Value.Scalar scalar -> {}
            case Value.Opaque opaque -> {}
            case Value.Table map -> throw new Undetermined("a map cannot be a key here");
            case Value.Regex regex -> throw new Undetermined("a regular expression cannot be a key here");
            case Value.Closure closure -> throw new Undetermined("a function cannot be a key here");
        }
        return key;
    }

    static boolean equal(Value left, Value right) {
        if (left.equals(right)) {
            return true;
        }
        return switch (left) {
            case Value.Scalar scalar -> false;
            case Value.Opaque opaque -> false;
            case Value.Data data ->
                data.constructor().equals(((Value.Data) right).constructor())
                        && allEqual(data.fields(), ((Value.Data) right).fields());
            case Value.Elements sequence -> allEqual(sequence.elements(), ((Value.Elements) right).elements());
            case Value.Table map -> right instanceof Value.Table other ? equalMaps(map, other) : equal(right, left);
            case Value.Regex regex -> throw new Undetermined("regular expressions cannot be compared");
            case Value.Closure closure -> throw new Undetermined("functions cannot be compared");
        };
    }

    private static boolean allEqual(List<Value> left, List<Value> right) {
        return left.size() == right.size()
                && IntStream.range(0, left.size()).allMatch(i -> equal(left.get(i), right.get(i)));
    }

    private static boolean equalMaps(Value.Table left, Value.Table right) {
        Set<Value> keys = new LinkedHashSet<>(left.entries().keySet());
        keys.addAll(right.entries().keySet());
        if (!keys.stream().allMatch(key -> equal(select(left, key), select(right, key)))) {
            return false;
        }
        if (equal(left.fallback(), right.fallback())) {
            return true;
        }
        // The fallbacks matter only if some key is left for them.
        Type key = left.type().key();
        int bits = key == Basic.BOOL
                ? 1
                : key instanceof Type.BitVec(int width)
                        ? width
                        : key instanceof Basic && key != Basic.RMODE ? Integer.SIZE : -1;
        if (bits < 0) {
            throw new Undetermined("these maps cannot be compared");
        }
        return bits < Integer.SIZE && keys.size() == 1L << bits;
    }

    private static Value onSequence(Op op, Value.Elements sequence, List<Value> operands) {
        List<Value> elements = sequence.elements();
        Function<List<Value>, Value> of = changed -> new Value.Elements(sequence.type(), changed);
        return switch (op) {
            case SEQ_LENGTH -> Value.of(elements.size());
            case SEQ_APPEND -> of.apply(Lists.concat(elements, ((Value.Elements) operands.get(1)).elements()));
            case SEQ_BUILD -> of.apply(Lists.append(elements, operands.get(1)));
            case SEQ_CONTAINS -> Value.of(elements.stream().anyMatch(element -> equal(element, operands.get(1))));
            case SEQ_SELECT -> elements.get(position(op, operands.get(1), elements.size() - 1));
            case SEQ_TAKE -> of.apply(elements.subList(0, position(op, operands.get(1), elements.size())));
            case SEQ_DROP ->
                of.apply(elements.subList(position(op, operands.get(1), elements.size()), elements.size()));
            case SEQ_UPDATE -> {
                List<Value> changed = new ArrayList<>(elements);
                changed.set(position(op, operands.get(1), elements.size() - 1), operands.get(2));
                yield of.apply(changed);
            }
            default -> throw new IllegalArgumentException(op + " does not take a sequence");
        };
    }

    private static int position(Op op, Value index, int last) {
        if (index.integer().signum() < 0 || index.integer().compareTo(BigInteger.valueOf(last)) > 0) {
            throw open(op);
        }
        return index.integer().intValue();
    }
}
