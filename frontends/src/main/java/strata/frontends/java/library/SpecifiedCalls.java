package strata.frontends.java.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Tags;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Conversions;
import strata.frontends.java.expression.OutsideCall;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Context;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.scope.Time;
import strata.frontends.java.spec.Contracts;
import strata.frontends.java.spec.LibraryContracts;
import strata.frontends.java.spec.SpecEvaluator;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SpecCase;

/**
 * A call of a method from outside the program that has a specification. Each equation for the result or for a location is
 * carried out as an assignment, so that the machine can run it; what else the contract says is assumed.
 */
final class SpecifiedCalls {
    private final Emitter code;
    private final ProgramScope program;
    private final OutsideCall call;
    private final JavaMethod method;
    private final Range place;
    /** What each heap that the case changes held before it. */
    private final Map<Expr.Var, Expr> before = new HashMap<>();

    SpecifiedCalls(Emitter code, OutsideCall call, JavaMethod method) {
        this.code = code;
        this.program = code.program;
        this.call = call;
        this.method = method;
        this.place = call.place();
    }

    /** Whether the method changes nothing, runs no other code, and has an equation for its result. */
    static boolean isTerm(JavaMethod method) {
        return method.isPure()
                && (method.is(Modifier.EXACT_CONTRACT) || method.owner().is(Modifier.PURE))
                && method.cases().size() == 1
                && LibraryContracts.equation(
                                LibraryContracts.conjuncts(
                                        method.cases().getFirst().spec()),
                                LibraryContracts::isResult)
                        .isPresent();
    }

    Value emit() {
        program.trust(LibraryContracts.trust(method), place);
        for (int i = 0; i < call.arguments().size(); i++) {
            Expr argument = call.arguments().get(i).term();
            if (method.parameterExcludesNull(i) && !code.isEvidentlyNonNull(argument)) {
                String name = method.declaration().parameters().get(i).name();
                code.require(
                        new Condition(
                                CheckKind.NULL,
                                Refs.nonNull(argument),
                                place,
                                "the argument `" + name + "` of `" + call.title() + "` is not null"),
                        JvmException.NULL_POINTER);
            }
        }
        Invocation invocation = new Invocation(
                method,
                call.receiver() == null ? null : call.receiver().term(),
                Lists.map(call.arguments(), Value::term),
                false);
        List<Contracts.Case> cases = code.specifying(place, spec -> {
            LibraryContracts.knowInvariants(spec, call);
            return spec.quietly(() -> new Contracts(spec, invocation).cases(Time.NOW));
        });
        boolean hasDefault = cases.getLast().requires().isEmpty();
        if (!hasDefault) {
            code.require(new Condition(
                    CheckKind.PRECONDITION,
                    Terms.any(Lists.map(cases, Contracts.Case::precondition)),
                    place,
                    "the precondition of `" + call.title() + "` holds"));
        }
        JavaType type = call.isConstructor() && call.receiver() != null ? Primitive.VOID : call.result();
        return code.choose(
                Lists.map(
                        cases.subList(0, cases.size() - 1),
                        each -> new Emitter.Option(each.precondition(), () -> apply(each))),
                () -> apply(cases.getLast()),
                type,
                place);
    }

    private Value apply(Contracts.Case chosen) {
        before.clear();
        SpecCase source = chosen.spec();
        Context context = chosen.context().at(Time.NOW, Time.ENTRY);
        source.all(SpecCase.Recommends.class).forEach(clause -> recommend(clause, context));
        List<Expression> open = new ArrayList<>(LibraryContracts.conjuncts(source));
        Frame frame = call.isConstructor() && method.isPure() ? Frame.NOTHING : chosen.frame();
        boolean isExact = method.is(Modifier.EXACT_CONTRACT);
        if (!isExact
                && (!frame.equals(Frame.NOTHING) || !open.stream().allMatch(this::isEquation) || open.isEmpty())
                && source.behavior() != SpecCase.Behavior.NORMAL) {
            new UnknownCalls(code, call).mayThrow();
        }
        if (source.behavior() == SpecCase.Behavior.EXCEPTIONAL) {
            throw Refusal.unsupported(
                    place,
                    "`exceptional_behavior`, in place of `recommends`, in the specification of `" + call.title() + "`");
        }
        boolean isDetermined = change(frame, open, context);
        Optional<Expression.Binary> equation = LibraryContracts.equation(open, LibraryContracts::isResult);
        Value result;
        if (call.isConstructor()
                || open.stream()
                        .anyMatch(each -> LibraryContracts.saysFresh(each)
                                || (each instanceof Expression.Binary both
                                        && isLengthOfResult(both.left())
                                        && both.operator() == Operator.EQUAL))) {
            result = create(open, context);
        } else if (equation.isPresent()) {
            open.remove(equation.get());
            result = new Value(
                    method.result(),
                    read(
                            context,
                            spec -> spec.definition(equation.get().right(), method.result())
                                    .term()));
        } else {
            result = undetermined();
            isDetermined &= method.result() == Primitive.VOID;
        }
        Context after = call.isConstructor() ? context.about(result.term()) : context.binding("\\result", result);
        if (!isExact && !(isDetermined && open.isEmpty())) {
            code.approximate(place, "only the specification of `" + call.title() + "` describes it");
        }
        open.forEach(conjunct -> code.know(read(after, spec -> spec.truth(conjunct)), place));
        return new Value(call.result(), result.term());
    }

