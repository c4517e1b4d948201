package strata.backends.machine.explorer.value;

import strata.backends.machine.explorer.symbolic.Datum;
import strata.dsl.source.Range;

/** The identity of an object, which is the same in every state that has it. A pointer is a handle and an offset. */
public final class Handle implements Datum {
    public enum Kind {
        GLOBAL,
        DECLARED,
        KEPT,
        STACK,
        HEAP,
        RESERVED,
        SCOPE,
        PROCESS
    }

    public final int slot;
    public final Kind kind;
    /** A global learns its name in the source when it is made. */
    public String name;

    public final Range place;

    /** What the address of a heap object is known to be a multiple of. */
    public long alignment = 16;

    /** The object's own handle. Another one stands for a pointer that may reach only from one offset up to another. */
    public final Handle whole;

    public final long from;
    public final long to;

    private Handle(Handle whole, long from, long to) {
        slot = whole.slot;
        kind = whole.kind;
        name = whole.name;
        place = whole.place;
        this.whole = whole;
        this.from = from;
        this.to = to;
    }

    public Handle(int slot, Kind kind, String name, Range place) {
        whole = this;
        from = 0;
        to = Long.MAX_VALUE;
        this.slot = slot;
        this.kind = kind;
        this.name = name;
        this.place = place;
    }

    public Handle confined(long start, long end) {
        return new Handle(whole, Math.max(from, start), Math.min(to, end));
    }

    public boolean isConfined() {
        return to != Long.MAX_VALUE;
    }

    public boolean reaches(long offset, long size) {
        return from <= offset && offset <= to - size;
    }

    /** The object, for a message. */
    public String describe() {
        return switch (kind) {
            case GLOBAL, DECLARED, KEPT -> name.isEmpty() ? "a temporary" : "`" + name + "`";
            case HEAP -> "the memory allocated at line " + place.line();
            case STACK -> "the array allocated at line " + place.line();
            case RESERVED -> "a library's record";
            case SCOPE -> "a scope";
            case PROCESS -> "a process";
        };
    }
}
