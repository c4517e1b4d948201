package strata.frontends.java.spec;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.Overflow;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.scope.Time;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SpecCase;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.TypeName;
import strata.frontends.java.tree.Variable;

/** The contract of a method, over the terms of one invocation. */
public final class Contracts {
    /**
     * One case, read in the state before the call.
     *
     * @param context has the names that its {@code old} clauses define
     * @param reads what the method may read
     */
    public record Case(SpecCase spec, List<Condition> requires, Context context, Frame frame, Frame reads) {
        public Expr precondition() {
            return Condition.all(requires);
        }

        /** When it applies, given that the precondition of the whole contract holds. */
        public Expr guardAmong(List<Case> cases) {
            return cases.size() == 1 ? Literal.TRUE : precondition();
        }
    }

    private final SpecEvaluator spec;
    private final ProgramScope program;
    private final Invocation call;
    private final JavaMethod method;
    private final Invariants invariants;

    public Contracts(SpecEvaluator spec, Invocation call) {
        this.spec = spec;
        this.program = spec.program;
        this.call = call;
        this.method = call.method();
        this.invariants = new Invariants(spec);
    }

    private <T> T at(Time now, Time before, Supplier<T> work) {
        return spec.within(call.context(program, method, now, before), () -> spec.quietly(work));
    }

    private boolean keepsInvariants() {
        return !method.is(Modifier.HELPER) && method.role() != JavaMethod.Role.STATIC_INITIALIZER;
    }

    /** What a caller owes beside the {@code requires} clauses: no null, and the invariants. */
    public List<Condition> implicitPreconditions(Time time) {
        return at(time, time, () -> {
            List<Condition> conditions = new ArrayList<>();
            for (int i = 0; i < call.arguments().size(); i++) {
                Variable parameter = method.declaration().parameters().get(i);
                String what = "parameter `" + parameter.name() + "`";
                boolean hasFullArray = method.elementsExcludeNull(i)
                        && argument(i).type() instanceof JavaType.Array(JavaType element)
                        && element.isReference();
                if (program.nullness.parameterExcludesNull(method, i)) {
                    conditions.add(nonNull(
                            hasFullArray
                                    ? argument(i)
                                    : new Value(
                                            JavaType.Named.OBJECT, argument(i).term()),
                            what,
                            parameter.place()));
                } else if (hasFullArray) {
                    conditions.add(new Condition(
                            CheckKind.NULL,
                            Terms.or(Refs.isNull(argument(i).term()), spec.hasNoNulls(argument(i), parameter.place())),
                            parameter.place(),
                            what + " holds no null"));
                }
            }
            return Lists.concat(conditions, invariantsOfInputs());
        });
    }

    private Value argument(int position) {
        return new Value(method.promisedParameter(position), call.arguments().get(position));
    }

    private Condition nonNull(Value value, String what, Range place) {
        boolean holdsReferences =
                value.type() instanceof JavaType.Array array && array.element().isReference();
        return new Condition(
                CheckKind.NULL,
                spec.hasNoNulls(value, place),
                place,
                what + " is not null" + (holdsReferences ? " and holds no null" : ""));
    }

    private List<Condition> invariantsOfInputs() {
        if (!keepsInvariants()) {
            return List.of();
        }
        List<Condition> conditions = new ArrayList<>(invariants.ofAllStatics());
        if (call.self() != null && !method.isConstructor()) {
            conditions.addAll(invariants.ofExisting(new Value(method.owner().type(), call.self()), "`this`"));
        }
        for (int i = 0; i < call.arguments().size(); i++) {
            conditions.addAll(invariants.of(
                    argument(i), "`" + method.declaration().parameters().get(i).name() + "`"));
        }
        return conditions;
    }

    public List<Case> cases(Time time) {
        if (method.family().stream().anyMatch(each -> each.is(Modifier.HELPER) != method.is(Modifier.HELPER))) {
            throw Refusal.unsupported(method.declaration().namePlace(), "an override that adds or drops `helper`");
        }
        for (JavaClass type : method.owner().ancestors()) {
            for (Declaration.Unsupported member : type.members(Declaration.Unsupported.class)) {
                throw Refusal.unsupported(member.place(), member.what());
            }
        }
        return Lists.map(
                method.cases(),
                each -> spec.within(call.context(program, each.author(), time, time), () -> read(each.spec())));
    }

