package strata.dsl.ir;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strata.dsl.meta.Key;
import strata.dsl.source.Refusal;

/** A control-flow graph that can be tidied and split into nested loops. */
public final class FlowGraph {
    private static final int MAX_COPIES = 100_000;

    /** A block, or a loop that is entered at its head only. */
    public sealed interface Node {
        String head();
    }

    public record Plain(String head) implements Node {}

    /** The body starts with the head, and each of its nodes comes before those that it leads to. */
    public record Loop(String head, List<Node> body, Set<String> blocks) implements Node {}

    private final Map<String, Body.BasicBlock> blocks = new LinkedHashMap<>();
    private final String entry;
    private final NameSupply names;
    /** The copied blocks, numbered in the order in which they were made. */
    private final Map<String, Integer> copies = new HashMap<>();

    public FlowGraph(Body.Graph graph, NameSupply names) {
        graph.blocks().forEach(this::put);
        this.entry = graph.entry();
        this.names = names;
    }

    public Body.BasicBlock block(String label) {
        return requireNonNull(blocks.get(label), label);
    }

    public Body.Graph toBody() {
        return new Body.Graph(entry, List.copyOf(blocks.values()));
    }

    public void put(Body.BasicBlock block) {
        blocks.put(block.label(), block);
    }

    private List<String> targets(String label) {
        return block(label).transfer().targets();
    }

    public List<Body.BasicBlock> removeUnreachable() {
        Set<String> reachable = Components.reachable(List.of(entry), this::targets);
        List<Body.BasicBlock> removed = blocks.values().stream()
                .filter(block -> !reachable.contains(block.label()))
                .toList();
        blocks.keySet().retainAll(reachable);
        return removed;
    }

    /** Joins each block with a successor that nothing else leads to. */
    public void mergeStraightLines() {
        Map<String, Integer> incoming = new HashMap<>(Map.of(entry, 1));
        blocks.keySet().forEach(label -> targets(label).forEach(target -> incoming.merge(target, 1, Integer::sum)));
        for (String label : Components.reachable(List.of(entry), this::targets)) {
            Body.BasicBlock first = blocks.get(label);
            if (first == null) {
                continue;
            }
            List<Stmt> statements = new ArrayList<>(first.statements());
            Transfer transfer = first.transfer();
            while (transfer.targets().size() == 1
                    && incoming.getOrDefault(transfer.targets().getFirst(), 0) == 1) {
                Body.BasicBlock next = block(transfer.targets().getFirst());
                if (transfer.metadata().has(Key.APPROX) || next.metadata().has(Key.APPROX)) {
                    break;
                }
                blocks.remove(next.label());
                statements.addAll(next.statements());
                transfer = next.transfer();
            }
            put(new Body.BasicBlock(label, statements, transfer, first.metadata()));
        }
    }

    /** The reachable blocks as nested loops, in an order in which all edges but back edges go forward. */
    public List<Node> nest() {
        return nest(entry, label -> true);
    }

    private List<Node> nest(String start, Predicate<String> inside) {
        Function<String, List<String>> successors = label -> Lists.filter(targets(label), inside);
        List<List<String>> components = Components.of(List.of(start), successors);
        Map<String, List<String>> homes = new LinkedHashMap<>();
        components.forEach(component -> component.forEach(label -> homes.put(label, component)));
        for (Map.Entry<String, List<String>> source : homes.entrySet()) {
            for (String target : successors.apply(source.getKey())) {
                String first = requireNonNull(homes.get(target)).getFirst();
                if (!first.equals(target) && !first.equals(source.getValue().getFirst())) {
                    splitEntries(requireNonNull(homes.get(target)), homes.keySet());
                    return nest(start, inside);
                }
            }
        }
        for (List<String> component : components) {
            String first = component.getFirst();
            // Copying may leave a cycle whose one entry is not where its invariant is.
            if (copies.containsKey(first)
                    && !first.equals(start)
                    && !opensWithAssert(first)
                    && component.stream().anyMatch(this::opensWithAssert)) {
                splitEntries(component, homes.keySet());
                return nest(start, inside);
            }
        }
        return Lists.map(
                components,
                component ->
                        Components.isCyclic(component, successors) ? loop(component) : new Plain(component.getFirst()));
    }

    private Node loop(List<String> component) {
        String head = component.getFirst();
        Set<String> members = Set.copyOf(component);
        int known = copies.size();
        // Copies made while splitting an inner loop belong to this loop too.
        List<Node> body = nest(
                head,
                label -> !label.equals(head) && (members.contains(label) || copies.getOrDefault(label, -1) >= known));
        return new Loop(
                head,
                body,
                body.stream()
                        .flatMap(node -> node instanceof Loop inner ? inner.blocks().stream() : Stream.of(node.head()))
                        .collect(Collectors.toSet()));
    }

    /**
     * Of a cycle's several entries, keeps one as its head and gives the others copies of the blocks that lead to it.
     * The head is one that opens with an assert if there is one, so that invariants stay at a head.
     */
    private void splitEntries(List<String> component, Set<String> region) {
        Set<String> members = Set.copyOf(component);
        List<String> outside =
                region.stream().filter(label -> !members.contains(label)).toList();
        Set<String> entries = new LinkedHashSet<>(List.of(component.getFirst()));
        outside.forEach(label -> entries.addAll(Lists.filter(targets(label), members::contains)));

        String head = Stream.concat(entries.stream(), component.stream())
                .filter(this::opensWithAssert)
                .findFirst()
                .orElse(component.getFirst());
        entries.remove(head);
        Map<String, String> renamed = new LinkedHashMap<>();
        Components.reachable(
                        entries,
                        label -> Lists.filter(
                                targets(label), target -> members.contains(target) && !target.equals(head)))
                .forEach(label -> renamed.put(label, names.fresh(label)));
        renamed.values().forEach(copy -> copies.put(copy, copies.size()));
        if (copies.size() > MAX_COPIES) {
            throw Refusal.unsupported(
                    block(head).metadata().place(), "this graph's loops have too many entries to untangle");
        }
        outside.forEach(label -> put(redirected(label, label, renamed)));
        renamed.forEach((label, copy) -> put(redirected(label, copy, renamed)));
    }

    private boolean opensWithAssert(String label) {
        return block(label).statements().stream()
                .dropWhile(Stmt.Assume.class::isInstance)
                .limit(1)
                .anyMatch(Stmt.Check.class::isInstance);
    }

    private Body.BasicBlock redirected(String label, String newLabel, Map<String, String> renamed) {
        Body.BasicBlock block = block(label);
        return new Body.BasicBlock(
                newLabel,
                block.statements(),
                block.transfer().retarget(target -> renamed.getOrDefault(target, target)),
                block.metadata());
    }
}
