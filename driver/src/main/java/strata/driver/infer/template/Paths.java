package strata.driver.infer.template;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.numeric.Cells;
import strata.driver.infer.site.OpenChecks;
import strata.driver.infer.site.Site;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Key;

/**
 * Some ways on from a site, with every term in the values that the variables have there. Another loop is taken to run no time, after a
 * look at its body.
 */
public final class Paths {
    private static final int MAX_PATHS = 16;
    private static final int MAX_GOALS = 60;
    private static final int MAX_TERM = 120;

    /** The variables' values, where they have changed, and the tests that were passed. */
    record Path(Map<String, Expr> values, List<Expr> conditions) {
        static final Path START = new Path(Map.of(), List.of());

        Expr value(Expr term) {
            return Formulas.plain(new Substitution(values, Map.of()).apply(term));
        }
    }

    /** An open check, and the tests on a way to it. */
    record Goal(Expr claim, List<Expr> conditions) {}

    private final Site site;
    private final Index index;
    private final OpenChecks open;
    private final Set<Goal> goals = new LinkedHashSet<>();
    private final Set<Expr> written = new LinkedHashSet<>();
    private final Set<Expr> tests = new LinkedHashSet<>();
    private final List<Path> repeats = new ArrayList<>();
    private final List<Path> returns = new ArrayList<>();
    private final Map<String, List<Path>> leaving = new HashMap<>();
    private int unknowns;

    private Paths(Site site, Index index, OpenChecks open) {
        this.site = site;
        this.index = index;
        this.open = open;
    }

    /** From a loop's head; for any other site, from the procedure's entry. */
    public static Paths from(Site site, Index index, OpenChecks open) {
        Paths paths = new Paths(site, index, open);
        paths.returns.addAll(paths.walk(
                site.procedure().body().statements(), site.loop().isPresent() ? List.of() : List.of(Path.START)));
        site.procedure()
                .contract()
                .ensures()
                .forEach(clause -> paths.goal(clause.expr(), open.of(clause), paths.returns));
        return paths;
    }

    List<Goal> goals() {
        return List.copyOf(goals);
    }

    /** The open checks of the whole procedure, as they stand in its text. */
    List<Expr> writtenGoals() {
        return List.copyOf(written);
    }

    /** The atoms of the tests on the ways. */
    List<Expr> tests() {
        return List.copyOf(tests);
    }

    /** The ways once round the loop. */
    List<Path> repeats() {
        return repeats;
    }

    List<Path> returns() {
        return returns;
    }

    private List<Path> walk(List<Stmt> statements, List<Path> entering) {
        List<Path> paths = entering;
        for (Stmt statement : statements) {
            paths = step(statement, paths.subList(0, Math.min(MAX_PATHS, paths.size())));
        }
        return paths;
    }

    private List<Path> step(Stmt statement, List<Path> paths) {
        return switch (statement) {
            case Stmt.Declare declare -> assign(paths, declare.variable(), declare.value());
            case Stmt.Assign assign -> assign(paths, assign.target(), assign.value());
            case Stmt.Havoc havoc -> forget(paths, havoc.targets());
            case Stmt.Assume assume -> isTest(assume) ? passing(paths, assume.condition()) : paths;
            case Stmt.Check check -> goal(check.condition(), open.of(check), paths);
            case Stmt.If branch ->
                Lists.concat(
                        walk(branch.whenTrue(), passing(paths, branch.condition())),
                        walk(branch.whenFalse(), failing(paths, branch.condition())));
            case Stmt.While loop -> loop(loop, paths);
            case Stmt.Block block ->
                Lists.concat(
                        walk(block.body(), paths),
                        Objects.requireNonNullElse(leaving.remove(block.label()), List.of()));
            case Stmt.Exit exit -> {
                leaving.merge(exit.label(), paths, Lists::concat);
                yield List.of();
            }
            case Stmt.Return exit -> {
                returns.addAll(paths);
                yield List.of();
            }
            case Stmt.Call call -> call(call, paths);
            case Stmt.Quantitative other -> paths;
            case Stmt.Concurrent other -> paths;
            case Stmt.LocalFunction other -> paths;
            case Stmt.LocalType other -> paths;
        };
    }

    /** Not what a front end assumes after a check, nor the range of a machine type. */
    static boolean isTest(Stmt.Assume assume) {
        return !assume.metadata().has(Key.RELIES_ON) && !Formulas.statesMachineRange(assume.condition());
    }

