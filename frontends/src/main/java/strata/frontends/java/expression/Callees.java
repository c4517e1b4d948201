package strata.frontends.java.expression;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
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
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.Primitive;

/** Finds what a call means, and evaluates its receiver and arguments. */
public final class Callees {
    private static final Set<Symbol.Field> STANDARD_STREAMS =
            Set.of(new Symbol.Field("java.lang.System", "out"), new Symbol.Field("java.lang.System", "err"));
    private static final Symbol CONSOLE = new Symbol.Type("java.lang.IO");
    private static final Set<String> PRINTING = Set.of("print", "println", "printf", "format", "flush");

    private final Evaluator in;
    private final Classes classes;
    private final Range place;

    /** For the call at this place. */
    public Callees(Evaluator in, Range place) {
        this.in = in;
        this.classes = in.program.classes;
        this.place = place;
    }

    public Value call(Expression.Call call) {
        Expression target = call.target();
        if (target == null) {
            return unqualified(call);
        }
        if (isStandardStream(target) && PRINTING.contains(call.name()) && !in.isSpecification()) {
            return print(call);
        }
        Optional<JavaType.Named> type = in.places.typeNamed(target);
        if (type.isPresent()) {
            return find(type.get(), null, call.name(), in.evaluateAll(call.arguments()), false)
                    .orElseThrow(() -> in.places.unknownMember(target, type.get(), call.name(), place));
        }
        Value qualifier = in.places.qualifier(target);
        Value receiver = new Value(qualifier.type(), in.held(qualifier.term(), call.arguments()));
        List<Value> arguments = in.evaluateAll(call.arguments());
        if (receiver.type() instanceof JavaType.Table table && call.name().equals("put") && arguments.size() == 2) {
            return new Value(
                    table,
                    Op.STORE.of(
                            receiver.term(),
                            entry(arguments.getFirst(), table.key()),
                            entry(arguments.getLast(), table.value())));
        }
        boolean dispatches = !(target instanceof Expression.This keyword && keyword.isSuper());
        return Optional.of(receiver)
                .filter(each -> each.type().isReference())
                .flatMap(each ->
                        find(each.type(), new Receiver(each, target.place()), call.name(), arguments, dispatches))
                .orElseThrow(() -> in.places.unknownMember(target, receiver.type(), call.name(), place));
    }

    private Expr entry(Value value, JavaType type) {
        return value.term().type().equals(Typing.sort(type))
                ? value.term()
                : in.conversions.assign(value, type, place).term();
    }

    /** An object, with the place at which to report that it is null. */
    private record Receiver(Value value, Range place) {}

    /** A call that the language implies, such as that of {@code iterator}. */
    public Value implied(Value receiver, String name, List<Value> arguments) {
        Value result = lookUp(receiver.type(), new Receiver(receiver, place), name, arguments, true)
                .orElseThrow(
                        () -> Refusal.unsupported(place, "`" + receiver.type().spelling() + "." + name + "`"));
        // What the compiler says of this place is about another expression.
        return new Value(
                result.type()
                        .mapLeaves(leaf -> leaf instanceof JavaType.Parameter variable
                                ? new JavaType.Parameter(variable.spelling(), variable.bound())
                                : leaf),
                result.term());
    }

    private boolean isStandardStream(Expression target) {
        return (target instanceof Expression.Name || target instanceof Expression.Member)
                && classes.compilation()
                        .symbolAt(target.place())
                        .filter(symbol -> STANDARD_STREAMS.contains(symbol) || symbol.equals(CONSOLE))
                        .isPresent();
    }

    private Value print(Expression.Call call) {
        call.arguments().forEach(this::message);
        in.program.trust("printing changes nothing in the program and throws nothing", place);
        JavaType stream = classes.qualified("java.io.PrintStream");
        return new Value(
                stream,
                Refs.of(Literal.of(-1), Terms.ZERO, in.program.typing.tags().ofSome(stream)));
    }

