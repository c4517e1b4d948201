package strata.dsl.ir;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** List operations that the IR's traversals need everywhere, without the cost of a stream. */
public final class Lists {
    private Lists() {}

    public static <A, B> List<B> map(List<? extends A> list, Function<? super A, ? extends B> change) {
        // Most lists are the operands of a term.
        return switch (list.size()) {
            case 0 -> List.of();
            case 1 -> List.of(change.apply(list.getFirst()));
            case 2 -> List.of(change.apply(list.get(0)), change.apply(list.get(1)));
            default -> {
                List<B> result = new ArrayList<>(list.size());
                for (A element : list) {
                    result.add(change.apply(element));
                }
                yield List.copyOf(result);
            }
        };
    }

    public static <A, B> List<B> flatMap(List<? extends A> list, Function<? super A, List<? extends B>> change) {
        List<B> result = new ArrayList<>(list.size());
        for (A element : list) {
            List<? extends B> parts = change.apply(element);
            if (parts.size() == 1) {
                result.add(parts.getFirst());
            } else if (!parts.isEmpty()) {
                result.addAll(parts);
            }
        }
        return List.copyOf(result);
    }

    public static <A> List<A> filter(List<A> list, Predicate<? super A> keep) {
        List<A> result = new ArrayList<>();
        for (A element : list) {
            if (keep.test(element)) {
                result.add(element);
            }
        }
        return List.copyOf(result);
    }

    public static <A> List<A> concat(List<? extends A> first, List<? extends A> second) {
        if (first.isEmpty() || second.isEmpty()) {
            return List.copyOf(first.isEmpty() ? second : first);
        }
        List<A> result = new ArrayList<>(first.size() + second.size());
        result.addAll(first);
        result.addAll(second);
        return List.copyOf(result);
    }

    public static <A> List<A> append(List<? extends A> list, A last) {
        return concat(list, List.of(last));
    }

    /** Pairs two lists of one length. */
    public static <K, V> Map<K, V> zip(List<? extends K> keys, List<? extends V> values) {
        if (keys.size() != values.size()) {
            throw new IllegalArgumentException(keys + " does not pair with " + values);
        }
        Map<K, V> result = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            result.put(keys.get(i), values.get(i));
        }
        return result;
    }
}
