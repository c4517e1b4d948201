package strata.driver;

import java.util.List;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;

/** How much time each open check gets. */
public enum Pace {
    /** Every method of proof and of search is tried. */
    THOROUGH,
    /** For a project without contracts, where hundreds of checks cannot pass as they stand: only brief attempts are made. */
    BRISK;

    private static final int MOST_PROCEDURES_FOR_THOROUGH = 40;

    /** Whoever sets a limit of time has said how long to try. */
    static Pace of(Program program, Solving solving, Inferring inferring) {
        List<Procedure> checked = Lists.filter(
                program.procedures(),
                procedure -> !procedure.metadata().has(Key.TRUSTED)
                        && !procedure.metadata().has(Key.GENERATED));
        int plain = Lists.filter(checked, procedure -> procedure.metadata().has(Key.NEEDS_CALLER))
                .size();
        return plain > MOST_PROCEDURES_FOR_THOROUGH
                        && plain > checked.size() - plain
                        && solving.timeout().equals(Solving.DEFAULT.timeout())
                        && inferring.budget().isEmpty()
                        && !inferring.thorough()
                ? BRISK
                : THOROUGH;
    }
}
