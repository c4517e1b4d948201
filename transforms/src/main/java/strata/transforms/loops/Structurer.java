package strata.transforms.loops;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import strata.dsl.ir.Body;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FlowGraph;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Transfer;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;

/**
 * Writes a graph as structured code. A block with one way in is written where it is jumped to; any other follows a
 * labelled block that holds all jumps to it, so that each jump is an exit.
 */
final class Structurer {
    private final FlowGraph graph;
    private final NameSupply names;
    private final Map<String, String> labels = new HashMap<>();
    private final Scope<String> repeatLabels = new Scope<>();

    /** For each label, how many exits had been written before the first to it. */
    private final Map<String, Integer> firstExits = new HashMap<>();

    private int exits;

    Structurer(FlowGraph graph, NameSupply names) {
        this.graph = graph;
        this.names = names;
    }

    List<Stmt> structure() {
        List<FlowGraph.Node> nodes = graph.nest();
        return new Region(nodes).write();
    }

    /** The whole graph, or the body of one loop. */
    private final class Region {
        private final List<FlowGraph.Node> nodes;
        private final Map<String, FlowGraph.Node> inlined = new HashMap<>();

        Region(List<FlowGraph.Node> nodes) {
            this.nodes = nodes;
            Map<String, Integer> incoming = new HashMap<>();
            for (FlowGraph.Node node : nodes) {
                if (node instanceof FlowGraph.Loop loop) {
                    // What a loop leads to stays outside it.
                    loop.blocks()
                            .forEach(label -> graph.block(label).transfer().targets().stream()
                                    .filter(target -> !loop.blocks().contains(target))
                                    .forEach(target -> incoming.merge(target, 2, Integer::sum)));
                } else {
                    graph.block(node.head())
                            .transfer()
                            .targets()
                            .forEach(target -> incoming.merge(target, 1, Integer::sum));
                }
            }
            nodes.stream()
                    .skip(1)
                    .filter(node -> incoming.getOrDefault(node.head(), 0) == 1)
                    .forEach(node -> inlined.put(node.head(), node));
        }

        List<Stmt> write() {
            List<Stmt> statements = new ArrayList<>();
            // For each statement, how many exits had been written before the node that it came from.
            List<Integer> starts = new ArrayList<>();
            for (FlowGraph.Node node : Lists.filter(nodes, candidate -> !inlined.containsKey(candidate.head()))) {
                if (!node.head().equals(nodes.getFirst().head())) {
                    close(node.head(), statements, starts);
                }
                int start = exits;
                for (Stmt statement : node(node)) {
                    statements.add(statement);
                    starts.add(start);
                }
            }
            return statements;
        }

        /** Wraps the statements from the first jump to the target onward in the block that those jumps leave. */
        private void close(String target, List<Stmt> statements, List<Integer> starts) {
            String label = requireNonNull(labels.get(target));
            int firstExit = requireNonNull(firstExits.get(label));
            int from = statements.size() - 1;
            while (starts.get(from) > firstExit) {
                from--;
            }
            int start = starts.get(from);
            while (from > 0 && starts.get(from - 1) == start) {
                from--;
            }
            List<Stmt> wrapped = block(
                    label,
                    List.copyOf(statements.subList(from, statements.size())),
                    graph.block(target).metadata());
            statements.subList(from, statements.size()).clear();
            starts.subList(from, starts.size()).clear();
            statements.addAll(wrapped);
            starts.addAll(Collections.nCopies(wrapped.size(), start));
        }

