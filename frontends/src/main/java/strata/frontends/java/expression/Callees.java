package strata.frontends.java.expression;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.model.MemberLookup;
import strata.frontends.java.model.Overloads;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;

/** Finds what a call means, and evaluates its receiver and arguments. */
public final class Callees {
    private static final Set<String> OBJECT_METHODS =
            Set.of("equals", "hashCode", "toString", "getClass", "clone", "wait", "notify", "notifyAll");

    private static final Set<Symbol.Field> STANDARD_STREAMS =
            Set.of(new Symbol.Field("java.lang.System", "out"), new Symbol.Field("java.lang.System", "err"));

    private final Evaluator in;
    private final Classes classes;

    public Callees(Evaluator in) {
        this.in = in;
        this.classes = in.program.classes;
    }

    public Value call(Expression.Call call) {
        Expression target = call.target();
        if (target == null) {
            return unqualified(call);
        }
        if (isStandardStream(target)) {
            return in.library()
                    .print(call, in.evaluateAll(call.arguments()))
                    .orElseThrow(() -> Refusal.unsupported(
                            call.place(), "`" + in.program.text(target.place()) + "." + call.name() + "`"));
        }
        Optional<JavaType.Named> type = in.places.typeNamed(target);
        if (type.isPresent()) {
            return ofType(type.get(), call, in.evaluateAll(call.arguments()))
                    .orElseThrow(() -> unknown(target, type.get(), call));
        }
        Value receiver = in.places.qualifier(target);
        Expr self = in.held(receiver.term(), call.arguments());
        List<Value> arguments = in.evaluateAll(call.arguments());
        Optional<JavaMethod> found = method(receiver.type(), call, arguments);
        if (found.isEmpty()) {
            return builtIn(new Value(receiver.type(), self), target, call, arguments)
                    .orElseThrow(() -> unknown(target, receiver.type(), call));
        }
        JavaMethod method = found.get();
        if (method.isStatic()) {
            return invoke(method, null, arguments, false, call.place());
        }
        // The erased type of the receiver may be only one of its bounds.
        in.conversions.assign(new Value(receiver.type(), self), method.owner().type(), target.place());
        in.requireNonNull(self, target.place());
        boolean dispatches = !(target instanceof Expression.This keyword && keyword.isSuper());
        return invoke(method, self, arguments, dispatches, call.place());
    }

    private boolean isStandardStream(Expression target) {
        return (target instanceof Expression.Name || target instanceof Expression.Member)
                && classes.compilation().symbolAt(target.place()).orElse(null) instanceof Symbol.Field field
                && STANDARD_STREAMS.contains(field);
    }

    /** What the compiler calls at this place. */
    private Optional<Symbol.Method> compiled(Range place) {
        return classes.compilation()
                .symbolAt(place)
                .map(symbol -> symbol instanceof Symbol.Method method ? method : null);
    }

    /** Absent if the method is none of the program's. */
    private Optional<JavaMethod> method(JavaType receiver, Expression.Call call, List<Value> arguments) {
        Optional<Symbol.Method> compiled = compiled(call.place());
        if (compiled.isPresent()) {
            return compiled.flatMap(classes::find);
        }
        return classes.find(receiver)
                .filter(holder ->
                        !in.program.members.methods(holder, call.name()).isEmpty())
                .map(holder -> choose(holder, call, arguments));
    }

    private Value unqualified(Expression.Call call) {
        List<Value> arguments = in.evaluateAll(call.arguments());
        JavaClass owner = in.context().owner();
        Range place = call.place();
        Optional<Symbol.Method> compiled = compiled(place);
        if (compiled.isPresent()) {
            JavaType.Named declarer = classes.qualified(compiled.get().owner());
            return classes.find(compiled.get())
                    .map(method ->
                            onReceiver(in.places.holderOf(method.owner(), compiled.get()), method, arguments, place))
                    .or(() -> ofType(declarer, call, arguments))
                    .orElseThrow(() -> undeclared(call));
        }
        MemberLookup members = in.program.members;
        return members.holder(owner, MemberLookup.Kind.METHOD, call.name(), place)
                .map(holder -> onReceiver(holder, choose(holder, call, arguments), arguments, place))
                .or(() -> members.imported(owner, MemberLookup.Kind.METHOD, call.name(), place)
                        .flatMap(type -> ofType(type, call, arguments)))
                .orElseThrow(() -> owner.seesUnknownNames()
                        ? undeclared(call)
                        : Refusal.of(
                                Code.UNDECLARED,
                                place,
                                "there is no method `" + call.name() + "`"
                                        + Spelling.suggest(call.name(), Lists.map(owner.methods(), JavaMethod::name))));
    }