    private Case read(SpecCase source) {
        List<Condition> requires = new ArrayList<>();
        for (SpecCase.Item item : source.clauses()) {
            Expr earlier = Condition.all(requires);
            if (item instanceof SpecCase.Requires(Expression formula)) {
                requires.add(new Condition(
                        CheckKind.PRECONDITION,
                        spec.assuming(earlier, () -> spec.truth(formula)),
                        formula.place(),
                        "the precondition of `" + method.title() + "` holds"));
            } else if (item instanceof SpecCase.Old(Variable variable)) {
                spec.enter(spec.assuming(earlier, () -> spec.defining(variable)));
            } else if (item instanceof SpecCase.Measure(List<Expression> values)) {
                spec.assuming(earlier, () -> Lists.map(values, value -> spec.assignable(value, Primitive.BIGINT)));
            } else if (item instanceof SpecCase.Recommends clause
                    && !method.owner().isSpecification()) {
                throw Refusal.unsupported(clause.formula().place(), "the clause `recommends`");
            } else if (item instanceof SpecCase.Unsupported(String what, Range place)) {
                throw Refusal.unsupported(place, what);
            }
        }
        List<Expression> reads = Lists.flatMap(source.all(SpecCase.Accessible.class), SpecCase.Accessible::locations);
        return new Case(
                source,
                requires,
                spec.context(),
                frame(source),
                reads.isEmpty() ? Frame.EVERYTHING : new Locations(spec).frame(reads));
    }

    /** Whether the frame is read off the code, as it is for plain Java. */
    public static boolean infersFrame(JavaMethod method) {
        return method.isPlain() && !method.isPure();
    }

    /** What a pure method without a postcondition returns, if its body is a formula and no other body can run. */
    Expr described(Expr result, Time time) {
        Statement.Block body = method.declaration().body();
        if (body == null
                || !method.isPure()
                || method.canBeOverridden()
                || !method.overriders().isEmpty()
                || method.isPlain()
                || method.cases().stream()
                        .anyMatch(
                                each -> !each.spec().all(SpecCase.Ensures.class).isEmpty())
                || method.result().isReference()) {
            return Literal.TRUE;
        }
        Context context = call.context(program, method, time, time)
                .with(Overflow.ofCode(method) == Overflow.UNBOUNDED ? Overflow.UNBOUNDED : Overflow.WRAPPING);
        return returned(body.body(), result, context).orElse(Literal.TRUE);
    }

    private Optional<Expr> returned(List<Statement> statements, Expr result, Context context) {
        List<Statement> rest = statements.subList(Math.min(1, statements.size()), statements.size());
        return switch (statements.isEmpty() ? null : statements.getFirst()) {
            case Statement.Block block
            when rest.isEmpty() || block.body().stream().noneMatch(Statement.Local.class::isInstance) ->
                returned(Lists.concat(block.body(), rest), result, context);
            case Statement.Return(Expression value, Range place)
            when value != null && value.isInert() ->
                Optional.of(Op.EQ.of(
                        result,
                        spec.quietly(() -> spec.within(context, () -> spec.assignable(value, method.result())))
                                .term()));
            case Statement.Local(Variable variable, Range place)
            when variable.initial() != null
                    && variable.initial().isInert()
                    && !variable.type().isInferred() ->
                returned(rest, result, spec.quietly(() -> spec.within(context, () -> spec.defining(variable))));
            case Statement.If branch
            when branch.test().isInert() && (branch.whenFalse() == null || rest.isEmpty()) ->
                returned(List.of(branch.whenTrue()), result, context)
                        .flatMap(first -> returned(
                                        branch.whenFalse() == null ? rest : List.of(branch.whenFalse()),
                                        result,
                                        context)
                                .map(second -> Terms.choose(
                                        spec.quietly(() -> spec.formula(branch.test(), context)), first, second)));
            case null, default -> Optional.empty();
        };
    }