    /** Evaluates an expression whose text the program never sees, without putting that text together. */
    public void message(Expression expression) {
        if (expression instanceof Expression.Binary sum && isText(sum)) {
            message(sum.left());
            message(sum.right());
        } else {
            in.library().describe(in.evaluate(expression), expression.place());
        }
    }

    /** Whether the expression is evidently a string. */
    public boolean isText(Expression expression) {
        return switch (expression) {
            case Expression.Text text -> true;
            case Expression.Binary binary ->
                binary.operator() == Operator.ADD && (isText(binary.left()) || isText(binary.right()));
            default ->
                (expression instanceof Expression.Name || expression instanceof Expression.Call)
                        && classes.typeAt(expression.place()).equals(Optional.of(JavaType.Named.STRING));
        };
    }

    /** What the compiler calls at this place. */
    public Optional<Symbol.Method> compiled() {
        return classes.compilation()
                .symbolAt(place)
                .map(symbol -> symbol instanceof Symbol.Method method ? method : null);
    }

    private Optional<Value> find(
            JavaType holder, @Nullable Receiver receiver, String name, List<Value> arguments, boolean dispatches) {
        return compiled()
                .map(method -> run(method, receiver, arguments, dispatches))
                .or(() -> lookUp(holder, receiver, name, arguments, dispatches));
    }

    /** Where the compiler does not tell: in JML, and where a class is missing. */
    private Optional<Value> lookUp(
            JavaType holder, @Nullable Receiver receiver, String name, List<Value> arguments, boolean dispatches) {
        List<JavaType> types = Lists.map(arguments, Value::type);
        Optional<JavaClass> declared = classes.find(holder);
        List<JavaMethod> own =
                declared.map(type -> in.program.members.methods(type, name)).orElse(List.of());
        if (own.stream()
                        .anyMatch(each ->
                                each.isVariadic() || each.parameterTypes().size() == types.size())
                || (!own.isEmpty() && !declared.orElseThrow().hasUnknownMembers())) {
            return Optional.of(choose(declared.orElseThrow(), name, arguments))
                    .filter(method -> method.isStatic() || receiver != null)
                    .map(method -> run(method, receiver, arguments, dispatches));
        }
        List<Symbol.Method> candidates = Lists.filter(
                classes.library().methods(holder, name),
                each -> receiver != null || each.signature().isStatic());
        Optional<Value> chosen = Overloads.ofLibrary(classes, candidates, types)
                .map(method -> run(method, receiver, arguments, dispatches));
        boolean isOpen = classes.isMissing(holder)
                || declared.filter(JavaClass::hasMissingAncestor).isPresent()
                || (!candidates.isEmpty() && own.isEmpty());
        return chosen.isPresent() || !isOpen || in.isSpecification()
                ? chosen
                : Optional.of(missing(holder.spelling() + "." + name, receiver, arguments));
    }

    private Value missing(String title, @Nullable Receiver receiver, List<Value> arguments) {
        return in.library()
                .call(new OutsideCall(
                        null,
                        title,
                        receiver == null ? null : checked(receiver),
                        arguments,
                        JavaType.Named.UNKNOWN,
                        true,
                        false,
                        place));
    }

    private Value checked(Receiver receiver) {
        in.requireNonNull(receiver.value().term(), receiver.place());
        return receiver.value();
    }

    private Value run(Symbol.Method method, @Nullable Receiver receiver, List<Value> arguments, boolean dispatches) {
        return classes.find(method)
                .map(own -> run(own, receiver, arguments, dispatches))
                .orElseGet(() -> outside(method, receiver, arguments, dispatches));
    }