    private boolean isEquation(Expression conjunct) {
        return LibraryContracts.saysFresh(conjunct)
                || (conjunct instanceof Expression.Binary both && both.operator() == Operator.EQUAL);
    }

    /** A term of the contract, in which {@code \old} means the state before this call. */
    private Expr read(Context context, Function<SpecEvaluator, Expr> work) {
        SpecEvaluator spec = new SpecEvaluator(code.procedure, context);
        UnaryOperator<Expr> dated = term ->
                term.rewrite(node -> node instanceof Expr.Old(Expr.Var heap) ? before.getOrDefault(heap, heap) : node);
        Expr term = spec.quietly(() -> work.apply(spec));
        code.emitAll(Stmts.mapExprs(spec.statements(place), dated));
        return dated.apply(term);
    }

    private void recommend(SpecCase.Recommends clause, Context context) {
        Expr holds = read(context, spec -> spec.truth(clause.formula()));
        JavaType thrown = program.classes.resolve(clause.otherwise(), method.owner(), List.of());
        Optional<JvmException> checked = program.classes.find(thrown).flatMap(JvmException::of);
        if (checked.isPresent()) {
            code.require(
                    new Condition(
                            checked.get().kind(),
                            holds,
                            place,
                            program.quote(place) + " throws no `" + thrown.spelling() + "`"),
                    checked.get());
        } else {
            JavaClass known = program.classes.nearestException(thrown);
            code.when(
                    Exprs.not(holds),
                    code.collect(() -> code.raise(code.fresh(Terms.ZERO, known.tag(), place), place)),
                    place);
        }
    }

    /** Writes the frame, and takes from the conjuncts the equations that it uses. Tells whether they fix all of it. */
    private boolean change(Frame frame, List<Expression> open, Context context) {
        List<Heap> shared = new Views(code).changedWith(frame);
        if (frame.everything()) {
            Lists.filter(program.globals.heaps(), frame::touches)
                    .forEach(heap -> before.put(heap.variable(), code.snapshot(heap.variable(), place)));
            code.forgetEverything("`" + call.title() + "`", place);
            new UnknownCalls(code, call).runCallbacks();
            return false;
        }
        List<Location> locations = Lists.map(
                frame.locations(),
                each -> new Location(
                        each.heap(), each.object() == null ? null : code.snapshot(each.object(), place), each.span()));
        Lists.concat(frame.heaps(), shared)
                .forEach(heap -> before.computeIfAbsent(heap.variable(), variable -> code.snapshot(variable, place)));
        if (!shared.isEmpty()) {
            code.approximate(place, "another collection may show the elements of this one");
            code.framing.checkWrites(
                    new Frame(false, new LinkedHashSet<>(shared), List.of()),
                    "what `" + call.title() + "` may write through a view",
                    place);
            code.forget(shared, place);
        }
        boolean isDetermined = true;
        for (int i = 0; i < locations.size(); i++) {
            Location location = locations.get(i);
            Location named = frame.locations().get(i);
            Optional<Expr> content = take(
                            open,
                            context,
                            each -> each.heap().equals(named.heap()) && Objects.equals(each.object(), named.object()))
                    .map(Map.Entry::getValue);
            isDetermined &= content.isPresent();
            Type type = location.object() == null
                    ? location.heap().variable().type()
                    : Op.SELECT
                            .of(location.heap().variable(), location.object())
                            .type();
            code.write(
                    content.isPresent() ? location : new Location(location.heap(), location.object(), null),
                    content.orElseGet(() -> code.arbitrary(type, place)),
                    place);
            if (location.heap().equals(program.globals.elements(JavaType.Named.OBJECT))) {
                code.note(Effects.Simple.STORES_NULL);
            }
        }
        return isDetermined;
    }

