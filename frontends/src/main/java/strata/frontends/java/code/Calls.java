package strata.frontends.java.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.Nullness;
import strata.frontends.java.emit.Construction;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.emit.Termination;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.scope.Time;
import strata.frontends.java.spec.Contracts;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** Lowers one call of a method or constructor of the program. */
public final class Calls {
    public static final String OVERRIDES =
            "an override outside the program keeps to the contract that it inherits, and throws and writes no more than those inside";

    private final CodeEvaluator code;
    private final ProgramScope program;
    private final Invocation call;
    private final JavaMethod callee;
    private final Range place;

    Calls(CodeEvaluator code, Invocation call, Range place) {
        this.code = code;
        this.program = code.program;
        this.call = call;
        this.callee = call.method();
        this.place = place;
    }

    /** Runs the method that the receiver's class has, as a whole program can. A lambda or a missing class is left to the contract. */
    Value dispatch() {
        List<Expr> inputs = Lists.map(call.inputs(), input -> code.snapshot(input, place));
        Map<JavaMethod, List<Expr>> tests = new LinkedHashMap<>();
        for (JavaClass type :
                Lists.filter(program.classes.subtypes(callee.owner()), each -> !each.is(Declaration.Form.INTERFACE))) {
            callee.implementationIn(type)
                    .filter(method -> method != callee)
                    .ifPresent(method -> tests.computeIfAbsent(method, unused -> new ArrayList<>())
                            .add(Terms.equal(Refs.tag(inputs.getFirst()), Literal.of(type.tag()))));
        }
        Function<JavaMethod, Value> run = method -> {
            List<Expr> arguments = IntStream.range(0, call.arguments().size())
                    .mapToObj(i -> code.conversions
                            .bridged(
                                    new Value(callee.parameterTypes().get(i), inputs.get(i + 1)),
                                    method.parameterTypes().get(i),
                                    place)
                            .term())
                    .toList();
            return new Calls(code, new Invocation(method, inputs.getFirst(), arguments, false), place).emit();
        };
        return code.choose(
                Lists.map(
                        List.copyOf(tests.entrySet()),
                        each -> new Emitter.Option(Terms.any(each.getValue()), () -> run.apply(each.getKey()))),
                () -> run.apply(callee),
                callee.result(),
                place);
    }

    /** Passes on what is known of null in plain Java. */
    private void passArguments() {
        for (int i = 0; i < call.arguments().size(); i++) {
            Expr argument = call.arguments().get(i);
            if (program.nullness.isCandidate(callee, i) && program.nullness.parameterExcludesNull(callee, i)) {
                code.claim(new Nullness.OfParameter(callee, i), argument, place);
            }
            if (code.holdsNoNull(argument)) {
                Value array = new Value(new JavaType.Array(JavaType.Named.OBJECT), argument);
                code.know(
                        Terms.or(Refs.isNull(argument), code.specifying(place, spec -> spec.hasNoNulls(array, place))),
                        place);
            }
        }
    }

    Value emit() {
        code.note(new Effects.Calls(callee));
        if (program.refusedContracts.contains(callee)) {
            throw Refusal.unsupported(place, "the contract of `" + callee.title() + "`");
        }
        if (call.self() != null && call.self().equals(code.context().unfinished()) && !call.builds(program)) {
            new Construction(code, place).requireFinished();
        }
        code.initialization.requireReady(callee, place);
        if (callee.canBeOverridden() && !program.isWhole()) {
            program.trust(OVERRIDES, place);
        }
        passArguments();
        requireNoBridgeFails();
        List<Condition> preconditions = new ArrayList<>();
        List<Contracts.Case> cases = code.specifying(
                place,
                spec -> spec.quietly(() -> {
                    Contracts contracts = new Contracts(spec, call);
                    preconditions.addAll(contracts.implicitPreconditions(Time.NOW));
                    code.framing.owe(Lists.filter(preconditions, each -> each.kind() == CheckKind.INVARIANT));
                    List<Contracts.Case> read = contracts.cases(Time.NOW);
                    preconditions.addAll(contracts.preconditions(read));
                    return read;
                }));
        code.framing.checkCall(callee, cases, place);
        new Termination(code).checkCall(call, place);
        new Exceptions(code, place).beforeCall(callee, preconditions);
        List<Stmt.Argument> arguments =
                new ArrayList<>(Lists.map(call.inputs(), input -> new Stmt.Argument(Procedure.Mode.IN, input)));
        Value result = callee.result() == Primitive.VOID
                ? Value.NOTHING
                : new Value(callee.result(), output(Typing.sort(callee.result()), arguments));
        if (program.nullness.holdsOfResult(callee) || (callee.resultExcludesNull() && program.checks(CheckKind.NULL))) {
            code.procedure.flow.neverNull(result.term());
        }
        Expr thrown = program.mayThrow(callee) ? output(Refs.TYPE, arguments) : null;
        List<Expr> lasting = callee.isConstructor()
                        && Objects.equals(call.self(), code.context().self())
                ? List.of()
                : new Construction(code, place).progress();
        List<Expr> survivors =
                Lists.map(Lists.concat(lasting, survivingInvariants(cases)), term -> code.keeps(term, place));
        String name = program.procedureName(callee);
        code.emit(new Stmt.Call(
                call.dispatches() ? program.auxiliaryName(name, "virtual") : name,
                List.of(),
                arguments,
                Metadata.at(place)));
        survivors.forEach(fact -> code.know(fact, place));
        if (thrown != null) {
            code.when(Refs.nonNull(thrown), code.collect(() -> code.jumps.raise(thrown, place)), place);
        }
        return result;
    }

    /** An override that narrows a type variable casts its argument, which can fail only after an unchecked operation. */
    private void requireNoBridgeFails() {
        boolean casts = call.dispatches()
                && !callee.parameterTypes().equals(callee.erasedParameters())
                && callee.overriders().stream()
                        .anyMatch(each -> !each.erasedParameters().equals(callee.erasedParameters()));
        if (casts && program.classes.compilation().mayPolluteHeap() && program.checks(CheckKind.CAST)) {
            throw Refusal.unsupported(
                    place, "a call of an override that narrows a type variable, in a program with unchecked generics,");
        }
        if (casts) {
            program.trustGenerics(place);
        }
    }

    /** A callee without a frame may write anything, but it cannot break an invariant about heaps that no code of it assigns. */
    private List<Expr> survivingInvariants(List<Contracts.Case> cases) {
        if (program.effects.has(callee, Effects.Simple.UNKNOWN)
                || code.method.owner().isPlain()
                || cases.stream().noneMatch(each -> each.frame().everything())) {
            return List.of();
        }
        Set<Expr.Var> stored = program.globals.heaps().stream()
                .filter(heap -> program.effects.has(callee, new Effects.Stores(heap)))
                .map(Heap::variable)
                .collect(Collectors.toSet());
        return code.specifying(place, spec -> new Contracts(spec, code.header.own).onAnyExit()).stream()
                .map(Condition::term)
                .filter(term -> Collections.disjoint(Exprs.freeVariables(term), stored))
                .filter(term -> !term.contains(Refs.NEXT::equals))
                .toList();
    }

    private Expr output(Type type, List<Stmt.Argument> arguments) {
        Expr.Var variable = code.arbitrary(type, place);
        arguments.add(new Stmt.Argument(Procedure.Mode.OUT, variable));
        return variable;
    }
}
