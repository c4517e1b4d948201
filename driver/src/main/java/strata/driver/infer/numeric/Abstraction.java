package strata.driver.infer.numeric;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.site.OpenChecks;
import strata.driver.infer.site.Site;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.frontends.notation.ClauseKind;

/** Reduces one procedure to its arithmetic. Whatever else it computes becomes an arbitrary value. */
final class Abstraction {
    private static final String RETURN = "$return@";
    private static final int MAX_CELLS = 200;
    private static final int MAX_INLINING = 4;

    private final Procedure procedure;
    private final List<Site> sites;
    private final Iterator<Site> loops;
    private final Map<String, NumericProcedure> known;
    private final Index index;
    private final OpenChecks open;
    private final Set<Expr> cells = new LinkedHashSet<>();
    private List<Step> steps = new ArrayList<>();
    private int names;
    private boolean exact = true;

    /** @param known what earlier passes made of this procedure and of its callees */
    Abstraction(
            Procedure procedure, List<Site> sites, Map<String, NumericProcedure> known, Index index, OpenChecks open) {
        this.procedure = procedure;
        this.sites = sites;
        this.loops =
                Lists.filter(sites, site -> site.kind() == ClauseKind.INVARIANT).iterator();
        this.known = known;
        this.index = index;
        this.open = open;
        cells.addAll(Lists.filter(procedure.variables(), Cells::isNumeric));
        Optional.ofNullable(known.get(procedure.name())).ifPresent(earlier -> cells.addAll(earlier.cells()));
    }

    NumericProcedure run(List<Expr> axioms) {
        Optional<Site> exit = site(ClauseKind.POSTCONDITION);
        // A postcondition compares what changed with what it was.
        exit.ifPresent(site -> List.copyOf(cells).stream()
                .map(cell -> cell.rewrite(node ->
                        node instanceof Expr.Var variable && site.hasOld(variable) ? new Expr.Old(variable) : node))
                .forEach(cells::add));
        Map<Expr, Expr> entryValues = new LinkedHashMap<>();
        Lists.filter(List.copyOf(cells), cell -> !Cells.onEntry(cell).equals(cell))
                .forEach(cell -> entryValues.put(cell, term(Cells.onEntry(cell))));
        steps.add(new Step.Assign(entryValues));
        Set<String> functions = procedure.mentionedFunctions();
        Lists.filter(axioms, axiom -> functions.containsAll(Exprs.functions(axiom)))
                .forEach(this::assume);
        exact &= index.axiomsBefore(procedure.name()) == 0;
        procedure.contract().requires().forEach(clause -> assume(clause.expr()));
        List<Step> body = nested(() -> procedure.body().statements().forEach(this::statement));
        steps.add(new Step.Block(RETURN, body));
        procedure.contract().ensures().forEach(clause -> goal(clause.expr(), open.of(clause)));
        return new NumericProcedure(
                procedure.name(), site(ClauseKind.PRECONDITION), steps, exit, List.copyOf(cells), exact);
    }

    private Optional<Site> site(ClauseKind kind) {
        return sites.stream().filter(site -> site.kind() == kind).findFirst();
    }

    private List<Step> nested(Runnable fill) {
        List<Step> outer = steps;
        steps = new ArrayList<>();
        fill.run();
        List<Step> inner = steps;
        steps = outer;
        return inner;
    }

    private void statement(Stmt statement) {
        switch (statement) {
            case Stmt.Declare declare -> write(declare.variable(), declare.value());
            case Stmt.Assign assign -> write(assign.target(), assign.value());
            case Stmt.Havoc havoc -> havoc.targets().forEach(target -> write(target, null));
            case Stmt.Assume assume -> assume(assume.condition());
            case Stmt.Check check -> {
                goal(check.condition(), open.of(check));
                if (check.metadata().has(Key.THEN_ASSUME)) {
                    assume(check.condition());
                }
            }
            case Stmt.If branch -> {
                Expr condition = condition(branch.condition());
                List<Step> whenTrue = nested(() -> branch.whenTrue().forEach(this::statement));
                List<Step> whenFalse = nested(() -> branch.whenFalse().forEach(this::statement));
                steps.add(new Step.Branch(condition, whenTrue, whenFalse));
            }
            case Stmt.While loop -> loop(loop);
            case Stmt.Block block -> {
                List<Step> body = nested(() -> block.body().forEach(this::statement));
                steps.add(new Step.Block(block.label(), body));
            }
            case Stmt.Exit exit -> steps.add(new Step.Exit(exit.label()));
            case Stmt.Return exit -> steps.add(new Step.Exit(RETURN));
            case Stmt.Call call -> call(call, index.procedure(call.procedure()));
            case Stmt.Quantitative other -> exact = false;
            case Stmt.Concurrent other -> exact = false;
            case Stmt.LocalFunction other -> exact = false;
            case Stmt.LocalType other -> exact = false;
        }
    }

