package strata.dsl.print;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Transfer;
import strata.dsl.meta.Metadata;

/** Draws control-flow graphs in Graphviz's language: a cluster for each procedure, a box for each straight run of statements. */
public final class DotPrinter {
    /** An edge that still needs its target. */
    private record Loose(int from, String label) {}

    private final String prefix;
    private final List<List<String>> boxes = new ArrayList<>();
    private final StringBuilder edges = new StringBuilder();
    private final Map<String, List<Loose>> exits = new HashMap<>();
    private final List<Loose> returns = new ArrayList<>();

    /** The box that the next statement may join, if only that box leads to it. */
    private int growing = -1;

    private DotPrinter(String prefix) {
        this.prefix = prefix;
    }

    public static String print(List<Procedure> procedures) {
        StringBuilder out = new StringBuilder("digraph {\n  node [shape=box, fontname=monospace];\n");
        for (int i = 0; i < procedures.size(); i++) {
            out.append(new DotPrinter("p" + i + "_").cluster(procedures.get(i)));
        }
        return out.append("}\n").toString();
    }

    private String cluster(Procedure procedure) {
        List<Loose> start = next(
                box(List.of(), clauses("start", "requires", procedure.contract().requires())));
        List<Loose> end = procedure.body() instanceof Body.Graph graph
                ? graph(graph, start)
                : statements(procedure.body().statements(), start);
        box(
                Lists.concat(end, returns),
                clauses("end", "ensures", procedure.contract().ensures()));
        StringBuilder out = new StringBuilder(
                "  subgraph cluster_" + prefix + " {\n    label=\"" + escape(procedure.name()) + "\";\n");
        for (int i = 0; i < boxes.size(); i++) {
            out.append("    ").append(prefix).append(i).append(" [label=\"");
            boxes.get(i).forEach(line -> out.append(escape(line)).append("\\l"));
            out.append("\"];\n");
        }
        return out.append(edges).append("  }\n").toString();
    }

    private List<Loose> graph(Body.Graph graph, List<Loose> start) {
        Map<String, Integer> heads = new HashMap<>();
        graph.blocks()
                .forEach(block -> heads.put(block.label(), box(List.of(), List.of(Tokens.name(block.label()) + ":"))));
        connect(start, requireNonNull(heads.get(graph.entry())));
        for (Body.BasicBlock block : graph.blocks()) {
            growing = requireNonNull(heads.get(block.label()));
            List<Loose> end = statements(block.statements(), next(growing));
            switch (block.transfer()) {
                case Transfer.Goto jump ->
                    jump.targets().forEach(target -> connect(end, requireNonNull(heads.get(target))));
                case Transfer.Branch branch -> {
                    int test = line(end, "branch " + guard(branch.condition()));
                    connect(side(test, "true"), requireNonNull(heads.get(branch.whenTrue())));
                    connect(side(test, "false"), requireNonNull(heads.get(branch.whenFalse())));
                }
                case Transfer.Return exit -> returns.addAll(end);
            }
        }
        return List.of();
    }

    /** Takes the edges that lead in, and gives those that lead on. */
    private List<Loose> statements(List<Stmt> statements, List<Loose> incoming) {
        List<Loose> current = incoming;
        for (Stmt statement : statements) {
            current = statement(statement, current);
        }
        return current;
    }

    private List<Loose> statement(Stmt statement, List<Loose> incoming) {
        return switch (statement) {
            case Stmt.If branch -> {
                int test = line(incoming, "if " + guard(branch.condition()));
                yield Lists.concat(
                        statements(branch.whenTrue(), side(test, "true")),
                        statements(branch.whenFalse(), side(test, "false")));
            }
            case Stmt.While loop -> {
                int head = box(incoming, clauses("while " + guard(loop.condition()), "invariant", loop.invariants()));
                connect(statements(loop.body(), side(head, "true")), head);
                yield side(head, "false");
            }
            case Stmt.Block block -> {
                List<Loose> leaving = new ArrayList<>();
                List<Loose> outer = exits.put(block.label(), leaving);
                List<Loose> end = statements(block.body(), incoming);
                exits.compute(block.label(), (label, inner) -> outer);
                yield Lists.concat(end, leaving);
            }
            case Stmt.Exit exit -> {
                requireNonNull(exits.get(exit.label())).addAll(incoming);
                yield List.of();
            }
            case Stmt.Return exit -> {
                returns.addAll(incoming);
                yield List.of();
            }
            case Stmt.Quantitative choice
            when !choice.bodies().isEmpty() -> {
                int fork = line(
                        incoming,
                        text(new Stmt.Quantitative(
                                choice.effect(), choice.targets(), choice.operands(), List.of(), choice.metadata())));
                List<Loose> ends = new ArrayList<>();
                for (int i = 0; i < choice.bodies().size(); i++) {
                    ends.addAll(statements(choice.bodies().get(i), side(fork, String.valueOf(i + 1))));
                }
                yield ends;
            }
            default -> next(line(incoming, text(statement)));
        };
    }

    private int line(List<Loose> incoming, String text) {
        if (incoming.equals(next(growing))) {
            boxes.get(growing).add(text);
        } else {
            growing = box(incoming, List.of(text));
        }
        return growing;
    }

    private int box(List<Loose> incoming, List<String> lines) {
        boxes.add(new ArrayList<>(lines));
        connect(incoming, boxes.size() - 1);
        return boxes.size() - 1;
    }

    private void connect(List<Loose> incoming, int target) {
        incoming.forEach(edge -> edges.append("    " + prefix + edge.from() + " -> " + prefix + target
                + (edge.label().isEmpty() ? "" : " [label=\"" + edge.label() + "\"]") + ";\n"));
    }

    private static List<Loose> next(int box) {
        return side(box, "");
    }

    private static List<Loose> side(int box, String label) {
        return List.of(new Loose(box, label));
    }

    private static List<String> clauses(String heading, String keyword, List<Clause> clauses) {
        return Lists.concat(
                List.of(heading),
                Lists.map(
                        clauses,
                        clause -> "  " + (clause.free() ? "free " : "") + keyword + " "
                                + CorePrinter.print(clause.expr())));
    }

    private static String guard(@Nullable Expr condition) {
        return condition == null ? "*" : "(" + CorePrinter.print(condition) + ")";
    }

    private static String text(Stmt statement) {
        Layout layout = new Layout("", place -> false);
        new StmtPrinter(layout).statement(Stmts.withMetadata(statement, Metadata.at(statement.place())));
        return layout.out.toString().strip();
    }

    private static String escape(String text) {
        return text.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;")
                .replace("\n", "\\l");
    }
}
