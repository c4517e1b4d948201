package strata.backends.machine.sequential;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import strata.dsl.ir.Scope;

/** The places of one procedure's or function's variables in its frame. */
final class Slots {
    private final Scope<Integer> scope = new Scope<>();
    private final Map<String, Integer> entryValues = new LinkedHashMap<>();
    private int count;

    int declare(String name) {
        scope.bind(name, count);
        return count++;
    }

    Optional<Integer> find(String name) {
        return scope.find(name);
    }

    /** The slot that keeps a variable's value on entry. */
    int old(String name) {
        return entryValues.computeIfAbsent(name, unused -> count++);
    }

    <R> R nested(Supplier<R> action) {
        return scope.nested(action);
    }

    int count() {
        return count;
    }
}
