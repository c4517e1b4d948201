package strata.backends.machine.concurrent;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.symbolic.Datum;
import strata.backends.machine.symbolic.Replacement;
import strata.backends.machine.symbolic.Sort;
import strata.backends.machine.symbolic.Term;
import strata.backends.machine.symbolic.Terms;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;

/** A value as a register holds it. Without a datum, the bits are an integer, a Boolean, a double or an address. */
record Word(long bits, @Nullable Datum datum) {
    static final Word ZERO = new Word(0, null);
    static final Word UNDEFINED = new Word(0, Undefined.VALUE);

    /** What a variable holds before its first assignment. */
    enum Undefined implements Datum {
        VALUE
    }

    /** A pointer whose offset is symbolic. */
    record Displaced(Handle handle, Term offset) implements Datum {}

    /** A routine with its last inputs. */
    record Closure(int routine, List<Word> captured) implements Datum {}

    static Word of(long number) {
        return new Word(number, null);
    }

    static Word of(boolean truth) {
        return of(truth ? 1 : 0);
    }

    static Word of(Term term) {
        return term.isConstant() && term.sort() != Sort.REAL && term.integer().bitLength() < Long.SIZE
                ? of(term.integer().longValue())
                : new Word(0, term);
    }

    static Word pointer(Handle handle, Term offset) {
        Word number = of(offset);
        return number.datum == null ? new Word(number.bits, handle) : new Word(0, new Displaced(handle, offset));
    }

    static Word zero(Cell cell) {
        return cell.type() == Basic.REAL ? of(Terms.toReal(Terms.ZERO)) : ZERO;
    }

    boolean isUndefined() {
        return datum == Undefined.VALUE;
    }

    boolean isNull() {
        return datum == null && bits == 0;
    }

    @Nullable
    Handle handle() {
        Handle reach = reach();
        return reach == null ? null : reach.whole;
    }

    /** The object, or the part of it that this pointer is confined to. */
    @Nullable
    Handle reach() {
        return datum instanceof Displaced pointer ? pointer.handle() : datum instanceof Handle handle ? handle : null;
    }

    Term offset() {
        return datum instanceof Displaced pointer
                ? pointer.offset()
                : datum instanceof Term address ? address : Terms.integer(bits);
    }

    /** A pointer so many bytes on. One without an object stays as it is. */
    Word plus(long distance) {
        return datum instanceof Handle
                ? new Word(bits + distance, datum)
                : datum instanceof Displaced(Handle handle, Term offset)
                        ? pointer(handle, Terms.add(offset, Terms.integer(distance)))
                        : this;
    }

    Word replacing(Replacement replacement) {
        return datum instanceof Term term
                ? of(replacement.apply(term))
                : datum instanceof Displaced(Handle handle, Term offset)
                        ? pointer(handle, replacement.apply(offset))
                        : this;
    }
}
