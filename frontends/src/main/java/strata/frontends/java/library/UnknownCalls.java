package strata.frontends.java.library;

import java.util.List;
import java.util.function.Function;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Callees;
import strata.frontends.java.expression.OutsideCall;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.spec.LibraryContracts;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** A call of which only the types are known. It may return anything, write whatever it can reach, and throw what is caught. */
record UnknownCalls(Emitter code, OutsideCall call) {
    /** The packages that get at objects without being handed them. */
    private static final List<String> REFLECTIVE = List.of(
            "java.lang.reflect.",
            "java.lang.invoke.",
            "java.lang.Class",
            "java.lang.Thread",
            "java.lang.Runtime",
            "java.util.ServiceLoader");

    Value emit() {
        Range place = call.place();
        ProgramScope program = code.program;
        code.approximate(place, "nothing is known of `" + call.title() + "`");
        code.framing.checkReadsEverything("`" + call.title() + "`", place);
        List<Value> reached = Lists.filter(call.inputs(), each -> !LibraryContracts.isInert(program.classes, each));
        Symbol.Method method = call.method();
        boolean isConfined = method != null
                && program.classes.compilation().isOfJdk(method.owner())
                && REFLECTIVE.stream().noneMatch(method.owner()::startsWith)
                && reached.stream().allMatch(each -> each.type() instanceof JavaType.Array(Primitive element));
        if (isConfined) {
            for (Value array : reached) {
                JavaType element = code.places.elementType(array, place);
                code.write(
                        new Location(program.globals.elements(element), array.term(), null),
                        code.arbitrary(new Type.MapOf(Basic.INT, Typing.sort(element)), place),
                        place);
            }
            code.allocateAny(place);
        } else {
            code.forgetEverything("`" + call.title() + "`", place);
            runCallbacks();
        }
        mayThrow();
        return result();
    }

    /** A method is checked for every state by itself, unless only the runs from an entry count. */
    void runCallbacks() {
        ProgramScope program = code.program;
        Range place = call.place();
        List<JavaMethod> callbacks = program.isWhole()
                ? Lists.filter(
                        Lists.flatMap(program.classes.declared(), JavaClass::methods),
                        program.classes.library()::isCallback)
                : List.of();
        for (JavaMethod callback : callbacks) {
            code.when(
                    code.arbitrary(Basic.BOOL, place),
                    code.collect(() -> {
                        code.approximate(place, "`" + call.title() + "` may call `" + callback.title() + "`");
                        Expr self = code.any(callback.owner().type(), place).term();
                        code.know(Refs.nonNull(self), place);
                        new Callees(code, place)
                                .invoke(
                                        callback,
                                        self,
                                        Lists.map(callback.parameterTypes(), type -> code.any(type, place)),
                                        false);
                        code.emit(Stmt.Assume.never(Metadata.at(place)));
                    }),
                    place);
        }
    }

    /** Throws what the method declares, and whatever some handler would see. */
    void mayThrow() {
        Range place = call.place();
        Symbol.Method method = call.method();
        Classes classes = code.program.classes;
        List<JavaType> declared = method == null
                ? List.of()
                : Lists.filter(
                        Lists.map(method.signature().thrown(), classes::own),
                        type -> !classes.widens(type, Classes.RUNTIME_EXCEPTION));
        Expr isSeen = code.isSeen(new Expr.Var("exception", Refs.TYPE));
        Function<Expr, Expr> isThrown = exception -> Terms.or(
                code.isSeen(exception),
                Terms.any(Lists.map(declared, type -> code.program.typing.tags().test(exception, type))));
        if (!isSeen.equals(Literal.TRUE)) {
            code.program.trust("`" + call.title() + "` throws no unchecked exception that nothing catches", place);
        }
        if (declared.isEmpty() && isSeen.equals(Literal.FALSE)) {
            return;
        }
        code.when(
                code.arbitrary(Basic.BOOL, place),
                code.collect(() -> {
                    code.approximate(place, "`" + call.title() + "` may throw");
                    code.allocateAny(place);
                    Expr exception = code.any(Classes.THROWABLE, place).term();
                    code.know(Terms.and(Refs.nonNull(exception), isThrown.apply(exception)), place);
                    code.raise(exception, place);
                }),
                place);
    }

    private Value result() {
        Range place = call.place();
        ProgramScope program = code.program;
        if (call.isConstructor()) {
            program.unspecifiedObjects.add(call.result());
            return call.receiver() != null
                    ? Value.NOTHING
                    : new Value(
                            call.result(),
                            code.fresh(Terms.ZERO, program.typing.tags().of(call.result()), place));
        }
        Value result = code.any(call.result(), place);
        Symbol.Method method = call.method();
        boolean isNeverNull = method != null
                && call.result().isReference()
                && !(call.result() instanceof JavaType.Parameter)
                && program.classes.library().specifications(program.classes.qualified(method.owner())).stream()
                        .anyMatch(each ->
                                each.qualifiedName().equals(method.owner()) && each.is(Modifier.NON_NULL_BY_DEFAULT));
        if (isNeverNull) {
            code.know(Refs.nonNull(result.term()), place);
        }
        return result;
    }
}
