package strata.frontends.boogie.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Components;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Spelling;
import strata.frontends.boogie.check.Environment;
import strata.frontends.boogie.check.Formal;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Declarations;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.AttributeContext;
import strata.frontends.boogie.syntax.BoogieParser.BodyContext;
import strata.frontends.boogie.syntax.BoogieParser.BreakStatementContext;
import strata.frontends.boogie.syntax.BoogieParser.CommandStatementContext;
import strata.frontends.boogie.syntax.BoogieParser.ConditionalContext;
import strata.frontends.boogie.syntax.BoogieParser.GotoStatementContext;
import strata.frontends.boogie.syntax.BoogieParser.GuardContext;
import strata.frontends.boogie.syntax.BoogieParser.IfStatementContext;
import strata.frontends.boogie.syntax.BoogieParser.LabelStatementContext;
import strata.frontends.boogie.syntax.BoogieParser.MeasureContext;
import strata.frontends.boogie.syntax.BoogieParser.MeasureStatementContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.ReturnStatementContext;
import strata.frontends.boogie.syntax.BoogieParser.StatementContext;
import strata.frontends.boogie.syntax.BoogieParser.WhileStatementContext;

/** Lowers one implementation's body: to structured Core where that says the same, and otherwise to a graph. */
final class BodyLowering {
    /** An enclosing statement that a {@code break} can leave. */
    private record Enclosing(String name, @Nullable String label, boolean isLoop) {}

    private final Environment environment;
    private final Places places;
    private final Specification own;
    private final Procedures procedures;
    private final List<Formal> formals;
    private final Map<Expr.Var, Clause> wheres = new HashMap<>();
    private final CommandLowering commands;
    private final Set<String> labels = new HashSet<>();
    private final Deque<Enclosing> enclosing = new ArrayDeque<>();
    private int statements;

    BodyLowering(Environment environment, Specification own, Procedures procedures, List<Formal> formals) {
        this.environment = environment;
        this.places = environment.unit.places;
        this.own = own;
        this.procedures = procedures;
        this.formals = formals;
        commands = new CommandLowering(environment, own, procedures, wheres);
    }

    Body lower(BodyContext node) {
        List<Formal> locals = Lists.flatMap(
                node.localGroup(),
                group -> Formal.of(group.variables(), places, environment.unit.types, environment.types, true));
        Formal.requireDistinct(Lists.concat(formals, locals), places);
        locals.forEach(local -> environment.bind(local, true));
        locals.forEach(local -> environment.attributes(local.attributes().all()));
        wheres.putAll(procedures.globalWheres());
        wheres.putAll(own.outputWheres());
        wheres.putAll(SpecificationReader.wheres(locals, environment, own.state()));
        environment.used.clear();
        Declarations.below(node, LabelStatementContext.class).stream()
                .filter(label -> !labels.add(Places.name(label.name())))
                .forEach(label -> places.error(
                        Code.DUPLICATE, label, "label `" + label.name().getText() + "` is already declared"));
        Metadata end = Metadata.at(places.of(node.getStop()));
        List<Step> steps = Lists.append(steps(node.statement()), atExit());
        Set<Expr.Var> used = Components.reachable(
                Lists.concat(
                        Lists.filter(Lists.map(locals, Formal::variable), environment.used::contains),
                        List.copyOf(own.outputWheres().keySet())),
                variable -> wheres.containsKey(variable)
                        ? List.copyOf(Exprs.freeVariables(
                                requireNonNull(wheres.get(variable)).expr()))
                        : List.of());
        // As in Boogie, a local that nothing uses goes, and its `where` clause with it.
        List<Formal> kept = Lists.filter(locals, local -> used.contains(local.variable()));
        List<Stmt> start = Lists.concat(
                Lists.map(
                        kept,
                        local -> new Stmt.Declare(
                                local.variable(),
                                startsTrue(local) ? Literal.TRUE : null,
                                local.attributes().onto(places.at(local.node())))),
                commands.assumeWheres(
                        Lists.concat(List.copyOf(own.outputWheres().keySet()), Lists.map(kept, Formal::variable))));
        Optional<List<Stmt>> structured = new StructuredBody(commands, procedures).lower(steps);
        return structured.isPresent()
                ? new Body.Structured(Lists.concat(Lists.concat(commands.temporaries(), start), structured.get()))
                : new GraphBody(commands, procedures, places)
                        .lower(start, Lists.append(steps, new Step.Return(end)), places.at(node));
    }

