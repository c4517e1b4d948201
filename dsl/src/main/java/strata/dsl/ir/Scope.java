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
    /** @param depth how many scopes are around the one that holds it */
    private record Binding<V>(V value, int depth) {}

    private record Shadowed<V>(String name, @Nullable Binding<V> value) {}

    private final Map<String, Binding<V>> visible = new LinkedHashMap<>();
    private final Deque<Shadowed<V>> undo = new ArrayDeque<>();
    private int depth;

    public Optional<V> find(String name) {
        Binding<V> binding = visible.get(name);
        return binding == null ? Optional.empty() : Optional.of(binding.value());
    }

    public boolean has(String name) {
        return visible.containsKey(name);
    }

    /** Whether the innermost scope itself binds the name. */
    public boolean hasInnermost(String name) {
        Binding<V> binding = visible.get(name);
        return binding != null && binding.depth() == depth;
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(visible.keySet());
    }

    /** Binds the name until the innermost scope ends. */
    public void bind(String name, V value) {
        undo.push(new Shadowed<>(name, visible.put(name, new Binding<>(value, depth))));
    }

    /** Runs the action in a scope of its own. */
    public <R> R nested(Supplier<R> action) {
        int before = undo.size();
        depth++;
        try {
            return action.get();
        } finally {
            depth--;
            while (undo.size() > before) {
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
