package strata.driver.infer.template;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.formula.Polynomial;
import strata.driver.infer.numeric.Congruence;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;

/** A loop's candidates without quantifiers of their own. */
public final class GroundTemplates {
    private static final int MAX_ATOMS = 40;

    private final LoopShape loop;
    private final List<Expr> found = new ArrayList<>();

    private GroundTemplates(LoopShape loop) {
        this.loop = loop;
    }

    public static List<Expr> of(LoopShape loop) {
        GroundTemplates templates = new GroundTemplates(loop);
        templates.orders();
        templates.goals();
        templates.guards();
        templates.counters();
        templates.definitions();
        templates.flags();
        return templates.found;
    }

    /** Each changing integer against 0, its first value and every other integer. */
    private void orders() {
        for (Expr cell : loop.changing) {
            List<Expr> others =
                    Lists.concat(Lists.append(loop.first(cell).stream().toList(), Literal.of(0)), loop.integers);
            others.forEach(other -> found.addAll(ContractTemplates.orders(cell, other)));
        }
        loop.booleans.forEach(cell -> found.addAll(List.of(cell, Exprs.not(cell))));
    }

    /** A goal, its atoms, and the goal with a counter in place of its bound. */
    private void goals() {
        for (Paths.Goal goal : loop.paths.goals()) {
            found.add(goal.claim());
            found.add(Exprs.implies(Exprs.all(Lists.filter(goal.conditions(), loop.site::canMention)), goal.claim()));
        }
        List<Expr> claims = Lists.concat(
                Lists.map(loop.paths.goals(), Paths.Goal::claim),
                Lists.flatMap(loop.paths.writtenGoals(), Formulas::conjuncts));
        found.addAll(claims);
        for (Expr atom : distinct(Lists.flatMap(claims, Formulas::atoms))) {
            if (!Formulas.isQuantified(atom) && !Formulas.statesMachineRange(atom)) {
                variants(atom);
                replaceBounds(atom);
                conserved(atom);
            }
        }
    }

    private List<Expr> distinct(List<Expr> atoms) {
        return atoms.stream()
                .distinct()
                .filter(loop.site::canMention)
                .limit(MAX_ATOMS)
                .toList();
    }

    private void variants(Expr atom) {
        found.addAll(List.of(atom, Formulas.not(atom)));
        Comparison.of(atom).ifPresent(comparison -> found.addAll(comparison.neighbours()));
    }

    private void replaceBounds(Expr atom) {
        for (Expr guard : loop.guards()) {
            Comparison.of(guard).map(Comparison::difference).ifPresent(difference -> {
                for (Expr bound : Lists.filter(difference.factors(), factor -> !loop.changes(factor))) {
                    for (Expr counter : Lists.filter(difference.factors(), loop::changes)) {
                        LongStream.of(0, -1, 1)
                                .forEach(shift -> found.add(Formulas.replace(
                                        atom,
                                        bound,
                                        Polynomial.of(counter).plus(shift).term())));
                    }
                }
            });
        }
    }

    /** A goal {@code r == f(n)} for a loop that starts from {@code n}: what is left to do, with or without {@code r}, is {@code f(n)}. */
    private void conserved(Expr atom) {
        if (!Formulas.is(atom, Op.EQ)) {
            return;
        }
        for (List<Expr> sides : List.of(atom.children(), atom.children().reversed())) {
            Expr whole = sides.getLast();
            Expr rest = whole;
            for (Expr.Var variable : Lists.filter(List.copyOf(loop.site.changed()), loop.site::canMention)) {
                Optional<Expr> first = loop.first(variable).filter(value -> !(value instanceof Literal));
                rest = first.isPresent() ? Formulas.replace(rest, first.get(), variable) : rest;
            }
            if (!loop.changes(whole) && !rest.equals(whole)) {
                found.add(Op.EQ.of(rest, whole));
                if (whole.type() == Basic.INT) {
                    found.add(Op.EQ.of(Op.INT_ADD.of(sides.getFirst(), rest), whole));
                    found.add(Op.EQ.of(Op.INT_MUL.of(sides.getFirst(), rest), whole));
                }
            }
        }
    }