    private boolean startsTrue(Formal local) {
        boolean isAssumption = local.attributes().isOn("assumption");
        if (isAssumption && (local.type() != Basic.BOOL || local.where() != null)) {
            places.error(Code.MISMATCH, local.node(), "an `:assumption` variable is a `bool` without a `where` clause");
        }
        return isAssumption;
    }

    private Step atExit() {
        return new Step.Commands(Lists.map(own.atExits(), CommandLowering::assume));
    }

    private List<Step> steps(List<StatementContext> nodes) {
        List<Step> steps = new ArrayList<>();
        String label = null;
        for (StatementContext node : nodes) {
            Metadata at = places.at(node);
            Attributes attributes = environment.attributes(node.getRuleContexts(AttributeContext.class));
            switch (node) {
                case LabelStatementContext named -> steps.add(new Step.Label(Places.name(named.name()), at));
                case CommandStatementContext command -> steps.add(new Step.Commands(commands.lower(command.command())));
                case MeasureStatementContext measure -> steps.add(measure(measure.measure()));
                case IfStatementContext branch -> steps.add(branch(branch.conditional(), label));
                case WhileStatementContext loop -> steps.add(loop(loop, label));
                case BreakStatementContext leave -> leave(leave).ifPresent(steps::add);
                case GotoStatementContext jump -> steps.add(jump(jump, attributes.onto(at)));
                case ReturnStatementContext exit ->
                    steps.addAll(List.of(atExit(), new Step.Return(attributes.onto(at))));
                default -> throw new IllegalStateException("the grammar has no such statement: " + node.getText());
            }
            label = node instanceof LabelStatementContext named ? Places.name(named.name()) : null;
        }
        return steps;
    }

    private Step measure(MeasureContext node) {
        return new Step.Measure(Measures.lower(node, environment, own.state()), places.at(node));
    }

    private Step jump(GotoStatementContext node, Metadata at) {
        List<NameContext> unknown = Lists.filter(node.names().name(), target -> !labels.contains(Places.name(target)));
        unknown.forEach(target -> places.error(
                Code.UNDECLARED,
                target,
                "there is no label `" + target.getText() + "`" + Spelling.suggest(target.getText(), labels)));
        return unknown.isEmpty()
                ? new Step.Goto(Lists.map(node.names().name(), Places::name), at)
                : new Step.Return(at);
    }

    private Optional<Step> leave(BreakStatementContext node) {
        Optional<Enclosing> left = enclosing.stream()
                .filter(outer -> node.name() == null
                        ? outer.isLoop()
                        : Places.name(node.name()).equals(outer.label()))
                .findFirst();
        if (left.isEmpty()) {
            places.error(
                    Code.MISPLACED,
                    node,
                    node.name() == null
                            ? "`break` is not inside a loop"
                            : "`" + node.name().getText() + "` does not label an enclosing `if` or `while`");
        }
        return left.map(outer -> new Step.Break(outer.name(), places.at(node)));
    }

    private @Nullable Expr guard(GuardContext node) {
        return node.expr() == null ? null : commands.condition(node.expr());
    }

    private Step branch(ConditionalContext node, @Nullable String label) {
        String name = "if@" + statements++;
        Metadata at = environment.attributes(node.attribute()).onto(places.at(node));
        Expr condition = guard(node.guard());
        enclosing.push(new Enclosing(name, label, false));
        List<Step> whenTrue = steps(node.block(0).statement());
        List<Step> whenFalse = node.conditional() != null
                ? List.of(branch(node.conditional(), null))
                : node.block(1) != null ? steps(node.block(1).statement()) : List.of();
        enclosing.pop();
        return new Step.If(name, condition, whenTrue, whenFalse, at);
    }

    private Step loop(WhileStatementContext node, @Nullable String label) {
        String name = "while@" + statements++;
        Expr condition = guard(node.guard());
        List<Step> head = Lists.concat(
                Lists.map(node.invariant(), invariant -> {
                    Attributes attributes = environment.attributes(invariant.attribute());
                    environment.unit.claimId(attributes, invariant);
                    return new Step.Commands(commands.predicate(
                            invariant.free == null, invariant.expr(), attributes, places.at(invariant)));
                }),
                Lists.map(node.measure(), this::measure));
        enclosing.push(new Enclosing(name, label, true));
        List<Step> body = steps(node.block().statement());
        enclosing.pop();
        return new Step.While(name, condition, head, body, places.at(node));
    }
}
