package strata.driver.infer.template;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.formula.Polynomial;
import strata.driver.infer.formula.Universal;
import strata.driver.infer.site.Site;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.frontends.notation.ClauseKind;

/** Candidates about all the rows of a matrix: that they are there, and how long they are. */
public final class RowTemplates {
    private static final int MAX_MATRICES = 3;
    private static final int MAX_MARGIN = 2;

    private RowTemplates() {}

    /** The terms such as {@code m[i].length} in the open checks. */
    public static List<Expr.App> lengths(Paths paths) {
        return Lists.flatMap(paths.goals(), goal -> Formulas.outermost(goal.claim(), RowTemplates::isLengthOfRow))
                .stream()
                .map(Expr.App.class::cast)
                .distinct()
                .toList();
    }

    private static boolean isLengthOfRow(Expr term) {
        return term instanceof Expr.App length
                && length.head() instanceof Head.Select
                && Formulas.is(length.argument(0), Op.SELECT)
                && length.argument(0).children().getLast().type() == Basic.INT
                && Formulas.is(length.argument(0).children().getFirst(), Op.SELECT);
    }

    /**
     * Each row is at least as long as a cell, give or take a margin.
     *
     * @param own the lengths that the site's procedure asks about
     * @param any those that any procedure does, which may be of this one's result
     */
    public static List<Expr> of(Site site, List<Expr.App> own, List<Expr.App> any, List<Expr> cells) {
        Expr.Var index = Universal.boundVariable(NameSupply.localNames(site.procedure()), Basic.INT);
        List<Expr.Var> results = site.kind() != ClauseKind.POSTCONDITION
                ? List.of()
                : Lists.filter(site.procedure().variables(), site.changed()::contains);
        return Stream.concat(
                        own.stream().map(length -> at(length, rows(length).argument(1), index)),
                        any.stream()
                                .limit(1)
                                .flatMap(length -> results.stream()
                                        .filter(result -> result.type()
                                                .equals(rows(length).argument(1).type()))
                                        .map(result -> at(length, result, index))))
                .distinct()
                .filter(length -> site.canMention(Exprs.forall(List.of(index), List.of(), Op.INT_LE.of(index, length))))
                .limit(MAX_MATRICES)
                .flatMap(length -> bounds(site, length, index, cells).stream())
                .toList();
    }

    private static Expr.App rows(Expr.App length) {
        return (Expr.App) length.argument(0).children().getFirst();
    }

    private static Expr.App at(Expr.App length, Expr matrix, Expr index) {
        Expr heap = rows(length).argument(0);
        while (Formulas.is(heap, Op.STORE)) {
            heap = heap.children().getFirst();
        }
        return new Expr.App(length.head(), List.of(Op.SELECT.of(Op.SELECT.of(heap, matrix), index)), length.type());
    }

    /** What the source needs for the length to be defined tells both the range of the index and that the row exists. */
    private static List<Expr> bounds(Site site, Expr.App length, Expr.Var index, List<Expr> cells) {
        Expr row = length.argument(0);
        List<Expr> needs = Formulas.conjuncts(site.notation().definedness(Op.INT_LE.of(index, length)));
        Expr range =
                Exprs.all(Lists.filter(needs, need -> need.contains(index::equals) && !need.contains(row::equals)));
        Expr exists = Exprs.all(Lists.filter(needs, need -> need.contains(row::equals)));
        List<Expr> claims = new ArrayList<>(List.of(exists));
        for (Expr cell : Lists.append(cells, Literal.of(1))) {
            for (int margin = 0; margin <= MAX_MARGIN; margin++) {
                claims.add(Exprs.and(
                        exists, Op.INT_LE.of(Polynomial.of(cell).plus(margin).term(), length)));
            }
        }
        return Lists.map(claims, claim -> Exprs.forall(List.of(index), List.of(), Exprs.implies(range, claim)));
    }
}
