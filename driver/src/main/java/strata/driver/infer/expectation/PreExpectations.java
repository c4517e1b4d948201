package strata.driver.infer.expectation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Direction;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Notation;
import strata.frontends.notation.Phrase;
import strata.frontends.notation.Spot;

/**
 * The expectation before each statement, for a reader. A loop is worth its invariant and a call its precondition, which the proof
 * may yet refute. Nothing is said before a statement whose expectation is too long, or belongs to another rule.
 */
public final class PreExpectations {
    private static final int MAX_NODES = 400;

    private final Index index;
    private final Procedure procedure;
    private final Direction direction;
    private final Map<Range, Expr> found = new TreeMap<>();

    private PreExpectations(Index index, Procedure procedure, Direction direction) {
        this.index = index;
        this.procedure = procedure;
        this.direction = direction;
    }

    /** A note for each statement of the quantitative procedures, in text order. */
    public static List<Diagnostic> of(Program program, Notation notation) {
        Index index = new Index(program);
        return Lists.flatMap(
                program.procedures(),
                procedure -> procedure
                        .metadata()
                        .direction()
                        .map(direction -> new PreExpectations(index, procedure, direction).notes(notation))
                        .orElse(List.of()));
    }

    private List<Diagnostic> notes(Notation notation) {
        before(procedure.body().statements(), Optional.of(LoopClaim.joined(procedure, Contract::ensures)));
        Notation.Speller speller = notation.speller(new Spot(procedure, ClauseKind.RULE, Optional.empty()));
        return Lists.map(
                List.copyOf(found.entrySet()),
                entry -> new Diagnostic(
                        Diagnostic.Severity.NOTE,
                        Code.EXPLANATION,
                        "before this, the expectation is "
                                + speller.spell(entry.getValue())
                                        .map(Phrase::text)
                                        .orElseGet(() -> CorePrinter.print(entry.getValue())),
                        entry.getKey()));
    }

    private Optional<Expr> before(List<Stmt> code, Optional<Expr> after) {
        Optional<Expr> value = after;
        for (Stmt statement : code.reversed()) {
            value = before(statement, value)
                    .filter(term -> size(term, MAX_NODES) >= 0)
                    .map(term -> term.rewrite(PreExpectations::simplified));
            value.ifPresentOrElse(term -> found.put(statement.place(), term), () -> found.remove(statement.place()));
        }
        return value;
    }

    /** What is left of the allowance. */
    private static int size(Expr term, int allowance) {
        int left = allowance - 1;
        for (Expr child : term.children()) {
            left = left < 0 ? left : size(child, left);
        }
        return left;
    }

    private Optional<Expr> before(Stmt statement, Optional<Expr> after) {
        return switch (statement) {
            case Stmt.Assign assign -> after.map(rest -> assigned(assign.target(), assign.value(), rest));
            case Stmt.Declare declare ->
                after.map(rest -> declare.value() == null
                        ? extremum(direction, List.of(declare.variable()), rest)
                        : assigned(declare.variable(), declare.value(), rest));
            case Stmt.If branch
            when branch.condition() != null ->
                both(
                        branch.whenTrue(),
                        branch.whenFalse(),
                        after,
                        (one, other) -> Op.ITE.of(requireNonNull(branch.condition()), one, other));
            case Stmt.Call call -> {
                Procedure callee = index.procedure(call.procedure());
                yield Optional.of(Substitution.of(callee.variables(), Lists.map(call.arguments(), Stmt.Argument::value))
                        .apply(LoopClaim.joined(callee, Contract::requires)));
            }
            case Stmt.Quantitative step -> quantitative(step, after);
            default -> Optional.empty();
        };
    }

    private Optional<Expr> both(List<Stmt> first, List<Stmt> second, Optional<Expr> after, BinaryOperator<Expr> join) {
        Optional<Expr> other = before(second, after);
        return before(first, after).flatMap(one -> other.map(value -> join.apply(one, value)));
    }

