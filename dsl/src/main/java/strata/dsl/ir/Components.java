package strata.dsl.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The strongly connected components of a directed graph, by Tarjan's algorithm. */
public final class Components<N> {
    private final Function<N, List<N>> successors;
    private final Map<N, Integer> numbers = new HashMap<>();
    private final Deque<N> open = new ArrayDeque<>();
    private final List<List<N>> found = new ArrayList<>();

    private Components(Function<N, List<N>> successors) {
        this.successors = successors;
    }

    /** The components reachable from the roots, each before those it leads to, with its first-reached node first. */
    public static <N> List<List<N>> of(Collection<N> roots, Function<N, List<N>> successors) {
        Components<N> search = new Components<>(successors);
        roots.forEach(search::visit);
        return List.copyOf(search.found.reversed());
    }

    /** The nodes that lie on a cycle. */
    public static <N> Set<N> onCycles(Collection<N> roots, Function<N, List<N>> successors) {
        return of(roots, successors).stream()
                .filter(component -> isCyclic(component, successors))
                .flatMap(List::stream)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public static <N> boolean isCyclic(List<N> component, Function<N, List<N>> successors) {
        return component.size() > 1 || successors.apply(component.getFirst()).contains(component.getFirst());
    }

    /** The nodes reachable from the roots, the roots included. */
    public static <N> Set<N> reachable(Collection<N> roots, Function<N, List<N>> successors) {
        Set<N> reached = new LinkedHashSet<>(roots);
        Deque<N> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty()) {
            successors.apply(pending.pop()).stream().filter(reached::add).forEach(pending::add);
        }
        return reached;
    }

    private int visit(N node) {
        int number = numbers.size();
        Integer known = numbers.putIfAbsent(node, number);
        if (known != null) {
            return known;
        }
        open.push(node);
        int lowest = number;
        // Last successor first, so that the result keeps the order of the text where it can.
        for (N next : successors.apply(node).reversed()) {
            lowest = Math.min(lowest, visit(next));
        }
        if (lowest == number) {
            List<N> component = new ArrayList<>();
            do {
                component.add(open.pop());
                numbers.put(component.getLast(), Integer.MAX_VALUE);
            } while (!component.getLast().equals(node));
            found.add(List.copyOf(component.reversed()));
        }
        return lowest;
    }
}
