package strata.driver.infer.guess;

import java.util.ArrayList;
import java.util.List;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** The bounds of indices that are off by one, as those of an empty range are, and of an offset with a count. */
public final class NearBounds implements Guesser {
    private static final int MAX_CELLS = 8;

    @Override
    public String name() {
        return new Templates().name();
    }

    @Override
    public boolean isCostly() {
        return false;
    }

    @Override
    public Guess guess(Problem problem) {
        return Guess.of(problem.wanted(), site -> {
            List<Expr> cells = problem.integersAt(site, MAX_CELLS);
            List<Expr> variables = Lists.filter(cells, Expr.Var.class::isInstance);
            List<Expr> sizes = Lists.filter(cells, cell -> !variables.contains(cell));
            List<Expr> found = new ArrayList<>();
            for (int i = 0; i < variables.size() && !sizes.isEmpty(); i++) {
                Expr index = variables.get(i);
                found.add(Op.INT_LE.of(Literal.of(-1), index));
                cells.forEach(other -> found.add(Op.INT_LE.of(index, Op.INT_ADD.of(other, Literal.of(1)))));
                for (Expr count : variables.subList(0, i)) {
                    sizes.forEach(size -> found.add(Op.INT_LE.of(Op.INT_ADD.of(count, index), size)));
                }
            }
            return Lists.filter(found, formula -> !problem.samples().speakAgainst(site, formula));
        });
    }
}
