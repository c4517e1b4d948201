package strata.backends.machine.explorer.value;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.symbolic.Datum;
import strata.backends.machine.explorer.symbolic.Replacement;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;

/** A value as a register holds it. Without a datum, the bits are an integer, a Boolean, a double or an address. */
public record Word(long bits, @Nullable Datum datum) {
    public static final Word ZERO = new Word(0, null);
    public static final Word UNDEFINED = new Word(0, Undefined.VALUE);

    /** What a variable holds before its first assignment. */
    public enum Undefined implements Datum {
        VALUE
    }

    /** A pointer whose offset is symbolic. */
    public record Displaced(Handle handle, Term offset) implements Datum {}

    /** One byte of a value whose bytes are no numbers, such as a pointer. It can only be copied. */
    public record Fragment(Word whole, Cell cell, int index) implements Datum {}

    /** A byte of which bit-fields have defined only the bits of a mask. The others are 0 in its value. */
    public record Partial(Word value, int mask) implements Datum {}

    /** A routine with its last inputs. */
    public record Closure(int routine, List<Word> captured) implements Datum {}

    public static Word of(long number) {
        return new Word(number, null);
    }

    public static Word of(boolean truth) {
        return of(truth ? 1 : 0);
    }

    public static Word of(Term term) {
        return term.isConstant() && term.sort() != Sort.REAL && term.integer().bitLength() < Long.SIZE
                ? of(term.integer().longValue())
                : new Word(0, term);
    }

    public static Word pointer(Handle handle, Term offset) {
        Word number = of(offset);
        return number.datum == null ? new Word(number.bits, handle) : new Word(0, new Displaced(handle, offset));
    }

    public static Word zero(Cell cell) {
        return cell.type() == Basic.REAL ? of(Terms.toReal(Terms.ZERO)) : ZERO;
    }

    public boolean isUndefined() {
        return datum == Undefined.VALUE;
    }

    public boolean isNull() {
        return datum == null && bits == 0;
    }

    public @Nullable Handle handle() {
        Handle reach = reach();
        return reach == null ? null : reach.whole;
    }

    /** The object, or the part of it that this pointer is confined to. */
    public @Nullable Handle reach() {
        return datum instanceof Displaced pointer ? pointer.handle() : datum instanceof Handle handle ? handle : null;
    }

    public Term offset() {
        return datum instanceof Displaced pointer
                ? pointer.offset()
                : datum instanceof Term address ? address : Terms.integer(bits);
    }

    /** A pointer so many bytes on. One without an object stays as it is. */
    public Word plus(long distance) {
        return datum instanceof Handle
                ? new Word(bits + distance, datum)
                : datum instanceof Displaced(Handle handle, Term offset)
                        ? pointer(handle, Terms.add(offset, Terms.integer(distance)))
                        : this;
    }

    public Word replacing(Replacement replacement) {
        return datum instanceof Term term
                ? of(replacement.apply(term))
                : datum instanceof Displaced(Handle handle, Term offset)
                        ? pointer(handle, replacement.apply(offset))
                        : this;
    }
}
