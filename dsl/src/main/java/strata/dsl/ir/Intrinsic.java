package strata.dsl.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The statements of the concurrent layer. Each has a signature, which lists its targets, a colon, then its operands:
 * {@code p} is a pointer, {@code i} an int, {@code b} a bool, {@code n} any number, {@code v} any number, bool or pointer,
 * {@code s} a string literal, {@code f} one that names a procedure, and {@code c} one that names a {@link Cell}.
 * A star repeats the last any number of times.
 */
public enum Intrinsic {
    /** An object that lasts for the whole run and starts as zeros: name, size, the strides of its dimensions. */
    GLOBAL("p:sii*"),
    /** An object that lasts until it is released or its procedure returns: name, scope, size, strides. */
    DECLARE("p:spii*"),
    /** Like {@link #DECLARE}, but it lasts while anything points to it. */
    KEEP("p:spii*"),
    /** An object of some size that lasts until its procedure returns. */
    STACK("p:i"),
    /** Opens a scope inside another. The root scope is the null pointer. */
    SCOPE("p:p"),
    /** Ends a declared object or a scope, if it has not ended. */
    RELEASE(":p"),
    SCOPE_OF("p:p"),
    /** An object on a scope's heap: scope, size. */
    ALLOCATE("p:pi"),
    /** Zeroed memory for a library's own records, which neither leaks nor races. */
    RESERVE("p:i"),
    DEALLOCATE(":p"),
    RESIZE(":pi"),
    /** Forbids writes to an object. */
    FREEZE(":p"),
    /** Forbids reads from an object. */
    CONCEAL(":p"),

    LOAD("v:pc"),
    STORE(":pvc"),
    /** A bit-field: the start and size of its run of fields, its first bit there, its width, and whether it is signed. */
    LOAD_BITS("i:piiib"),
    /** The same place, and a value whose low bits go there. */
    STORE_BITS(":piiii"),
    /** To, from, size. */
    COPY(":ppi"),
    ZERO(":pi"),
    /** Swaps the contents of two stretches, read-only or not, which is no access that could race. */
    EXCHANGE(":ppi"),
    /** Says that a heap object's address is a multiple of a number. */
    ALIGN(":pi"),
    /** Stores a string, whose characters are bytes. */
    TEXT(":sp"),
    /** Gives a stretch of memory arbitrary contents. */
    SCRAMBLE(":pi"),
    /** Whether two stretches of one size hold the same values. */
    EQUAL("b:ppi"),
    /** A value whose use is an error. */
    UNDEFINED("v:"),
    /** Uses a value, and does nothing with it. */
    USE(":v"),
    DEFINED("b:v"),
    /** Whether a value is known on this path without a solver. */
    CONCRETE("b:v"),
    /** Any value that fits the cell: name, cell. */
    ARBITRARY("v:sc"),
    /** Any integer between two limits. A third is the most that a run with random values takes, and a fourth the least. */
    DRAW("i:iii*"),
    /** Whether this search takes a named source's usual values, such as a steady clock's, and not all that it can give. */
    USUAL("b:s"),
    /** A copy of the file that a string names, or null if there is none. */
    READ_FILE("p:p"),

    /** Pointer, index, stride. */
    OFFSET("p:pii"),
    /** Like {@link #OFFSET}, with a length that the index must be below. */
    ELEMENT("p:piii"),
    /** The first pointer, which may now reach only a part of its object: the part's start and size. */
    CONFINE("p:ppi"),
    /** The pointer, freed from its part if something of this size that starts there would enclose the part. */
    WIDEN("p:pi"),
    /** How many bytes the first pointer lies after the second. */
    DISTANCE("i:pp"),
    /** The start of the object, or an address without an object as it is. */
    BASE_OF("p:p"),
    /** The number of bytes from the pointer to its object's end. */
    ROOM("i:p"),
    /** The size of an element of the array that a pointer points into, in a dimension counted from the innermost, which is 0. */
    STRIDE("i:pi"),
    /** Attaches a pointer to the object, unless it has one. */
    ANNOTATE(":pp"),
    ANNOTATION("p:p"),
    /** Whether the pointer points to an object that has not ended. */
    VALID("b:p"),
    TO_POINTER("p:i"),
    TO_ADDRESS("i:p"),

