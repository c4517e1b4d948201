package strata.frontends.java.code;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.emit.Construction;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.emit.Framing;
import strata.frontends.java.emit.Measures;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Callees;
import strata.frontends.java.model.Classes;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.Local;
import strata.frontends.java.spec.SpecEvaluator;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.Variable;

/** Lowers one loop. Its invariants are owed at its head, and what the types and frames guarantee is added for free. */
final class Loops {

    private final CodeEvaluator code;
    private final Statement.LoopSpec spec;
    private final Set<String> labels;
    private final Range place;
    private final List<Expr> facts = new ArrayList<>();
    private final String end;

    /** @param labels those that stand before the loop */
    Loops(CodeEvaluator code, Statement.LoopSpec spec, Set<String> labels, Range place) {
        this.code = code;
        this.spec = spec;
        this.labels = Set.copyOf(Lists.append(List.copyOf(labels), ""));
        this.place = place;
        this.end = code.procedure.names.fresh("looped");
    }

    void loop(Statement.Loop loop) {
        Set<String> outer = code.context().locals().keySet();
        loop.start().forEach(code.statements::lower);
        Set<String> own = new HashSet<>(code.context().locals().keySet());
        own.removeAll(outer);
        Expr.Var count = counter();
        code.framing.enterLoop(spec.writes(), spec.listsLocals() ? own : null, place);
        Emitter.Branch test = code.branch(() -> Value.truth(code.truth(loop.test())));
        List<Stmt> leave =
                Lists.append(test.statements(), exitUnless(test.value().term()));
        List<Stmt> body = iteration(count, () -> code.statements.lower(loop.body()), () -> {
            loop.update().forEach(code.statements::lower);
            if (!loop.testsFirst()) {
                code.emitAll(leave);
            }
        });
        // A test that Core can evaluate itself lets `--unroll N` cover N iterations, and the last test too.
        boolean isPlain = Emitter.changeNothing(test.statements())
                && Stmts.find(test.statements(), Stmt.Check.class).stream()
                        .noneMatch(check -> check.kind() == CheckKind.DIVISION);
        if (!loop.testsFirst()) {
            finish(Literal.TRUE, body, List.of(), count);
        } else if (isPlain) {
            finish(test.value().term(), Lists.concat(test.statements(), body), test.statements(), count);
        } else {
            finish(Literal.TRUE, Lists.concat(leave, body), List.of(), count);
        }
    }

    void forEach(Statement.ForEach loop) {
        Range at = loop.source().place();
        Value written = code.conversions.withTypeArgument(code.evaluate(loop.source()), at);
        Value source = code.snapshot(written, place);
        code.requireNonNull(written.term(), at);
        Classes classes = code.program.classes;
        Callees callees = new Callees(code, at);
        boolean isList = classes.widens(source.type(), classes.qualified(List.class.getName()))
                && classes.library().withOutsideAncestors().stream()
                        .noneMatch(type -> classes.widens(type.type(), source.type()));
        Value iterator = source.type() instanceof JavaType.Array || isList
                ? source
                : code.snapshot(callees.implied(source, "iterator", List.of()), place);
        Expr.Var index = counter();
        code.framing.enterLoop(spec.writes(), spec.listsLocals() ? Set.of() : null, place);
        if (source.type() instanceof JavaType.Array(JavaType element)) {
            facts.add(Terms.atMost(index, Refs.length(source.term())));
            finish(
                    Terms.less(index, Refs.length(source.term())),
                    iteration(loop, index, () -> code.places.read(element, source.term(), index, place)),
                    List.of(),
                    index);
            return;
        }
        code.program.trust("no collection changes while it is iterated over", place);
        Emitter.Branch test = code.branch(() -> Value.truth(
                isList
                        ? Terms.less(
                                index,
                                callees.implied(source, "size", List.of()).term())
                        : code.conversions
                                .assign(callees.implied(iterator, "hasNext", List.of()), Primitive.BOOLEAN, at)
                                .term()));
        List<Stmt> body = iteration(
                loop,
                index,
                () -> isList
                        ? callees.implied(source, "get", List.of(new Value(Primitive.INT, index)))
                        : callees.implied(iterator, "next", List.of()));
        finish(
                Literal.TRUE,
                Lists.concat(
                        Lists.append(test.statements(), exitUnless(test.value().term())), body),
                List.of(),
                index);
    }