    /** A guard still holds, a step later or in a loop that has not run yet. */
    private void guards() {
        distinct(loop.paths.tests()).forEach(this::variants);
        for (Expr guard : loop.guards()) {
            Comparison.of(guard).map(Comparison::difference).ifPresent(difference -> {
                for (LoopShape.Counter counter : loop.counters) {
                    BigInteger coefficient = difference.coefficient(counter.cell());
                    BigInteger overshoot =
                            coefficient.multiply(counter.least()).max(coefficient.multiply(counter.most()));
                    if (overshoot.signum() > 0) {
                        Expr weakened = Comparison.atMost(difference, Polynomial.constant(overshoot));
                        found.addAll(List.of(weakened, Op.OR.of(weakened, Op.EQ.of(counter.cell(), counter.first()))));
                    }
                }
            });
        }
    }

    /** How far each counter has come, measured by a steady one. */
    private void counters() {
        for (LoopShape.Counter steady : Lists.filter(loop.counters, LoopShape.Counter::isSteady)) {
            BigInteger step = steady.least();
            Polynomial rounds = steady.progress().times(BigInteger.valueOf(step.signum()));
            new Congruence(step, BigInteger.ZERO).on(steady.progress().term()).ifPresent(found::add);
            for (LoopShape.Counter other : loop.counters) {
                Polynomial scaled = other.progress().times(step.abs());
                found.add(Comparison.atMost(scaled, rounds.times(other.most())));
                found.add(Comparison.atMost(rounds.times(other.least()), scaled));
                found.add(Comparison.equal(scaled, rounds.times(other.most())));
            }
            summands(rounds, step.abs());
        }
    }

    /** A sum of values that lie between two of the procedure's numbers lies between their multiples. That shows it does not overflow. */
    private void summands(Polynomial rounds, BigInteger step) {
        List<BigInteger> limits = loop.arrival.facts().stream()
                .flatMap(fact -> Formulas.outermost(fact, Literal.Int.class::isInstance).stream())
                .filter(number -> !Formulas.statesMachineRange(number))
                .map(number -> ((Literal.Int) number).value())
                .distinct()
                .limit(6)
                .toList();
        for (Expr sum : Lists.filter(
                loop.changing,
                cell -> loop.counters.stream()
                        .noneMatch(counter -> counter.cell().equals(cell)))) {
            loop.first(sum)
                    .map(first -> Polynomial.of(sum).minus(Polynomial.of(first)).times(step))
                    .ifPresent(grown -> limits.forEach(limit -> {
                        found.add(Comparison.atMost(grown, rounds.times(limit)));
                        found.add(Comparison.atMost(rounds.times(limit), grown));
                    }));
        }
    }

    /** What held on entry, and what an assignment makes true. */
    private void definitions() {
        found.addAll(Lists.filter(
                loop.arrival.facts(), fact -> !Formulas.statesMachineRange(fact) || Formulas.isQuantified(fact)));
        loop.arrival.values().forEach((variable, value) -> found.add(Op.EQ.of(variable, value)));
        Lists.concat(loop.changing, loop.booleans)
                .forEach(cell -> loop.first(cell).ifPresent(first -> found.add(Op.EQ.of(cell, first))));
        Stmts.find(loop.site.loop().orElseThrow().body(), Stmt.Assign.class).stream()
                .filter(assign -> !Formulas.reads(assign.value(), List.of(assign.target())))
                .forEach(assign -> found.add(Op.EQ.of(assign.target(), Formulas.plain(assign.value()))));
    }

    /** Once a flag is set, the tests that set it hold of what was saved then. */
    private void flags() {
        for (Expr unset : loop.unsetFlags()) {
            for (Paths.Path path :
                    Lists.filter(loop.paths.repeats(), way -> !way.value(unset).equals(unset))) {
                for (Expr test : path.conditions()) {
                    found.add(Op.OR.of(unset, test));
                    Lists.filter(
                                    loop.changing,
                                    cell -> !path.value(cell).equals(cell) && path.value(cell) instanceof Expr.Var)
                            .forEach(
                                    cell -> found.add(Op.OR.of(unset, Formulas.replace(test, path.value(cell), cell))));
                }
            }
            distinct(Lists.flatMap(loop.paths.goals(), goal -> Formulas.atoms(goal.claim())))
                    .forEach(atom -> found.addAll(List.of(Op.OR.of(unset, atom), Op.OR.of(unset, Formulas.not(atom)))));
        }
    }
}
