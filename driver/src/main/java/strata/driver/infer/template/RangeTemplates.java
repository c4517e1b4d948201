package strata.driver.infer.template;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.formula.Polynomial;
import strata.driver.infer.formula.Universal;
import strata.driver.infer.numeric.Cells;
import strata.driver.infer.numeric.Congruence;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;

/** A loop's candidates about ranges of arrays: filled, copied, searched, bounded, sorted, or left alone. */
public final class RangeTemplates {
    private static final int MAX_QUANTIFIERS = 6;
    private static final int MAX_MARKS = 5;

    /** A write to one element, with the tests that lead to it. */
    private record Store(Expr array, Expr index, Expr value, List<Expr> conditions) {}

    private final LoopShape loop;
    private final Expr.Var element;
    private final List<Expr> found = new ArrayList<>();

    private RangeTemplates(LoopShape loop) {
        this.loop = loop;
        element = Universal.boundVariable(NameSupply.localNames(loop.site.procedure()), Basic.INT);
    }

    public static List<Expr> of(LoopShape loop) {
        RangeTemplates templates = new RangeTemplates(loop);
        loop.counters.forEach(templates::visited);
        templates.goals();
        return templates.found;
    }

    /** What each round tested or wrote holds of all the elements that the counter has passed. */
    private void visited(LoopShape.Counter counter) {
        boolean rises = counter.least().signum() >= 0;
        if (rises == (counter.most().signum() <= 0)) {
            return;
        }
        Expr cell = counter.cell();
        List<Expr> passed = between(counter.first(), cell, rises);
        if (counter.isSteady()) {
            passed = Lists.concat(
                    passed,
                    new Congruence(counter.least(), BigInteger.ZERO)
                                    .on(Polynomial.of(element)
                                            .minus(Polynomial.of(counter.first()))
                                            .term())
                                    .stream()
                                    .toList());
        }
        UnaryOperator<Expr> each = term -> Formulas.replace(term, cell, element);
        for (Expr test :
                Lists.filter(loop.paths.tests(), atom -> readsElementAt(atom, cell) && loop.site.canMention(atom))) {
            for (Expr claim : polarities(each.apply(test))) {
                addWithFlags(new Universal(List.of(element), passed, claim));
                // The element before the first is often the one to beat.
                if (!counter.first().equals(Literal.of(0))) {
                    add(
                            between(
                                    Polynomial.of(counter.first())
                                            .plus(rises ? -1 : 1)
                                            .term(),
                                    cell,
                                    rises),
                            claim);
                }
            }
        }
        for (Store store : Lists.filter(stores(), write -> write.index().contains(cell::equals))) {
            written(store, passed, each);
            Expr here = Op.SELECT.of(store.array(), element);
            // The rest is as it was.
            if (store.index().equals(cell)) {
                add(List.of((rises ? Op.INT_LE : Op.INT_GE).of(cell, element)), Op.EQ.of(here, onEntry(here)));
                add(
                        Lists.concat(List.of((rises ? Op.INT_LE : Op.INT_GE).of(cell, element)), extent(rises)),
                        Op.EQ.of(here, onEntry(here)));
                for (LoopShape.Counter opposite : Lists.filter(
                        loop.counters, other -> rises && other.most().signum() <= 0)) {
                    add(
                            List.of(Op.INT_LE.of(cell, element), Op.INT_LE.of(element, opposite.cell())),
                            Op.EQ.of(here, onEntry(here)));
                }
            }
        }
    }

    private void written(Store store, List<Expr> passed, UnaryOperator<Expr> each) {
        Expr target = Op.SELECT.of(store.array(), each.apply(store.index()));
        Expr value = each.apply(store.value());
        List<Expr> tests =
                Lists.filter(store.conditions(), test -> !loop.guards().contains(test));
        for (Expr source : new LinkedHashSet<>(List.of(value, onEntry(value)))) {
            add(passed, Op.EQ.of(target, source));
            add(Lists.concat(passed, Lists.map(tests, each)), Op.EQ.of(target, source));
        }
        // What was tested of the value holds of the element that has it now.
        Lists.filter(tests, test -> test.contains(store.value()::equals))
                .forEach(test -> add(passed, Formulas.replace(test, store.value(), target)));
        if (target.type() == Basic.INT) {
            add(passed, Op.INT_LE.of(Literal.of(0), target));
        }
    }

    /** The guards' bounds on a counter, as bounds on an element. */
    private List<Expr> extent(boolean rises) {
        return rises
                ? loop.guards().stream()
                        .flatMap(guard -> loop.changing.stream()
                                .filter(cell -> guard.contains(cell::equals))
                                .limit(1)
                                .map(cell -> Formulas.replace(guard, cell, element)))
                        .filter(bound -> !loop.changes(bound))
                        .toList()
                : List.of(Op.INT_LE.of(Literal.of(0), element));
    }

    private List<Expr> between(Expr first, Expr counter, boolean rises) {
        return rises
                ? List.of(Op.INT_LE.of(first, element), Op.INT_LT.of(element, counter))
                : List.of(Op.INT_LT.of(counter, element), Op.INT_LE.of(element, first));
    }

    private static boolean readsElementAt(Expr term, Expr index) {
        return term.contains(node -> node instanceof Expr.App app
                && !Cells.isArithmetic(app)
                && app.arguments().stream().anyMatch(argument -> argument.contains(index::equals)));
    }

