package strata.backends.machine.concurrent;

import org.jspecify.annotations.Nullable;
import strata.backends.machine.code.Instruction;
import strata.backends.machine.code.Routine;
import strata.backends.machine.symbolic.Datum;

/** One call in progress. */
final class Frame {
    /** The objects and scopes that end with the call, the newest first. */
    record Owned(Handle handle, @Nullable Owned earlier) {}

    final Routine routine;
    final Owner owner;
    final long[] bits;
    final @Nullable Datum[] data;
    int next;
    int depth;

    @Nullable
    Frame caller;

    @Nullable
    Owned owned;

    /** In a library, the site of the call from outside it. */
    int outerSite;

    Frame(Routine routine, Owner owner, long[] bits, @Nullable Datum[] data) {
        this.routine = routine;
        this.owner = owner;
        this.bits = bits;
        this.data = data;
    }

    Frame copy(Owner nextOwner) {
        Frame copy = new Frame(routine, nextOwner, bits.clone(), data.clone());
        copy.next = next;
        copy.depth = depth;
        copy.caller = caller;
        copy.owned = owned;
        copy.outerSite = outerSite;
        return copy;
    }

    Word get(int register) {
        return new Word(bits[register], data[register]);
    }

    void set(int register, Word word) {
        bits[register] = word.bits();
        data[register] = word.datum();
    }

    /** The instruction that runs or ran last. */
    Instruction current() {
        return routine.code[Math.max(0, next - 1)];
    }

    /** The innermost frame that is the user's. */
    Frame outsideLibrary() {
        Frame frame = this;
        while (frame.routine.isLibrary && frame.caller != null) {
            frame = frame.caller;
        }
        return frame;
    }
}
