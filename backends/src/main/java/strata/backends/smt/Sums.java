package strata.backends.smt;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;

/**
 * Defines an integer at the end of a long chain of sums by what the chain starts from. The simplex method takes cubic time on such
 * a chain. Short ones stay as they are written, since a trigger may match their terms.
 */
final class Sums {
    private static final int SHORT_CHAIN = 64;
    private static final int MAX_VARIABLES = 8;
    private static final int MAX_BITS = 256;

    /** @param links how many definitions lie between the sum and its variables */
    private record Sum(Map<Expr.Var, BigInteger> factors, BigInteger constant, int links) {
        Sum times(BigInteger factor) {
            Map<Expr.Var, BigInteger> scaled = new LinkedHashMap<>(factors);
            scaled.replaceAll((variable, own) -> own.multiply(factor));
            return new Sum(scaled, constant.multiply(factor), links);
        }

        Sum plus(Sum other) {
            Map<Expr.Var, BigInteger> both = new LinkedHashMap<>(factors);
            other.factors.forEach((variable, factor) -> both.merge(variable, factor, BigInteger::add));
            return new Sum(both, constant.add(other.constant), Math.max(links, other.links));
        }

        boolean isSmall() {
            return factors.size() <= MAX_VARIABLES
                    && constant.bitLength() <= MAX_BITS
                    && factors.values().stream().allMatch(factor -> factor.bitLength() <= MAX_BITS);
        }

        Expr expr() {
            Expr result = new Literal.Int(constant);
            for (Map.Entry<Expr.Var, BigInteger> term : factors.entrySet()) {
                result = Op.INT_ADD.of(result, Op.INT_MUL.of(new Literal.Int(term.getValue()), term.getKey()));
            }
            return result;
        }
    }

    private final Map<String, Sum> known = new HashMap<>();

    /** Takes the declarations of a passive procedure in their order, and gives each with a value equal to its own. */
    Stmt.Declare shorten(Stmt.Declare declare) {
        Expr value = declare.value();
        Sum sum = value == null || value.type() != Basic.INT ? null : sum(value);
        if (sum == null) {
            return declare;
        }
        known.put(declare.variable().name(), new Sum(sum.factors, sum.constant, sum.links + 1));
        return sum.links < SHORT_CHAIN ? declare : new Stmt.Declare(declare.variable(), sum.expr(), declare.metadata());
    }

    private @Nullable Sum sum(Expr expr) {
        Sum sum = switch (expr) {
            case Literal.Int(BigInteger value) -> new Sum(Map.of(), value, 0);
            case Expr.Var variable ->
                known.getOrDefault(variable.name(), new Sum(Map.of(variable, BigInteger.ONE), BigInteger.ZERO, 0));
            case Expr.App app when app.head() instanceof Op op -> operation(op, app.arguments());
            default -> null;
        };
        return sum != null && sum.isSmall() ? sum : null;
    }

    private @Nullable Sum operation(Op op, List<Expr> operands) {
        if (op != Op.INT_NEG && op != Op.INT_ADD && op != Op.INT_SUB && op != Op.INT_MUL) {
            return null;
        }
        Sum left = sum(operands.getFirst());
        if (left == null || op == Op.INT_NEG) {
            return left == null ? null : left.times(BigInteger.ONE.negate());
        }
        Sum right = sum(operands.getLast());
        if (right == null) {
            return null;
        }
        if (op != Op.INT_MUL) {
            return left.plus(op == Op.INT_ADD ? right : right.times(BigInteger.ONE.negate()));
        }
        if (left.factors.isEmpty()) {
            return right.times(left.constant);
        }
        return right.factors.isEmpty() ? left.times(right.constant) : null;
    }
}