    /** Wraps an integer into a cell. */
    WRAP("i:ic"),
    /** Like {@link #WRAP}, where a change of value is an overflow. */
    FIT("i:ic"),
    /** Between kinds of number: toward zero for an int, to the nearest for a float. */
    CONVERT("n:n"),
    BIT_AND("i:ii"),
    BIT_OR("i:ii"),
    BIT_XOR("i:ii"),
    SHIFT_LEFT("i:ii"),
    SHIFT_RIGHT("i:ii"),
    /** A function of C's math library, by name. */
    MATH("n:snn*"),
    /** The number nearest to an unsigned decimal or hexadecimal numeral in memory: start, length. */
    PARSE("n:pi"),
    /** The same number, with a path for each value that it can have. */
    ENUMERATE("i:i"),

    /** A procedure with its last inputs given. */
    CLOSURE("p:fv*"),
    INVOKE("v*:pv*"),
    /** Saves this point of this call in 16 bytes, and gives 0. */
    SET_JUMP("i:p"),
    /** Goes back to a saved point, which then gives the value, or 1 for 0. */
    LONG_JUMP(":pi"),
    /** Whether a closure returns true for every value that fits the cell. */
    EVERY("b:pc"),
    SOME("b:pc"),

    /** Starts a process that some other must wait for. */
    SPAWN("p:pv*"),
    /** Starts a process that none need wait for. */
    DETACH(":pv*"),
    JOIN(":p"),
    FINISHED("b:p"),
    SELF("p:"),
    /** Ends this process. */
    QUIT(":"),
    /** Ends all processes. */
    HALT(":"),
    /** Other processes may run here, unless this one is in an atomic section. */
    STEP(":"),
    /** Starts a step that may block, also in an atomic section. */
    GUARD(":"),
    /** The step cannot be taken unless this holds. */
    AWAIT(":b"),
    /** Any number from 0 up to but not including the operand. */
    CHOOSE("i:i"),
    ATOMIC(":"),
    END_ATOMIC(":"),
    /** Like {@link #GUARD}, but leaves atomic sections for the pause. */
    YIELD(":"),
    /** Like {@link #GUARD}, but the first process that is at one goes before all others. */
    PRIORITY(":"),
    /** Whether a send waits for its receive: a choice if potential deadlocks count, and the step has made no other. */
    MAY_BLOCK("b:"),
    /** A pointer that each process has for itself. */
    CONTEXT("p:"),
    SET_CONTEXT(":p"),
    /** Starts or stops noting reads or writes: the set to add to or null, and whether it is for writes. */
    RECORD(":pb"),
    /** Fails a check: kind, message. */
    FAIL(":ss"),
    /** Ends a run at what is not supported, with a message. */
    REFUSE(":s"),
    /** As C's printf, with the arguments in memory at steps of 8 bytes. */
    PRINT("i:pp"),
    /** As C's snprintf. */
    FORMAT("i:pipp"),

    /** Starts a thread: a process that runs on until it must wait, and whose accesses are checked for races. */
    FORK(":pv*"),
    /** Starts a thread that goes on from here with a copy of the globals, but for outputs. Says which of the two this is. */
    REPLICATE("b:"),
    /** Says that threads need not be joined, and that where races are no errors, each racing access is a scheduling point. */
    INTERLEAVE(":"),
    /** Other threads may go first, and this one waits until a byte is zero, if the pointer is not null. It orders nothing. */
    PASS(":p"),
    /** Says what the next wait is for, with a place that holds the process to blame, or null. */
    WAITS_FOR(":sp"),
    /** The library's record of some size whose address is kept at a place. It is made at the first use, which cannot race. */
    ATTACHED("p:pi"),
    /** Whether the search is for potential deadlocks, in which sends may wait for their receives. */
    SENDS_WAIT("b:"),
    /** Names this process in reports. */
    LABEL(":si"),
    /** Waits until a counter, which never falls while anyone waits, has reached a value. */
    UNTIL(":pi"),
    LOCK(":p"),
    TRY_LOCK("b:p"),
    UNLOCK(":p"),
    /** What this thread has done so far happens before whatever follows an {@link #OBSERVE} of the same address. */
    PUBLISH(":p"),
    OBSERVE(":p"),
    /** Accesses to the object are atomic until the end; if the flag is set, other threads may go first. */
    BEGIN_ACCESS(":pb"),
    /** The same for an addition whose result nothing takes. Others go first only if the program has a flag set above. */
    BEGIN_SUM(":p"),
    /** Whether the access read, wrote, acquires and releases, and whether it is sequentially consistent. */
    END_ACCESS(":pbbbbb*"),
    /** Says that an atomic access is not sequentially consistent, so that the program's reads may be stale. */
    RELAX(":"),
    /** What an atomic read gave, or an earlier value that it may still see. The flag is for sequential consistency. */
    STALE("v:vb"),
    /** Whether the fence acquires, whether it releases, and whether it is sequentially consistent. */
    FENCE(":bbb*"),
    /** Shares out work: the count, the chunk, this worker, how many there are, and the {@link Dealing} by position. */
    SHARE(":iiiii"),
    /** This worker's next piece of work, or -1. */
    NEXT_PIECE("i:"),
    /** All shared work so far has ended, as after a barrier. */
    NEW_PHASE(":"),
    /** Starts a vector loop, in which iterations closer than the operand are concurrent; all are for 0. With a flag, its forward dependences hold. */
    LANES(":ib*"),
    NEXT_LANE(":"),
    END_LANES(":"),
    /** Exempts an object from race checks, as each thread or lane has its own. */
    UNWATCH(":p"),
    /** Notes that this run leaves out what lies beyond a named limit, so that a pass is bounded. */
    BOUND(":si"),
    /** A choice that an implementation makes once: name, number of ways. The search is repeated for each way. */
    POLICY("i:si"),
    /** The team size of this search. */
    TEAM_SIZE("i:"),
    /** Notes that the program has learnt something of its team's size. */
    NOTICE_TEAM(":");

