package strata.frontends.c.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Names;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Activation;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;

/** Lowers statements. */
final class Statements {
    private final Context context;

    Statements(Context context) {
        this.context = context;
    }

    void all(List<CStmt> statements) {
        for (CStmt statement : statements) {
            if (statement instanceof CStmt.Definition definition) {
                context.names.nested.putIfAbsent(definition.declarator().name(), Optional.empty());
            }
        }
        statements.forEach(this::lower);
    }

    void lower(CStmt statement) {
        context.flow().scoped(() -> dispatch(statement));
    }

    private void dispatch(CStmt statement) {
        Flow flow = context.at(statement.place());
        switch (statement) {
            case CStmt.Declaration s -> context.declarations.declare(s);
            case CStmt.Definition s -> context.functions.define(s);
            case CStmt.Evaluation s -> {
                flow.beginStatement(s.place());
                Activation.Extent outer = context.function.extent;
                context.expressions.effect(s.expression());
                // Temporaries end with the statement, but a compound literal lasts to the end of its block.
                if (!CTrees.contains(s, CExpr.Braces.class::isInstance)) {
                    context.function.closeTo(outer);
                }
            }
            case CStmt.StaticAssertion s -> {
                if (context.expressions.constant(s.condition()).signum() == 0) {
                    throw TypeRules.mismatch(s.place(), "the static assertion fails");
                }
            }
            case CStmt.Block s -> {
                flow.isHeld &= !s.statements().isEmpty();
                nested(s, () -> all(s.statements()));
            }
            case CStmt.If s -> nested(null, () -> branch(s));
            case CStmt.For s -> nested(null, () -> loop(s.start(), s.condition(), s.step(), s.body(), false));
            case CStmt.DoWhile s -> nested(null, () -> loop(null, s.condition(), null, s.body(), true));
            case CStmt.Switch s -> nested(null, () -> select(s));
            case CStmt.Case s -> label(s);
            case CStmt.Label s -> {
                Activation.Target target = context.function.target();
                if (context.function.labels.put(s.name(), target) != null) {
                    throw Refusal.of(Code.DUPLICATE, s.place(), "there is already a label `" + s.name() + "`");
                }
                flow.start(target.label());
            }
            case CStmt.Goto s -> jump(s);
            case CStmt.Break s -> {
                Activation.Target target =
                        s.continues() ? context.function.continueTarget : context.function.breakTarget;
                if (target == null) {
                    throw Refusal.of(
                            Code.MISPLACED,
                            s.place(),
                            "there is no loop here to " + (s.continues() ? "continue" : "break out of"));
                }
                context.function.jump(context.function.extent, target);
            }
            case CStmt.Return s -> leave(s);
            case CStmt.When s -> {
                flow.beginStatement(s.place());
                await(s.guard());
                held(s.body());
            }
            case CStmt.Choose s -> choose(s);
            case CStmt.Atomic s ->
                nested(null, () -> {
                    flow.beginStatement(s.place());
                    flow.guarded();
                    openAtomic();
                    held(s.body());
                });
            case CStmt.Run s ->
                lower(CParser.statement(s.place(), "{ void $process(void) { @0 } $detach($process); }", s.body()));
            case CStmt.Over s -> lower(context.iterations.loop(s));
            case CStmt.Directive s ->
                throw Refusal.unsupported(s.place(), "an OpenMP directive inside an expression is not supported");
        }
    }

    /** Runs something in a scope of names, which for a block may be one at run time too. */
    private void nested(CStmt.@Nullable Block block, Runnable action) {
        Activation function = context.function;
        Activation.Extent outer = function.extent;
        context.within(function, new Names(context.names), () -> {
            if (block != null) {
                openScope(block);
            }
            action.run();
            function.flow.place =
                    block == null ? function.flow.place : block.place().last();
            function.closeTo(outer);
            return outer;
        });
    }

    void openScope(CStmt.Block block) {
        context.names.block = new Meaning.Site("{", block.place());
        if (context.materialized.contains(context.names.block)
                || (context.assembly.asksForScopes && !context.isLibrary)) {
            Flow flow = context.at(block.place());
            Expr.Var outer = context.names.scope;
            Expr.Var scope = context.variable("$scope", Basic.POINTER, false);
            Runnable open = () -> flow.scoped(
                    () -> flow.into(scope, Intrinsic.SCOPE, List.of(outer == null ? flow.nullPointer() : outer)));
            open.run();
            context.function.open(open, () -> flow.run(Intrinsic.RELEASE, scope));
            context.names.scope = scope;
        }
    }

    void openAtomic() {
        Flow flow = context.flow();
        flow.run(Intrinsic.ATOMIC);
        context.function.open(
                () -> {
                    throw Refusal.of(Code.MISPLACED, flow.place, "this jumps into an atomic section");
                },
                () -> flow.run(Intrinsic.END_ATOMIC));
    }