    private Frame frame(SpecCase source) {
        List<SpecCase.Assignable> clauses = source.all(SpecCase.Assignable.class);
        Frame written = new Locations(spec).frame(Lists.flatMap(clauses, SpecCase.Assignable::locations));
        Frame frame = method.isPure() ? Frame.NOTHING : clauses.isEmpty() ? Frame.EVERYTHING : written;
        if (infersFrame(method) && !program.effects.has(method, Effects.Simple.UNKNOWN)) {
            frame = new Frame(false, program.effects.mutatedBy(method), List.of());
        } else if (infersFrame(method)) {
            frame = new Frame(true, program.effects.mutatedBy(method), List.of());
        }
        return method.role() == JavaMethod.Role.METHOD || method.owner().isSpecification()
                ? frame
                : frame.plus(Locations.fields(
                        program,
                        method.owner().is(Modifier.ANONYMOUS)
                                ? method.owner().fields()
                                : Lists.concat(
                                        method.owner().allFields(),
                                        method.owner().lateEnclosingFields()),
                        call.self()));
    }

    /** A caller needs the precondition of one case. */
    public List<Condition> preconditions(List<Case> cases) {
        if (cases.size() == 1) {
            return cases.getFirst().requires();
        }
        return List.of(new Condition(
                CheckKind.PRECONDITION,
                Terms.any(Lists.map(cases, Case::precondition)),
                method.declaration().namePlace(),
                "the precondition of one case of `" + method.title() + "` holds"));
    }

    /** What holds when the method returns. */
    List<Condition> onReturn(List<Case> cases, @Nullable Expr result) {
        List<Condition> conditions = new ArrayList<>(at(Time.NOW, Time.ENTRY, this::established));
        if (result != null) {
            conditions.addAll(aboutResult(result, Time.NOW));
        }
        for (Case each : cases) {
            Expr guard = each.guardAmong(cases);
            spec.assuming(guard, () -> ensured(each, result, Time.NOW))
                    .forEach(condition -> conditions.add(condition.given(guard)));
            if (each.spec().behavior() == SpecCase.Behavior.EXCEPTIONAL) {
                conditions.add(postcondition(Exprs.not(guard), "it throws where its `exceptional_behavior` applies"));
            }
        }
        return conditions;
    }

    private Condition postcondition(Expr term, String summary) {
        return new Condition(CheckKind.POSTCONDITION, term, method.declaration().namePlace(), summary);
    }

    private List<Condition> established() {
        JavaClass owner = method.owner();
        if (method.role() == JavaMethod.Role.STATIC_INITIALIZER) {
            List<Condition> own =
                    Lists.concat(invariants.initialized(owner.fields(), null), invariants.ofStatics(owner));
            // It may run while another class's invariant is broken, so it owes only those that held.
            return Lists.concat(
                    own,
                    Lists.map(
                            invariants.keptBy(owner),
                            each -> each.given(each.term()
                                    .rewrite(node -> node instanceof Expr.Var global && program.globals.isHeap(global)
                                            ? Time.ENTRY.read(global)
                                            : node))));
        }
        if (!method.isConstructor()) {
            return List.of();
        }
        Expr self = requireNonNull(call.self());
        List<Condition> conditions = new ArrayList<>(
                invariants.initialized(owner.is(Modifier.ANONYMOUS) ? owner.fields() : owner.allFields(), self));
        if (keepsInvariants()) {
            conditions.addAll(invariants.ofNew(owner, self));
            conditions.addAll(invariants.inherited(List.of(owner), self, Declaration.When.INITIALLY));
        }
        return conditions;
    }

    List<Condition> aboutResult(Expr result, Time time) {
        Value value = new Value(method.result(), result);
        return at(
                time,
                time,
                () -> Lists.concat(
                        method.resultExcludesNull()
                                ? List.of(nonNull(
                                        value,
                                        "the result",
                                        method.declaration().namePlace()))
                                : List.of(),
                        keepsInvariants() ? invariants.of(value, "the result") : List.of()));
    }

    /** The {@code ensures} clauses of a case. Each may rely on those before it to be well defined. */
    List<Condition> ensured(Case source, @Nullable Expr result, Time now) {
        Context after = source.context().at(now, source.context().before());
        Context context = result == null ? after : after.binding("\\result", new Value(method.result(), result));
        List<Condition> conditions = new ArrayList<>();
        for (SpecCase.Ensures clause : source.spec().all(SpecCase.Ensures.class)) {
            Expr term = spec.assuming(Condition.all(conditions), () -> spec.formula(clause.formula(), context));
            conditions.add(new Condition(
                    CheckKind.POSTCONDITION, term, clause.formula().place(), "the postcondition holds"));
        }
        return conditions;
    }

