package strata.transforms.quantitative;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Basic;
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
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;

/** Replaces each quantitative loop by its proof rule, and marks what that is worth. */
public final class ProofRules implements QuantitativePass {
    @Override
    public Program transform(Program program) {
        NameSupply names = NameSupply.avoiding(program);
        return program.flatMap(declaration -> declaration instanceof Procedure procedure
                        && procedure.metadata().direction().isPresent()
                ? new Expansion(procedure, names).run()
                : List.of(declaration));
    }

    private static final class Expansion {
        private static final int MAX_ROUNDS = 10_000;

        private final Procedure procedure;
        private final Claim claim;
        private final NameSupply names;
        private final List<Procedure> conditions = new ArrayList<>();
        private Metadata metadata;

        Expansion(Procedure procedure, NameSupply names) {
            this.procedure = procedure;
            this.claim = Claim.of(procedure);
            this.names = names;
            this.metadata = procedure.metadata();
        }

        List<Procedure> run() {
            QuantitativePass.requireExpanded(procedure, false);
            for (Stmt.Quantitative loop : Lists.filter(
                    Stmts.find(procedure.body().statements(), Stmt.Quantitative.class),
                    step -> step.effect().isLoop())) {
                if (loop.effect() == Effect.LOOP) {
                    throw Refusal.of(
                            Code.MISPLACED,
                            loop.place(),
                            "a loop needs a proof rule, such as `@invariant(...)` or `@unroll(k, 0)`, unless `verify` infers one");
                }
                metadata = metadata.withMarks(
                        Key.APPROX, RuleWorth.of(loop, claim).stream().toList());
                conditions.addAll(new SideConditions(procedure, loop, names).all());
            }
            Procedure expanded =
                    procedure.mapStatements(body -> Stmts.rewrite(body, Stmt.Quantitative.class, this::expand));
            return Lists.append(conditions, expanded.withMetadata(metadata));
        }

        private List<Stmt> expand(Stmt.Quantitative step) {
            return switch (step.effect()) {
                case K_INDUCTION -> induction(step);
                case UNROLL -> unrolled(step);
                case OMEGA -> omega(step);
                case OST ->
                    List.of(
                            claim.step(Effect.ASSERT, step.operand(1), entry(step)),
                            forget(step),
                            claim.step(
                                    Effect.COMPARE,
                                    step.operand(4),
                                    step.metadata().origin()));
                case PAST ->
                    claim.direction() == Direction.UPPER && ticks(step)
                            ? ranked(step)
                            : terminating(step, Literal.TRUE);
                case AST -> terminating(step, step.operand(1));
                default -> List.of(step);
            };
        }

        private static Metadata entry(Stmt.Quantitative loop) {
            return loop.metadata().origin().describing(CheckKind.INVARIANT, "the precondition gives the invariant");
        }

        private static List<Expr.Var> targets(Stmt.Quantitative loop) {
            return LoopTargets.of(loop.bodies().getFirst(), call -> List.of());
        }

        private Stmt forget(Stmt.Quantitative loop) {
            return claim.havoc(targets(loop), loop.metadata().origin().with(Key.KIND, CheckKind.INVARIANT.id()));
        }

        /** One round and then the rest, or else what follows the loop. The body has a scope of its own, as the rest repeats it. */
        private static Stmt round(Stmt.Quantitative loop, List<Stmt> rest) {
            Metadata at = loop.metadata().origin();
            return new Stmt.If(
                    loop.operand(0),
                    Lists.concat(List.of(new Stmt.If(Literal.TRUE, loop.bodies().getFirst(), List.of(), at)), rest),
                    List.of(),
                    at);
        }

        private static int rounds(Stmt.Quantitative loop, int least) {
            if (loop.operand(1) instanceof Literal.Int(BigInteger k)
                    && k.compareTo(BigInteger.valueOf(least)) >= 0
                    && k.compareTo(BigInteger.valueOf(MAX_ROUNDS)) <= 0) {
                return k.intValue();
            }
            throw Refusal.of(Code.LITERAL, loop.place(), "k must be a literal from " + least + " to " + MAX_ROUNDS);
        }

        private List<Stmt> induction(Stmt.Quantitative loop) {
            Expr invariant = claim.hypothesis(loop.operand(2));
            Metadata at = loop.metadata().origin();
            int k = rounds(loop, 1);
            Metadata inductive =
                    at.describing(CheckKind.INVARIANT, "the invariant is " + (k == 1 ? "" : k + "-") + "inductive");
            Stmt unfolded = round(loop, claim.worth(invariant, inductive));
            for (int i = 1; i < k; i++) {
                unfolded = round(loop, List.of(claim.step(Effect.COASSERT, invariant, at), unfolded));
            }
            return List.of(
                    claim.step(Effect.ASSERT, invariant, entry(loop)),
                    forget(loop),
                    claim.step(Effect.COMPARE, invariant, inductive),
                    unfolded);
        }

