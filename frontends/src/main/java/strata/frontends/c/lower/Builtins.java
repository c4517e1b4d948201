package strata.frontends.c.lower;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Symbol;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CExprPrinter;
import strata.frontends.c.read.tree.COperator;
import strata.frontends.c.read.tree.Qualifier;

/** CIVL-C's names that no declaration could express: they need a type, a place, or a say in where steps begin. */
final class Builtins {
    private static final Set<String> WITHOUT_ARGUMENTS =
            Set.of("$yield", "$local_start", "$local_end", "$variable_arguments");
    private static final Set<String> WITH_ONE = Set.of(
            "$assume",
            "$wait",
            "$scopeof",
            "$havoc",
            "$extent",
            "$innermost",
            "$threadprivate",
            "$unwatched",
            "$as_is",
            "$least_or",
            "$greatest_or");

    private final Context context;

    Builtins(Context context) {
        this.context = context;
    }

    Optional<Meaning> constant(CExpr.Name name) {
        Flow flow = context.at(name.place());
        return Optional.ofNullable(
                switch (name.name()) {
                    case "$here" -> {
                        context.names
                                .outward()
                                .map(names -> names.block)
                                .filter(Objects::nonNull)
                                .forEach(context::materialize);
                        yield new Meaning.Operand(
                                CType.Plain.SCOPE,
                                context.names.scope == null ? flow.nullPointer() : context.names.scope);
                    }
                    case "$root" -> new Meaning.Operand(CType.Plain.SCOPE, flow.nullPointer());
                    case "$self" ->
                        new Meaning.Operand(CType.Plain.PROCESS, flow.compute(Basic.POINTER, Intrinsic.SELF));
                    case "$proc_null" -> new Meaning.Operand(CType.Plain.PROCESS, flow.nullPointer());
                    case "__func__", "__FUNCTION__", "__PRETTY_FUNCTION__" ->
                        context.assembly.string(context.function.name, name.place());
                    default -> null;
                });
    }

    Optional<Meaning> call(String name, CExpr.Call call) {

        int count = call.arguments().size();
        boolean takesTwo = name.equals("$distance")
                || name.equals("$waitall")
                || name.equals("$scalar")
                || name.equals("$translate_ptr");
        if (!name.equals("$assert") && !takesTwo && !WITHOUT_ARGUMENTS.contains(name) && !WITH_ONE.contains(name)) {
            return Optional.empty();
        }
        if (name.equals("$assert") ? count == 0 : count != (takesTwo ? 2 : WITH_ONE.contains(name) ? 1 : 0)) {
            throw Refusal.of(Code.ARITY, call.place(), "`" + name + "` does not take " + count + " argument(s)");
        }
        Range place = call.place();
        return Optional.of(
                switch (name) {
                    case "$scopeof" ->
                        new Meaning.Operand(
                                CType.Plain.SCOPE,
                                context.flow()
                                        .compute(
                                                Basic.POINTER,
                                                Intrinsic.SCOPE_OF,
                                                context.storage
                                                        .address(
                                                                context.expressions.meaning(call.arguments()
                                                                        .getFirst()),
                                                                place)
                                                        .term()));
                    case "$extent" ->
                        new Meaning.Operand(
                                CType.Numeric.SIZE,
                                context.openArrays
                                                                .sizedTypeOf(call.arguments()
                                                                        .getFirst())
                                                                .decayed(Set.of())
                                                        instanceof CType.Pointer(CType target, Set<Qualifier> unused)
                                                && hasSize(target)
                                        ? Layout.size(target, place)
                                        : extent(
                                                context.expressions.value(
                                                        call.arguments().getFirst()),
                                                place));
                    case "$as_is" ->
                        context.expressions.meaning(call.arguments().getFirst());
                    case "$least_or", "$greatest_or" ->
                        extreme(call.arguments().getFirst(), name.equals("$greatest_or"));
                    case "$innermost" ->
                        innermost(context.expressions.meaning(call.arguments().getFirst()));
                    case "$scalar" -> {
                        Meaning first = innermost(
                                context.expressions.meaning(call.arguments().get(0)));
                        yield first instanceof Meaning.InMemory object
                                ? context.storage.part(
                                        object,
                                        object.type(),
                                        Layout.times(
                                                context.expressions.integer(
                                                        call.arguments().get(1)),
                                                Layout.size(object.type(), place)),
                                        place)
                                : first;
                    }
                    case "$translate_ptr" ->
                        Shapes.translate(
                                context,
                                context.expressions.value(call.arguments().get(0)),
                                context.expressions.value(call.arguments().get(1)),
                                place);
                    case "$distance" ->
                        distance(
                                context.expressions.value(call.arguments().get(0)),
                                context.expressions.value(call.arguments().get(1)),
                                place);
                    case "$variable_arguments" ->
                        new Meaning.Operand(
                                new CType.Pointer(CType.Numeric.CHAR),
                                Optional.ofNullable(context.function.variableArguments)
                                        .orElseThrow(() -> Refusal.of(
                                                Code.MISPLACED, place, "this function has no variable arguments")));
                    case "$waitall" -> {
                        context.flow().visible();
                        yield context.calls.library(
                                context.flow().isGuarding ? "$await_all" : "$join_all",
                                place,
                                context.expressions.value(call.arguments().get(0)),
                                context.expressions.value(call.arguments().get(1)));
                    }
                    default -> {
                        if (count == 0) {
                            schedule(name, context.at(place));
                        } else {
                            perform(name, call.arguments().getFirst(), call);
                        }
                        yield Meaning.Operand.NOTHING;
                    }
                });
    }

