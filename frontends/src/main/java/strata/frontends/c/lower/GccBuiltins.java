package strata.frontends.c.lower;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.CExpr;

/** Those of gcc's built-in functions that need types or constants. The others are macros, or functions of the library. */
record GccBuiltins(Context context) {
    private static final Map<String, Integer> COUNTS = Map.of(
            "$offset_of",
            1,
            "$plain",
            1,
            "$or_stale",
            2,
            "$wrapping_sum",
            4,
            "__builtin_constant_p",
            1,
            "__builtin_choose_expr",
            3,
            "__builtin_add_overflow",
            3,
            "__builtin_sub_overflow",
            3,
            "__builtin_mul_overflow",
            3);

    Optional<Meaning> call(String name, CExpr.Call call) {
        Integer count = COUNTS.get(name);
        if (count == null) {
            return Optional.empty();
        }
        List<CExpr> arguments = call.arguments();
        if (arguments.size() != count) {
            throw Refusal.of(
                    Code.ARITY, call.place(), "`" + name + "` does not take " + arguments.size() + " argument(s)");
        }
        return Optional.of(
                switch (name) {
                    case "$offset_of" ->
                        new Meaning.Operand(CType.Numeric.SIZE, context.parts.offset(arguments.getFirst()));
                    case "$plain" -> AtomicObjects.plain(context.expressions.meaning(arguments.getFirst()));
                    case "$or_stale" ->
                        context.atomics.orStale(
                                context.expressions.value(arguments.get(0)),
                                context.expressions.truth(arguments.get(1)));
                    case "$wrapping_sum" ->
                        context.atomics.sum(
                                context.expressions.value(arguments.get(0)),
                                Layout.times(
                                        context.expressions.integer(arguments.get(1)),
                                        context.expressions.integer(arguments.get(2))),
                                context.expressions.constant(arguments.get(3)).signum() != 0,
                                call.place());
                    case "__builtin_constant_p" ->
                        Meaning.Operand.of(
                                context.unevaluated(() -> context.expressions.value(arguments.getFirst()))
                                                        .term()
                                                instanceof Literal
                                        ? 1
                                        : 0);
                    case "__builtin_choose_expr" ->
                        context.expressions.meaning(arguments.get(
                                context.expressions
                                                        .constant(arguments.getFirst())
                                                        .signum()
                                                != 0
                                        ? 1
                                        : 2));
                    case "__builtin_add_overflow" -> overflows(Op.INT_ADD, call);
                    case "__builtin_sub_overflow" -> overflows(Op.INT_SUB, call);
                    default -> overflows(Op.INT_MUL, call);
                });
    }

    /** Stores the low bits of an exact result, and says whether they are not all of it. */
    private Meaning overflows(Op op, CExpr.Call call) {
        Sequencing.Operands operands = context.sequencing.operands();
        Expr left =
                operands.next(() -> context.expressions.integer(call.arguments().get(0)));
        Expr right =
                operands.next(() -> context.expressions.integer(call.arguments().get(1)));
        Meaning.InMemory result = Expressions.target(
                operands.next(() -> context.expressions.value(call.arguments().get(2))), call.place());
        operands.end(call.place());
        if (!result.type().isInteger()) {
            throw TypeRules.mismatch(call.place(), "the result goes to an integer");
        }
        Expr exact = context.at(call.place()).snapshot(Layout.apply(op, left, right));
        Expr wrapped = context.conversions.narrowed(exact, context.layout.cell(result.type()), false);
        context.storage.write(result, new Meaning.Operand(result.type(), wrapped), call.place());
        return new Meaning.Operand(
                new CType.Numeric(ArithmeticType.BOOL), Conversions.number(Layout.apply(Op.NE, wrapped, exact)));
    }
}
