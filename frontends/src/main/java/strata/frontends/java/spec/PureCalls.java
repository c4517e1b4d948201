package strata.frontends.java.spec;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.encode.Integers;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.scope.Time;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SpecCase;

/** A pure method in a specification is a function of its arguments and of the heaps that it reads, known by its contract. */
final class PureCalls {
    /** How often the contract of a recursive method is applied to the calls in that contract. */
    private static final int UNFOLDINGS = 2;

    private final SpecEvaluator spec;
    private final List<JavaMethod> open = new ArrayList<>();

    PureCalls(SpecEvaluator spec) {
        this.spec = spec;
    }

    /** A method and its overrides are one function. */
    private static JavaMethod root(JavaMethod method) {
        return Lists.filter(
                        method.family(), each -> each.isPure() && each.result().equals(method.result()))
                .getLast();
    }

    /** A method that may return a new object gives another each time. */
    static boolean isFunction(ProgramScope program, JavaMethod method) {
        return method.isPure()
                && method.result() != Primitive.VOID
                && !(method.result().isReference() && program.effects.has(root(method), Effects.Simple.ALLOCATES));
    }

    static Expr function(ProgramScope program, Invocation call, Time time) {
        JavaMethod root = root(call.method());
        boolean readsAll =
                program.effects.has(root, Effects.Simple.UNKNOWN) && !(root.is(Modifier.NO_STATE) && !root.hasBody());
        if (readsAll) {
            program.globals.hidden();
        }
        List<Expr> state = program.globals.heaps().stream()
                .filter(heap -> readsAll || program.effects.has(root, new Effects.Reads(heap)))
                .map(heap -> time.read(heap.variable()))
                .toList();
        return program.globals.applyUnknown(
                program.procedureName(root), Lists.concat(state, call.inputs()), Typing.sort(root.result()));
    }

    Value apply(Invocation call, Range place) {
        JavaMethod method = call.method();
        if (!method.isPure() || method.result() == Primitive.VOID) {
            throw Refusal.of(
                    Code.MISPLACED,
                    place,
                    "a specification can only call a `pure` method with a result, which `" + method.name()
                            + "` is not");
        }
        if (open.isEmpty()) {
            spec.procedure.note(new Effects.Consults(method));
            spec.approximate(place, "only the contract of `" + method.title() + "` describes its value");
        }
        if (!isFunction(spec.program, method)
                || (!call.dispatches() && !method.overriders().isEmpty())) {
            throw Refusal.unsupported(
                    place,
                    "a specification's call of `" + method.name() + "`, which makes objects or goes through `super`,");
        }
        Time time = spec.context().now();
        Value result = new Value(method.result(), function(spec.program, call, time));
        spec.know(spec.typeFact(result), place);
        if (Collections.frequency(open, method) < UNFOLDINGS) {
            open.add(method);
            Expr precondition = spec.quietly(() -> unfold(call, result, Literal.TRUE, time, place));
            for (JavaMethod override :
                    open.size() == 1 && call.dispatches() ? method.overriders() : List.<JavaMethod>of()) {
                if (override.result().equals(method.result())
                        && override.erasedParameters().equals(method.erasedParameters())
                        && !override.declaration().cases().isEmpty()) {
                    Expr applies = spec.program.typing.isInstance(requireNonNull(call.self()), override.owner());
                    spec.quietly(() -> unfold(
                            new Invocation(override, call.self(), call.arguments(), true),
                            result,
                            applies,
                            time,
                            place));
                }
            }
            open.removeLast();
            spec.require(new Condition(
                    CheckKind.PRECONDITION, precondition, place, "the precondition of `" + method.title() + "` holds"));
        }
        return result;
    }

    /** States what the contract says of the result, and gives the precondition. */
    private Expr unfold(Invocation call, Value result, Expr applies, Time time, Range place) {
        JavaMethod method = call.method();
        Contracts contracts = new Contracts(spec, call);
        Expr implicit = Condition.all(contracts.implicitPreconditions(time));
        List<Contracts.Case> cases =
                Lists.filter(contracts.cases(time), each -> each.spec().behavior() != SpecCase.Behavior.EXCEPTIONAL);
        if (!spec.procedure.isNeededBy(method)) {
            // The contract was proved only for receivers that exist and for arguments inside their types.
            Expr typed = Exprs.all(IntStream.range(0, call.arguments().size())
                    .mapToObj(i -> method.parameterTypes().get(i) instanceof Primitive type
                            ? Integers.fits(call.arguments().get(i), type)
                            : Literal.TRUE)
                    .toList());
            Expr given = Terms.and(
                    Terms.and(typed, call.self() == null ? Literal.TRUE : Refs.nonNull(call.self())), implicit);
            for (Contracts.Case each : cases) {
                if (each.spec().behavior() == SpecCase.Behavior.NORMAL
                        || !method.hasBody()
                        || !spec.program.mayThrow(method)) {
                    Expr promised = Condition.all(Lists.concat(
                            contracts.aboutResult(result.term(), time), contracts.ensured(each, result.term(), time)));
                    promised = Terms.and(promised, contracts.described(result.term(), time));
                    spec.know(Terms.implies(Exprs.all(List.of(applies, given, each.precondition())), promised), place);
                }
            }
        }
        return Terms.and(implicit, Terms.any(Lists.map(cases, Contracts.Case::precondition)));
    }
}
