package strata.backends.machine.explorer.state;

import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.Owner;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.source.Range;

/** One process. */
public final class Actor {
    /** Why a process is not running. */
    public enum Wait {
        RUNNING,
        /** It has not started. Like a process whose {@code JOIN} or {@code UNTIL} is over, it runs without a scheduling choice. */
        READY,
        JOIN,
        UNTIL,
        STEP,
        PRIORITY,
        LOCK,
        /** Before an atomic access, or an attempt on a lock. */
        ACCESS,
        /** It would start more processes than the bound allows. */
        ROOM,
        /** It ran for long, and paused so that a cycle can be seen. */
        LAP,
        /** It ends the program, which other threads may not notice for as long as they can run. */
        EXITING,
        ENDED
    }

    public final int number;
    public final Handle handle;
    final Owner owner;
    public final AddressSpace space;
    public Frame frame;
    public Wait wait = Wait.READY;
    public Word awaited = Word.ZERO;
    public long awaitedValue;
    public int atomicDepth;
    public boolean isThread;
    public Word context = Word.ZERO;
    public Word readSet = Word.ZERO;
    public Word writeSet = Word.ZERO;
    public String role = "process";
    public long roleNumber;
    public final Clock clock;

    /** What its next or present wait is for, and where the process to blame is kept. */
    public String purpose = "";

    public Word culprit = Word.ZERO;

    public Actor(int number, Handle handle, Owner owner, AddressSpace space, Frame frame, Clock clock) {
        this.space = space;
        this.number = number;
        this.handle = handle;
        this.owner = owner;
        this.frame = frame;
        this.clock = clock;
        roleNumber = number;
    }

    Actor copy(Owner next) {
        Actor copy = new Actor(number, handle, next, space, frame.copy(next), clock.copy());
        copy.purpose = purpose;
        copy.culprit = culprit;
        copy.wait = wait;
        copy.awaited = awaited;
        copy.awaitedValue = awaitedValue;
        copy.atomicDepth = atomicDepth;
        copy.isThread = isThread;
        copy.context = context;
        copy.readSet = readSet;
        copy.writeSet = writeSet;
        copy.role = role;
        copy.roleNumber = roleNumber;

        return copy;
    }

    /** One without a number is known by where its own code starts. */
    public String name() {
        return role + " " + (roleNumber >= 0 ? Long.toString(roleNumber) : "of line " + handle.place.line());
    }

    /** Whether it runs its last instruction again when it resumes. */
    public boolean repeats() {
        return wait == Wait.JOIN || wait == Wait.UNTIL || wait == Wait.LOCK || wait == Wait.ACCESS || wait == Wait.ROOM;
    }

    /** Where in the user's code it is. */
    public Range place() {
        Frame user = frame.outsideLibrary();
        if (user.routine.isLibrary) {
            return handle.place;
        }
        if (user.next == 0 && !repeats() && wait != Wait.LAP) {
            return user.routine.procedure.place();
        }
        return user.equals(frame) && (repeats() || wait == Wait.LAP)
                ? frame.routine.code[frame.next].place
                : user.current().place;
    }
}
