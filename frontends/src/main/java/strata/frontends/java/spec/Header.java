package strata.frontends.java.spec;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.ProcedureScope;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.scope.Time;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Primitive;

/** A method's parameters and contract in Core. */
public final class Header {
    public final Invocation own;
    public final Expr.@Nullable Var result;

    /** The exception with which it ends, or null if it returns. A method that cannot throw has no such output. */
    public final Expr.@Nullable Var thrown;

    private final ProcedureScope procedure;
    private final ProgramScope program;
    private final JavaMethod method;
    private final Range place;

    public Header(ProcedureScope procedure, JavaMethod method) {
        this.procedure = procedure;
        this.program = procedure.program;
        this.method = method;
        this.place = method.declaration().namePlace();
        NameSupply names = procedure.names;
        Expr self = method.isStatic() ? null : names.freshVariable("this", Refs.TYPE);
        List<Expr> arguments = IntStream.range(0, method.parameterTypes().size())
                .<Expr>mapToObj(i -> names.freshVariable(
                        method.declaration().parameters().get(i).name(),
                        Typing.sort(method.parameterTypes().get(i))))
                .toList();
        own = new Invocation(method, self, arguments, false);
        result =
                method.result() == Primitive.VOID ? null : names.freshVariable("$result", Typing.sort(method.result()));
        thrown = program.mayThrow(method) ? names.freshVariable("$thrown", Refs.TYPE) : null;
    }

    public List<Procedure.Parameter> parameters() {
        return Lists.concat(
                Lists.map(own.inputs(), input -> new Procedure.Parameter(Procedure.Mode.IN, (Expr.Var) input)),
                Stream.of(result, thrown)
                        .filter(Objects::nonNull)
                        .map(output -> new Procedure.Parameter(Procedure.Mode.OUT, output))
                        .toList());
    }

    public Context context(Time now, Time before) {
        return own.context(program, method, now, before);
    }

    private SpecEvaluator spec() {
        return new SpecEvaluator(procedure, context(Time.NOW, Time.NOW));
    }

    private Clause free(Expr fact) {
        return new Clause(null, true, fact, Metadata.at(place));
    }

    private List<Clause> free(List<Expr> facts) {
        return facts.stream()
                .filter(fact -> !fact.equals(Literal.TRUE))
                .distinct()
                .map(this::free)
                .toList();
    }

    /** What Java's types guarantee of the inputs. */
    private List<Expr> inputFacts() {
        List<Expr> facts = new ArrayList<>();
        Expr self = own.self();
        if (self != null) {
            facts.add(program.typing.holdsOfObject(method.owner(), self, Refs.NEXT));
        }
        for (int i = 0; i < own.arguments().size(); i++) {
            Value argument =
                    new Value(method.parameterTypes().get(i), own.arguments().get(i));
            facts.add(program.typing.holds(argument, Refs.NEXT));
            if (self != null && method.isConstructor() && argument.type().isReference()) {
                facts.add(Op.NE.of(argument.term(), self));
            }
        }
        facts.add(Terms.atMost(Terms.ZERO, Refs.NEXT));
        return facts;
    }

    /** The checks that the preconditions are well defined. They cannot stand in the body, where all of these are assumed. */
    public Optional<Procedure> wellDefinedness() {
        SpecEvaluator spec = spec();
        Contracts contracts = new Contracts(spec, own);
        List<Condition> implicit = contracts.implicitPreconditions(Time.NOW);
        contracts.cases(Time.NOW);
        List<Stmt> assumptions = Lists.map(
                Lists.concat(inputFacts(), Lists.map(implicit, Condition::term)),
                fact -> new Stmt.Assume(null, fact, Metadata.at(place)));
        return Optional.of(Procedure.ofChecks(
                        program.auxiliaryName(program.procedureName(method), "requires"),
                        List.of(),
                        Lists.map(own.inputs(), Expr.Var.class::cast),
                        Lists.concat(assumptions, spec.statements(place)),
                        Metadata.at(method.declaration().place()).with(Key.OWNER, method.title())))
                .filter(unused -> spec.hasDemands());
    }

    /** The cases as the body and the postconditions see them, with the facts that they need. */
    public List<Contracts.Case> entryCases(SpecEvaluator spec) {
        return spec.quietly(() -> new Contracts(spec, own).cases(Time.ENTRY));
    }

    /** The facts about the postconditions at one exit, and the checks that they are well defined. */
    public List<Stmt> beforeExit(boolean returns, Range at) {
        SpecEvaluator spec = spec();
        Contracts contracts = new Contracts(spec, own);
        List<Contracts.Case> cases = entryCases(spec);
        contracts.onAnyExit();
        if (returns) {
            contracts.onReturn(cases, result);
        } else if (thrown != null) {
            contracts.onThrow(cases, thrown);
        }
        return spec.statements(at);
    }

