package strata.backends.machine.explorer.value;

import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.symbolic.Term;
import strata.dsl.ir.Cell;

/** Contents whose values are worked out only when they are read, since only then is their format known. */
public sealed interface LazyContents extends Datum {
    /** Undefined bytes, or zeros. */
    enum Plain implements LazyContents {
        UNDEFINED,
        ZEROS
    }

    /** The object and the offset are those that it was first written to, which name its values. */
    record Arbitrary(Term symbol, Block object, long start) implements LazyContents {}

    /** What an object held when it was copied. */
    record Slice(Block original, Term start) implements LazyContents {}

    /** One stored value. */
    record Single(Word value, Cell cell) implements LazyContents {}

    /** A write to an object of symbolic size, with the writes before it. */
    record Write(
            Term offset,
            Term size,
            LazyContents contents,
            @Nullable Write earlier) {}
}