    private List<Stmt> iteration(Statement.ForEach loop, Expr.Var index, Supplier<Value> next) {
        Variable variable = loop.variable();
        return iteration(
                index,
                () -> {
                    Value element = next.get();
                    if (element.type() instanceof JavaType.Parameter(String name, JavaType bound, JavaType argument)
                            && argument == null) {
                        element = new Value(
                                new JavaType.Parameter(
                                        name,
                                        bound,
                                        code.program
                                                .classes
                                                .elementAt(variable.place())
                                                .orElse(null)),
                                element.term());
                    }
                    JavaType type = variable.type().isInferred() ? element.type() : code.resolve(variable.type());
                    code.statements.bind(
                            variable.name(),
                            code.conversions.assign(element, type, variable.place()),
                            Local.Kind.VARIABLE,
                            variable.is(Modifier.NON_NULL),
                            variable.place());
                    code.statements.lower(loop.body());
                },
                () -> {});
    }

    private Expr.Var counter() {
        Expr.Var count = code.declare("$count", Basic.INT, Terms.ZERO, place);
        code.enter(code.context().binding(Context.COUNT, new Value(Primitive.INT, count)));
        facts.add(Terms.atMost(Terms.ZERO, count));
        return count;
    }

    private Stmt exitUnless(Expr condition) {
        return new Stmt.If(
                Exprs.not(condition), List.of(new Stmt.Exit(end, Metadata.at(place))), List.of(), Metadata.at(place));
    }

    private List<Stmt> iteration(Expr.Var count, Runnable body, Runnable update) {
        return code.jumps.inside(new Jumps.Target(Jumps.Kind.BREAK, labels, end), () -> {
            List<List<Expr>> before = Lists.map(
                    spec.measures(), measure -> Lists.map(measure, each -> code.snapshot(measure(each), each.place())));
            for (int i = 0; i < before.size(); i++) {
                Range at = spec.measures().get(i).getFirst().place();
                code.check(new Condition(
                        CheckKind.TERMINATION,
                        Measures.areNotNegative(before.get(i)),
                        at,
                        "the measure is not negative"));
            }
            code.jumps.target(Jumps.Kind.CONTINUE, labels, place, body);
            update.run();
            code.assign(count, Terms.plus(count, Terms.ONE), place);
            code.specifying(place, this::invariants);
            for (int i = 0; i < before.size(); i++) {
                List<Expression> measure = spec.measures().get(i);
                code.check(new Condition(
                        CheckKind.TERMINATION,
                        Measures.fall(before.get(i), Lists.map(measure, this::measure)),
                        measure.getFirst().place(),
                        "the measure decreases"));
            }
        });
    }

    private Expr measure(Expression measure) {
        return code.specifying(measure.place(), in -> in.assignable(measure, Primitive.BIGINT))
                .term();
    }

    /** Each may rely on those before it to be well defined. */
    private List<Condition> invariants(SpecEvaluator in) {
        List<Condition> conditions = new ArrayList<>();
        for (Expression invariant : spec.invariants()) {
            Expr term = in.assuming(Condition.all(conditions), () -> in.truth(invariant));
            conditions.add(new Condition(CheckKind.INVARIANT, term, invariant.place(), ""));
        }
        return conditions;
    }

    /** @param afterwards what runs when the test fails */
    private void finish(Expr test, List<Stmt> body, List<Stmt> afterwards, Expr.Var count) {
        Framing.Kept kept = code.framing.leaveLoop(body, place);
        facts.addAll(kept.facts());
        new Construction(code, place).progress().forEach(isSet -> facts.add(code.keeps(isSet, place)));
        Set<Expr> assigned = Set.copyOf(Lists.map(Stmts.find(body, Stmt.Assign.class), Stmt.Assign::target));
        for (Local local : code.context().locals().values()) {
            if (assigned.contains(local.value().term()) && !local.value().term().equals(count)) {
                facts.add(code.typeFact(local.value()));
                facts.add(local.excludesNull() ? Refs.nonNull(local.value().term()) : Literal.TRUE);
            }
        }
        List<Condition> invariants = code.specifying(place, in -> {
            List<Condition> conditions = Lists.concat(kept.invariants(), invariants(in));
            facts.addAll(in.facts());
            return conditions;
        });
        List<Clause> clauses = Lists.concat(
                facts.stream()
                        .filter(fact -> !fact.equals(Literal.TRUE))
                        .distinct()
                        .map(fact -> Frame.fact(fact, place))
                        .toList(),
                Lists.map(
                        invariants,
                        each -> new Clause(
                                each.label(),
                                false,
                                each.term(),
                                code.procedure.showing(Metadata.at(each.place()), code.context(), each.term()))));
        code.jumps.block(
                end,
                Lists.concat(List.of(new Stmt.While(test, null, clauses, body, Metadata.at(place))), afterwards),
                place);
    }
}
