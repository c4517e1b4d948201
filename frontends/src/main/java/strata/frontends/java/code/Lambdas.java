package strata.frontends.java.code;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Callees;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Local;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SpecCase;
import strata.frontends.java.tree.Variable;

/**
 * Lowers lambdas and method references. The code of one is checked where it is made, on a path of its own: with the variables
 * that it captures, any arguments, and any state of the heap. A call of it is a call of unknown code.
 */
record Lambdas(CodeEvaluator code, Range place) {
    Value lambda(Expression.Lambda lambda) {
        Symbol.Method implemented = implemented();
        later(() -> {
            for (Variable parameter : lambda.parameters()) {
                code.statements.bind(
                        parameter.name(),
                        code.any(code.resolve(parameter.type()), place),
                        Local.Kind.VARIABLE,
                        false,
                        parameter.place());
            }
            code.jumps.function(
                    code.program.classes.own(implemented.signature().result()),
                    place,
                    () -> code.statements.lower(lambda.body()));
        });
        return object(implemented);
    }

    Value reference(Expression.MethodReference reference) {
        Symbol.Method implemented = implemented();
        Expression target = reference.target();
        Value bound = target == null || code.places.typeNamed(target).isPresent()
                ? null
                : code.snapshot(code.evaluate(target), place);
        if (bound != null) {
            code.requireNonNull(bound.term(), requireNonNull(target).place());
        }
        Callees callees = new Callees(code, place);
        Optional<JavaMethod> own = callees.compiled().flatMap(code.program.classes::find);
        if (own.isEmpty()) {
            code.program.trust(
                    "the method that " + code.program.quote(place)
                            + " names throws no unchecked exception that nothing catches",
                    place);
        }
        boolean dispatches = !(target instanceof Expression.This keyword && keyword.isSuper());
        own.ifPresent(method ->
                later(() -> code.jumps.function(Primitive.VOID, place, () -> call(method, bound, dispatches))));
        return object(implemented);
    }

    private void call(JavaMethod method, @Nullable Value bound, boolean dispatches) {
        List<Value> arguments = Lists.map(method.parameterTypes(), type -> code.any(type, place));
        if (method.isConstructor()) {
            new Callees(code, place)
                    .invoke(method, new Allocation(code, place).allocate(method.owner(), null), arguments, false);
            return;
        }
        Value receiver = method.isStatic() || bound != null
                ? bound
                : code.any(method.owner().type(), place);
        if (receiver != null && bound == null) {
            code.requireNonNull(receiver.term(), place);
        }
        new Callees(code, place).invoke(method, receiver == null ? null : receiver.term(), arguments, dispatches);
    }

    private Symbol.Method implemented() {
        Symbol.Method method = code.program
                .classes
                .compilation()
                .implementedAt(place)
                .orElseThrow(() -> Refusal.unsupported(place, "a function for a missing interface"));
        if (code.program
                .classes
                .find(method)
                .filter(own -> !own.isPlain())
                .filter(own -> own.isPure()
                        || own.resultExcludesNull()
                        || own.cases().stream().anyMatch(each -> !each.spec().equals(SpecCase.DEFAULT))
                        || !own.owner().members(Declaration.Promise.class).isEmpty())
                .isPresent()) {
            throw Refusal.unsupported(place, "a function for a method with a contract");
        }
        return method;
    }

    private void later(Runnable work) {
        code.emit(new Stmt.If(
                null,
                code.collect(() -> code.framing.suspended(() -> {
                    code.approximate(place, "the function may be called with any arguments and in any state");
                    code.forgetEverything("the function's caller", place);
                    forgetUnsetFinals();
                    work.run();
                    code.emit(Stmt.Assume.never(Metadata.at(place)));
                })),
                List.of(),
                Metadata.at(place)));
    }

    /** Initialisation may go on between making a function and calling it. */
    private void forgetUnsetFinals() {
        JavaClass owner = code.method.owner();
        List<JavaField> finals = Lists.filter(
                owner.fields(),
                field -> field.is(Modifier.FINAL)
                        && code.program.constants.of(field).isEmpty());
        boolean buildsObject = code.method.isConstructor();
        if (buildsObject || code.procedure.initializes(owner)) {
            code.forget(
                    Lists.map(
                            Lists.filter(finals, field -> field.isStatic() != buildsObject), code.program.globals::of),
                    place);
        }
        boolean othersMayBeUnset = buildsObject
                ? finals.stream().anyMatch(field -> field.isStatic() && field.initial() == null)
                        || code.program.classes.subtypes(owner).stream()
                                .filter(type -> !type.equals(owner))
                                .flatMap(type -> type.fields().stream())
                                .anyMatch(field -> field.is(Modifier.FINAL))
                : !code.procedure.initializes(owner) && finals.stream().anyMatch(field -> field.initial() == null);
        if (othersMayBeUnset) {
            code.program.trust(
                    "a final field that is tested before a function is made has been initialised by then", place);
        }
    }

    private Value object(Symbol.Method implemented) {
        JavaType type = code.program.classes.qualified(implemented.owner());
        code.program.unspecifiedObjects.add(type);
        return new Value(
                JavaType.Named.OBJECT,
                code.fresh(Terms.ZERO, -Math.abs(code.program.typing.tags().of(type)), place));
    }
}
