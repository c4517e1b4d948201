package strata.dsl.ir;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import strata.dsl.meta.Direction;

/** The quantitative statements. Each maps the expected value {@code f} of what follows it to the value before it. */
public enum Effect {
    /** The minimum of the operand and f. */
    ASSERT("assert", 0, Basic.EREAL),
    COASSERT("coassert", 0, Basic.EREAL),
    /** Infinity if the operand is at most f, else f. */
    ASSUME("assume", 0, Basic.EREAL),
    COASSUME("coassume", 0, Basic.EREAL),
    /** Infinity if the operand is at most f, else 0. */
    COMPARE("compare", 0, Basic.EREAL),
    COCOMPARE("cocompare", 0, Basic.EREAL),
    VALIDATE("validate", 0),
    COVALIDATE("covalidate", 0),
    NEGATE("negate", 0),
    CONEGATE("conegate", 0),
    /** The infimum of f over the targets. */
    HAVOC("havoc", 0),
    COHAVOC("cohavoc", 0),
    DEMONIC("demonic", 2),
    ANGELIC("angelic", 2),
    SUM("sum", 2),
    /** Infinity if the first block's value for 0 is at most the second's for infinity, else 0. */
    ENTAILS("entails", 2),
    TICK("tick", 0, Basic.EREAL),
    WEIGH("weigh", 0, Basic.EREAL),
    /** Its operands alternate between a weight and the value that the target then takes. */
    SAMPLE("sample", 0),
    /** A loop whose rule is still to be inferred: guard. */
    LOOP("loop", 1, Basic.BOOL),
    /** A loop: guard, k, invariant. */
    K_INDUCTION("kInduction", 1, Basic.BOOL, Basic.INT, Basic.EREAL),
    /** A loop: guard, k, the value after k rounds. */
    UNROLL("unroll", 1, Basic.BOOL, Basic.INT, Basic.EREAL),
    /** A loop: guard, a sequence of invariants. */
    OMEGA("omegaInvariant", 1, Basic.BOOL, new Type.Arrow(Basic.INT, Basic.EREAL)),
    /** A loop: guard, invariant, a bound on the rounds, a bound on the invariant's change, the value at the exit. */
    OST("ost", 1, Basic.BOOL, Basic.EREAL, Basic.EREAL, Basic.EREAL, Basic.EREAL),
    /** A loop: guard, ranking function, its least decrease, the threshold. */
    PAST("past", 1, Basic.BOOL, Basic.EREAL, Basic.EREAL, Basic.EREAL),
    /** A loop: guard, invariant, variant, and the probability and the size of a decrease as functions of the variant. */
    AST(
            "ast",
            1,
            Basic.BOOL,
            Basic.BOOL,
            Basic.EREAL,
            new Type.Arrow(Basic.REAL, Basic.EREAL),
            new Type.Arrow(Basic.REAL, Basic.EREAL));

    private final String spelling;
    private final int bodies;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Type> operands;

    Effect(String spelling, int bodies, Type... operands) {
        this.spelling = spelling;
        this.bodies = bodies;
        this.operands = List.of(operands);
    }

    public static Optional<Effect> named(String spelling) {
        return Arrays.stream(values())
                .filter(effect -> effect.spelling.equals(spelling))
                .findFirst();
    }

    public String spelling() {
        return spelling;
    }

    public int bodies() {
        return bodies;
    }

    public boolean isLoop() {
        return bodies == 1;
    }

    public boolean takesTargets(int count) {
        return this == HAVOC || this == COHAVOC || count == (this == SAMPLE ? 1 : 0);
    }

    /** The types of the operands, of which only sampling has any number. */
    public List<Type> operandTypes(List<Expr.Var> targets, int count) {
        return this != SAMPLE || targets.isEmpty()
                ? operands
                : Lists.flatMap(
                        Collections.nCopies(
                                Math.max(1, count / 2), targets.getFirst().type()),
                        type -> List.of(Basic.EREAL, type));
    }

    /** This statement of a lower bound, or its dual for an upper one. */
    public Effect toward(Direction direction) {
        return direction == Direction.LOWER
                ? this
                : switch (this) {
                    case ASSERT -> COASSERT;
                    case COASSERT -> ASSERT;
                    case ASSUME -> COASSUME;
                    case COMPARE -> COCOMPARE;
                    case HAVOC -> COHAVOC;
                    case COHAVOC -> HAVOC;
                    case DEMONIC -> ANGELIC;
                    case ANGELIC -> DEMONIC;
                    default -> throw new IllegalStateException("no rule needs the dual of " + this);
                };
    }
}