    private void loop(Stmt.While loop) {
        Site site = loops.next();
        String label = "$loop@" + names++;
        List<Step> body = nested(() -> {
            for (Clause invariant : loop.invariants()) {
                goal(invariant.expr(), open.of(invariant));
                assume(invariant.expr());
            }
            Expr condition = condition(loop.condition());
            steps.add(new Step.Branch(condition, List.of(), List.of(new Step.Exit(label))));
            Optional<Clause> measure = Optional.ofNullable(loop.measure())
                    .filter(clause -> !open.of(clause).isEmpty());
            Optional<Expr> before = measure.map(clause -> saved(clause.expr()));
            loop.body().forEach(this::statement);
            measure.ifPresent(clause -> goal(
                    Op.AND.of(
                            Op.INT_LE.of(Literal.of(0), before.orElseThrow()),
                            Op.INT_LT.of(clause.expr(), before.orElseThrow())),
                    open.of(clause)));
        });
        steps.add(new Step.Block(label, List.of(new Step.Loop(site, body))));
    }

    private Expr condition(@Nullable Expr condition) {
        return condition == null ? arbitrary(Basic.BOOL) : term(condition);
    }

    private void write(Expr.Var target, @Nullable Expr value) {
        if (Cells.isNumeric(target)) {
            cells.add(target);
            steps.add(value == null ? new Step.Havoc(List.of(target)) : new Step.Assign(Map.of(target, term(value))));
        } else if (value == null) {
            steps.add(new Step.Havoc(cellsReading(List.of(target))));
        } else {
            Substitution after = Substitution.of(List.of(target), List.of(value));
            Map<Expr, Expr> values = new LinkedHashMap<>();
            cellsReading(List.of(target))
                    .forEach(cell -> values.put(cell, afterWrite(cell, Formulas.plain(after.apply(cell)))));
            steps.add(new Step.Assign(values));
        }
    }

    /** A store elsewhere is taken to leave a cell alone. That is false if the two places are one, and a guess may be false. */
    private Expr afterWrite(Expr cell, Expr value) {
        exact = false;
        Expr read = value.rewrite(node -> Formulas.is(node, Op.SELECT)
                        && Formulas.is(node.children().getFirst(), Op.STORE)
                        && node.children().getLast().type() != Basic.INT
                ? Op.SELECT.of(
                        node.children().getFirst().children().getFirst(),
                        node.children().getLast())
                : node);
        return read.contains(node -> Formulas.is(node, Op.STORE)) ? arbitrary(cell.type()) : term(read);
    }

    private List<Expr> cellsReading(List<Expr.Var> variables) {
        return Lists.filter(List.copyOf(cells), cell -> Formulas.reads(cell, variables));
    }

    private void assume(Expr condition) {
        for (Expr part : Formulas.conjuncts(Formulas.plain(condition))) {
            if (Formulas.isQuantified(part)) {
                exact = false;
            } else {
                Expr fact = term(part);
                steps.add(new Step.Assume(fact));
            }
        }
    }

    /** A part that is about more than arithmetic could never be proved here, and is left to other guessers. */
    private void goal(Expr condition, List<CheckId> checks) {
        for (Expr part : Formulas.conjuncts(expanded(condition, MAX_INLINING))) {
            if (Cells.leaves(part).stream().allMatch(Cells::isCell)) {
                Expr claim = term(part);
                steps.addAll(checks.isEmpty() ? List.of() : List.of(new Step.Goal(claim, checks)));
            }
        }
    }

