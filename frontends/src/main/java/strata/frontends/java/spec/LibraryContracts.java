package strata.frontends.java.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Conversions;
import strata.frontends.java.expression.Library;
import strata.frontends.java.expression.OutsideCall;
import strata.frontends.java.intrinsic.Intrinsics;
import strata.frontends.java.intrinsic.Spellings;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.scope.Time;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SpecCase;

/** Reads the specification of a method from outside the program. In JML such a method is a term, or else a function that its contract describes. */
public record LibraryContracts(SpecEvaluator spec) implements Library {
    private static final String RESULT = "\\result";

    /** The parts of a case's {@code ensures} clauses between their {@code &&}. */
    public static List<Expression> conjuncts(SpecCase source) {
        return Lists.flatMap(source.all(SpecCase.Ensures.class), clause -> conjuncts(clause.formula()));
    }

    private static List<Expression> conjuncts(Expression formula) {
        return formula instanceof Expression.Binary both && both.operator() == Operator.AND
                ? Lists.concat(conjuncts(both.left()), conjuncts(both.right()))
                : List.of(formula);
    }

    public static boolean isResult(Expression expression) {
        return expression instanceof Expression.Name name && name.name().equals(RESULT);
    }

    public static boolean saysFresh(Expression conjunct) {
        return conjunct instanceof Expression.Builtin builtin
                && builtin.name().equals("\\fresh")
                && builtin.arguments().stream().allMatch(LibraryContracts::isResult);
    }

    /** The conjunct that is an equation for a target, if there is one. */
    public static Optional<Expression.Binary> equation(List<Expression> conjuncts, Predicate<Expression> isTarget) {
        return conjuncts.stream()
                .flatMap(each -> each instanceof Expression.Binary both
                                && both.operator() == Operator.EQUAL
                                && isTarget.test(both.left())
                        ? Stream.of(both)
                        : Stream.empty())
                .findFirst();
    }

    public static Optional<JavaMethod> of(Classes classes, OutsideCall call) {
        Value receiver = call.receiver();
        return Optional.ofNullable(call.method())
                .flatMap(method -> classes.library()
                        .specification(method, receiver == null ? JavaType.Named.OBJECT : receiver.type()));
    }

    /** Whether objects of the type never change, and run no code of the program. */
    public static boolean isInert(Classes classes, Value value) {
        JavaType type = Conversions.actual(value);
        return !type.isReference()
                || type instanceof JavaType.Null
                || Primitive.boxedIn(type).isPresent()
                || classes.library().specifications(type).stream()
                        .anyMatch(each -> each.type().equals(type) && each.is(Modifier.PURE));
    }

    /** The value of a pure method, as a function of its inputs and, unless they are inert, of all state. */
    public static Expr function(ProgramScope program, JavaMethod method, OutsideCall call, Time time) {
        List<Expr> inputs = Lists.map(call.inputs(), Value::term);
        if (!call.inputs().stream().allMatch(each -> isInert(program.classes, each))) {
            program.globals.hidden();
            inputs = Lists.concat(Lists.map(program.globals.heaps(), heap -> time.read(heap.variable())), inputs);
        }
        return program.globals.applyUnknown(method.title(), inputs, Typing.sort(method.result()));
    }

    @Override
    public Value call(OutsideCall call) {
        return new Intrinsics(spec)
                .call(call)
                .orElseGet(() -> apply(
                        of(spec.program.classes, call)
                                .filter(method -> method.isPure() && method.result() != Primitive.VOID)
                                .orElseThrow(() -> Refusal.unsupported(
                                        call.place(),
                                        "`" + call.title() + "`, which is not specified as pure, in a specification")),
                        call));
    }