    /** The contract of the method itself if it is exact, and else of whichever override runs in its place. */
    public Contract contract(boolean isExact) {
        SpecEvaluator before = spec();
        Contracts entry = new Contracts(before, own);
        List<Condition> owed =
                Lists.concat(entry.implicitPreconditions(Time.NOW), entry.preconditions(entry.cases(Time.NOW)));
        List<Expr> axioms = axioms(before);
        List<Clause> requires = Lists.concat(
                free(Lists.concat(Lists.concat(inputFacts(), axioms), before.facts())),
                clauses(owed, context(Time.NOW, Time.NOW)));

        SpecEvaluator after = spec();
        Contracts exit = new Contracts(after, own);
        List<Contracts.Case> cases = entryCases(after);
        Expr returns = thrown == null ? Literal.TRUE : Refs.isNull(thrown);
        List<Condition> promised =
                new ArrayList<>(Lists.map(exit.onReturn(cases, result), each -> each.given(returns)));
        promised.addAll(exit.onAnyExit());
        // The clauses are read even if nothing can be thrown, so that a mistake in them is found.
        exit.onThrow(cases, thrown == null ? Refs.NULL : thrown)
                .forEach(each -> promised.add(each.given(Exprs.not(returns))));

        List<Heap> changed =
                program.effects.changedBy(method, Lists.map(cases, Contracts.Case::frame), program.globals.heaps());
        Expr described = result == null ? Literal.TRUE : Terms.implies(returns, exit.described(result, Time.ENTRY));
        List<Expr> facts = Lists.concat(
                Lists.concat(Lists.append(outputFacts(returns, isExact), described), frames(cases, changed)),
                after.facts());
        Context shown = context(Time.NOW, Time.ENTRY);
        List<Clause> ensures = clauses(
                promised, result == null ? shown : shown.binding("\\result", new Value(method.result(), result)));
        return new Contract(
                requires,
                Lists.concat(Lists.map(free(facts), clause -> Frame.fact(clause.expr(), place)), ensures),
                Lists.concat(
                        program.effects.mayAllocate(method) ? List.of(Refs.NEXT) : List.of(),
                        Lists.map(changed, Heap::variable)));
    }

    /** The contract of code that nothing calls: what types say of its inputs, and what it may change. */
    public Contract ofEntry(List<Stmt> body) {
        Set<Expr.Var> changed = new LinkedHashSet<>(List.of(Refs.NEXT));
        List<JavaMethod> callees = program.effects.calledBy(method);
        for (JavaMethod each : Lists.append(callees, method)) {
            boolean isInferred = Contracts.infersFrame(each) && !program.effects.has(each, Effects.Simple.UNKNOWN);
            program.effects
                    .changedBy(
                            each,
                            isInferred || each.isPure() || each == method ? List.of() : List.of(Frame.EVERYTHING),
                            program.globals.heaps())
                    .forEach(heap -> changed.add(heap.variable()));
        }
        Stmts.find(body, Stmt.Assign.class).stream()
                .map(Stmt.Assign::target)
                .filter(program.globals::isHeap)
                .forEach(changed::add);
        return new Contract(free(inputFacts()), List.of(), List.copyOf(changed));
    }

    private List<Expr> axioms(SpecEvaluator spec) {
        return Lists.flatMap(
                method.owner().ancestors(),
                type -> Lists.map(type.members(Declaration.Axiom.class), axiom -> {
                    program.trust(
                            "the axiom " + program.quote(axiom.formula().place()) + " is true",
                            axiom.formula().place());
                    return spec.quietly(
                            () -> spec.formula(axiom.formula(), spec.context().inside(type, null)));
                }));
    }

    private List<Clause> clauses(List<Condition> conditions, Context context) {
        return conditions.stream()
                .filter(each -> !each.term().equals(Literal.TRUE))
                .map(each -> each.clause(procedure, context))
                .toList();
    }

    private List<Expr> outputFacts(Expr returns, boolean isExact) {
        List<Expr> facts = new ArrayList<>();
        if (program.effects.mayAllocate(method)) {
            facts.add(Terms.atMost(Time.ENTRY.read(Refs.NEXT), Refs.NEXT));
        }
        if (thrown != null) {
            facts.add(program.typing.holds(new Value(Classes.THROWABLE, thrown), Refs.NEXT));
        }
        if (result != null) {
            facts.add(Terms.implies(returns, program.typing.holds(new Value(method.result(), result), Refs.NEXT)));
            if (program.nullness.holdsOfResult(method)) {
                facts.add(Terms.implies(returns, Refs.nonNull(result)));
            }
            boolean isTheFunction = program.effects.isConsulted(method)
                    && PureCalls.isFunction(program, method)
                    && (!isExact || method.overriders().isEmpty());
            if (isTheFunction) {
                facts.add(Terms.implies(returns, Op.EQ.of(result, PureCalls.function(program, own, Time.ENTRY))));
            }
        }
        if (method.role() == JavaMethod.Role.DEFAULT_CONSTRUCTOR && method.isPure()) {
            facts.addAll(initialValues());
        }
        return facts;
    }

    /** Nobody can write the contract of an implicit constructor, so it tells the values that are plain to see. */
    private List<Expr> initialValues() {
        List<Expr> facts = new ArrayList<>();
        for (JavaField field : method.owner().fields()) {
            Expression initial = field.initial();
            for (Location location : Locations.fields(program, List.of(field), own.self())) {
                if (initial == null
                        || (initial instanceof Expression.Constant
                                && !field.type().isReference())
                        || initial instanceof Expression.Null) {
                    Expr value = initial == null
                            ? Typing.zero(field.type())
                            : spec().definition(initial, field.type()).term();
                    facts.add(Op.EQ.of(Op.SELECT.of(location.heap().variable(), requireNonNull(own.self())), value));
                }
            }
        }
        return facts;
    }

    /** These hold because the body checks each write against the frames. */
    private List<Expr> frames(List<Contracts.Case> cases, List<Heap> changed) {
        if (program.isWhole() && !Contracts.infersFrame(method)) {
            // Static initializers run inside the method here, and no frame lists what they write.
            return List.of();
        }
        return Lists.flatMap(changed, heap -> {
            Expr next = program.effects.writesNewObjects(method, heap) ? Time.ENTRY.read(Refs.NEXT) : null;
            return Lists.map(
                    cases,
                    each -> Terms.implies(
                            each.guardAmong(cases),
                            each.frame().confines(heap, Time.ENTRY.read(heap.variable()), next, procedure.names)));
        });
    }
}
