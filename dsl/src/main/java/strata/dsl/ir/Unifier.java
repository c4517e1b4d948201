package strata.dsl.ir;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Solves equations between types. Its unknowns are type variables that it made itself. */
public final class Unifier {
    // By identity, so that no name that an author can write is taken for an unknown.
    private final IdentityHashMap<Type, Optional<Type>> unknowns = new IdentityHashMap<>();

    public Type fresh() {
        Type unknown = new Type.Variable("?" + unknowns.size());
        unknowns.put(unknown, Optional.empty());
        return unknown;
    }

    public boolean isEmpty() {
        return unknowns.isEmpty();
    }

    public boolean isUnknown(Type type) {
        return unknowns.containsKey(head(type));
    }

    /** The type with its outermost constructor resolved. */
    public Type head(Type type) {
        Optional<Type> solution = unknowns.getOrDefault(type, Optional.empty());
        return solution.isPresent() ? head(solution.get()) : type;
    }

    /** The type with all that is known filled in. */
    public Type resolve(Type type) {
        return head(type).mapChildren(this::resolve);
    }

    /** The type with all that is known filled in, and the fallback for the rest. */
    public Type resolve(Type type, Type fallback) {
        return isUnknown(type) ? fallback : head(type).mapChildren(child -> resolve(child, fallback));
    }

    public boolean unify(Type left, Type right) {
        Type a = head(left);
        Type b = head(right);
        if (isUnknown(a)) {
            return solve(a, b);
        }
        if (isUnknown(b)) {
            return solve(b, a);
        }
        List<Type> others = b.children();
        return a.sameHead(b)
                && IntStream.range(0, others.size())
                        .allMatch(i -> unify(a.children().get(i), others.get(i)));
    }

    private boolean solve(Type unknown, Type solution) {
        Predicate<Type> isSame = type -> unknowns.containsKey(type) && type.equals(unknown);
        if (isSame.test(solution)) {
            return true;
        }
        if (resolve(solution).contains(isSame)) {
            return false;
        }
        unknowns.put(unknown, Optional.of(solution));
        return true;
    }
}
