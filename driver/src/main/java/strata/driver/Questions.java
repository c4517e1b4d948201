package strata.driver;

import java.util.EnumSet;
import java.util.Set;
import strata.backends.smt.Side;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.CheckMode;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;

/**
 * What is asked of each check, and how its answers are ranked.
 *
 * @param kinds the kinds of check to verify; the others are skipped, and the report says so
 */
public record Questions(CheckMode mode, CheckLevel level, Set<CheckKind> kinds) {
    public static final Questions DEFAULT =
            new Questions(CheckMode.DEDUCTIVE, CheckLevel.MINIMAL, EnumSet.allOf(CheckKind.class));

    public Questions {
        kinds = Set.copyOf(kinds);
    }

    /** The queries to ask of a check; none if it is switched off. */
    public Set<Side> sides(Stmt.Check check) {
        Metadata annotations = check.metadata();
        if (annotations.has(Key.INFERRED)) {
            return Set.of(Side.VALIDITY);
        }
        if (!kinds.contains(check.kind())) {
            return Set.of();
        }
        if (mode == CheckMode.COMPLETE_SPEC || annotations.has(Key.FULL_CHECK) || annotations.has(Key.REACH_CHECK)) {
            return EnumSet.allOf(Side.class);
        }
        Set<Side> sides = EnumSet.noneOf(Side.class);
        if (annotations.has(Key.VALIDITY_CHECK)) {
            sides.add(Side.VALIDITY);
        }
        if (annotations.has(Key.SATISFIABILITY_CHECK)) {
            sides.add(Side.SATISFIABILITY);
        }
        if (sides.isEmpty() && level == CheckLevel.FULL) {
            return EnumSet.allOf(Side.class);
        }
        // Nothing else can decide a cover.
        if (check.goal() == Stmt.Goal.COVER) {
            sides.add(Side.SATISFIABILITY);
        }
        return sides.isEmpty() ? Set.of(mode == CheckMode.DEDUCTIVE ? Side.VALIDITY : Side.SATISFIABILITY) : sides;
    }
}