        private List<Stmt> unrolled(Stmt.Quantitative loop) {
            List<Stmt> unfolded = start(loop, loop.operand(2));
            for (int i = rounds(loop, 0); i > 0; i--) {
                unfolded = List.of(round(loop, unfolded));
            }
            return unfolded;
        }

        /** Where the iteration starts. From above, 1 is high enough only if nothing after the loop is worth more. */
        private List<Stmt> start(Stmt.Quantitative loop, Expr value) {
            Metadata at = loop.metadata().origin().with(Key.GENERATED);
            List<Stmt> worth = claim.worth(value, at);
            return value.equals(Ereals.ONE)
                    ? List.of(Stmt.Quantitative.between(
                            Effect.ANGELIC,
                            worth,
                            List.of(Stmt.Quantitative.over(Effect.COHAVOC, targets(loop), at)),
                            at))
                    : worth;
        }

        private List<Stmt> omega(Stmt.Quantitative loop) {
            Metadata at = loop.metadata().origin();
            boolean lower = claim.direction() == Direction.LOWER;
            Expr.Var n = names.freshVariable("n", Basic.INT);
            metadata = metadata.withUnsigned(List.of(n.name()));
            UnaryOperator<Expr> invariant = position -> Op.APPLY.of(loop.operand(1), position);
            Metadata inductive = at.describing(CheckKind.INVARIANT, "each invariant follows from the one before");
            Expr seed =
                    lower ? Ereals.ZERO : claim.isLiberal() && !RuleWorth.gains(loop) ? Ereals.ONE : Ereals.INFINITY;
            List<Stmt> base = List.of(
                    claim.step(Effect.COMPARE, invariant.apply(Literal.of(0)), at), round(loop, start(loop, seed)));
            List<Stmt> step = List.of(
                    new Stmt.Declare(n, null, at),
                    claim.step(Effect.COMPARE, invariant.apply(Op.INT_ADD.of(n, Literal.of(1))), inductive),
                    round(loop, claim.worth(invariant.apply(n), inductive)));
            Expr limit = (lower ? Op.EREAL_SUP : Op.EREAL_INF)
                    .of(new Expr.Lambda(
                            n,
                            Op.ITE.of(
                                    Op.INT_GE.of(n, Literal.of(0)),
                                    invariant.apply(n),
                                    Ereals.neutral(claim.direction().dual()))));
            return List.of(
                    claim.step(Effect.ASSERT, limit, entry(loop)),
                    forget(loop),
                    Stmt.Quantitative.between(Effect.DEMONIC.toward(claim.direction()), base, step, at));
        }

        private static boolean ticks(Stmt.Quantitative loop) {
            return Stmts.find(loop.bodies().getFirst(), Stmt.Quantitative.class).stream()
                    .anyMatch(step -> step.effect() == Effect.TICK);
        }

        /** Induction on the ranking function plus the most that any exit is worth. The premises keep the probabilities within 1. */
        private List<Stmt> ranked(Stmt.Quantitative loop) {
            Metadata at = loop.metadata().origin();
            Metadata pays = at.describing(CheckKind.INVARIANT, "the ranking function pays for the rewards");
            Expr budget = Op.ITE.of(loop.operand(0), loop.operand(1), Ereals.ZERO);
            return List.of(
                    Stmt.Quantitative.of(Effect.TICK, at, budget),
                    forget(loop),
                    new Stmt.If(
                            loop.operand(0),
                            List.of(claim.step(Effect.COMPARE, budget, pays), round(loop, claim.worth(budget, pays))),
                            List.of(),
                            at));
        }

        /** The loop ends almost surely, in some state that the invariant allows. Nothing bounds its cost from above. */
        private List<Stmt> terminating(Stmt.Quantitative loop, Expr invariant) {
            Direction direction = claim.direction();
            Expr needed = direction == Direction.UPPER && ticks(loop) ? Literal.FALSE : invariant;
            return List.of(
                    claim.step(Effect.ASSERT, Ereals.embed(direction, needed), entry(loop)),
                    forget(loop),
                    claim.step(
                            Effect.ASSUME,
                            Ereals.embed(direction, Exprs.and(invariant, Exprs.not(loop.operand(0)))),
                            loop.metadata().origin()));
        }
    }
}
