package strata.frontends.java.lower;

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
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.model.Overloads;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** Finds what a call means, and evaluates its receiver and arguments. */
final class Callees {
    private static final Set<String> OBJECT_METHODS =
            Set.of("equals", "hashCode", "toString", "getClass", "clone", "wait", "notify", "notifyAll");

    private final Evaluator in;
    private final Classes classes;

    Callees(Evaluator in) {
        this.in = in;
        this.classes = in.world.classes;
    }

    Value call(Expression.Call call) {
        Expression target = call.target();
        if (target == null) {
            return unqualified(call);
        }
        Optional<JavaType.Named> type = in.places.typeNamed(target);
        if (type.isPresent()) {
            return ofType(type.get(), call, in.evaluateAll(call.arguments()))
                    .orElseThrow(() -> unknown(target, type.get(), call));
        }
        Value receiver = in.places.qualifier(target);
        Expr self = in.held(receiver.term(), call.arguments());
        List<Value> arguments = in.evaluateAll(call.arguments());
        Optional<JavaClass> holder = classes.find(receiver.type())
                .filter(found -> !found.methodsNamed(call.name()).isEmpty());
        if (holder.isEmpty()) {
            return builtIn(new Value(receiver.type(), self), target, call, arguments)
                    .orElseThrow(() -> unknown(target, receiver.type(), call));
        }
        JavaMethod method = choose(holder.get(), call, arguments);
        if (!method.isStatic()) {
            in.requireNonNull(self, target.place());
        }
        boolean dispatches = !(target instanceof Expression.This keyword && keyword.isSuper());
        return invoke(method, method.isStatic() ? null : self, arguments, dispatches, call.place());
    }

    private Value unqualified(Expression.Call call) {
        List<Value> arguments = in.evaluateAll(call.arguments());
        JavaClass owner = in.context().owner();
        for (JavaClass holder : owner.enclosing()) {
            if (!holder.methodsNamed(call.name()).isEmpty()) {
                JavaMethod method = choose(holder, call, arguments);
                return invoke(
                        method,
                        method.isStatic() ? null : in.places.receiver(holder, call.place()),
                        arguments,
                        true,
                        call.place());
            }
        }
        return classes.staticImports(owner, call.name()).stream()
                .flatMap(type -> ofType(type, call, arguments).stream())
                .findFirst()
                .orElseThrow(() -> owner.seesUnknownNames() || OBJECT_METHODS.contains(call.name())
                        ? Refusal.unsupported(
                                call.place(), "`" + call.name() + "`, which the program does not declare,")
                        : Refusal.of(
                                Code.UNDECLARED,
                                call.place(),
                                "there is no method `" + call.name() + "`"
                                        + Spelling.suggest(call.name(), Lists.map(owner.methods(), JavaMethod::name))));
    }

    private Optional<Value> ofType(JavaType.Named type, Expression.Call call, List<Value> arguments) {
        Optional<JavaClass> holder = classes.find(type);
        if (holder.isEmpty()) {
            return new Library(in, call.place())
                    .call(type, call.name(), arguments)
                    .or(() -> in instanceof Emitter code
                            ? new Services(code, call).call(type, arguments)
                            : Optional.empty());
        }
        return holder.filter(found -> !found.methodsNamed(call.name()).isEmpty())
                .map(found -> choose(found, call, arguments))
                .filter(JavaMethod::isStatic)
                .map(method -> invoke(method, null, arguments, false, call.place()));
    }

    private Optional<Value> builtIn(Value receiver, Expression target, Expression.Call call, List<Value> arguments) {
        if (!receiver.type().isReference()) {
            return Optional.empty();
        }
        in.requireNonNull(receiver.term(), target.place());
        if (receiver.type().equals(JavaType.Named.STRING)) {
            return Strings.call(in, receiver.term(), call, arguments);
        }
        if (receiver.type() instanceof JavaType.Array array
                && call.name().equals("clone")
                && arguments.isEmpty()
                && in instanceof Emitter code) {
            return Optional.of(new Allocation(code, call.place()).copy(array, receiver.term()));
        }
        return classes.find(receiver.type())
                .filter(type -> type.is(Declaration.Form.ENUM) && call.name().equals("ordinal") && arguments.isEmpty())
                .map(type -> new Value(Primitive.INT, Refs.length(receiver.term())));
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
                holder.methodsNamed(call.name()),
                Lists.map(arguments, Value::type),
                call.place());
        if (method.is(Modifier.MODEL) && !in.seesGhosts()) {
            throw Refusal.of(Code.UNDECLARED, call.place(), "`" + call.name() + "` exists only in specifications");
        }
        return method;
    }

    Value invoke(JavaMethod method, @Nullable Expr self, List<Value> arguments, boolean dispatches, Range place) {
        List<Expr> terms = IntStream.range(0, arguments.size())
                .mapToObj(i -> in.conversions
                        .widen(arguments.get(i), method.parameterTypes().get(i))
                        .term())
                .toList();
        return in.invoke(
                new Invocation(
                        method, self, terms, dispatches && !method.overriders().isEmpty()),
                place);
    }
}