    private Optional<Expr> quantitative(Stmt.Quantitative step, Optional<Expr> after) {
        return switch (step.effect()) {
            case ASSERT, COASSERT, TICK, WEIGH ->
                after.map(rest -> operator(step.effect()).of(step.operand(0), rest));
            case DEMONIC, ANGELIC, SUM ->
                both(step.bodies().getFirst(), step.bodies().getLast(), after, operator(step.effect())::of);
            case ASSUME -> after.map(rest -> Op.ITE.of(Op.EREAL_LE.of(step.operand(0), rest), Ereals.INFINITY, rest));
            case COASSUME -> after.map(rest -> Op.ITE.of(Op.EREAL_LE.of(rest, step.operand(0)), Ereals.ZERO, rest));
            case COMPARE -> after.map(rest -> Ereals.embed(Direction.LOWER, Op.EREAL_LE.of(step.operand(0), rest)));
            case COCOMPARE -> after.map(rest -> Ereals.embed(Direction.UPPER, Op.EREAL_LE.of(rest, step.operand(0))));
            case VALIDATE -> after.map(rest -> Ereals.embed(Direction.LOWER, Op.EQ.of(rest, Ereals.INFINITY)));
            case COVALIDATE -> after.map(rest -> Ereals.embed(Direction.UPPER, Op.EQ.of(rest, Ereals.ZERO)));
            case NEGATE -> after.map(rest -> Ereals.embed(Direction.LOWER, Op.EQ.of(rest, Ereals.ZERO)));
            case CONEGATE -> after.map(rest -> Ereals.embed(Direction.UPPER, Op.EQ.of(rest, Ereals.INFINITY)));
            case HAVOC -> after.map(rest -> extremum(Direction.LOWER, step.targets(), rest));
            case COHAVOC -> after.map(rest -> extremum(Direction.UPPER, step.targets(), rest));
            case SAMPLE ->
                after.flatMap(rest -> IntStream.range(0, step.operands().size() / 2)
                        .<Expr>mapToObj(i -> Op.EREAL_MUL.of(
                                step.operand(2 * i),
                                assigned(step.targets().getFirst(), step.operand(2 * i + 1), rest)))
                        .reduce(Op.EREAL_ADD::of));
            case K_INDUCTION, OST -> {
                Optional<Expr> invariant = Optional.of(step.operand(step.effect() == Effect.OST ? 1 : 2));
                before(step.bodies().getFirst(), invariant);
                yield invariant;
            }
            case LOOP, UNROLL, OMEGA, PAST, AST, ENTAILS -> Optional.empty();
        };
    }

    private static Op operator(Effect effect) {
        return switch (effect) {
            case ASSERT, DEMONIC -> Op.EREAL_MIN;
            case COASSERT, ANGELIC -> Op.EREAL_MAX;
            case WEIGH -> Op.EREAL_MUL;
            default -> Op.EREAL_ADD;
        };
    }

    private static Expr assigned(Expr.Var target, Expr value, Expr rest) {
        return Substitution.of(List.of(target), List.of(value)).apply(rest);
    }

    private Expr extremum(Direction side, List<Expr.Var> targets, Expr rest) {
        Expr value = rest;
        for (Expr.Var target : Lists.filter(targets, Exprs.freeVariables(rest)::contains)) {
            Op truncation = target.type() == Basic.INT ? Op.INT_TRUNCATE : Op.REAL_TRUNCATE;
            Expr body = procedure.metadata().unsigned().contains(target.name()) && target.type() != Basic.EREAL
                    ? assigned(target, truncation.of(target), value)
                    : value;
            value = (side == Direction.LOWER ? Op.EREAL_INF : Op.EREAL_SUP).of(new Expr.Lambda(target, body));
        }
        return value;
    }

    private static Expr simplified(Expr term) {
        if (!(term instanceof Expr.App app && app.head() instanceof Op op)) {
            return term;
        }
        if (op == Op.ITE
                && (app.argument(0) instanceof Literal || app.argument(1).equals(app.argument(2)))) {
            return app.argument(app.argument(0).equals(Literal.FALSE) ? 2 : 1);
        }
        if (Exprs.freeVariables(term).isEmpty()) {
            try {
                return term.type() == Basic.EREAL
                        ? Outcomes.amount(term, Map.of()).map(Ereals::of).orElse(Ereals.INFINITY)
                        : Outcomes.value(term, Map.of());
            } catch (Outcomes.Beyond symbolic) {
                return term;
            }
        }
        Expr neutral = op == Op.EREAL_MUL ? Ereals.ONE : op == Op.EREAL_MIN ? Ereals.INFINITY : Ereals.ZERO;
        return Set.of(Op.EREAL_MUL, Op.EREAL_MIN, Op.EREAL_MAX, Op.EREAL_ADD).contains(op)
                        && app.arguments().contains(neutral)
                ? app.argument(app.argument(0).equals(neutral) ? 1 : 0)
                : term;
    }
}