        private List<Stmt> node(FlowGraph.Node node) {
            if (node instanceof FlowGraph.Loop loop) {
                return loop(loop);
            }
            Body.BasicBlock block = graph.block(node.head());
            List<Stmt> statements = new ArrayList<>();
            if (block.metadata().has(Key.APPROX)) {
                statements.add(Stmts.forget(List.of(), block.metadata()));
            }
            statements.addAll(block.statements());
            Metadata at = block.transfer().metadata();
            switch (block.transfer()) {
                case Transfer.Return exit -> statements.add(new Stmt.Return(at));
                case Transfer.Branch branch ->
                    statements.add(new Stmt.If(
                            branch.condition(), jump(branch.whenTrue(), at), jump(branch.whenFalse(), at), at));
                case Transfer.Goto choice -> {
                    if (at.has(Key.APPROX)) {
                        statements.add(Stmts.forget(List.of(), at));
                    }
                    statements.addAll(choose(choice.targets(), at.origin()));
                }
            }
            return statements;
        }

        private List<Stmt> choose(List<String> targets, Metadata at) {
            List<Stmt> first = jump(targets.getFirst(), at);
            return targets.size() == 1
                    ? first
                    : List.of(new Stmt.If(null, first, choose(targets.subList(1, targets.size()), at), at));
        }

        private List<Stmt> jump(String target, Metadata at) {
            FlowGraph.Node node = inlined.get(target);
            if (node != null) {
                return node(node);
            }
            String label = repeatLabels
                    .find(target)
                    .orElseGet(() -> labels.computeIfAbsent(target, unused -> names.fresh("to." + target)));
            firstExits.putIfAbsent(label, exits);
            exits++;
            return List.of(new Stmt.Exit(label, at.origin()));
        }

        private List<Stmt> loop(FlowGraph.Loop loop) {
            Body.BasicBlock head = graph.block(loop.head());
            LoopHead opening = LoopHead.of(head.statements());
            Transfer transfer = head.transfer();
            Expr condition = Literal.TRUE;
            Optional<String> leaving = Optional.empty();
            if (opening.rest().isEmpty()
                    && transfer instanceof Transfer.Branch branch
                    && !loop.blocks().containsAll(branch.targets())) {
                boolean stays = loop.blocks().contains(branch.whenTrue());
                condition = stays ? branch.condition() : Exprs.not(branch.condition());
                leaving = Optional.of(stays ? branch.whenFalse() : branch.whenTrue());
                transfer = new Transfer.Goto(
                        List.of(stays ? branch.whenTrue() : branch.whenFalse()),
                        branch.metadata().origin());
            }
            graph.put(new Body.BasicBlock(
                    head.label(), opening.rest(), transfer, head.metadata().origin()));
            String repeat = names.fresh("repeat." + loop.head());
            List<Stmt> body = repeatLabels.nested(() -> {
                repeatLabels.bind(loop.head(), repeat);
                return new Region(loop.body()).write();
            });
            Metadata at = leaving.isEmpty()
                    ? head.metadata()
                    : head.metadata()
                            .withMarks(Key.APPROX, head.transfer().metadata().marks(Key.APPROX));
            return Lists.concat(
                    List.of(new Stmt.While(condition, null, opening.invariants(), block(repeat, body, at), at)),
                    leaving.map(target -> jump(target, at)).orElse(List.of()));
        }
    }

    /** A labelled block, without the exits that would get to its end anyway, and without itself if no exit is left. */
    private List<Stmt> block(String label, List<Stmt> body, Metadata at) {
        List<Stmt> trimmed = dropFinalExits(label, body);
        return Stmts.find(trimmed, Stmt.Exit.class).stream()
                        .anyMatch(exit -> exit.label().equals(label))
                ? List.of(new Stmt.Block(label, trimmed, at.origin()))
                : trimmed;
    }

    private static List<Stmt> dropFinalExits(String label, List<Stmt> statements) {
        if (statements.isEmpty() || statements.getLast() instanceof Stmt.While) {
            return statements;
        }
        List<Stmt> before = statements.subList(0, statements.size() - 1);
        return statements.getLast() instanceof Stmt.Exit exit && exit.label().equals(label)
                ? before
                : Lists.append(before, Stmts.mapBodies(statements.getLast(), inner -> dropFinalExits(label, inner)));
    }
}
