package strata.driver.infer.template;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.site.Site;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;

/** Candidates for a procedure's entry and exit. */
public final class ContractTemplates {
    private static final int MAX_RETURNS = 8;

    private ContractTemplates() {}

    static List<Expr> orders(Expr one, Expr other) {
        return List.of(
                Op.INT_LE.of(one, other), Op.INT_LE.of(other, one), Op.INT_LT.of(one, other), Op.INT_LT.of(other, one));
    }

    private static List<Expr> comparisons(List<Expr> subjects, List<Expr> cells) {
        List<Expr> integers = Lists.append(Lists.filter(cells, cell -> cell.type() == Basic.INT), Literal.of(0));
        return Lists.flatMap(
                subjects,
                subject -> subject.type() == Basic.BOOL
                        ? List.of(subject, Exprs.not(subject))
                        : Lists.flatMap(
                                integers, other -> Lists.append(orders(subject, other), Op.EQ.of(subject, other))));
    }

    /** What the open checks need, and how the parameters compare. */
    public static List<Expr> preconditions(Paths paths, List<Expr> cells) {
        return Lists.concat(
                Lists.flatMap(
                        paths.goals(),
                        goal -> List.of(goal.claim(), Exprs.implies(Exprs.all(goal.conditions()), goal.claim()))),
                comparisons(cells, cells));
    }

    /** What is left alone, how the results compare with the rest, and what each way out returns under which tests. */
    public static List<Expr> postconditions(Site site, Paths paths, List<Expr> cells) {
        List<Expr> found = new ArrayList<>(site.frames());
        UnaryOperator<Expr> onEntry = term -> term.rewrite(
                node -> node instanceof Expr.Var variable && site.hasOld(variable) ? new Expr.Old(variable) : node);
        Lists.filter(List.copyOf(site.changed()), site::hasOld)
                .forEach(variable -> found.add(Op.EQ.of(variable, new Expr.Old(variable))));
        List<Expr> changing = Lists.filter(cells, cell -> Formulas.reads(cell, site.changed()));
        found.addAll(comparisons(changing, cells));
        List<Paths.Path> returns =
                paths.returns().subList(0, Math.min(MAX_RETURNS, paths.returns().size()));
        for (Expr result : new LinkedHashSet<>(Lists.concat(changing, List.copyOf(site.changed())))) {
            List<Expr> constants = returns.stream()
                    .map(path -> path.value(result))
                    .filter(Literal.class::isInstance)
                    .distinct()
                    .toList();
            for (Paths.Path path : returns) {
                Expr value = onEntry.apply(path.value(result));
                List<Expr> tests = Lists.filter(Lists.map(path.conditions(), onEntry), site::canMention);
                found.add(Op.EQ.of(result, value));
                found.add(Exprs.implies(Exprs.all(tests), Op.EQ.of(result, value)));
                tests.forEach(test -> constants.forEach(
                        constant -> found.add(Op.OR.of(test, Formulas.not(Op.EQ.of(result, constant))))));
            }
            if (result instanceof Expr.Var variable && variable.type() == Basic.INT) {
                found.addAll(searchResults(site, variable, constants));
            }
        }
        return found;
    }

    /** A result that is no marker of failure passed the tests of the variable that it was taken from. */
    private static List<Expr> searchResults(Site site, Expr.Var result, List<Expr> markers) {
        List<Stmt> body = site.procedure().body().statements();
        List<Expr> tests = Stream.concat(
                        Stmts.find(body, Stmt.If.class).stream().map(Stmt.If::condition),
                        Stmts.find(body, Stmt.While.class).stream().map(Stmt.While::condition))
                .filter(Objects::nonNull)
                .flatMap(test -> Formulas.atoms(Formulas.plain(test)).stream())
                .toList();
        Expr failed = Exprs.any(Lists.map(markers, marker -> Op.EQ.of(result, marker)));
        List<Expr> sources = Stmts.find(body, Stmt.Assign.class).stream()
                .filter(assign -> assign.target().equals(result) && assign.value() instanceof Expr.Var)
                .map(Stmt.Assign::value)
                .distinct()
                .toList();
        return Lists.flatMap(
                Lists.append(sources, result),
                source -> Lists.flatMap(
                        Lists.filter(tests, test -> test.contains(source::equals)),
                        test -> Lists.map(
                                List.of(test, Formulas.not(test)),
                                claim -> Exprs.implies(Exprs.not(failed), Formulas.replace(claim, source, result)))));
    }
}