    /** What holds however the method ends. A pure one changes nothing, and so breaks no invariant. */
    public List<Condition> onAnyExit() {
        if (method.isPure() || !keepsInvariants()) {
            return List.of();
        }
        return at(Time.NOW, Time.ENTRY, () -> {
            List<Condition> conditions = new ArrayList<>(invariantsOfInputs());
            List<JavaClass> owners = Lists.map(method.family(), JavaMethod::owner);
            conditions.addAll(invariants.inherited(owners, null, Declaration.When.CONSTRAINT));
            if (call.self() != null && !method.isConstructor()) {
                conditions.addAll(invariants.inherited(owners, call.self(), Declaration.When.CONSTRAINT));
            }
            return conditions;
        });
    }

    /** What holds when the method throws. */
    List<Condition> onThrow(List<Case> cases, Expr thrown) {
        List<Condition> conditions = new ArrayList<>();
        for (Case each : cases) {
            Expr guard = each.guardAmong(cases);
            spec.assuming(
                            guard,
                            () -> spec.within(
                                    each.context().at(Time.NOW, Time.ENTRY), () -> signalled(each.spec(), thrown)))
                    .forEach(condition -> conditions.add(condition.given(guard)));
        }
        return conditions;
    }

    private List<Condition> signalled(SpecCase source, Expr thrown) {
        List<Condition> conditions = new ArrayList<>();
        Value exception = new Value(Classes.THROWABLE, thrown);
        Function<TypeName, Expr> isA = type -> spec.conversions.isInstance(exception, spec.resolve(type), type.place());
        if (source.behavior() == SpecCase.Behavior.NORMAL
                || !source.all(SpecCase.SignalsOnly.class).isEmpty()
                || !source.all(SpecCase.Signals.class).isEmpty()) {
            program.effects.add(method, Effects.Simple.MINDS_EXCEPTIONS);
        }
        if (method.role() == JavaMethod.Role.STATIC_INITIALIZER
                && program.effects.isMinded(method)
                && !program.isWhole()) {
            conditions.add(postcondition(
                    Literal.FALSE, "it does not throw, which the code that first uses the class relies on"));
        } else if (source.behavior() == SpecCase.Behavior.NORMAL) {
            conditions.add(postcondition(Literal.FALSE, "it does not throw where its `normal_behavior` applies"));
        } else if ((!method.isPlain() || method.owner().isBesideJml())
                && source.all(SpecCase.SignalsOnly.class).isEmpty()
                && method.declaration().thrown().stream()
                        .allMatch(
                                type -> program.classes.find(spec.resolve(type)).isPresent())) {
            Expr isUnchecked = spec.conversions.isInstance(
                    exception, Classes.RUNTIME_EXCEPTION, method.declaration().namePlace());
            if (!program.checks(CheckKind.ASSERTION) && program.effects.isObserved(method, JvmException.ASSERTION)) {
                isUnchecked = Terms.or(
                        isUnchecked, program.typing.isInstance(thrown, JvmException.ASSERTION.in(program.classes)));
            }
            conditions.add(postcondition(
                    Terms.or(Terms.any(Lists.map(method.declaration().thrown(), isA)), isUnchecked),
                    "it throws only a `RuntimeException` or what it declares"));
        }
        for (SpecCase.SignalsOnly only : source.all(SpecCase.SignalsOnly.class)) {
            conditions.add(new Condition(
                    CheckKind.POSTCONDITION,
                    Terms.any(Lists.map(only.types(), isA)),
                    only.place(),
                    "it throws only what `signals_only` lists"));
        }
        for (SpecCase.Signals signals : source.all(SpecCase.Signals.class)) {
            Context context = signals.name() == null
                    ? spec.context()
                    : spec.context().binding(signals.name(), new Value(spec.resolve(signals.type()), thrown));
            Expr applies = isA.apply(signals.type());
            Expr term = spec.assuming(applies, () -> spec.formula(signals.formula(), context));
            conditions.add(new Condition(
                    CheckKind.POSTCONDITION,
                    Terms.implies(applies, term),
                    signals.formula().place(),
                    "the `signals` clause holds"));
        }
        return conditions;
    }
}
