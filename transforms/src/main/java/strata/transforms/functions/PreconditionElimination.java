package strata.transforms.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.transforms.Construct;
import strata.transforms.Pass;

/**
 * Asserts what partial operations owe, and leaves total ones. The checks of a function or a contract go into a
 * procedure of their own; axioms owe nothing.
 */
public final class PreconditionElimination implements Pass {
    @Override
    public List<Construct> forbids() {
        return List.of(Construct.LOCAL_DECLARATION, Construct.GRAPH);
    }

    @Override
    public Program run(Program program) {
        if (program.declarations().stream().noneMatch(Construct::concernsPreconditions)) {
            return program;
        }
        Index index = new Index(program);
        NameSupply names = NameSupply.avoiding(program);
        return program.flatMap(declaration -> {
            boolean recursive = declaration instanceof Decl.RecGroup
                    && !declaration.metadata().has(Key.TERMINATION_CHECKED);
            Preconditions rule = new Preconditions(index, recursive ? Set.copyOf(declaration.names()) : Set.of());
            return new Checker(new Preconditions(index, Set.of()), names)
                    .declaration(declaration, expr -> rule.strip(expr, declaration.metadata()));
        });
    }

    private record Checker(Preconditions rule, NameSupply names) {
        List<Decl> declaration(Decl declaration, UnaryOperator<Expr> strip) {
            List<Decl> result = new ArrayList<>();
            if (declaration instanceof Procedure procedure
                    && !procedure.metadata().has(Key.TRUSTED)) {
                contractChecks(procedure).ifPresent(result::add);
                result.add(procedure
                        .mapStatements(body -> Stmts.rewrite(body, this::statement))
                        .mapExprs(strip));
                return result;
            }
            // The preconditions stay as free ones: they are owed no longer, but still limit a recursive definition.
            UnaryOperator<FunctionDef> total =
                    function -> function.withRequires(Lists.map(function.requires(), Clause::asFree));
            Decl stripped = declaration.mapExprs(strip);
            result.add(
                    stripped instanceof Decl.Func func
                            ? new Decl.Func(total.apply(func.function()))
                            : stripped instanceof Decl.RecGroup group
                                    ? new Decl.RecGroup(Lists.map(group.functions(), total), group.metadata())
                                    : stripped);
            declaration.functions().stream()
                    .filter(function -> !function.metadata().has(Key.TRUSTED))
                    .forEach(function -> functionChecks(function).ifPresent(result::add));
            return result;
        }

        private List<Stmt> checks(String site, @Nullable Expr expr, Metadata enclosing, Expr premise) {
            if (expr == null) {
                return List.of();
            }
            List<Stmt> checks = new ArrayList<>();
            for (Obligation owed : ObligationWalk.of(expr, rule, enclosing).obligations()) {
                checks.add(Stmt.Check.asserting(
                        site + "_calls_" + owed.function() + "_" + checks.size(),
                        Exprs.implies(premise, owed.condition()),
                        owed.metadata()));
            }
            return checks;
        }

        private List<Stmt> checks(String site, @Nullable Expr expr, Metadata enclosing) {
            return checks(site, expr, enclosing, Literal.TRUE);
        }

        private List<Stmt> statement(Stmt statement) {
            Metadata at = statement.metadata();
            List<Stmt> checks = switch (statement) {
                case Stmt.Declare s -> checks("init_" + s.variable().name(), s.value(), at);
                case Stmt.Assign s -> checks("set_" + s.target().name(), s.value(), at);
                case Stmt.Assume s -> checks(s.label() == null ? "assume" : "assume_" + s.label(), s.condition(), at);
                case Stmt.Check s ->
                    checks((s.goal() == Stmt.Goal.COVER ? "cover_" : "assert_") + s.label(), s.condition(), at);
                case Stmt.If s -> checks("ite_cond", s.condition(), at);
                case Stmt.Call s ->
                    Lists.flatMap(
                            s.arguments(), argument -> checks("call_" + s.procedure() + "_arg", argument.value(), at));
                case Stmt.While s -> headChecks(s);
                case Stmt.Havoc s -> List.of();
                case Stmt.Block s -> List.of();
                case Stmt.Exit s -> List.of();
                case Stmt.Return s -> List.of();
                case Stmt.Concurrent s -> throw new IllegalStateException("a concurrent statement reached a pass");
                case Stmt.Quantitative s ->
                    throw new IllegalStateException("a quantitative statement is left at " + s.place());
                case Stmt.LocalFunction s -> List.of();
                case Stmt.LocalType s -> List.of();
            };
            // A loop's head is evaluated again after every iteration, and its measure on both sides of one.
            return Lists.append(
                    checks,
                    statement instanceof Stmt.While loop
                            ? Stmts.mapBodies(
                                    loop,
                                    body -> Lists.concat(
                                            Lists.concat(measureChecks(loop, Literal.TRUE), body),
                                            Lists.concat(checks, measureChecks(loop, invariant(loop)))))
                            : statement);
        }

