package strata.backends.machine.explorer.memory;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Objects;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.code.Opcode;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.meta.CheckKind;

/** Moves, subtracts and compares pointers. */
public final class Pointers {

    private final Step step;

    Pointers(Step step) {
        this.step = step;
    }

    public Word moved(Instruction in) {
        Word pointer = step.defined(in.first);
        Term index = step.term(in.second);
        boolean checked = step.image.checks(CheckKind.BOUNDS);
        if (in.strict && checked) {
            Term length = step.term(in.operands[3]);
            if (!step.branch(Conditions.within(index, Terms.ZERO, Terms.subtract(length, Terms.ONE)))) {
                throw step.fault(
                        CheckKind.BOUNDS,
                        "the index" + shown(index) + " is outside an array of " + (length.isConstant() ? length : "its")
                                + " elements");
            }
        }
        Term distance = Terms.multiply(index, step.term(in.operands[2]));
        Term offset = Terms.add(pointer.offset(), distance);
        Handle handle = pointer.reach();
        if (handle == null) {
            if (pointer.datum() instanceof Word.Closure) {
                throw step.fault(CheckKind.POINTER, "a pointer to a function is moved");
            }
            return Word.of(offset);
        }
        Block block = step.state.find(handle);
        if (block != null && checked && !step.branch(Conditions.within(offset, Terms.ZERO, block.length()))) {
            throw step.fault(
                    CheckKind.BOUNDS,
                    "the pointer leaves " + handle.describe() + ": it is at byte" + shown(offset) + " of"
                            + shown(block.length()));
        }
        return Word.pointer(handle, step.simplified(offset));
    }

    /** A member at a symbolic place in an object of unbounded size has no limits that a handle could hold. */
    public Word confined(Word pointer, Word start, long size) {
        Handle reach = pointer.reach();
        Block block = reach == null ? null : step.state.find(reach);
        if (reach == null || block == null || !step.image.checks(CheckKind.BOUNDS)) {
            return pointer;
        }
        if (start.datum() instanceof Handle && pointer.datum() instanceof Handle) {
            return new Word(pointer.bits(), reach.confined(start.bits(), start.bits() + size));
        }
        if (block.symbolicSize != null && !(start.datum() instanceof Handle)) {
            return pointer;
        }
        long from = start.datum() instanceof Handle
                ? start.bits()
                : step.bisect(step.enumerated(start.offset()), 0, block.size);
        return Word.pointer(reach.confined(from, from + size), step.simplified(pointer.offset()));
    }

    /** C lets a pointer to a member be turned into one to the struct around it. */
    public static Word widened(Word pointer, long size) {
        return pointer.datum() instanceof Handle reach
                        && pointer.bits() <= reach.from
                        && !reach.reaches(pointer.bits(), size)
                ? new Word(pointer.bits(), reach.whole)
                : pointer;
    }

    private String shown(Term term) {
        return step.simplified(term).isConstant() ? " " + step.simplified(term) : " ?";
    }

    public Word distance(Word first, Word second) {
        if (!Objects.equals(first.handle(), second.handle())
                || first.datum() instanceof Word.Closure
                || second.datum() instanceof Word.Closure) {
            throw step.fault(CheckKind.POINTER, "the pointers point into different objects");
        }
        return (first.datum() instanceof Handle && second.datum() instanceof Handle)
                ? Word.of(first.bits() - second.bits())
                : Word.of(Terms.subtract(first.offset(), second.offset()));
    }

    public boolean areEqual(Word first, Word second) {
        if (first.datum() instanceof Word.Closure
                || second.datum() instanceof Word.Closure
                || !Objects.equals(first.handle(), second.handle())) {
            if (mayBeAnywhere(first) || mayBeAnywhere(second)) {
                throw step.unsupported("an arbitrary pointer is compared with an object's address");
            }
            return first.equals(second);
        }
        return (first.datum() instanceof Handle && second.datum() instanceof Handle)
                ? first.bits() == second.bits()
                : step.branch(Conditions.equal(first.offset(), second.offset()));
    }

    private boolean mayBeAnywhere(Word pointer) {
        return pointer.datum() instanceof Term address
                && !address.isConstant()
                && !step.entails(Conditions.equal(address, Terms.ZERO));
    }

    /** An address that was cast to an integer keeps its object while it is only converted, moved, or subtracted from another. */
    public Word asInteger(Instruction in) {
        Word first = step.defined(in.first);
        if (in.opcode == Opcode.NARROW) {
            return first;
        }
        Word second = step.defined(in.second);
        Handle left = first.handle();
        Handle right = second.handle();
        if (in.opcode == Opcode.SUBTRACT && left != null && (right == null || left.equals(right))) {
            Term difference = Terms.subtract(first.offset(), second.offset());
            return right == null
                    ? Word.pointer(left, difference)
                    : Word.of(in.cell.isBounded() ? Terms.wrap(difference, in.cell) : difference);
        }
        if (in.opcode == Opcode.ADD && (left == null || right == null)) {
            return Word.pointer(
                    left == null ? requireNonNull(right) : left, Terms.add(first.offset(), second.offset()));
        }
        if (in.opcode == Opcode.REMAINDER && right == null) {
            return misalignment(first, step.term(second, Sort.INT));
        }
        throw step.unsupported("an object's address has no value as a number");
    }

    /** An address modulo a power of two, which is known as far as the heap aligns it. */
    public Word misalignment(Word address, Term unit) {
        Handle object = requireNonNull(address.handle());
        if (object.kind != Handle.Kind.HEAP
                || !unit.isConstant()
                || unit.integer().signum() <= 0
                || BigInteger.valueOf(object.alignment).mod(unit.integer()).signum() != 0) {
            throw step.unsupported("an object's address has no value as a number");
        }
        return Word.of(Terms.mod(address.offset(), unit));
    }
}
