package strata.transforms.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/**
 * Runs one procedure on symbolic values. Every choice becomes a Boolean, so a model picks exactly one path, and an assumption
 * under its path's guard constrains no other.
 */
final class Executor {
    private static final int MAX_PATHS = 100_000;

    private final Definitions definitions;

    private final int pathCap;
    private final Variables variables;
    private final Simplifier simplifier;
    private final Scope<List<SymbolicPath>> exits = new Scope<>();
    private final Set<Range> assumedClauses = new LinkedHashSet<>();
    private final Map<Mark.Bound, Mark> bounds = new LinkedHashMap<>();

    Executor(Index index, Definitions definitions, int pathCap) {

        this.definitions = definitions;
        this.pathCap = pathCap;
        this.variables = new Variables(definitions);
        this.simplifier = new Simplifier(index, definitions, true);
    }

    Procedure run(Procedure procedure, Map<String, Decl.Global> globals) {
        Store store = new Store();
        List<Expr.Var> inputs = new ArrayList<>();
        for (Procedure.Parameter parameter : procedure.parameters()) {
            Expr.Var variable = parameter.variable();
            Expr.Var symbol = definitions.names().freshVariable(variable.name(), variable.type());
            if (parameter.mode().isInput()) {
                inputs.add(symbol);
            } else {
                definitions.declare(symbol, null, procedure.place());
            }
            variables.declareInitial(
                    variable,
                    Optional.of(variable.name()),
                    symbol,
                    parameter.mode().isInput(),
                    store);
        }
        Exprs.freeVariables(procedure.expressions()).stream()
                .map(Expr.Var::name)
                .distinct()
                .map(globals::get)
                .filter(Objects::nonNull)
                .forEach(global -> {
                    Expr.Var symbol = definitions.declare(
                            definitions
                                    .names()
                                    .freshVariable(
                                            global.variable().name(),
                                            global.variable().type()),
                            null,
                            global.place());
                    variables.declareInitial(
                            global.variable(), global.metadata().displayName(global.variable()), symbol, false, store);
                });
        SymbolicPath start = new SymbolicPath(store, Guard.always(), marksOf(procedure.metadata()));
        Metadata metadata = evaluate(procedure.metadata(), start).without(Key.APPROX);
        scoped(procedure.body().statements(), List.of(start));
        return Procedure.ofChecks(
                procedure.name(),
                procedure.typeParameters(),
                inputs,
                definitions.finish(),
                metadata.withMarks(Key.BEHIND, bounds.values()).withAll(Key.RELIES_ON, assumedClauses));
    }

    private Influence marksOf(Metadata metadata) {
        if (!metadata.has(Key.APPROX)) {
            return Influence.NONE;
        }
        List<Mark> marks = metadata.marks(Key.APPROX);
        marks.stream().filter(mark -> mark.bound() != null).forEach(mark -> bounds.putIfAbsent(mark.bound(), mark));
        return new Influence(marks, List.of(), false);
    }

    private List<SymbolicPath> scoped(List<Stmt> statements, List<SymbolicPath> entering) {
        return variables.nested(() -> {
            List<SymbolicPath> paths = entering;
            for (Stmt statement : statements) {
                Influence marks = marksOf(statement.metadata());
                paths = execute(statement, Lists.map(paths, path -> path.influencedBy(marks)));
            }
            return paths;
        });
    }

    private List<SymbolicPath> execute(Stmt statement, List<SymbolicPath> paths) {
        Range place = statement.place();
        switch (statement) {
            case Stmt.Declare s -> {
                variables.declare(s.variable(), s.metadata().displayName(s.variable()));
                paths.forEach(path -> assign(path, s.variable(), s.value(), place));
            }
            case Stmt.Assign s -> paths.forEach(path -> assign(path, s.target(), s.value(), place));
            case Stmt.Havoc s ->
                paths.forEach(path -> s.targets().forEach(target -> assign(path, target, null, place)));
            case Stmt.Check s -> {
                paths.forEach(path -> check(s, path));
                if (s.metadata().has(Key.THEN_ASSUME)) {
                    return execute(
                            new Stmt.Assume(
                                    s.label(), s.condition(), Metadata.at(place).with(Key.RELIES_ON, place)),
                            paths);
                }
            }
            case Stmt.Assume s -> {
                return join(Lists.map(paths, path -> assume(s, path)), place);
            }
            case Stmt.If s -> {
                return branch(s, paths);
            }
            case Stmt.Block s -> {
                return block(s, paths);
            }
            case Stmt.Exit s -> {
                exits.find(s.label()).orElseThrow().addAll(paths);
                return unreachable(paths);
            }
            case Stmt.Return s -> {
                return unreachable(paths);
            }
            case Stmt.While s -> throw forbidden(s);
            case Stmt.Quantitative s -> throw forbidden(s);
            case Stmt.Concurrent s -> throw forbidden(s);
            case Stmt.Call s -> throw forbidden(s);
            case Stmt.LocalFunction s -> throw forbidden(s);
            case Stmt.LocalType s -> throw forbidden(s);
        }
        return paths;
    }

    private static IllegalStateException forbidden(Stmt statement) {
        return new IllegalStateException("an earlier pass should have removed the statement at " + statement.place());
    }

    private static List<SymbolicPath> unreachable(List<SymbolicPath> paths) {
        return List.of(new SymbolicPath(paths.getFirst().store().copy(), null, Influence.NONE));
    }

    private Expr evaluate(Expr expr, SymbolicPath path, Range place) {
        return simplifier.evaluate(expr, read -> variables.read(path.store(), read), place);
    }

