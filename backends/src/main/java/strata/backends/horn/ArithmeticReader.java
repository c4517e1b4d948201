package strata.backends.horn;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import strata.backends.smt.SExpr;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** Reads a solver's quantifier-free formula over integers and Booleans. */
final class ArithmeticReader {
    private static final int MAX_NODES = 20_000;
    private static final Map<String, Op> OPERATORS = Map.ofEntries(
            Map.entry("and", Op.AND),
            Map.entry("or", Op.OR),
            Map.entry("=>", Op.IMPLIES),
            Map.entry("=", Op.EQ),
            Map.entry("distinct", Op.NE),
            Map.entry("xor", Op.NE),
            Map.entry("+", Op.INT_ADD),
            Map.entry("-", Op.INT_SUB),
            Map.entry("*", Op.INT_MUL),
            Map.entry("div", Op.INT_DIV),
            Map.entry("mod", Op.INT_MOD),
            Map.entry("<", Op.INT_LT),
            Map.entry("<=", Op.INT_LE),
            Map.entry(">", Op.INT_GT),
            Map.entry(">=", Op.INT_GE),
            Map.entry("not", Op.NOT),
            Map.entry("ite", Op.ITE));

    /** A term, with its size once the names in it are expanded. */
    private record Sized(Expr term, long size) {}

    private ArithmeticReader() {}

    /** Empty if it has anything else in it, or would be too large without its shared names. */
    static Optional<Expr> read(SExpr formula, Map<String, ? extends Expr> symbols) {
        Map<String, Sized> scope = new HashMap<>();
        symbols.forEach((name, value) -> scope.put(name, new Sized(value, 1)));
        return term(formula, scope).map(Sized::term);
    }

    private static Optional<Sized> term(SExpr text, Map<String, Sized> scope) {
        if (text instanceof SExpr.Atom(String word)) {
            Expr literal = word.matches("[0-9]+")
                    ? new Literal.Int(new BigInteger(word))
                    : word.equals("true") || word.equals("false") ? Literal.of(word.equals("true")) : null;
            return Optional.ofNullable(literal == null ? scope.get(word.replace("|", "")) : new Sized(literal, 1));
        }
        List<SExpr> items = text.items();
        if (text.isForm("let", 3)) {
            Map<String, Sized> inner = new HashMap<>(scope);
            for (SExpr binding : items.get(1).items()) {
                inner.compute(
                        binding.items().getFirst().toString(),
                        (name, hidden) -> term(binding.items().getLast(), scope).orElse(null));
            }
            return term(items.getLast(), inner);
        }
        if (items.size() < 2) {
            return Optional.empty();
        }
        if (items.getFirst().toString().equals("!")) {
            return term(items.get(1), scope);
        }
        List<Sized> operands = items.stream()
                .skip(1)
                .flatMap(item -> term(item, scope).stream())
                .toList();
        long size = 1 + operands.stream().mapToLong(Sized::size).sum();
        return Optional.ofNullable(OPERATORS.get(items.getFirst().toString()))
                .filter(op -> operands.size() == items.size() - 1 && size < MAX_NODES)
                .map(op -> new Sized(apply(op, Lists.map(operands, Sized::term)), size));
    }

    private static Expr apply(Op op, List<Expr> operands) {
        if (op == Op.NOT || op == Op.ITE) {
            return op.of(operands);
        }
        if (op == Op.IMPLIES) {
            return operands.reversed().stream()
                    .reduce((conclusion, premise) -> op.of(premise, conclusion))
                    .orElseThrow();
        }
        return op == Op.INT_SUB && operands.size() == 1
                ? Op.INT_NEG.of(operands)
                : operands.stream().reduce(op::of).orElseThrow();
    }
}