    /** A block whose last statement gives it a value. */
    Meaning valued(CStmt.Block block) {
        List<CStmt> statements = block.statements();
        if (statements.isEmpty() || !(statements.getLast() instanceof CStmt.Evaluation last)) {
            lower(block);
            context.flow().point();
            return Meaning.Operand.NOTHING;
        }
        Activation.Extent outer = context.function.extent;
        return context.within(context.function, new Names(context.names), () -> {
            all(statements.subList(0, statements.size() - 1));
            context.flow().beginStatement(last.place());
            Meaning.Operand value = context.expressions.value(last.expression());
            Meaning.Operand result =
                    new Meaning.Operand(value.type(), context.flow().snapshot(value.term()));
            // A struct among its variables may be its value, and then they stay until the statement around it ends.
            if (!value.type().isAggregate()) {
                context.function.closeTo(outer);
            }
            return result;
        });
    }

    private void body(CStmt statement) {
        nested(null, () -> lower(statement));
    }

    /** Lowers a statement whose first step is part of the guard's before it. */
    private void held(CStmt statement) {
        context.flow().isHeld = true;
        body(statement);
        context.flow().isHeld = false;
    }

    private void test(CExpr condition, String whenTrue, String whenFalse) {
        context.flow().beginStatement(condition.place());
        context.flow().scoped(() -> context.expressions.test(condition, whenTrue, whenFalse));
    }

    private void branch(CStmt.If branch) {
        Flow flow = context.flow();
        String yes = flow.label();
        String no = flow.label();
        String end = branch.whenFalse() == null ? no : flow.label();
        test(branch.condition(), yes, no);
        flow.start(yes);
        body(branch.whenTrue());
        if (branch.whenFalse() != null) {
            flow.jump(end);
            flow.start(no);
            body(branch.whenFalse());
        }
        flow.start(end);
    }

    /** The test comes after the body, so that an iteration takes one jump. */
    private void loop(
            @Nullable CStmt start, @Nullable CExpr condition, @Nullable CExpr step, CStmt body, boolean runsOnce) {
        Activation function = context.function;
        Flow flow = function.flow;
        if (start != null) {
            lower(start);
        }
        Activation.Target outerBreak = function.breakTarget;
        Activation.Target outerContinue = function.continueTarget;
        Activation.Target end = function.target();
        Activation.Target next = function.target();
        String top = flow.label();
        String check = flow.label();
        if (!runsOnce) {
            flow.jump(check);
        }
        flow.start(top);
        function.breakTarget = end;
        function.continueTarget = next;
        body(body);
        function.breakTarget = outerBreak;
        function.continueTarget = outerContinue;
        flow.start(next.label());
        if (step != null) {
            lower(new CStmt.Evaluation(step, step.place()));
        }
        flow.start(check);
        if (condition == null) {
            flow.jump(top);
        } else {
            test(condition, top, end.label());
        }
        flow.start(end.label());
    }

    private void select(CStmt.Switch selection) {
        Activation function = context.function;
        Flow flow = function.flow;
        flow.beginStatement(selection.selector().place());
        Meaning.Operand selector =
                context.conversions.promoted(context.expressions.value(selection.selector()), selection.place());
        if (!selector.type().isInteger()) {
            throw TypeRules.mismatch(selection.selector().place(), "a switch is on an integer");
        }
        Activation.Cases outerCases = function.cases;
        Activation.Target outerBreak = function.breakTarget;
        Activation.Cases cases = new Activation.Cases(selector.type());
        Activation.Target end = function.target();
        flow.defer(() -> {
            cases.spans.forEach(span -> {
                Expr first = new Literal.Int(span.first());
                Expr matches = span.first().equals(span.last())
                        ? Layout.apply(Op.EQ, selector.term(), first)
                        : Layout.apply(
                                Op.AND,
                                Layout.apply(Op.INT_LE, first, selector.term()),
                                Layout.apply(Op.INT_LE, selector.term(), new Literal.Int(span.last())));
                String yes = flow.label();
                String no = flow.label();
                flow.branch(matches, yes, no);
                flow.start(yes);
                function.jump(end.extent(), span.target());
                flow.start(no);
            });
            function.jump(end.extent(), cases.otherwise == null ? end : cases.otherwise);
        });
        function.cases = cases;
        function.breakTarget = end;
        body(selection.body());
        function.cases = outerCases;
        function.breakTarget = outerBreak;
        flow.start(end.label());
    }

    private void label(CStmt.Case label) {
        Activation.Cases cases = context.function.cases;
        if (cases == null) {
            throw Refusal.of(Code.MISPLACED, label.place(), "this label is outside any switch");
        }
        Activation.Target target = context.function.target();
        boolean isRepeat = cases.otherwise != null;
        if (label.value() == null) {
            cases.otherwise = target;
        } else {
            Cell cell = context.layout.cell(cases.type);
            BigInteger first = cell.wrap(context.expressions.constant(label.value()));
            BigInteger last = label.last() == null ? first : cell.wrap(context.expressions.constant(label.last()));
            isRepeat = cases.spans.stream()
                    .anyMatch(span -> span.first().compareTo(last) <= 0 && first.compareTo(span.last()) <= 0);
            cases.spans.add(new Activation.Cases.Span(first, last, target));
        }
        if (isRepeat) {
            throw Refusal.of(Code.DUPLICATE, label.place(), "the switch already has this label");
        }
        context.flow().start(target.label());
    }