    private static void schedule(String name, Flow flow) {
        flow.run(
                name.equals("$yield")
                        ? Intrinsic.YIELD
                        : name.equals("$local_start") ? Intrinsic.PRIORITY : Intrinsic.END_ATOMIC);
        if (name.equals("$local_start")) {
            flow.run(Intrinsic.ATOMIC);
        }
        flow.isHeld = !name.equals("$local_end");
    }

    private void perform(String name, CExpr argument, CExpr.Call call) {
        Flow flow = context.flow();
        switch (name) {
            case "$assert" -> {
                Expr truth = context.expressions.truth(argument);
                context.at(call.place());
                String message = call.arguments().size() > 1 && call.arguments().get(1) instanceof CExpr.Text text
                        ? text.bytes().strip()
                        : "";
                context.operators.check(
                        CheckKind.ASSERTION,
                        truth,
                        context.isLibrary
                                ? message
                                : "`" + CExprPrinter.print(argument) + "` holds"
                                        + (message.isEmpty() ? "" : ": " + message));
            }
            case "$assume" -> {
                Expr truth = context.expressions.truth(argument);
                flow.visible();
                flow.emit(new Stmt.Assume(null, truth, Metadata.at(call.place())));
            }
            case "$wait" -> {
                Expr process =
                        context.expressions.value(argument, CType.Plain.PROCESS).term();
                context.at(call.place());
                if (flow.isGuarding) {
                    flow.run(Intrinsic.AWAIT, flow.compute(Basic.BOOL, Intrinsic.FINISHED, process));
                }
                flow.run(Intrinsic.JOIN, process);
            }
            case "$havoc" -> {
                Meaning.Operand pointer = context.expressions.value(argument);
                Meaning.InMemory object = Expressions.target(pointer, argument.place());
                context.storage.scramble(
                        hasSize(object.type())
                                ? object
                                : new Meaning.InMemory(
                                        new CType.Array(CType.Numeric.CHAR, extent(pointer, call.place())),
                                        object.address(),
                                        false),
                        CExprPrinter.print(
                                argument instanceof CExpr.Unary address && address.operator() == COperator.ADDRESS
                                        ? address.operand()
                                        : new CExpr.Unary(COperator.DEREFERENCE, argument, call.place())),
                        call.place());
            }
            case "$unwatched" -> {
                if (context.expressions.meaning(argument) instanceof Meaning.InMemory object) {
                    flow.run(Intrinsic.UNWATCH, object.address());
                }
            }
            default -> {
                if (!(argument instanceof CExpr.Name variable)
                        || !(context.names.find(variable.name()).orElse(null) instanceof Symbol.Static symbol)) {
                    throw TypeRules.mismatch(argument.place(), "only a static variable can be threadprivate");
                }
                symbol.global().isThreadLocal = true;
            }
        }
    }

    /** The least or greatest value of an expression's type, or the expression if the type has none. */
    private Meaning extreme(CExpr fallback, boolean isGreatest) {
        CType type = context.expressions.typeOf(fallback);
        Cell cell = context.layout.cell(type);
        double infinity = isGreatest ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        if (cell == Cell.F32 || cell == Cell.F64) {
            return new Meaning.Operand(
                    type, cell == Cell.F32 ? Literal.Floating.of((float) infinity) : Literal.Floating.of(infinity));
        }
        return cell.isBounded()
                ? new Meaning.Operand(type, new Literal.Int(isGreatest ? cell.max() : cell.min()))
                : context.expressions.value(fallback);
    }

    private static boolean hasSize(CType type) {
        return type != CType.Plain.VOID && Layout.isComplete(type);
    }

    /** The size of what a pointer points to. Without a type that says, it must be a whole object. */
    Expr extent(Meaning.Operand pointer, Range place) {
        CType target = Expressions.target(pointer, place).type();
        return hasSize(target)
                ? Layout.size(target, place)
                : context.calls.library("$whole_size", place, pointer).term();
    }

    /** An array's first scalar, or a variable that is none. */
    private static Meaning innermost(Meaning meaning) {
        CType type = meaning.type();
        while (type instanceof CType.Array array) {
            type = array.element();
        }
        return meaning instanceof Meaning.InMemory object
                ? new Meaning.InMemory(type, object.address(), false)
                : meaning;
    }

    /** How far the second lies after the first, for pointers or for integers of any two types. */
    private Meaning distance(Meaning.Operand from, Meaning.Operand to, Range place) {
        return from.type().isInteger() && to.type().isInteger()
                ? new Meaning.Operand(
                        CType.Numeric.LONG,
                        context.conversions.narrowed(
                                Layout.apply(Op.INT_SUB, to.term(), from.term()),
                                context.layout.cell(CType.Numeric.LONG),
                                true))
                : context.operators.binary(COperator.SUBTRACT, to, from, place);
    }
}
