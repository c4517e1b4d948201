package strata.backends.machine.concurrent;

import strata.backends.machine.symbolic.Datum;
import strata.dsl.source.Range;

/** The identity of an object, which is the same in every state that has it. A pointer is a handle and an offset. */
final class Handle implements Datum {
    enum Kind {
        GLOBAL,
        DECLARED,
        KEPT,
        HEAP,
        RESERVED,
        SCOPE,
        PROCESS
    }

    final int slot;
    final Kind kind;
    /** A global learns its name in the source when it is made. */
    String name;

    final Range place;

    Handle(int slot, Kind kind, String name, Range place) {
        this.slot = slot;
        this.kind = kind;
        this.name = name;
        this.place = place;
    }

    /** The object, for a message. */
    String describe() {
        return switch (kind) {
            case GLOBAL, DECLARED, KEPT -> name.isEmpty() ? "a temporary" : "`" + name + "`";
            case HEAP -> "the memory allocated at line " + place.line();
            case RESERVED -> "a library's record";
            case SCOPE -> "a scope";
            case PROCESS -> "a process";
        };
    }
}