        private List<Stmt> headChecks(Stmt.While loop) {
            List<Stmt> checks = new ArrayList<>();
            Expr earlier = Literal.TRUE;
            for (Clause invariant : loop.invariants()) {
                checks.addAll(checks(
                        invariant.label() == null ? "loop_invariant" : "loop_invariant_" + invariant.label(),
                        invariant.expr(),
                        invariant.metadata(),
                        earlier));
                earlier = Exprs.and(earlier, invariant.expr());
            }
            return Lists.concat(checks, checks("loop_guard", loop.condition(), loop.metadata(), earlier));
        }

        private static Expr invariant(Stmt.While loop) {
            return Exprs.all(Lists.map(loop.invariants(), Clause::expr));
        }

        private List<Stmt> measureChecks(Stmt.While loop, Expr premise) {
            Clause measure = loop.measure();
            return measure == null ? List.of() : checks("loop_measure", measure.expr(), measure.metadata(), premise);
        }

        /** Each clause may count on those before it. */
        private List<Stmt> inOrder(List<Clause> clauses, Function<Clause, String> site) {
            return Lists.flatMap(
                    clauses,
                    clause -> Lists.append(
                            checks(site.apply(clause), clause.expr(), clause.metadata()),
                            new Stmt.Assume(
                                    clause.label(),
                                    clause.expr(),
                                    clause.metadata().origin())));
        }

        private Optional<Decl> contractChecks(Procedure procedure) {
            Contract contract = procedure.contract();
            String name = procedure.name();
            List<Stmt> body = new ArrayList<>(
                    inOrder(contract.requires(), clause -> name + "_pre_" + contract.label(name, clause)));
            List<Expr.Var> changed = Lists.concat(
                    contract.modifies(),
                    Lists.map(
                            Lists.filter(procedure.parameters(), parameter -> parameter.mode() == Procedure.Mode.INOUT),
                            Procedure.Parameter::variable));
            if (!changed.isEmpty()) {
                body.add(new Stmt.Havoc(changed, procedure.metadata().origin()));
            }
            body.addAll(inOrder(contract.ensures(), clause -> name + "_post_" + contract.label(name, clause)));
            return holder(
                    body,
                    () -> new Procedure(
                            names.fresh(name + "$wf"),
                            procedure.typeParameters(),
                            procedure.parameters(),
                            new Contract(List.of(), List.of(), contract.modifies()),
                            new Body.Structured(body),
                            procedure.metadata().ownedBy(procedure.owner())));
        }

        private Optional<Decl> functionChecks(FunctionDef function) {
            String name = function.name();
            List<Stmt> body = new ArrayList<>(inOrder(function.requires(), clause -> name + "_precond"));
            Clause measure = function.measure();
            if (measure != null) {
                body.addAll(checks(name + "_measure", measure.expr(), measure.metadata()));
            }
            body.addAll(checks(name + "_body", function.body(), function.metadata()));
            return holder(body, () -> CheckProcedures.forFunction(function, "$wf", body, names));
        }

        private Optional<Decl> holder(List<Stmt> body, Supplier<Procedure> procedure) {
            return body.stream().anyMatch(Stmt.Check.class::isInstance)
                    ? Optional.of(procedure.get()).map(made -> made.mapExprs(expr -> rule.strip(expr, made.metadata())))
                    : Optional.empty();
        }
    }
}
