package strata.driver.infer.template;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.formula.Polynomial;
import strata.driver.infer.site.Site;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** What a loop does to its variables, as far as its text shows that. */
public final class LoopShape {
    private static final int MAX_RESOLUTIONS = 4;

    /**
     * An integer cell to which each way round the loop adds a constant.
     *
     * @param first its value on entry, in terms that the loop leaves alone
     */
    record Counter(Expr cell, Expr first, BigInteger least, BigInteger most) {
        boolean isSteady() {
            return least.equals(most) && least.signum() != 0;
        }

        Polynomial progress() {
            return Polynomial.of(cell).minus(Polynomial.of(first));
        }
    }

    final Site site;
    final Paths paths;
    final Arrival arrival;
    /** The integer cells that a clause can mention, and those of them that the loop changes. */
    final List<Expr> integers;

    final List<Expr> changing;
    final List<Expr> booleans;
    final List<Counter> counters;

    public LoopShape(Site site, Paths paths, List<Expr> cells) {
        this.site = site;
        this.paths = paths;
        arrival = new Arrival(site);
        integers = Lists.filter(cells, cell -> cell.type() == Basic.INT);
        changing = Lists.filter(integers, this::changes);
        booleans = Lists.filter(cells, cell -> cell.type() == Basic.BOOL && changes(cell));
        counters = changing.stream().flatMap(cell -> counter(cell).stream()).toList();
    }

    boolean changes(Expr term) {
        return Formulas.reads(term, site.changed());
    }

    /** The term's value on entry, if a clause can say that. */
    Optional<Expr> first(Expr term) {
        Expr value = term;
        for (int i = 0; i < MAX_RESOLUTIONS && (changes(value) || !site.canMention(value)); i++) {
            value = Formulas.plain(value.rewrite(
                    node -> node instanceof Expr.Var variable && (changes(variable) || !site.canMention(variable))
                            ? arrival.values().getOrDefault(variable, variable)
                            : node));
        }
        return Optional.of(value).filter(found -> !changes(found) && site.canMention(found));
    }

    private Optional<Counter> counter(Expr cell) {
        List<Polynomial> steps = Lists.map(
                paths.repeats(), path -> Polynomial.of(path.value(cell)).minus(Polynomial.of(cell)));
        if (steps.isEmpty() || !steps.stream().allMatch(Polynomial::isConstant)) {
            return Optional.empty();
        }
        List<BigInteger> sizes = Lists.map(steps, Polynomial::constant);
        return first(cell).map(first -> new Counter(cell, first, Collections.min(sizes), Collections.max(sizes)));
    }

    /** The tests that keep the loop going on every way round it. */
    List<Expr> guards() {
        return paths.repeats().isEmpty()
                ? List.of()
                : Lists.filter(
                        paths.repeats().getFirst().conditions(),
                        test -> paths.repeats().stream()
                                .allMatch(path -> path.conditions().contains(test)));
    }

    /** That nothing has been found yet: a Boolean, or a variable with a constant on entry that is no counter, is as it was. */
    List<Expr> unsetFlags() {
        return Lists.concat(
                        booleans,
                        Lists.filter(
                                changing,
                                cell -> counters.stream()
                                        .noneMatch(counter -> counter.cell().equals(cell))))
                .stream()
                .flatMap(cell -> first(cell)
                        .filter(Literal.class::isInstance)
                        .map(value -> value instanceof Literal.Bool(boolean truth)
                                ? (truth ? cell : Exprs.not(cell))
                                : Op.EQ.of(cell, value))
                        .stream())
                .limit(3)
                .toList();
    }
}
