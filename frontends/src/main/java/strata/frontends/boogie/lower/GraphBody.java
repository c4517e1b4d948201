package strata.frontends.boogie.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FlowGraph;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.LoopTargets;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Transfer;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.frontends.boogie.read.Places;

/** Writes a body as a control-flow graph, and gives each loop's head what Boogie assumes and checks there. */
final class GraphBody {
    private static final String START = "start@";

    private final CommandLowering commands;
    private final Procedures procedures;
    private final Places places;
    private final List<Body.BasicBlock> blocks = new ArrayList<>();
    private final List<Stmt> current = new ArrayList<>();
    /** Each measure, by the statement that stands for it until its loop is known. */
    private final Map<Stmt, Step.Measure> measures = new LinkedHashMap<>();

    private final Set<Stmt> placedMeasures = new HashSet<>();
    private @Nullable String label;
    private Metadata opened = Metadata.at(Range.startOf(""));

    GraphBody(CommandLowering commands, Procedures procedures, Places places) {
        this.commands = commands;
        this.procedures = procedures;
        this.places = places;
    }

    Body lower(List<Stmt> start, List<Step> steps, Metadata at) {
        open(START, at);
        current.addAll(start);
        steps.forEach(this::step);
        FlowGraph graph = new FlowGraph(
                new Body.Graph(START, blocks), new NameSupply(Set.copyOf(Lists.map(blocks, Body.BasicBlock::label))));
        List<Body.BasicBlock> unreachable = graph.removeUnreachable();
        if (measures.isEmpty()) {
            graph.mergeStraightLines();
        }
        graph.nest().forEach(node -> completeLoops(node, graph));
        measures.forEach((marker, measure) -> {
            if (!placedMeasures.contains(marker)) {
                places.error(Code.MISMATCH, measure.at().place(), "a measure belongs at the head of a loop");
            }
        });
        Body.BasicBlock first = graph.block(START);
        graph.put(new Body.BasicBlock(
                START, Lists.concat(commands.temporaries(), first.statements()), first.transfer(), at));
        // Unreachable blocks stay for their checks, but lead nowhere: their targets may have been merged away.
        unreachable.stream()
                .filter(block ->
                        !Stmts.find(block.statements(), Stmt.Check.class).isEmpty())
                .forEach(block -> graph.put(new Body.BasicBlock(
                        block.label(), block.statements(), new Transfer.Return(block.metadata()), block.metadata())));
        return graph.toBody();
    }

    private void open(String name, Metadata at) {
        close(new Transfer.Goto(List.of(name), at.origin()));
        label = name;
        opened = at.origin();
    }

    private void close(Transfer transfer) {
        if (label != null) {
            blocks.add(new Body.BasicBlock(label, current, transfer, opened));
        }
        current.clear();
        label = null;
    }

    private void ensureOpen(Metadata at) {
        if (label == null) {
            open("dead@" + blocks.size(), at);
        }
    }

    private void add(Stmt statement) {
        ensureOpen(statement.metadata());
        current.add(statement);
        // Nothing follows this, so it closes no loop.
        if (statement instanceof Stmt.Assume assume && assume.condition().equals(Literal.FALSE)) {
            close(new Transfer.Return(statement.metadata().origin()));
        }
    }

    private void step(Step step) {
        switch (step) {
            case Step.Commands simple -> simple.statements().forEach(this::add);
            case Step.Label named -> open(named.name(), named.at());
            case Step.Goto jump -> close(new Transfer.Goto(jump.targets(), jump.at()));
            case Step.Return exit -> close(new Transfer.Return(exit.at()));
            case Step.Break leave -> close(new Transfer.Goto(List.of(leave.name() + ".end"), leave.at()));
            case Step.Measure measure -> {
                Stmt marker = new Stmt.Assume("measure@" + measures.size(), Literal.TRUE, measure.at());
                measures.put(marker, measure);
                add(marker);
            }
            case Step.If branch -> {
                ensureOpen(branch.at());
                close(fork(branch.condition(), branch.name() + ".then", branch.name() + ".else", branch.at()));
                arm(branch.name() + ".then", branch.whenTrue(), branch.name() + ".end", branch.at());
                arm(branch.name() + ".else", branch.whenFalse(), branch.name() + ".end", branch.at());
                open(branch.name() + ".end", branch.at());
            }
            case Step.While loop -> {
                open(loop.name(), loop.at());
                loop.head().forEach(this::step);
                close(fork(loop.condition(), loop.name() + ".body", loop.name() + ".end", loop.at()));
                arm(loop.name() + ".body", loop.body(), loop.name(), loop.at());
                open(loop.name() + ".end", loop.at());
            }
        }
    }

