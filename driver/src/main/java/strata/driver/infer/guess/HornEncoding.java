package strata.driver.infer.guess;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import strata.backends.horn.HornAnswer;
import strata.backends.horn.HornSystem;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.numeric.Cells;
import strata.driver.infer.numeric.NumericProcedure;
import strata.driver.infer.numeric.Step;
import strata.driver.infer.site.Site;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;
import strata.frontends.notation.ClauseKind;

/** The linear arithmetic of a problem as Horn clauses, with a relation for each site. What is established is taken for granted. */
final class HornEncoding {
    /** Calls on some branches keep ways apart. */
    private static final int MAX_WAYS = 32;

    /** The ways from the relations in the premises to here. */
    private record Way(List<HornSystem.Application> premises, List<Expr> constraints, Map<Expr, Expr> values) {
        Way and(Expr constraint) {
            return new Way(premises, Lists.append(constraints, constraint), new LinkedHashMap<>(values));
        }
    }

    private final Problem problem;
    private final Map<Site, HornSystem.Relation> relations = new LinkedHashMap<>();
    private final Map<Site, List<Expr>> cells = new HashMap<>();
    private final List<HornSystem.Rule> steps = new ArrayList<>();
    private final Map<CheckId, List<HornSystem.Rule>> goals = new LinkedHashMap<>();
    private final Map<String, List<Way>> leaving = new HashMap<>();
    private int variables;
    private boolean linear = true;

    HornEncoding(Problem problem) {
        this.problem = problem;
        for (Site site : problem.sites().all()) {
            // A loop must pass on what no clause can mention, such as a value saved for later.
            List<Expr> known = site.kind() == ClauseKind.INVARIANT
                    ? problem.numeric().procedure(site.procedure().name()).cellsAt(site)
                    : problem.numeric().vocabulary(site);
            cells.put(
                    site, Lists.filter(known, cell -> site.canMention(cell) || !Formulas.reads(cell, site.changed())));
            relations.put(
                    site,
                    new HornSystem.Relation(relations.size(), Lists.map(cellsAt(site), cell -> fresh(cell.type()))));
        }
        problem.numeric().procedures().forEach(this::procedure);
    }

    /** The open checks that have a part in arithmetic. */
    List<CheckId> checks() {
        return List.copyOf(goals.keySet());
    }

    /** Whether the rules have just the program's runs, so that a check for which they have no solution really fails. */
    boolean isExact() {
        return linear && problem.numeric().procedures().stream().allMatch(NumericProcedure::exact);
    }

    boolean isLinear() {
        return linear;
    }

    HornSystem system(List<CheckId> checks) {
        return new HornSystem(
                List.copyOf(relations.values()),
                Lists.concat(steps, Lists.flatMap(checks, check -> goals.getOrDefault(check, List.of()))));
    }

    /** The formulas over the sites' own cells. */
    Map<Site, List<Expr>> read(HornAnswer.Lemmas lemmas) {
        Map<Site, List<Expr>> formulas = new LinkedHashMap<>();
        relations.forEach((site, relation) -> formulas.put(
                site,
                Lists.map(
                        lemmas.formulas().getOrDefault(relation, List.of()),
                        Substitution.of(relation.parameters(), cellsAt(site)))));
        return formulas;
    }

    private List<Expr> cellsAt(Site site) {
        return requireNonNull(cells.get(site));
    }

    private Expr.Var fresh(Type type) {
        return new Expr.Var("v" + variables++, type);
    }

    private void procedure(NumericProcedure procedure) {
        Way start = new Way(List.of(), List.of(), new LinkedHashMap<>());
        procedure.cells().forEach(cell -> term(cell, start));
        for (Way end : steps(
                procedure.body(),
                List.of(procedure.entry().map(entry -> given(entry, start)).orElse(start)))) {
            procedure.exit().ifPresent(exit -> reach(exit, end, cell -> term(cell, end)));
        }
    }

