package strata.transforms.quantitative;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.LoopTargets;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;

/** The premises of the martingale theorems, each as a procedure over all states. */
final class SideConditions {
    private final Procedure owner;
    private final Stmt.Quantitative loop;
    private final NameSupply names;
    private final Expr guard;
    private final Metadata at;
    private final List<Procedure> found = new ArrayList<>();

    SideConditions(Procedure owner, Stmt.Quantitative loop, NameSupply names) {
        this.owner = owner;
        this.loop = loop;
        this.names = names;
        this.guard = loop.operand(0);
        this.at = loop.metadata().origin();
    }

    List<Procedure> all() {
        if (RuleWorth.hasPlainBody(loop)) {
            switch (loop.effect()) {
                case OST -> optionalStopping(loop.operand(1), loop.operand(2), loop.operand(3), loop.operand(4));
                case PAST -> ranking(loop.operand(1), loop.operand(2), loop.operand(3));
                case AST -> almostSure(loop.operand(1), loop.operand(2), loop.operand(3), loop.operand(4));
                default -> {}
            }
        }
        return found;
    }

    /** Hark, Kaminski, Giesl and Katoen, "Aiming low is harder", theorem 37, and its counterpart for run times, in which rewards count. */
    private void optionalStopping(Expr invariant, Expr rounds, Expr change, Expr post) {
        holds("the bound on the rounds is finite", finite(rounds));
        after(
                "the expected number of rounds is bounded",
                Direction.UPPER,
                guard,
                rounds,
                old -> Op.EREAL_ADD.of(rounds, Ereals.ONE),
                rounds);
        holds("the invariant and the bound on its change are finite", Exprs.and(finite(invariant), finite(change)));
        constant("the bound on the change", change);
        after(
                "the invariant's expected change is bounded",
                Direction.UPPER,
                guard,
                change,
                old -> Op.EREAL_ADD.of(Op.EREAL_SUB.of(invariant, old), Op.EREAL_SUB.of(old, invariant)),
                invariant);
        holds(
                "the invariant equals the postcondition at the exit",
                Exprs.implies(Exprs.not(guard), Op.EQ.of(invariant, post)));
        add(
                "the invariant is inductive",
                Direction.LOWER,
                Op.ITE.of(guard, invariant, Ereals.ZERO),
                loop.bodies().getFirst(),
                invariant);
        distribution(guard);
    }

    /** Chakarov and Sankaranarayanan, "Probabilistic program analysis with martingales". */
    private void ranking(Expr rank, Expr decrease, Expr threshold) {
        constant("the decrease", decrease);
        holds(
                "the decrease is positive and below the threshold",
                Exprs.and(Ereals.less(Ereals.ZERO, decrease), Ereals.less(decrease, threshold)));
        holds(
                "the ranking function is at most the threshold at the exit",
                Exprs.implies(Exprs.not(guard), Op.EREAL_LE.of(rank, threshold)));
        holds(
                "the ranking function is finite and at least the threshold in the loop",
                Exprs.implies(guard, Exprs.and(finite(rank), Op.EREAL_LE.of(threshold, rank))));
        after(
                "the ranking function decreases in expectation",
                Direction.UPPER,
                guard,
                Op.EREAL_SUB.of(rank, decrease),
                old -> rank,
                rank);
        distribution(guard);
        after(
                "the body's probabilities sum to at least 1",
                Direction.LOWER,
                guard,
                Ereals.ONE,
                old -> Ereals.ONE,
                Ereals.ONE);
    }

    /** McIver, Morgan, Kaminski and Katoen, "A new proof rule for almost-sure termination", theorem 4.1. */
    private void almostSure(Expr invariant, Expr variant, Expr probability, Expr decrease) {
        Expr inside = Exprs.and(invariant, guard);
        antitone("the probability", probability);
        antitone("the decrease", decrease);
        after(
                "a round keeps the invariant",
                Direction.LOWER,
                inside,
                Ereals.ONE,
                old -> Ereals.iverson(invariant),
                variant);
        holds(
                "the variant is positive and finite in the loop",
                Exprs.implies(inside, Exprs.and(Ereals.less(Ereals.ZERO, variant), finite(variant))));
        // The theorem's variant is this one, which is 0 at the exit. So leaving the loop is progress.
        Expr remaining = Op.ITE.of(guard, variant, Ereals.ZERO);
        after("the variant does not grow in expectation", Direction.UPPER, inside, variant, old -> remaining, variant);
        Expr.Var value = names.freshVariable("v", Basic.REAL);
        Expr named = Op.EREAL_OF.of(value);
        after(
                "the variant decreases with the stated probability",
                Direction.LOWER,
                Exprs.all(List.of(inside, positive(value), Op.EQ.of(named, variant))),
                Op.APPLY.of(probability, value),
                old -> Ereals.iverson(Op.EREAL_LE.of(remaining, Op.EREAL_SUB.of(old, Op.APPLY.of(decrease, value)))),
                variant);
        distribution(inside);
    }

