package strata.backends.machine.concurrent;

import org.jspecify.annotations.Nullable;
import strata.backends.machine.symbolic.Datum;
import strata.backends.machine.symbolic.Term;
import strata.dsl.ir.Cell;

/** Contents whose values are worked out only when they are read, since only then is their format known. */
sealed interface Source extends Datum {
    /** Undefined bytes, or zeros. */
    enum Plain implements Source {
        UNDEFINED,
        ZEROS
    }

    /** The object and the offset are those that it was first written to, which name its values. */
    record Arbitrary(Term symbol, Block object, long start) implements Source {}

    /** What an object held when it was copied. */
    record Slice(Block original, Term start) implements Source {}

    /** One stored value. */
    record Single(Word value, Cell cell) implements Source {}

    /** A write to an object of symbolic size, with the writes before it. */
    record Write(
            Term offset,
            Term size,
            Source contents,
            @Nullable Write earlier) {}
}