    /** Which assignments of shared work to workers are legal. */
    public enum Dealing {
        ANY,
        /** Any, but the same for all loops of one length. */
        CONSISTENT,
        /** Any, among workers that share no locks. */
        ACROSS_TEAMS,
        /** In turn. */
        FIXED
    }

    /** What a target or an operand must be. */
    public enum Slot {
        POINTER('p'),
        INT('i'),
        BOOL('b'),
        NUMBER('n'),
        VALUE('v'),
        TEXT('s'),
        PROCEDURE('f'),
        CELL('c');

        private final char letter;

        Slot(char letter) {
            this.letter = letter;
        }

        public boolean admits(Expr expr) {
            Type type = expr.type();
            boolean number = type == Basic.INT
                    || type == Basic.REAL
                    || type.equals(Type.Floating.SINGLE)
                    || type.equals(Type.Floating.DOUBLE);
            return switch (this) {
                case POINTER -> type == Basic.POINTER;
                case INT -> type == Basic.INT;
                case BOOL -> type == Basic.BOOL;
                case NUMBER -> number;
                case VALUE -> number || type == Basic.BOOL || type == Basic.POINTER;
                case TEXT, PROCEDURE -> expr instanceof Literal.Text;
                case CELL ->
                    expr instanceof Literal.Text(String name)
                            && Cell.named(name).isPresent();
            };
        }
    }

    private final String targets;
    private final String operands;

    Intrinsic(String signature) {
        targets = signature.substring(0, signature.indexOf(':'));
        operands = signature.substring(signature.indexOf(':') + 1);
    }

    public static Optional<Intrinsic> named(String spelling) {
        String constant = spelling.replaceAll("[A-Z]", "_$0").toUpperCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(each -> each.name().equals(constant) && each.spelling().equals(spelling))
                .findFirst();
    }

    /** The name in camel case. */
    public String spelling() {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < name().length(); i++) {
            out.append(name().charAt(i) == '_' ? name().charAt(++i) : Character.toLowerCase(name().charAt(i)));
        }
        return out.toString();
    }

    /** The slots of so many targets, if it takes so many. */
    public Optional<List<Slot>> targets(int count) {
        return count > 1 ? Optional.empty() : slots(targets, count);
    }

    public Optional<List<Slot>> operands(int count) {
        return slots(operands, count);
    }

    private static Optional<List<Slot>> slots(String letters, int count) {
        boolean repeats = letters.endsWith("*");
        if (repeats ? count < letters.length() - 2 : count != letters.length()) {
            return Optional.empty();
        }
        List<Slot> slots = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            char letter = letters.charAt(repeats ? Math.min(i, letters.length() - 2) : i);
            for (Slot slot : Slot.values()) {
                if (slot.letter == letter) {
                    slots.add(slot);
                }
            }
        }
        return Optional.of(slots);
    }
}
