package strata.backends.machine.explorer.value;

import java.util.List;
import strata.backends.machine.explorer.clock.TimeSet;
import strata.dsl.ir.Lists;

/**
 * An earlier value of an atomic location, which a thread may still read.
 *
 * @param published what a read of it acquires
 * @param witnesses the times at which a later value was written or read; a thread that knows one cannot read this
 * @param isSettled whether a later value stands in the one order of sequentially consistent operations
 */
public record Overwritten(Word value, TimeSet published, List<Long> witnesses, boolean isSettled) {
    public Overwritten witnessedAt(long time) {
        return new Overwritten(value, published, Lists.append(witnesses, time), isSettled);
    }

    public Overwritten settled() {
        return new Overwritten(value, published, witnesses, true);
    }
}