    private static List<Expr> polarities(Expr test) {
        List<Expr> orders = Comparison.of(test)
                .filter(comparison -> comparison.relation() == Comparison.Relation.AT_MOST)
                .map(Comparison::neighbours)
                .orElse(List.of());
        return Lists.concat(List.of(test, Formulas.not(test)), orders);
    }

    private Expr onEntry(Expr term) {
        return term.rewrite(node ->
                node instanceof Expr.Var variable && variable.type() instanceof Type.MapOf && loop.changes(variable)
                        ? loop.arrival
                                .values()
                                .getOrDefault(variable, loop.site.hasOld(variable) ? new Expr.Old(variable) : variable)
                        : node);
    }

    private List<Store> stores() {
        Set<Store> stores = new LinkedHashSet<>();
        for (Paths.Path path : loop.paths.repeats()) {
            loop.site.changed().forEach(variable -> collect(variable, path.value(variable), path.conditions(), stores));
        }
        return List.copyOf(stores);
    }

    /** The writes that turn an array, which may be one of many in a heap, into this value. */
    private static void collect(Expr array, Expr value, List<Expr> conditions, Set<Store> stores) {
        if (value instanceof Expr.App write && write.head() == Op.STORE) {
            collect(array, write.argument(0), conditions, stores);
            if (write.argument(2).type() instanceof Type.MapOf) {
                collect(Op.SELECT.of(array, write.argument(1)), write.argument(2), conditions, stores);
            } else if (write.argument(1).type() == Basic.INT) {
                stores.add(new Store(array, write.argument(1), write.argument(2), conditions));
            }
        }
    }

    /** Each quantifier of a goal, for the part of its range on one side of a variable that marks how far the work has come. */
    private void goals() {
        List<Expr> claims = Lists.concat(Lists.map(loop.paths.goals(), Paths.Goal::claim), loop.paths.writtenGoals());
        List<Expr.Quantifier> quantifiers = Lists.map(
                Lists.flatMap(claims, claim -> Formulas.outermost(claim, Expr.Quantifier.class::isInstance)),
                Expr.Quantifier.class::cast);
        List<Expr.Var> outer = loop.site.enclosing().stream()
                .flatMap(site -> site.changed().stream())
                .filter(variable -> !loop.changes(variable))
                .toList();
        List<Expr> outerMarks = marks(outer);
        List<Expr> marks = Lists.concat(marks(List.copyOf(loop.site.changed())), outerMarks);
        Set<Universal> seen = new HashSet<>();
        for (Expr.Quantifier quantifier : quantifiers) {
            for (Universal each : Universal.of(quantifier)) {
                Universal goal = each.avoiding(loop.site.scope());
                if (seen.size() < MAX_QUANTIFIERS
                        && goal.variables().size() <= 2
                        && loop.site.canMention(goal.formula())
                        && seen.add(goal)) {
                    restrict(goal, marks, outerMarks, !quantifier.universal());
                }
            }
        }
    }

    private List<Expr> marks(List<Expr.Var> variables) {
        return variables.stream()
                .distinct()
                .filter(variable -> variable.type() == Basic.INT && loop.site.canMention(variable))
                .limit(MAX_MARKS)
                .map(Expr.class::cast)
                .toList();
    }

    private void restrict(Universal goal, List<Expr> marks, List<Expr> outerMarks, boolean witnessed) {
        found.add(goal.formula());
        List<Expr.Var> integers = Lists.filter(goal.variables(), variable -> variable.type() == Basic.INT);
        for (Expr.Var variable : integers) {
            for (Universal part : sides(goal, variable, marks)) {
                addWithFlags(part);
                if (witnessed) {
                    found.add(part.counterexample());
                }
            }
            // In a nest of loops one variable stands at a counter, and the other runs up to one.
            for (Expr.Var other : Lists.filter(
                    integers,
                    each -> !each.equals(variable) && !loop.site.enclosing().isEmpty())) {
                for (Expr mark : marks) {
                    Universal row = goal.at(variable, mark);
                    found.add(row.formula());
                    if (outerMarks.contains(mark)) {
                        sides(row, other, Lists.filter(marks, loop::changes))
                                .forEach(part -> found.add(part.formula()));
                    }
                }
            }
        }
    }

    private static List<Universal> sides(Universal goal, Expr.Var variable, List<Expr> marks) {
        return Lists.flatMap(
                marks,
                mark -> Lists.map(
                        List.of(
                                Op.INT_LT.of(variable, mark),
                                Op.INT_LE.of(variable, mark),
                                Op.INT_LE.of(mark, variable),
                                Op.INT_LT.of(mark, variable)),
                        bound -> goal.within(variable, bound)));
    }

    private void add(List<Expr> range, Expr claim) {
        found.add(new Universal(List.of(element), range, claim).formula());
    }

    /** Also as long as nothing has been found. */
    private void addWithFlags(Universal fact) {
        found.add(fact.formula());
        Lists.filter(
                        loop.unsetFlags(),
                        unset -> Exprs.freeVariables(unset).stream()
                                .noneMatch(Exprs.freeVariables(fact.formula())::contains))
                .forEach(unset -> found.add(Op.IMPLIES.of(unset, fact.formula())));
    }
}
