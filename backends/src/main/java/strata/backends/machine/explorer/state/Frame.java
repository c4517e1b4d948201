package strata.backends.machine.explorer.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.code.Register;
import strata.backends.machine.explorer.code.Routine;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.Owner;
import strata.backends.machine.explorer.value.Word;

/** One call in progress. */
public final class Frame {
    /** The objects and scopes that end with the call, the newest first. */
    public record Owned(Handle handle, @Nullable Owned earlier) {}

    public final Routine routine;
    final Owner owner;
    public final long[] bits;
    public final @Nullable Datum[] data;
    public int next;
    public int depth;

    public @Nullable Frame caller;

    public @Nullable Owned owned;

    /** In a library, the site of the call from outside it. */
    public int outerSite;

    private Frame(Routine routine, Owner owner, long[] bits, @Nullable Datum[] data) {
        this.routine = routine;
        this.owner = owner;
        this.bits = bits;
        this.data = data;
    }

    /** What each call of a routine starts as a copy of. */
    static Frame template(Routine routine, List<Handle> globals) {
        int count = routine.registers.size();
        Frame template = new Frame(routine, new Owner(), new long[count], new Datum[count]);
        for (int i = 0; i < count; i++) {
            Register register = routine.registers.get(i);
            template.set(
                    i,
                    register.constant() != null
                            ? Word.of(register.constant())
                            : register.global() >= 0 ? new Word(0, globals.get(register.global())) : Word.UNDEFINED);
        }
        template.next = routine.start();
        return template;
    }

    public Frame copy(Owner nextOwner) {
        Frame copy = new Frame(routine, nextOwner, bits.clone(), data.clone());
        copy.next = next;
        copy.depth = depth;
        copy.caller = caller;
        copy.owned = owned;
        copy.outerSite = outerSite;
        return copy;
    }

    public Word get(int register) {
        return new Word(bits[register], data[register]);
    }

    public void set(int register, Word word) {
        bits[register] = word.bits();
        data[register] = word.datum();
    }

    public boolean owns(@Nullable Handle handle) {
        Owned rest = owned;
        while (rest != null && !rest.handle().equals(handle)) {
            rest = rest.earlier();
        }
        return rest != null;
    }

    /** The instruction that runs or ran last. */
    public Instruction current() {
        return routine.code[Math.max(0, next - 1)];
    }

    /** The innermost frame that is the user's. */
    public Frame outsideLibrary() {
        Frame frame = this;
        while (frame.routine.isLibrary && frame.caller != null) {
            frame = frame.caller;
        }
        return frame;
    }
}