    @SuppressWarnings("ReferenceEquality") // Two copies of a loop are two sites.
    private List<Path> loop(Stmt.While loop, List<Path> entering) {
        boolean own = site.loop().filter(start -> start == loop).isPresent();
        List<Path> paths = own ? List.of(Path.START) : entering;
        loop.invariants().forEach(invariant -> goal(invariant.expr(), open.of(invariant), paths));
        Optional.ofNullable(loop.measure())
                .ifPresent(measure -> goal(
                        Op.INT_LE.of(Literal.of(0), measure.expr()),
                        open.of(measure),
                        passing(paths, loop.condition())));
        List<Path> round = walk(loop.body(), passing(paths, loop.condition()));
        if (own) {
            repeats.addAll(round);
        }
        boolean encloses = paths.isEmpty();
        return failing(encloses ? round : paths, loop.condition());
    }

    private List<Path> call(Stmt.Call call, List<Path> paths) {
        Procedure callee = index.procedure(call.procedure());
        List<Expr> arguments = Lists.map(call.arguments(), Stmt.Argument::value);
        List<Expr.Var> targets = Lists.concat(call.targets(), callee.contract().modifies());
        if (!callee.typeParameters().isEmpty()) {
            return forget(paths, targets);
        }
        Substitution here = Substitution.of(callee.variables(), arguments);
        callee.preconditionsOf(call).forEach(clause -> goal(here.apply(clause.expr()), open.of(clause, call), paths));
        List<Expr> promises =
                Lists.flatMap(callee.contract().ensures(), clause -> Formulas.conjuncts(Formulas.plain(clause.expr())));
        // A result that the contract states outright is known.
        List<Path> after = paths;
        for (Expr.Var target : targets) {
            Expr result = arguments.contains(target) ? callee.variables().get(arguments.lastIndexOf(target)) : target;
            after = assign(
                    after,
                    target,
                    promises.stream()
                            .map(promise -> Formulas.is(promise, Op.IMPLIES)
                                    ? promise.children().getLast()
                                    : promise)
                            .filter(promise -> Formulas.is(promise, Op.EQ)
                                    && promise.children().getFirst().equals(result))
                            .map(promise ->
                                    here.apply(Cells.onEntry(promise.children().getLast())))
                            .findFirst()
                            .orElse(null));
        }
        return after;
    }

    private List<Path> goal(Expr claim, List<CheckId> checks, List<Path> paths) {
        if (!checks.isEmpty() && goals.size() < MAX_GOALS) {
            written.add(Formulas.plain(claim));
            paths.forEach(path -> Formulas.conjuncts(path.value(claim))
                    .forEach(part -> goals.add(new Goal(part, path.conditions()))));
        }
        return paths;
    }

    private List<Path> failing(List<Path> paths, @Nullable Expr test) {
        return passing(paths, test == null ? null : Formulas.not(test));
    }

    private List<Path> passing(List<Path> paths, @Nullable Expr test) {
        return test == null
                ? paths
                : Lists.flatMap(paths, path -> {
                    Expr value = path.value(test);
                    tests.addAll(Formulas.atoms(value));
                    return value.equals(Literal.FALSE)
                            ? List.of()
                            : List.of(new Path(
                                    path.values(), Lists.concat(path.conditions(), Formulas.conjuncts(value))));
                });
    }

    private List<Path> forget(List<Path> paths, List<Expr.Var> targets) {
        List<Path> after = paths;
        for (Expr.Var target : targets) {
            after = assign(after, target, null);
        }
        return after;
    }

    /** A choice between two values is a test. */
    private List<Path> assign(List<Path> paths, Expr.Var target, @Nullable Expr value) {
        if (value instanceof Expr.App choice && choice.head() == Op.ITE && paths.size() * 2 <= MAX_PATHS) {
            return Lists.concat(
                    assign(passing(paths, choice.argument(0)), target, choice.argument(1)),
                    assign(failing(paths, choice.argument(0)), target, choice.argument(2)));
        }
        Expr unknown = new Expr.Var("$unknown@" + unknowns++, target.type());
        return Lists.map(paths, path -> {
            Map<String, Expr> values = new HashMap<>(path.values());
            Expr known = value == null ? unknown : path.value(value);
            tests.addAll(Formulas.conditionsIn(known));
            values.put(target.name(), Formulas.size(known) > MAX_TERM ? unknown : known);
            return new Path(values, path.conditions());
        });
    }
}