    private Value run(JavaMethod method, @Nullable Receiver receiver, List<Value> arguments, boolean dispatches) {
        Value object = receiver == null || method.isStatic() ? null : receiver.value();
        List<Value> converted = converted(arguments, method.parameterTypes(), method.isVariadic());
        if (object != null) {
            // The erased type of the receiver may be only one of its bounds.
            in.conversions.assign(
                    object, method.owner().type(), requireNonNull(receiver).place());
            checked(receiver);
        }
        Value result = invoke(method, object == null ? null : object.term(), converted, dispatches);
        boolean isOwnVariable = !method.declaration().typeParameters().isEmpty() && in.isSpecification();
        return new Value(
                classes.instantiated(
                        result.type(),
                        method.owner().qualifiedName(),
                        object == null || isOwnVariable ? null : object.type(),
                        place),
                result.term());
    }

    private Value outside(
            Symbol.Method method, @Nullable Receiver receiver, List<Value> arguments, boolean dispatches) {
        Symbol.Signature signature = method.signature();
        List<JavaType> parameters = Lists.map(signature.parameters(), classes::own);
        boolean packs = packs(arguments, parameters, signature.isVariadic());
        List<Value> converted = new ArrayList<>(packs ? converted(arguments, parameters, true) : arguments);
        for (int i = 0; i < converted.size(); i++) {
            // A reference keeps its own type, which tells what the callee can reach.
            if (!converted.get(i).type().isReference()
                    || !classes.widens(converted.get(i).type(), parameters.get(i))) {
                Value wanted = in.conversions.assign(converted.get(i), parameters.get(i), place);
                converted.set(
                        i,
                        converted.get(i).type() instanceof Primitive held
                                        && wanted.type().isReference()
                                ? new Value(held.box(), wanted.term())
                                : wanted);
            }
        }
        Value object = receiver == null || signature.isStatic() ? null : checked(receiver);
        JavaType owner = classes.qualified(method.owner());
        JavaType result = method.isConstructor()
                ? owner
                : classes.instantiated(
                        classes.own(signature.result()), method.owner(), object == null ? null : object.type(), place);
        return in.library()
                .call(new OutsideCall(
                        method,
                        owner.spelling() + "." + (method.isConstructor() ? "new" : method.name()),
                        object,
                        converted,
                        result,
                        dispatches,
                        packs,
                        place));
    }

    private Value unqualified(Expression.Call call) {
        List<Value> arguments = in.evaluateAll(call.arguments());
        JavaClass owner = in.context().owner();
        Optional<Symbol.Method> compiled = compiled();
        if (compiled.isPresent()) {
            Symbol.Method method = compiled.get();
            JavaClass holder = in.places.holderOf(
                    classes.find(method).map(JavaMethod::owner).orElse(null), method);
            return run(method, method.signature().isStatic() ? null : implicit(holder), arguments, true);
        }
        MemberLookup members = in.program.members;
        boolean isInherited = members.methods(owner, call.name()).isEmpty()
                && !classes.library().methods(owner.type(), call.name()).isEmpty();
        if (isInherited || owner.isSpecification()) {
            return lookUp(
                            owner.type(),
                            in.context().self() == null ? null : implicit(owner),
                            call.name(),
                            arguments,
                            true)
                    .orElseThrow(() -> undeclared(call));
        }
        return members.holder(owner, MemberLookup.Kind.METHOD, call.name(), place)
                .map(holder -> {
                    JavaMethod method = choose(holder, call.name(), arguments);
                    return run(method, method.isStatic() ? null : implicit(holder), arguments, true);
                })
                .or(() -> members.imported(owner, MemberLookup.Kind.METHOD, call.name(), place)
                        .flatMap(type -> lookUp(type, null, call.name(), arguments, false)))
                .orElseThrow(() -> owner.seesUnknownNames()
                        ? undeclared(call)
                        : Refusal.of(
                                Code.UNDECLARED,
                                place,
                                "there is no method `" + call.name() + "`"
                                        + Spelling.suggest(call.name(), Lists.map(owner.methods(), JavaMethod::name))));
    }

    private Receiver implicit(JavaClass holder) {
        return new Receiver(new Value(holder.type(), in.places.receiver(holder, place)), place);
    }

    private Refusal undeclared(Expression.Call call) {
        return Refusal.unsupported(place, "`" + call.name() + "`, which the program does not declare,");
    }

