package strata.transforms.quantitative;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Approximation;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Mark;

/** How each proof rule's value compares with its loop's. */
final class RuleWorth {
    private RuleWorth() {}

    /** The mark of a loop or a negation; other statements are exact. */
    static Optional<Mark> of(Stmt.Quantitative step, Claim claim) {
        if (step.effect() == Effect.NEGATE || step.effect() == Effect.CONEGATE) {
            return Optional.of(new Mark(
                    Approximation.UNKNOWN, step.place(), "`" + step.effect().spelling() + "` is not monotone", null));
        }
        if (!step.effect().isLoop()) {
            return Optional.empty();
        }
        Direction direction = claim.direction();
        Calculus calculus = claim.calculus().orElseGet(() -> usual(step, direction));
        Approximation kind = kind(step, direction, calculus);
        String rule = name(step.effect());
        String reason = kind == direction.proving()
                ? rule + " stands for the loop, and may lose precision"
                : rule + " does not prove " + direction.description() + " on " + calculus.id()
                        + obstacle(step, calculus);
        return Optional.of(new Mark(kind, step.place(), reason, null));
    }

    private static String name(Effect rule) {
        return switch (rule) {
            case K_INDUCTION -> "induction";
            case UNROLL -> "unrolling";
            case OMEGA -> "an omega-invariant";
            case OST -> "optional stopping";
            default -> "the " + rule.spelling() + " rule";
        };
    }

    private static String obstacle(Stmt.Quantitative loop, Calculus calculus) {
        return switch (loop.effect()) {
            case UNROLL ->
                startsIteration(loop, calculus) ? "" : ", as it ends in a value that is not where the iteration starts";
            case OST, PAST, AST -> hasPlainBody(loop) ? "" : ", as its theorem does not cover this body";
            default -> "";
        };
    }

    /** The calculus that a rule is meant for, when the procedure names none. */
    private static Calculus usual(Stmt.Quantitative loop, Direction direction) {
        Calculus inductive = direction == Direction.LOWER ? Calculus.WLP : Calculus.WP;
        Calculus iterative = direction == Direction.LOWER ? Calculus.WP : Calculus.WLP;
        return switch (loop.effect()) {
            case K_INDUCTION -> inductive;
            case UNROLL ->
                startsIteration(loop, Calculus.WP)
                        ? Calculus.WP
                        : startsIteration(loop, Calculus.WLP) ? Calculus.WLP : iterative;
            case OMEGA -> iterative;
            case PAST -> Calculus.ERT;
            default -> Calculus.WP;
        };
    }

    /** A rule whose conditions fail falls to a value that is safe for proofs only, so it never refutes. */
    private static Approximation kind(Stmt.Quantitative loop, Direction direction, Calculus calculus) {
        if (loop.effect() == Effect.UNROLL) {
            return startsIteration(loop, calculus) ? calculus.inductive().dual().proving() : Approximation.UNKNOWN;
        }
        boolean fits = switch (loop.effect()) {
            case K_INDUCTION -> calculus.inductive() == direction;
            case OMEGA -> calculus.inductive() != direction;
            case OST -> calculus.inductive() == Direction.UPPER && direction == Direction.LOWER && hasPlainBody(loop);
            case PAST -> calculus == Calculus.ERT && hasPlainBody(loop);
            default -> calculus == Calculus.WP && hasPlainBody(loop);
        };
        return fits ? direction.proving() : Approximation.UNKNOWN;
    }

    private static boolean startsIteration(Stmt.Quantitative unrolled, Calculus calculus) {
        Expr end = unrolled.operand(2);
        return calculus == Calculus.WLP
                ? end.equals(Ereals.INFINITY) || (end.equals(Ereals.ONE) && !gains(unrolled))
                : end.equals(Ereals.start(calculus));
    }

    /** Whether a round may be worth more than anything that follows it. */
    static boolean gains(Stmt.Quantitative loop) {
        return Stmts.find(loop.bodies().getFirst(), Stmt.class).stream()
                .anyMatch(statement -> statement instanceof Stmt.Quantitative step
                        ? switch (step.effect()) {
                            case ASSERT, COASSUME, HAVOC, COHAVOC, DEMONIC, ANGELIC -> false;
                            case SAMPLE -> !weighsAtMostOne(step);
                            default -> !step.effect().isLoop();
                        }
                        : statement instanceof Stmt.Call);
    }

    private static boolean weighsAtMostOne(Stmt.Quantitative sample) {
        Expr total = IntStream.range(0, sample.operands().size() / 2)
                .mapToObj(i -> sample.operand(2 * i))
                .reduce(Ereals.ZERO, (sum, weight) -> Op.EREAL_ADD.of(sum, weight));
        if (!Exprs.freeVariables(total).isEmpty() || !Exprs.functions(total).isEmpty()) {
            return false;
        }
        NameSupply names = new NameSupply();
        return new Evaluator(new SplitFunctions(new Program("", List.of()), names), names, sample.place())
                .plain(Op.EREAL_LE.of(total, Ereals.ONE), Map.of())
                .equals(Literal.TRUE);
    }

    /** Whether the body is a program without loops, as the martingale theorems need. Optional stopping allows no choice either. */
    static boolean hasPlainBody(Stmt.Quantitative loop) {
        boolean allowsChoice = loop.effect() != Effect.OST;
        return Stmts.find(loop.bodies().getFirst(), Stmt.class).stream()
                .allMatch(statement -> statement instanceof Stmt.Quantitative step
                        ? step.effect() == Effect.SAMPLE
                                || step.effect() == Effect.TICK
                                || (allowsChoice && isFiniteChoice(step))
                        : !(statement instanceof Stmt.Call));
    }

    private static boolean isFiniteChoice(Stmt.Quantitative step) {
        return switch (step.effect()) {
            case DEMONIC, ANGELIC -> true;
            case HAVOC, COHAVOC -> step.targets().stream().allMatch(target -> target.type() == Basic.BOOL);
            default -> false;
        };
    }
}