    private Way given(Site site, Way way) {
        return given(site, way, cell -> term(cell, way));
    }

    private Way given(Site site, Way way, UnaryOperator<Expr> value) {
        List<Expr> arguments = Lists.map(cellsAt(site), value);
        Map<Expr, Expr> values = Lists.zip(cellsAt(site), arguments);
        List<Expr> facts = problem.establishedAt(site).stream()
                .filter(fact -> !Formulas.isNonLinear(fact) && values.keySet().containsAll(Cells.leaves(fact)))
                .map(fact -> linearised(Cells.map(fact, cell -> requireNonNull(values.get(cell)))))
                .toList();
        return new Way(
                Lists.append(
                        way.premises(), new HornSystem.Application(requireNonNull(relations.get(site)), arguments)),
                Lists.concat(way.constraints(), facts),
                way.values());
    }

    private void reach(Site site, Way way, UnaryOperator<Expr> value) {
        HornSystem.Application head =
                new HornSystem.Application(requireNonNull(relations.get(site)), Lists.map(cellsAt(site), value));
        steps.add(new HornSystem.Rule(way.premises(), Exprs.all(way.constraints()), Optional.of(head)));
    }

    private Expr term(Expr term, Way way) {
        return linearised(Cells.map(term, cell -> way.values().computeIfAbsent(cell, unset -> fresh(unset.type()))));
    }

    /** Any value stands for a product or a quotient of two unknowns. */
    private Expr linearised(Expr term) {
        return term.rewrite(node -> {
            if (!(node instanceof Expr.App app)) {
                return node;
            }
            boolean truncates = app.head() == Op.INT_DIV_T || app.head() == Op.INT_MOD_T;
            boolean divides = truncates || app.head() == Op.INT_DIV || app.head() == Op.INT_MOD;
            if (divides
                    ? !(app.argument(1) instanceof Literal.Int divisor
                            && divisor.value().signum() > 0)
                    : app.head() == Op.INT_MUL && app.arguments().stream().noneMatch(Literal.class::isInstance)) {
                linear = false;
                return fresh(Basic.INT);
            }
            if (!truncates) {
                return node;
            }
            Op floored = app.head() == Op.INT_DIV_T ? Op.INT_DIV : Op.INT_MOD;
            return Op.ITE.of(
                    Op.INT_LE.of(Literal.of(0), app.argument(0)),
                    floored.of(app.arguments()),
                    Op.INT_NEG.of(floored.of(Op.INT_NEG.of(app.argument(0)), app.argument(1))));
        });
    }

    private List<Way> steps(List<Step> body, List<Way> entering) {
        List<Way> ways = entering;
        for (Step step : body) {
            ways = step(step, ways);
        }
        return ways;
    }

    private List<Way> step(Step step, List<Way> ways) {
        return switch (step) {
            case Step.Assign(Map<Expr, Expr> values) -> Lists.map(ways, way -> assign(way, values));
            case Step.Havoc(List<Expr> forgotten) -> {
                ways.forEach(way -> forgotten.forEach(cell -> way.values().put(cell, fresh(cell.type()))));
                yield ways;
            }
            case Step.Assume(Expr condition) -> assume(ways, condition);
            case Step.Goal(Expr condition, List<CheckId> checks) -> {
                List<HornSystem.Rule> failing = Lists.map(
                        assume(ways, Exprs.not(condition)),
                        way -> new HornSystem.Rule(way.premises(), Exprs.all(way.constraints()), Optional.empty()));
                Lists.filter(checks, problem.open()::contains)
                        .forEach(check -> goals.merge(check, failing, Lists::concat));
                yield ways;
            }
            case Step.Branch(Expr condition, List<Step> whenTrue, List<Step> whenFalse) -> {
                List<Way> failing = assume(ways, Exprs.not(condition));
                yield join(Lists.concat(steps(whenTrue, assume(ways, condition)), steps(whenFalse, failing)));
            }
            case Step.Block(String label, List<Step> body) ->
                join(Lists.concat(steps(body, ways), Objects.requireNonNullElse(leaving.remove(label), List.of())));
            case Step.Exit(String label) -> {
                leaving.merge(label, ways, Lists::concat);
                yield List.of();
            }
            case Step.Loop(Site site, List<Step> body) -> {
                ways.forEach(way -> reach(site, way, cell -> term(cell, way)));
                Way head = given(site, new Way(List.of(), List.of(), new LinkedHashMap<>()));
                steps(body, List.of(head)).forEach(way -> reach(site, way, cell -> term(cell, way)));
                yield List.of();
            }
            case Step.Call call -> Lists.map(ways, way -> call(call, way));
        };
    }