    /** Runs the constructor of a class of the program that a {@code new}, a {@code this(...)} or a {@code super(...)} means. */
    public void construct(JavaClass type, Expr object, List<Value> arguments) {
        for (Declaration.Unsupported member : type.members(Declaration.Unsupported.class)) {
            throw Refusal.unsupported(place, "`new " + type.name() + "`, whose class has " + member.what() + ",");
        }
        JavaMethod constructor = compiled()
                .flatMap(classes::find)
                .filter(each -> each.owner() == type)
                .orElseGet(() -> chooseConstructor(type, arguments));
        invoke(
                constructor,
                object,
                converted(arguments, constructor.parameterTypes(), constructor.isVariadic()),
                false);
    }

    private JavaMethod chooseConstructor(JavaClass type, List<Value> arguments) {
        List<JavaMethod> all = type.constructors();
        return all.size() == 1 && all.getFirst().isVariadic()
                ? all.getFirst()
                : Overloads.choose(classes, in.context().owner(), type, all, Lists.map(arguments, Value::type), place);
    }

    /** The same for a class from outside, which makes the object unless one of a subclass is given. */
    public Value constructOutside(JavaType type, @Nullable Value object, List<Value> arguments) {
        Receiver receiver = object == null ? null : new Receiver(object, place);
        return compiled()
                .filter(Symbol.Method::isConstructor)
                .or(() -> classes.qualifiedName(type)
                        .flatMap(name -> Overloads.ofLibrary(
                                classes, classes.compilation().constructors(name), Lists.map(arguments, Value::type))))
                .map(method -> outside(method, receiver, arguments, false))
                .orElseGet(() -> {
                    Value made = new Value(
                            type,
                            missing(type.spelling() + ".new", receiver, arguments)
                                    .term());
                    in.know(Refs.nonNull(made.term()), place);
                    return made;
                });
    }

    private JavaMethod choose(JavaClass holder, String name, List<Value> arguments) {
        JavaMethod method = Overloads.choose(
                classes,
                in.context().owner(),
                holder,
                in.program.members.methods(holder, name),
                Lists.map(arguments, Value::type),
                place);
        if (method.is(Modifier.MODEL) && !in.seesGhosts()) {
            throw Refusal.of(Code.UNDECLARED, place, "`" + name + "` exists only in specifications");
        }
        return method;
    }

    private boolean packs(List<Value> arguments, List<JavaType> parameters, boolean isVariadic) {
        return isVariadic
                && (arguments.size() != parameters.size()
                        || !classes.converts(arguments.getLast().type(), parameters.getLast()));
    }

    /** The arguments with the types of the parameters, and those of a variable number in a new array. */
    public List<Value> converted(List<Value> arguments, List<JavaType> parameters, boolean isVariadic) {
        int single = parameters.size() - (packs(arguments, parameters, isVariadic) ? 1 : 0);
        List<Value> converted = new ArrayList<>();
        for (int i = 0; i < single; i++) {
            converted.add(in.conversions.assign(arguments.get(i), parameters.get(i), place));
        }
        if (single < parameters.size()) {
            JavaType.Array type = (JavaType.Array) parameters.getLast();
            converted.add(in.pack(
                    type,
                    Lists.map(
                            arguments.subList(single, arguments.size()),
                            each -> in.conversions
                                    .assign(each, type.element(), place)
                                    .term()),
                    place));
        }
        return converted;
    }

    /** Calls a method of the program, with arguments that have the types of its parameters. */
    public Value invoke(JavaMethod method, @Nullable Expr self, List<Value> arguments, boolean dispatches) {
        List<Expr> converted = Lists.map(arguments, Value::term);
        List<Expr> terms = method.isStatic() ? in.initialize(method.owner(), converted, place) : converted;
        return in.invoke(
                new Invocation(
                        method, self, terms, dispatches && !method.overriders().isEmpty()),
                place);
    }
}
