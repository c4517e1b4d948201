package strata.transforms;

import java.util.List;
import strata.dsl.ir.Program;

/** A stateless step from Core to Core. It marks in the IR whatever it approximates. */
public interface Pass {
    /** The constructs that must be gone before this runs. */
    default List<Construct> forbids() {
        return List.of();
    }

    /** Whether this can take quantitative procedures. */
    default boolean takesExpectations() {
        return false;
    }

    /**
     * Transforms the program.
     *
     * @throws Refusal if the program is beyond this pass
     */
    Program run(Program program);
}