    private void antitone(String what, Expr function) {
        constant(what, function);
        Expr.Var low = names.freshVariable("v", Basic.REAL);
        Expr.Var high = names.freshVariable("w", Basic.REAL);
        Expr atHigh = Op.APPLY.of(function, high);
        holds(
                what + " is positive and antitone",
                Exprs.implies(
                        Exprs.and(positive(low), Op.REAL_LE.of(low, high)),
                        Exprs.and(
                                Ereals.less(Ereals.ZERO, atHigh), Op.EREAL_LE.of(atHigh, Op.APPLY.of(function, low)))));
    }

    private void distribution(Expr where) {
        after(
                "the body's probabilities sum to at most 1",
                Direction.UPPER,
                where,
                Ereals.ONE,
                old -> Ereals.ONE,
                Ereals.ONE);
    }

    private void constant(String what, Expr value) {
        if (!Collections.disjoint(
                Exprs.freeVariables(value), LoopTargets.of(loop.bodies().getFirst(), call -> List.of()))) {
            throw Refusal.of(Code.MISMATCH, loop.place(), what + " cannot depend on a variable that the loop changes");
        }
    }

    private static Expr positive(Expr real) {
        return Op.REAL_GT.of(real, new Literal.Real(Rational.of(BigInteger.ZERO)));
    }

    private static Expr finite(Expr value) {
        return Ereals.less(value, Ereals.INFINITY);
    }

    private void holds(String summary, Expr condition) {
        add(summary, Direction.LOWER, Ereals.INFINITY, List.of(), Ereals.embed(Direction.LOWER, condition));
    }

    /** Where the condition holds, {@code bound} bounds the expected value of {@code post} after a round, whatever is chosen in it. */
    private void after(
            String summary, Direction direction, Expr where, Expr bound, UnaryOperator<Expr> post, Expr remembered) {
        Expr.Var old = names.freshVariable("before", Basic.EREAL);
        List<Stmt> round =
                Stmts.rewrite(loop.bodies().getFirst(), Stmt.Quantitative.class, step -> switch (step.effect()) {
                    case TICK -> List.of();
                    case HAVOC, COHAVOC ->
                        List.of(Stmt.Quantitative.over(
                                Effect.HAVOC.toward(direction), step.targets(), step.metadata()));
                    case DEMONIC, ANGELIC ->
                        List.of(Stmt.Quantitative.between(
                                Effect.DEMONIC.toward(direction),
                                step.bodies().get(0),
                                step.bodies().get(1),
                                step.metadata()));
                    default -> List.of(step);
                });
        add(
                summary,
                direction,
                Op.ITE.of(where, bound, Ereals.neutral(direction.dual())),
                Lists.concat(List.of(new Stmt.Declare(old, remembered, at)), round),
                post.apply(old));
    }

    /** Variables that the round changes start as copies of inputs, which the precondition reads. */
    private void add(String summary, Direction direction, Expr pre, List<Stmt> round, Expr post) {
        Metadata condition =
                at.describing(loop.effect() == Effect.OST ? CheckKind.INVARIANT : CheckKind.TERMINATION, summary);
        List<Stmt> body = Lists.append(round, Stmt.Quantitative.of(Effect.ASSERT.toward(direction), condition, post));
        Set<Expr.Var> free = new LinkedHashSet<>(Exprs.freeVariables(pre));
        Stmts.walk(
                body, statement -> Stmts.ownExprs(statement).forEach(expr -> free.addAll(Exprs.freeVariables(expr))));
        Stmts.find(body, Stmt.Declare.class).forEach(declare -> free.remove(declare.variable()));
        Metadata metadata = owner.metadata()
                .origin()
                .with(Key.OWNER, owner.owner())
                .with(direction.key())
                .withUnsigned(owner.metadata().unsigned());
        found.add(new Procedure(
                names.numbered(owner.name()),
                List.of(),
                Lists.map(List.copyOf(free), variable -> new Procedure.Parameter(Procedure.Mode.INOUT, variable)),
                new Contract(List.of(new Clause(null, false, pre, at)), List.of(), List.of()),
                new Body.Structured(body),
                owner.metadata().has(Key.TRUSTED) ? metadata.with(Key.TRUSTED) : metadata));
    }
}