    private static Transfer fork(@Nullable Expr condition, String whenTrue, String whenFalse, Metadata at) {
        return condition == null
                ? new Transfer.Goto(List.of(whenTrue, whenFalse), at)
                : new Transfer.Branch(condition, whenTrue, whenFalse, at);
    }

    private void arm(String name, List<Step> steps, String next, Metadata at) {
        open(name, at);
        steps.forEach(this::step);
        close(new Transfer.Goto(List.of(next), at.origin()));
    }

    /** Boogie checks a head's opening asserts without its assumes, and assumes the {@code where} clauses of what the loop changes. */
    private void completeLoops(FlowGraph.Node node, FlowGraph graph) {
        if (!(node instanceof FlowGraph.Loop loop)) {
            return;
        }
        loop.body().forEach(inner -> completeLoops(inner, graph));
        Body.BasicBlock head = graph.block(loop.head());
        List<Stmt> opening = head.statements().stream()
                .takeWhile(statement -> statement instanceof Stmt.Assume || statement instanceof Stmt.Check)
                .toList();
        List<Stmt> written = loop.blocks().stream()
                .sorted()
                .flatMap(name -> graph.block(name).statements().stream())
                .toList();
        List<Stmt> checks = new ArrayList<>(Stmts.find(opening, Stmt.Check.class));
        List<Stmt> rest = new ArrayList<>(commands.assumeWheres(LoopTargets.of(
                Lists.filter(written, statement -> !(statement instanceof Stmt.Assume)), procedures::frame)));
        rest.addAll(Lists.filter(
                opening, statement -> statement instanceof Stmt.Assume && !measures.containsKey(statement)));
        List<Stmt> markers = Lists.filter(opening, measures::containsKey);
        placedMeasures.addAll(markers);
        if (markers.size() > 1) {
            places.error(Code.MISMATCH, head.metadata().place(), "a loop has one measure at most");
        }
        List<Clause> measure = markers.isEmpty()
                ? List.of()
                : requireNonNull(measures.get(markers.getFirst())).parts();
        Measures.lowerBounds(measure)
                .forEach(bound -> checks.add(Stmt.Check.asserting("measure_bound", bound.expr(), bound.metadata())));
        List<Expr.Var> before = Lists.map(
                measure, part -> commands.temporary("$measure", part.expr().type(), part.metadata()));
        IntStream.range(0, measure.size())
                .forEach(i -> rest.add(new Stmt.Assign(
                        before.get(i), measure.get(i).expr(), measure.get(i).metadata())));
        rest.addAll(head.statements().subList(opening.size(), head.statements().size()));
        graph.put(new Body.BasicBlock(head.label(), Lists.concat(checks, rest), head.transfer(), head.metadata()));
        if (!measure.isEmpty()) {
            checkBackEdges(loop, graph, measure, before);
        }
    }

    private static void checkBackEdges(
            FlowGraph.Loop loop, FlowGraph graph, List<Clause> measure, List<Expr.Var> before) {
        for (String name : loop.blocks().stream().sorted().toList()) {
            Body.BasicBlock source = graph.block(name);
            if (!source.transfer().targets().contains(loop.head())) {
                continue;
            }
            String edge = name + ".to." + loop.head() + "@";
            Metadata at = source.statements().isEmpty()
                    ? source.transfer().metadata().origin()
                    : source.statements().getFirst().metadata().origin();
            graph.put(new Body.BasicBlock(
                    name,
                    source.statements(),
                    source.transfer().retarget(target -> target.equals(loop.head()) ? edge : target),
                    source.metadata()));
            graph.put(new Body.BasicBlock(
                    edge,
                    List.of(Measures.decreases(
                            "measure_decrease",
                            Lists.map(measure, Clause::expr),
                            before,
                            at.place(),
                            measure.getFirst().place())),
                    new Transfer.Goto(List.of(loop.head()), at),
                    at));
        }
    }
}