    private static Refusal undeclared(Expression.Call call) {
        return Refusal.unsupported(call.place(), "`" + call.name() + "`, which the program does not declare,");
    }

    private Value onReceiver(JavaClass holder, JavaMethod method, List<Value> arguments, Range place) {
        return invoke(method, method.isStatic() ? null : in.places.receiver(holder, place), arguments, true, place);
    }

    private Optional<Value> ofType(JavaType.Named type, Expression.Call call, List<Value> arguments) {
        if (classes.find(type).isEmpty()) {
            return in.library().call(type, call, arguments);
        }
        return method(type, call, arguments)
                .filter(JavaMethod::isStatic)
                .map(method -> invoke(method, null, arguments, false, call.place()));
    }

    /** The constructor that a {@code new}, a {@code this(...)} or a {@code super(...)} at this place runs. */
    public JavaMethod constructor(JavaClass type, List<Value> arguments, Range place) {
        for (Declaration.Unsupported member : type.members(Declaration.Unsupported.class)) {
            throw Refusal.unsupported(place, "`new " + type.name() + "`, whose class has " + member.what() + ",");
        }
        return compiled(place)
                .flatMap(classes::find)
                .orElseGet(() -> Overloads.choose(
                        classes,
                        in.context().owner(),
                        type,
                        type.constructors(),
                        Lists.map(arguments, Value::type),
                        place));
    }

    private Optional<Value> builtIn(Value receiver, Expression target, Expression.Call call, List<Value> arguments) {
        if (!receiver.type().isReference()) {
            return Optional.empty();
        }
        in.requireNonNull(receiver.term(), target.place());
        return in.library().call(receiver, call, arguments);
    }

    private Refusal unknown(Expression target, JavaType type, Expression.Call call) {
        return OBJECT_METHODS.contains(call.name()) && type.isReference()
                ? Refusal.unsupported(call.place(), "`" + type.spelling() + "." + call.name() + "`")
                : in.places.unknownMember(target, type, call.name(), call.place());
    }

    private JavaMethod choose(JavaClass holder, Expression.Call call, List<Value> arguments) {
        JavaMethod method = Overloads.choose(
                classes,
                in.context().owner(),
                holder,
                in.program.members.methods(holder, call.name()),
                Lists.map(arguments, Value::type),
                call.place());
        if (method.is(Modifier.MODEL) && !in.seesGhosts()) {
            throw Refusal.of(Code.UNDECLARED, call.place(), "`" + call.name() + "` exists only in specifications");
        }
        return method;
    }

    public Value invoke(
            JavaMethod method, @Nullable Expr self, List<Value> arguments, boolean dispatches, Range place) {
        List<JavaType> parameters = method.parameterTypes();
        boolean packs = arguments.size() != parameters.size()
                || (method.isVariadic() && !classes.widens(arguments.getLast().type(), parameters.getLast()));
        if (packs) {
            throw Refusal.unsupported(place, "a call of `" + method.title() + "` with varargs");
        }
        List<Expr> converted = IntStream.range(0, arguments.size())
                .mapToObj(i -> in.conversions
                        .assign(arguments.get(i), parameters.get(i), place)
                        .term())
                .toList();
        List<Expr> terms = method.isStatic() ? in.initialize(method.owner(), converted, place) : converted;
        return in.invoke(
                new Invocation(
                        method, self, terms, dispatches && !method.overriders().isEmpty()),
                place);
    }
}