    private Value apply(JavaMethod method, OutsideCall call) {
        Range place = call.place();
        Time time = spec.context().now();
        Invocation invocation = new Invocation(
                method,
                call.receiver() == null ? null : call.receiver().term(),
                Lists.map(call.arguments(), Value::term),
                false);
        spec.program.trust(trust(method), place);
        knowInvariants(spec, call);
        List<Contracts.Case> cases = spec.quietly(() -> new Contracts(spec, invocation).cases(time));
        List<Expr> defined = new ArrayList<>(List.of(Terms.any(Lists.map(cases, Contracts.Case::precondition))));
        for (int i = 0; i < call.arguments().size(); i++) {
            defined.add(
                    method.parameterExcludesNull(i)
                            ? Refs.nonNull(call.arguments().get(i).term())
                            : Literal.TRUE);
        }
        cases.forEach(each -> each.spec()
                .all(SpecCase.Recommends.class)
                .forEach(clause -> defined.add(Terms.implies(
                        each.guardAmong(cases), spec.quietly(() -> spec.formula(clause.formula(), each.context()))))));
        spec.require(new Condition(
                CheckKind.PRECONDITION,
                Exprs.all(defined),
                place,
                "the precondition of `" + method.title() + "` holds"));
        boolean mayBeOverridden = call.method() != null
                && call.receiver() != null
                && spec.program.classes.library().implementations(call.method()).stream()
                        .anyMatch(each -> spec.program.classes.widens(
                                each.type().type(), call.receiver().type()));
        Optional<Expression.Binary> equation = cases.size() == 1 && !mayBeOverridden
                ? equation(conjuncts(cases.getFirst().spec()), LibraryContracts::isResult)
                : Optional.empty();
        if (equation.isPresent()) {
            return new Value(
                    call.result(),
                    spec.quietly(() -> spec.within(
                                    cases.getFirst().context(),
                                    () -> spec.definition(equation.get().right(), method.result())))
                            .term());
        }
        spec.note(new Effects.Consults(method));
        spec.approximate(place, "only the contract of `" + method.title() + "` describes its value");
        Value result = new Value(method.result(), function(spec.program, method, call, time));
        spec.know(spec.typeFact(result), place);
        for (Contracts.Case each : mayBeOverridden ? List.<Contracts.Case>of() : cases) {
            List<Expr> promised = Lists.map(
                    Lists.filter(conjuncts(each.spec()), conjunct -> !saysFresh(conjunct)),
                    conjunct -> spec.quietly(
                            () -> spec.formula(conjunct, each.context().binding(RESULT, result))));
            spec.know(
                    Terms.implies(
                            Terms.and(Exprs.all(defined), each.precondition()),
                            Exprs.all(Lists.append(
                                    promised,
                                    method.resultExcludesNull() ? Refs.nonNull(result.term()) : Literal.TRUE))),
                    place);
        }
        return new Value(call.result(), result.term());
    }

    /** States the invariants that specifications give the inputs of a call. They hold whenever the program can look. */
    public static void knowInvariants(SpecEvaluator spec, OutsideCall call) {
        for (Value input : call.isConstructor() ? call.arguments() : call.inputs()) {
            for (JavaClass type : input.type().isReference()
                    ? spec.program.classes.library().specifications(input.type())
                    : List.<JavaClass>of()) {
                spec.quietly(() -> new Invariants(spec).declared(type, input.term(), ""))
                        .forEach(each -> spec.know(each.term(), call.place()));
            }
        }
    }

    public static String trust(JavaMethod method) {
        return "`" + method.owner().name() + "` and the classes below it keep to `"
                + method.owner().declaration().place().file() + "`";
    }

    @Override
    public Value concatenate(Value left, Value right, Range place) {
        if (!Stream.of(left, right)
                .allMatch(each ->
                        !each.type().isReference() || Conversions.actual(each).equals(JavaType.Named.STRING))) {
            throw Refusal.unsupported(place, "turning an object into a string in a specification");
        }
        Spellings spellings = new Spellings(spec, place);
        Spellings.Text text = spellings.join(spellings.of(left), spellings.of(right));
        Expr joined = spec.program.globals.applyUnknown(
                "joined." + left.type().spelling() + "." + right.type().spelling(),
                List.of(left.term(), right.term()),
                Refs.TYPE);
        spec.approximate(place, "the joined string stands for any with its text");
        spec.know(
                Exprs.all(List.of(
                        spec.program.typing.tags().test(joined, JavaType.Named.STRING),
                        Op.EQ.of(Refs.length(joined), text.length()),
                        Op.EQ.of(spellings.ofString(joined).characters(), text.characters()))),
                place);
        return new Value(JavaType.Named.STRING, joined);
    }

    @Override
    public void describe(Value value, Range place) {
        throw Refusal.unsupported(place, "printing in a specification");
    }
}