    private void jump(CStmt.Goto jump) {
        Activation function = context.function;
        Activation.Extent from = function.extent;
        function.flow.defer(() -> function.jump(
                from,
                Optional.ofNullable(function.labels.get(jump.label()))
                        .orElseThrow(() -> Refusal.of(
                                Code.UNDECLARED,
                                jump.place(),
                                "there is no label `" + jump.label() + "` in this function"))));
    }

    private void leave(CStmt.Return exit) {
        Activation function = context.function;
        Flow flow = function.flow;
        Activation.Extent outer = function.extent;
        flow.beginStatement(exit.place());
        if (exit.value() == null) {
            if (function.resultType.isScalar()) {
                flow.into(function.result, Intrinsic.UNDEFINED, List.of());
            }
        } else if (function.resultType == CType.Plain.VOID) {
            context.expressions.effect(exit.value());
        } else {
            Meaning.Operand value = context.expressions.value(exit.value(), function.resultType);
            if (function.resultType.isScalar()) {
                if (function.name.equals("main") && value.term() instanceof Expr.Var && !context.layout.isIdeal()) {
                    flow.run(Intrinsic.USE, value.term());
                }
                flow.assign(function.result, value.term());
            } else {
                context.storage.write(
                        new Meaning.InMemory(function.resultType, function.result, false), value, exit.place());
            }
        }
        flow.place = exit.place();
        function.cross(function.extent, function.outermost);
        function.extent = outer;
        flow.leave();
    }

    /** A guard is evaluated at once, even if it calls functions. */
    private void await(CExpr guard) {
        Flow flow = context.flow();
        boolean calls = !context.isLibrary && CTrees.contains(guard, CExpr.Call.class::isInstance);
        flow.guarded();
        if (calls) {
            flow.run(Intrinsic.ATOMIC);
        }
        Expr truth = flow.indivisibly(() -> context.expressions.truth(guard));
        context.at(guard.place()).run(Intrinsic.AWAIT, truth);
        if (calls) {
            flow.run(Intrinsic.END_ATOMIC);
        }
    }

    private void choose(CStmt.Choose choice) {
        Flow flow = context.flow();
        flow.beginStatement(choice.place());
        flow.guarded();
        List<CStmt> alternatives = new ArrayList<>(choice.alternatives());
        if (choice.otherwise() != null) {
            CExpr none = choice.alternatives().stream()
                    .map(Statements::guardOf)
                    .reduce(
                            new CExpr.Numeral("1", choice.place()),
                            (rest, guard) -> CParser.expression(choice.place(), "@0 && !@1", rest, guard));
            alternatives.add(
                    new CStmt.When(none, choice.otherwise(), choice.otherwise().place()));
        }
        if (alternatives.isEmpty()) {
            flow.run(Intrinsic.AWAIT, Literal.FALSE);
        }
        Expr chosen = flow.compute(Basic.INT, Intrinsic.CHOOSE, Literal.of(alternatives.size()));
        String end = flow.label();
        for (int i = 0; i < alternatives.size(); i++) {
            String yes = flow.label();
            String no = flow.label();
            flow.branch(Op.EQ.of(chosen, Literal.of(i)), yes, no);
            flow.start(yes);
            held(alternatives.get(i));
            flow.jump(end);
            flow.start(no);
        }
        flow.start(end);
    }

    /** When an alternative can be taken, which a default needs to know. */
    private static CExpr guardOf(CStmt alternative) {
        Range place = alternative.place();
        return switch (alternative) {
            case CStmt.When when -> CParser.expression(place, "@0 && @1", when.guard(), guardOf(when.body()));
            case CStmt.Atomic atomic -> guardOf(atomic.body());
            case CStmt.Block block ->
                block.statements().stream()
                        .dropWhile(first -> first instanceof CStmt.Declaration
                                && CTrees.children(first).isEmpty())
                        .findFirst()
                        .map(Statements::guardOf)
                        .orElse(new CExpr.Numeral("1", place));
            case CStmt.Choose choice
            when choice.otherwise() == null ->
                choice.alternatives().stream()
                        .map(Statements::guardOf)
                        .reduce(
                                new CExpr.Numeral("0", place),
                                (rest, guard) -> CParser.expression(place, "@0 || @1", rest, guard));
            case CStmt.Evaluation(
                    CExpr.Call(CExpr.Name(String name, Range at), List<CExpr> arguments, Range whole),
                    Range all)
            when name.equals("$wait") && arguments.size() == 1 ->
                CParser.expression(place, "$is_terminated(@0)", arguments.getFirst());
            default -> {
                if (CTrees.freeNames(alternative).stream().anyMatch(Set.of("$waitall", "$comm_dequeue")::contains)) {
                    throw Refusal.unsupported(
                            place, "a choice with a default needs a `$when` before a call that may block");
                }
                yield new CExpr.Numeral("1", place);
            }
        };
    }
}
