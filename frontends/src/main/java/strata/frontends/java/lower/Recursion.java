package strata.frontends.java.lower;

import java.util.Optional;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SpecCase;

/** Checks that a recursive method ends. Only those that specifications apply must: the contract of one that never returns could say anything. */
final class Recursion {
    private final Emitter code;

    Recursion(Emitter code) {
        this.code = code;
    }

    void check(Invocation call, Range place) {
        Expr decreases = code.specifying(place, spec -> spec.quietly(() -> {
            Optional<Expr> before = measure(spec, code.header.own, Time.ENTRY);
            Optional<Expr> after = measure(spec, call, Time.NOW);
            return before.isPresent() && after.isPresent()
                    ? Terms.and(Terms.atMost(Terms.ZERO, before.get()), Terms.less(after.get(), before.get()))
                    : Literal.FALSE;
        }));
        code.check(new Condition(CheckKind.TERMINATION, decreases, place,
                "the recursion ends: `measured_by`, or else the last integer parameter, falls and is not negative"));
    }

    private Optional<Expr> measure(Spec spec, Invocation call, Time time) {
        JavaMethod method = call.method();
        if (call.dispatches()) {
            return Optional.empty();
        }
        return method.declaration().cases().stream()
                .flatMap(each -> each.all(SpecCase.Measure.class).stream())
                .findFirst()
                .map(measure -> spec.within(call.context(code.world, method, time, time), () -> spec.assignable(measure.value(), Primitive.BIGINT).term()))
                .or(() -> call.arguments().reversed().stream().filter(argument -> argument.type() == Basic.INT).findFirst());
    }
}
