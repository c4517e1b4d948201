package strata.dsl.ir;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Names in nested scopes. A look-up takes constant time at any depth. */
public final class Scope<V> {
    private record Shadowed<V>(String name, @Nullable V value) {}

    private final Map<String, V> visible = new LinkedHashMap<>();
    private final Deque<Shadowed<V>> undo = new ArrayDeque<>();

    public Optional<V> find(String name) {
        return Optional.ofNullable(visible.get(name));
    }

    public boolean has(String name) {
        return visible.containsKey(name);
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(visible.keySet());
    }

    /** Binds the name until the innermost scope ends. */
    public void bind(String name, V value) {
        undo.push(new Shadowed<>(name, visible.put(name, value)));
    }

    /** Runs the action in a scope of its own. */
    public <R> R nested(Supplier<R> action) {
        int depth = undo.size();
        try {
            return action.get();
        } finally {
            while (undo.size() > depth) {
                Shadowed<V> earlier = undo.pop();
                if (earlier.value() == null) {
                    visible.remove(earlier.name());
                } else {
                    visible.put(earlier.name(), earlier.value());
                }
            }
        }
    }
}
