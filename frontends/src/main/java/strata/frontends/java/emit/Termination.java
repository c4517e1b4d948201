package strata.frontends.java.emit;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.Time;
import strata.frontends.java.spec.SpecEvaluator;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SpecCase;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.TypeName;

/** Checks that a method ends. Those that say so must, and those that specifications apply: the contract of one that never returns could say anything. */
public final class Termination {
    private final Emitter code;

    public Termination(Emitter code) {
        this.code = code;
    }

    /** The loop's annotations, with a measure read off its test if it needs one and has none. */
    public Statement.LoopSpec measured(Statement.Loop loop) {
        Statement.LoopSpec spec = loop.spec();
        if (!spec.measures().isEmpty()) {
            return spec;
        }
        if (!code.program.effects.mustTerminate(code.method)) {
            code.program.trust(
                    "a loop without `decreases` ends; nothing is claimed of a run in which it does not", loop.place());
            return spec;
        }
        Optional<Expression> distance = distance(loop.test());
        if (distance.isEmpty()) {
            code.check(new Condition(
                    CheckKind.TERMINATION,
                    Literal.FALSE,
                    loop.place(),
                    "the loop has a `decreases`, which a method needs if specifications call it"));
        }
        return new Statement.LoopSpec(
                spec.invariants(), distance.stream().map(List::of).toList(), spec.writes(), spec.listsLocals());
    }

    private Optional<Expression> distance(Expression test) {
        if (!(test instanceof Expression.Binary(Operator operator, Expression left, Expression right, Range place))) {
            return Optional.empty();
        }
        return switch (operator) {
            case AND -> distance(left);
            case LESS, AT_MOST -> difference(right, left, place);
            case GREATER, AT_LEAST -> difference(left, right, place);
            default -> Optional.empty();
        };
    }

    /** A measure is a specification, so it can only be made of what changes nothing. */
    private Optional<Expression> difference(Expression larger, Expression smaller, Range place) {
        Predicate<Expression> isHarmless = each -> each.isInert()
                || (each instanceof Expression.Call call
                        && call.arguments().isEmpty()
                        && call.target() == null
                        && isPure(call.name()));
        Expression difference = new Expression.Binary(Operator.SUBTRACT, larger, smaller, place);
        return Optional.<Expression>of(
                        new Expression.Cast(new TypeName(Primitive.BIGINT.spelling(), 0, place), difference, place))
                .filter(unused -> isHarmless.test(larger) && isHarmless.test(smaller));
    }

    private boolean isPure(String name) {
        List<JavaMethod> methods = code.program.members.methods(code.method.owner(), name);
        return !methods.isEmpty() && methods.stream().allMatch(JavaMethod::isPure);
    }

    public void checkCall(Invocation call, Range place) {
        boolean isClaimed = code.method.cases().stream()
                .anyMatch(each -> !each.spec().all(SpecCase.Measure.class).isEmpty());
        if (!code.program.effects.mayRun(call.method(), code.method)) {
            return;
        }
        if (!isClaimed && !code.program.effects.mustTerminate(code.method)) {
            code.program.trust(
                    "a recursion without `measured_by` ends; nothing is claimed of a run in which it does not", place);
            return;
        }
        Expr decreases = code.specifying(
                place,
                spec -> spec.quietly(() -> {
                    Optional<List<Expr>> before = measure(spec, code.header.own, Time.ENTRY);
                    Optional<List<Expr>> after = measure(spec, call, Time.NOW);
                    return before.isPresent() && after.isPresent()
                            ? Terms.and(Measures.areNotNegative(before.get()), Measures.fall(before.get(), after.get()))
                            : Literal.FALSE;
                }));
        code.check(new Condition(
                CheckKind.TERMINATION,
                decreases,
                place,
                "the recursion ends: `measured_by`, or else the last integer parameter, falls and is not negative"));
    }

    private Optional<List<Expr>> measure(SpecEvaluator spec, Invocation call, Time time) {
        JavaMethod method = call.method();
        if (call.dispatches()) {
            return Optional.empty();
        }
        return method.declaration().cases().stream()
                .flatMap(each -> each.all(SpecCase.Measure.class).stream())
                .findFirst()
                .map(measure -> spec.within(
                        call.context(code.program, method, time, time),
                        () -> Lists.<Expression, Expr>map(
                                measure.values(),
                                value ->
                                        spec.assignable(value, Primitive.BIGINT).term())))
                .or(() -> call.arguments().reversed().stream()
                        .filter(argument -> argument.type() == Basic.INT)
                        .findFirst()
                        .map(List::of));
    }
}
