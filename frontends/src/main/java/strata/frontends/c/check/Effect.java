package strata.frontends.c.check;

import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;

/** Something that evaluating an expression may do, as far as another operand could notice. */
public sealed interface Effect {
    /** Effects without parts. */
    enum Plain implements Effect {
        /** A call of any function whose address is taken. */
        INDIRECT_CALL,
        /** The library reads and changes something of its own, such as a clock. */
        LIBRARY_STATE,
        SETS_ERRNO,
        EXITS
    }

    record Call(String procedure) implements Effect {}

    /** An access to a variable that has no address. */
    record OnRegister(Expr.Var variable, boolean writes) implements Effect {}

    /**
     * An access to memory.
     *
     * @param origin the address of the object that it is in, or a pointer that leads there
     * @param member the innermost member that it names
     * @param width the size of the scalar, or 0 for bytes and aggregates, which may cover anything
     * @param isAggregate whether it takes in members that it does not name
     */
    record OnMemory(Expr origin, @Nullable String member, int width, boolean isAggregate, boolean writes)
            implements Effect {}
}