    private List<Way> assume(List<Way> ways, Expr condition) {
        return Lists.flatMap(ways, way -> {
            Expr value = term(condition, way);
            return value.equals(Literal.FALSE) ? List.of() : List.of(way.and(value));
        });
    }

    /** A value that is more than a variable gets a name, so that no term is copied. */
    private Way assign(Way way, Map<Expr, Expr> values) {
        List<Expr> terms = Lists.map(List.copyOf(values.values()), value -> term(value, way));
        List<Expr> constraints = new ArrayList<>(way.constraints());
        Lists.zip(List.copyOf(values.keySet()), terms).forEach((cell, term) -> {
            Expr name = term instanceof Expr.App ? fresh(term.type()) : term;
            if (term instanceof Expr.App) {
                constraints.add(Op.EQ.of(name, term));
            }
            way.values().put(cell, name);
        });
        return new Way(way.premises(), constraints, way.values());
    }

    private Way call(Step.Call call, Way way) {
        NumericProcedure callee = problem.numeric().procedure(call.callee());
        Map<Expr, Expr> passed = new HashMap<>();
        call.inputs().forEach((cell, value) -> passed.put(cell, term(value, way)));
        callee.entry().ifPresent(entry -> reach(entry, way, cell -> passed.getOrDefault(cell, fresh(cell.type()))));
        call.changed().forEach(cell -> way.values().put(cell, fresh(cell.type())));
        return callee.exit()
                .map(exit -> given(
                        exit,
                        way,
                        cell -> call.outputs().containsKey(cell)
                                ? term(requireNonNull(call.outputs().get(cell)), way)
                                : Formulas.reads(cell, exit.changed())
                                        ? fresh(cell.type())
                                        : passed.getOrDefault(Cells.onEntry(cell), fresh(cell.type()))))
                .orElse(way);
    }

    /** Ways from the same premises become one. A way beyond the limit is dropped, and a solution then may not hold. */
    private List<Way> join(List<Way> ways) {
        Map<List<HornSystem.Application>, Way> joined = new LinkedHashMap<>();
        ways.forEach(way -> joined.merge(way.premises(), way, this::merge));
        return joined.values().stream().limit(MAX_WAYS).toList();
    }

    private Way merge(Way one, Way other) {
        int shared = 0;
        while (shared < Math.min(one.constraints().size(), other.constraints().size())
                && one.constraints().get(shared).equals(other.constraints().get(shared))) {
            shared++;
        }
        List<Expr> first = new ArrayList<>(
                one.constraints().subList(shared, one.constraints().size()));
        List<Expr> second = new ArrayList<>(
                other.constraints().subList(shared, other.constraints().size()));
        Map<Expr, Expr> values = new LinkedHashMap<>(other.values());
        one.values()
                .forEach((cell, value) -> values.merge(cell, value, (theirs, ours) -> {
                    if (theirs.equals(ours)) {
                        return ours;
                    }
                    Expr name = fresh(ours.type());
                    first.add(Op.EQ.of(name, ours));
                    second.add(Op.EQ.of(name, theirs));
                    return name;
                }));
        return new Way(
                one.premises(),
                Lists.append(one.constraints().subList(0, shared), Op.OR.of(Exprs.all(first), Exprs.all(second))),
                values);
    }
}
