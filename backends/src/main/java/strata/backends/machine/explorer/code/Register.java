package strata.backends.machine.explorer.code;

import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;

/**
 * A slot of a frame.
 *
 * @param name what reports call it; empty for a temporary
 * @param constant the value that it always has
 * @param global the number of the global whose address it always has, or -1
 */
public record Register(Sort sort, String name, @Nullable Term constant, int global) {
    public boolean isFixed() {
        return constant != null || global >= 0;
    }
}