    private void call(Stmt.Call call, Procedure callee) {
        exact &= callee.typeParameters().isEmpty();
        if (!callee.typeParameters().isEmpty()) {
            Lists.concat(call.targets(), callee.contract().modifies()).forEach(target -> write(target, null));
            return;
        }
        List<Expr> arguments = Lists.map(
                call.arguments(),
                argument -> argument.mode() == Procedure.Mode.IN && Cells.isNumeric(argument.value())
                        ? saved(argument.value())
                        : argument.value());
        Substitution here = Substitution.of(callee.variables(), arguments);
        UnaryOperator<Expr> before = expr -> here.apply(Cells.onEntry(expr));
        for (Clause clause : callee.preconditionsOf(call)) {
            goal(before.apply(clause.expr()), open.of(clause, call));
        }
        List<Expr> promises = Lists.map(
                callee.contract().ensures(),
                clause -> here.apply(Cells.map(
                        Formulas.plain(clause.expr()),
                        leaf -> Cells.isCell(leaf) && !Cells.onEntry(leaf).equals(leaf)
                                ? saved(before.apply(leaf))
                                : leaf)));
        List<Expr.Var> written = Lists.concat(call.targets(), callee.contract().modifies());
        Optional<NumericProcedure> inside = Optional.ofNullable(known.get(callee.name()))
                .filter(target -> target.entry().isPresent() || target.exit().isPresent());
        if (inside.isPresent()) {
            enter(inside.get(), callee, here, written);
        } else {
            steps.add(new Step.Havoc(cellsReading(written)));
        }
        exact = false;
        Lists.filter(promises, promise -> Cells.onEntry(promise).equals(promise))
                .forEach(this::assume);
    }

    private void enter(NumericProcedure inside, Procedure callee, Substitution here, List<Expr.Var> written) {
        List<Expr.Var> results = Lists.map(
                Lists.filter(callee.parameters(), each -> each.mode() == Procedure.Mode.OUT),
                Procedure.Parameter::variable);
        Map<Expr, Expr> inputs = new LinkedHashMap<>();
        Map<Expr, Expr> outputs = new LinkedHashMap<>();
        for (Expr cell : inside.cellsAt(inside.exit().or(inside::entry).orElseThrow())) {
            if (!Cells.onEntry(cell).equals(cell)) {
                continue;
            }
            Expr own = Formulas.plain(here.apply(cell));
            if (!Formulas.reads(cell, results)) {
                inputs.put(cell, term(own));
            }
            if (Formulas.reads(own, written) && Cells.isCell(own)) {
                outputs.put(cell, term(own));
            }
        }
        steps.add(new Step.Call(callee.name(), inputs, cellsReading(written), outputs));
    }

    /** A name for the value that the term has now. */
    private Expr saved(Expr value) {
        Expr now = term(value);
        Expr name = new Expr.Var("$saved@" + names++, value.type());
        steps.add(new Step.Assign(Map.of(name, now)));
        return name;
    }

    private Expr arbitrary(Type type) {
        Expr name = new Expr.Var("$any@" + names++, type);
        steps.add(new Step.Havoc(List.of(name)));
        return name;
    }

    private Expr term(Expr expr) {
        return Cells.map(expanded(expr, MAX_INLINING), leaf -> {
            exact &= leaf instanceof Expr.Var || leaf instanceof Expr.Old;
            if (Cells.isCell(leaf) && (cells.size() < MAX_CELLS || cells.contains(leaf) || leaf instanceof Expr.Var)) {
                cells.add(leaf);
                return leaf;
            }
            return arbitrary(leaf.type());
        });
    }

    /** With the bodies of the functions that compute with numbers. */
    private Expr expanded(Expr expr, int depth) {
        return Cells.map(Formulas.plain(expr), leaf -> {
            if (depth > 0
                    && leaf instanceof Expr.App app
                    && app.head() instanceof Head.Defined defined
                    && !index.isRecursive(defined.name())) {
                FunctionDef function = index.function(defined.name());
                return function.body() == null ? leaf : expanded(function.at(app, function.body()), depth - 1);
            }
            return leaf;
        });
    }
}
