package strata.frontends.java.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.Primitive;

/** Lowers one call of a method or constructor of the program. */
final class Calls {
    private final Emitter code;
    private final World world;
    private final Invocation call;
    private final JavaMethod callee;
    private final Range place;

    Calls(Emitter code, Invocation call, Range place) {
        this.code = code;
        this.world = code.world;
        this.call = call;
        this.callee = call.method();
        this.place = place;
    }

    Value emit() {
        code.note(new Effects.Calls(callee));
        if (world.refusedContracts.contains(callee)) {
            throw Refusal.unsupported(place, "the contract of `" + callee.title() + "`");
        }
        if (call.self() != null && call.self().equals(code.context().unfinished()) && !call.builds(world)) {
            new Construction(code, place).requireFinished();
        }
        if (code.subject.initializes(code.method.owner())) {
            List<JavaField> used = Lists.filter(
                    code.method.owner().fields(), field -> field.excludesNull() && uses(world.globals.of(field)));
            new Construction(code, place).requireSet(used, null, Literal.TRUE);
        }
        List<Contracts.Case> cases = code.specifying(
                place,
                spec -> spec.quietly(() -> {
                    Contracts contracts = new Contracts(spec, call);
                    code.framing.owe(Lists.filter(
                            contracts.implicitPreconditions(Time.NOW), each -> each.kind() == CheckKind.INVARIANT));
                    return contracts.cases(Time.NOW);
                }));
        code.framing.checkCall(callee, cases, place);
        new Termination(code).checkCall(call, place);
        List<Stmt.Argument> arguments =
                new ArrayList<>(Lists.map(call.inputs(), input -> new Stmt.Argument(Procedure.Mode.IN, input)));
        Value result = callee.result() == Primitive.VOID
                ? Value.NOTHING
                : new Value(callee.result(), output(Typing.sort(callee.result()), arguments));
        Expr thrown = world.mayThrow(callee) ? output(Refs.TYPE, arguments) : null;
        List<Expr> lasting = callee.isConstructor()
                        && Objects.equals(call.self(), code.context().self())
                ? List.of()
                : new Construction(code, place).progress();
        List<Expr> survivors =
                Lists.map(Lists.concat(lasting, survivingInvariants(cases)), term -> code.keeps(term, place));
        String name = world.procedureName(callee);
        code.emit(new Stmt.Call(
                call.dispatches() ? world.auxiliaryName(name, "virtual") : name,
                List.of(),
                arguments,
                Metadata.at(place)));
        survivors.forEach(fact -> code.know(fact, place));
        if (thrown != null) {
            code.when(Refs.nonNull(thrown), code.collect(() -> code.jumps.raise(thrown, place)), place);
        }
        return result;
    }

    private boolean uses(Heap heap) {
        return world.effects.has(callee, new Effects.Reads(heap))
                || world.effects.has(callee, new Effects.Mentions(heap));
    }

    /** A callee without a frame may write anything, but it cannot break an invariant about heaps that no code of it assigns. */
    private List<Expr> survivingInvariants(List<Contracts.Case> cases) {
        if (world.effects.has(callee, Effects.Simple.UNKNOWN)
                || cases.stream().noneMatch(each -> each.frame().everything())) {
            return List.of();
        }
        Set<Expr.Var> stored = world.globals.heaps().stream()
                .filter(heap -> world.effects.has(callee, new Effects.Stores(heap)))
                .map(Heap::variable)
                .collect(Collectors.toSet());
        return code.specifying(place, spec -> new Contracts(spec, code.header.own).onAnyExit()).stream()
                .map(Condition::term)
                .filter(term -> Collections.disjoint(Exprs.freeVariables(term), stored))
                .toList();
    }

    private Expr output(Type type, List<Stmt.Argument> arguments) {
        Expr.Var variable = code.arbitrary(type, place);
        arguments.add(new Stmt.Argument(Procedure.Mode.OUT, variable));
        return variable;
    }
}
