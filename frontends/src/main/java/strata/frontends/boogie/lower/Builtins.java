package strata.frontends.boogie.lower;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.MetaValue;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.frontends.boogie.read.Places;

/** What {@code :builtin} and {@code :bvbuiltin} name. Operators on sequences and maps become Core's; the rest go to the solver. */
final class Builtins {
    private static final Map<String, Op> POINTWISE = Map.ofEntries(
            Map.entry("MapAdd", Op.INT_ADD),
            Map.entry("MapSub", Op.INT_SUB),
            Map.entry("MapMul", Op.INT_MUL),
            Map.entry("MapDiv", Op.INT_DIV),
            Map.entry("MapMod", Op.INT_MOD),
            Map.entry("MapAnd", Op.AND),
            Map.entry("MapOr", Op.OR),
            Map.entry("MapNot", Op.NOT),
            Map.entry("MapImp", Op.IMPLIES),
            Map.entry("MapIff", Op.IFF),
            Map.entry("MapEq", Op.EQ),
            Map.entry("MapIte", Op.ITE),
            Map.entry("MapLt", Op.INT_LT),
            Map.entry("MapLe", Op.INT_LE),
            Map.entry("MapGt", Op.INT_GT),
            Map.entry("MapGe", Op.INT_GE));

    private Builtins() {}

    static FunctionDef define(FunctionDef function, String name, Places places) {
        Range place = function.metadata().place();
        boolean ours = name.startsWith("seq.") || name.startsWith("Map");
        if (!ours) {
            String operator = name.matches("(sign|zero)_extend \\d+") ? "(_ " + name + ")" : name;
            if (!Key.BUILTIN.accepts(new MetaValue.Text(operator))) {
                places.error(Code.UNSUPPORTED, place, "`" + name + "` is not the name of a solver's operator");
            }
            return function.withMetadata(function.metadata().with(Key.BUILTIN, operator));
        }
        List<Expr> operands = List.copyOf(function.parameters());
        Optional<Expr> body = (name.startsWith("seq.")
                        ? sequence(name, operands, function.result())
                        : map(name, operands, function.result()))
                .filter(found -> found.type().equals(function.result()));
        if (body.isEmpty()) {
            places.error(Code.UNSUPPORTED, place, "the built-in `" + name + "` is not supported with this signature");
        }
        return body.map(function::withBody).orElse(function);
    }

    private static Optional<Expr> map(String name, List<Expr> operands, Type result) {
        if (!(result instanceof Type.MapOf(Type keyType, Type value))) {
            return Optional.empty();
        }
        if (name.equals("MapConst")) {
            return fits(operands, List.of(value))
                    ? Optional.of(new Expr.App(Op.CONST_MAP, operands, result))
                    : Optional.empty();
        }
        Op op = POINTWISE.get(name);
        if (op == null || operands.isEmpty() || !(operands.getFirst().type() instanceof Type.MapOf first)) {
            return Optional.empty();
        }
        List<Type> elements = op == Op.ITE
                ? List.of(Basic.BOOL, value, value)
                : op == Op.EQ
                        ? List.of(first.value(), first.value())
                        : op.signature(0).parameters();
        Expr.Var key = new Expr.Var("$key@", keyType);
        return fits(operands, Lists.map(elements, element -> new Type.MapOf(keyType, element)))
                ? Optional.of(Op.MAP_OF.of(new Expr.Lambda(
                        key, op.of(Lists.<Expr, Expr>map(operands, operand -> Op.SELECT.of(operand, key))))))
                : Optional.empty();
    }

    private static Optional<Expr> sequence(String name, List<Expr> operands, Type result) {
        Type sequence = operands.isEmpty() || name.equals("seq.unit")
                ? result
                : operands.getFirst().type();
        if (!(sequence instanceof Type.SequenceOf(Type element))) {
            return Optional.empty();
        }
        Expr empty = new Expr.App(Op.SEQ_EMPTY, List.of(), sequence);
        return Optional.ofNullable(
                switch (name) {
                    case "seq.empty" -> operands.isEmpty() ? empty : null;
                    case "seq.unit" ->
                        fits(operands, List.of(element)) ? Op.SEQ_BUILD.of(empty, operands.getFirst()) : null;
                    case "seq.len" -> fits(operands, List.of(sequence)) ? Op.SEQ_LENGTH.of(operands) : null;
                    case "seq.++" -> fits(operands, List.of(sequence, sequence)) ? Op.SEQ_APPEND.of(operands) : null;
                    case "seq.nth" -> fits(operands, List.of(sequence, Basic.INT)) ? Op.SEQ_SELECT.of(operands) : null;
                    case "seq.extract" ->
                        fits(operands, List.of(sequence, Basic.INT, Basic.INT))
                                ? extract(operands.get(0), operands.get(1), operands.get(2), empty)
                                : null;
                    default -> null;
                });
    }

    private static Expr extract(Expr sequence, Expr start, Expr count, Expr empty) {
        Expr length = Op.SEQ_LENGTH.of(sequence);
        Expr rest = Op.SEQ_DROP.of(sequence, start);
        return Op.ITE.of(
                Exprs.all(List.of(
                        Op.INT_LE.of(Literal.of(0), start),
                        Op.INT_LT.of(start, length),
                        Op.INT_LT.of(Literal.of(0), count))),
                Op.ITE.of(Op.INT_LT.of(Op.INT_ADD.of(start, count), length), Op.SEQ_TAKE.of(rest, count), rest),
                empty);
    }

    private static boolean fits(List<Expr> operands, List<Type> types) {
        return Lists.map(operands, Expr::type).equals(types);
    }
}
