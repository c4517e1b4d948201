package strata.transforms.quantitative;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** Rewrites a state by the equations in a condition, so that later branches fold. */
record Learning(Terms terms, Numbers numbers) {
    /** A state that equals this one wherever the condition holds. */
    Map<String, Value> assuming(Expr condition, Map<String, Value> state) {
        List<Expr> zeros = new ArrayList<>();
        collect(condition, zeros, new HashSet<>());
        Map<String, Value> learned = new HashMap<>(state);
        learned.replaceAll((name, value) -> value.equals(new Value.Plain(condition))
                ? new Value.Plain(Literal.TRUE)
                : value.equals(new Value.Plain(terms.not(condition))) ? new Value.Plain(Literal.FALSE) : value);
        for (int i = 0; i < zeros.size(); i++) {
            UnaryOperator<Expr> solved = numbers.solving(zeros.get(i));
            zeros.replaceAll(solved);
            learned.replaceAll((name, value) -> value instanceof Value.Plain(Expr term) && term.type() == Basic.INT
                    ? new Value.Plain(solved.apply(term))
                    : value);
        }
        return learned;
    }

    private void collect(Expr condition, List<Expr> zeros, Set<Expr> seen) {
        if (seen.add(condition)) {
            terms.operands(condition, Op.AND).ifPresent(parts -> parts.forEach(part -> collect(part, zeros, seen)));
            terms.operands(condition, Op.EQ)
                    .filter(sides -> sides.getFirst().type() == Basic.INT)
                    .ifPresent(sides -> zeros.add(numbers.subtract(sides.get(0), sides.get(1))));
        }
    }
}