    private Metadata evaluate(Metadata metadata, SymbolicPath path) {
        return metadata.mapExprs(expr -> evaluate(expr, path, metadata.place()));
    }

    private void assign(SymbolicPath path, Expr.Var target, @Nullable Expr value, Range place) {
        variables.write(
                path.store(),
                target,
                value == null
                        ? definitions.arbitrary(target.name(), target.type(), place)
                        : definitions.name(evaluate(value, path, place), target.name(), place));
    }

    private void check(Stmt.Check check, SymbolicPath path) {
        Expr condition = evaluate(check.condition(), path, check.place());
        Metadata metadata = evaluate(check.metadata(), path).without(Key.THEN_ASSUME);
        if (!metadata.has(Key.SHOW) && path.isLive()) {
            metadata = metadata.showing(
                    variables.toShow(path.store(), check.condition(), List.of(condition, path.condition())));
        }
        Stmt passive = new Stmt.Check(
                check.goal(), check.label(), condition, path.influence().onto(metadata));
        definitions.emit(
                path.condition().equals(Literal.TRUE)
                        ? passive
                        : new Stmt.If(path.condition(), List.of(passive), List.of(), Metadata.at(check.place())));
    }

    private SymbolicPath assume(Stmt.Assume assume, SymbolicPath path) {
        Guard guard = path.guard();
        if (guard == null) {
            return path;
        }
        List<Range> clauses = assume.metadata().places(Key.RELIES_ON);
        assumedClauses.addAll(clauses);
        SymbolicPath informed = path.influencedBy(new Influence(List.of(), clauses, false));
        Expr condition = evaluate(assume.condition(), path, assume.place());
        boolean blocks = condition.equals(Literal.FALSE);
        if (!condition.equals(Literal.TRUE)) {
            definitions.emit(new Stmt.Assume(
                    assume.label(),
                    blocks ? Exprs.not(guard.term()) : Exprs.implies(guard.term(), condition),
                    Metadata.at(assume.place())));
        }
        if (blocks) {
            guard.refute();
        }
        return blocks ? informed.under(null) : informed;
    }

    private List<SymbolicPath> branch(Stmt.If branch, List<SymbolicPath> paths) {
        Range place = branch.place();
        List<SymbolicPath> whenTrue = new ArrayList<>();
        List<SymbolicPath> whenFalse = new ArrayList<>();
        for (SymbolicPath path : paths) {
            Guard guard = path.guard();
            Expr test = guard == null
                    ? Literal.TRUE
                    : branch.condition() == null
                            ? definitions.arbitrary("$choice", Basic.BOOL, place)
                            : definitions.name(evaluate(branch.condition(), path, place), "$test", place);
            if (guard == null || test instanceof Literal) {
                whenTrue.add(path.under(test.equals(Literal.TRUE) ? guard : null));
                whenFalse.add(path.under(test.equals(Literal.TRUE) ? null : guard));
            } else {
                List<Guard> guards = guard.fork(test, term -> definitions.name(term, "$path", place));
                whenTrue.add(path.under(guards.get(0)));
                whenFalse.add(path.under(guards.get(1)));
            }
        }
        List<SymbolicPath> first = scoped(branch.whenTrue(), join(whenTrue, place));
        return join(Lists.concat(first, scoped(branch.whenFalse(), join(whenFalse, place))), place);
    }

    private List<SymbolicPath> block(Stmt.Block block, List<SymbolicPath> paths) {
        List<SymbolicPath> leaving = new ArrayList<>();
        List<SymbolicPath> completing = exits.nested(() -> {
            exits.bind(block.label(), leaving);
            return scoped(block.body(), paths);
        });
        return join(Lists.concat(leaving, completing), block.place());
    }

    /** At most {@code pathCap} live paths, or one dead path. */
    private List<SymbolicPath> join(List<SymbolicPath> paths, Range place) {
        if (paths.size() == 1) {
            return paths;
        }
        Influence dead = paths.stream()
                .filter(path -> !path.isLive())
                .map(SymbolicPath::influence)
                .reduce(Influence.NONE, Influence::plus);
        List<SymbolicPath> live = new ArrayList<>();
        for (SymbolicPath path : paths) {
            if (path.guard() != null) {
                live.add(new SymbolicPath(
                        path.store(),
                        path.guard().simplified(),
                        path.influence().plus(dead.ofDeadPath())));
            }
        }
        if (live.isEmpty()) {
            return List.of(paths.getFirst().influencedBy(dead));
        }
        while (live.size() > pathCap) {
            SymbolicPath last = live.removeLast();
            live.add(merge(live.removeLast(), last, place));
        }
        if (live.size() > MAX_PATHS) {
            throw Refusal.unsupported(place, "more than " + MAX_PATHS + " paths stay apart here; lower the path cap");
        }
        return live;
    }

    private SymbolicPath merge(SymbolicPath first, SymbolicPath second, Range place) {
        Guard guard = requireNonNull(first.guard());
        Guard other = requireNonNull(second.guard());
        Store store = first.store().copy();
        for (int slot : store.differences(second.store(), variables.count())) {
            store.set(
                    slot,
                    definitions.name(
                            Op.ITE.of(
                                    guard.versus(other),
                                    store.get(slot),
                                    second.store().get(slot)),
                            variables.variableAt(slot).name(),
                            place));
        }
        return new SymbolicPath(
                store,
                guard.or(other, term -> definitions.name(term, "$path", place)).simplified(),
                first.influence().plus(second.influence()));
    }
}