    /** Takes out the first equation for a wanted location whose right side does not depend on what the call changes. */
    private Optional<Map.Entry<Location, Expr>> take(
            List<Expression> open, Context context, Predicate<Location> isWanted) {
        for (Expression conjunct : open) {
            if (conjunct instanceof Expression.Binary both
                    && both.operator() == Operator.EQUAL
                    && (context.locals().containsKey("\\result") || !speaksOfResult(both.left()))) {
                Optional<Location> target = new SpecEvaluator(code.procedure, context)
                        .location(both.left())
                        .filter(isWanted);
                Expr value = target.isEmpty()
                        ? null
                        : read(
                                context,
                                spec -> spec.definition(
                                                both.right(),
                                                spec.evaluate(both.left()).type())
                                        .term());
                if (value != null && Collections.disjoint(Exprs.freeVariables(value), before.keySet())) {
                    open.remove(conjunct);
                    return Optional.of(Map.entry(target.orElseThrow(), value));
                }
            }
        }
        return Optional.empty();
    }

    private boolean speaksOfResult(Expression target) {
        return switch (target) {
            case Expression.Member member -> speaksOfResult(member.target());
            case Expression.Builtin builtin -> builtin.arguments().stream().anyMatch(this::speaksOfResult);
            default -> LibraryContracts.isResult(target) || (call.isConstructor() && target instanceof Expression.This);
        };
    }

    private boolean isLengthOfResult(Expression expression) {
        return expression instanceof Expression.Member member
                && member.name().equals("length")
                && (call.isConstructor()
                        ? member.target() instanceof Expression.This
                        : LibraryContracts.isResult(member.target()));
    }

    /** Makes the result, and gives it what the equations say of it. */
    private Value create(List<Expression> open, Context context) {
        JavaType type = call.isConstructor() ? call.result() : Conversions.actual(new Value(call.result(), Refs.NULL));
        if (!open.removeIf(LibraryContracts::saysFresh) && !call.isConstructor()) {
            program.traits.add(ProgramScope.Trait.LOOSE_STRINGS);
        }
        Optional<Expression.Binary> sized = LibraryContracts.equation(open, this::isLengthOfResult);
        sized.ifPresent(open::remove);
        boolean hasLength = type instanceof JavaType.Array
                || type.equals(JavaType.Named.STRING)
                || Primitive.boxedIn(type).isPresent();
        Expr length = sized.map(each -> read(
                        context,
                        spec -> spec.definition(each.right(), Primitive.INT).term()))
                .orElseGet(() -> hasLength ? code.arbitrary(Basic.INT, place) : Terms.ZERO);
        Tags tags = program.typing.tags();
        Value made = call.isConstructor() && call.receiver() != null
                ? call.receiver()
                : new Value(
                        call.isConstructor() ? type : method.result(),
                        code.fresh(length, call.isConstructor() ? tags.of(type) : tags.ofSome(type), place));
        code.know(code.typeFact(made), place);
        Context inside = (call.isConstructor() ? context.about(made.term()) : context).binding("\\result", made);
        Predicate<Location> isOwn = each -> made.term().equals(each.object());
        for (Optional<Map.Entry<Location, Expr>> next = take(open, inside, isOwn);
                next.isPresent();
                next = take(open, inside, isOwn)) {
            if (call.isConstructor() && call.receiver() != null) {
                code.note(new Effects.Mutates(next.get().getKey().heap()));
            }
            code.initialize(next.get().getKey(), next.get().getValue(), place);
        }
        if (!method.is(Modifier.EXACT_CONTRACT) && hasLength && sized.isEmpty()) {
            code.approximate(place, "only the specification of `" + call.title() + "` describes it");
        }
        return made;
    }

    private Value undetermined() {
        if (method.result().isReference()) {
            code.allocateAny(place);
        }
        Value result = code.any(method.result(), place);
        if (method.resultExcludesNull()) {
            code.know(Refs.nonNull(result.term()), place);
        }
        if (method.isPure() && program.effects.isConsulted(method)) {
            code.know(Op.EQ.of(result.term(), LibraryContracts.function(program, method, call, Time.NOW)), place);
        }
        return result;
    }
}
