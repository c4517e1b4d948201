package strata.backends.machine.explorer.memory;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.step.StepEnded;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Block;
import strata.backends.machine.explorer.value.Cells;
import strata.backends.machine.explorer.value.LazyContents;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;

/** Works out the value at a place that was checked, in whatever format it is wanted. */
public final class Contents {
    private final Step step;

    Contents(Step step) {
        this.step = step;
    }

    /** The format of the value that starts at an offset, if one does and fits. */
    public static Optional<Cell> formatAt(Block block, long offset) {
        if (block.tags.length == 0 || offset >= block.size || offset % (1L << block.shift) != 0) {
            return Optional.empty();
        }
        byte tag = block.tags[Cells.index(block, offset)];
        return tag > Cells.TAIL ? Optional.of(Cells.format(tag)) : Optional.empty();
    }

    Word read(Block block, long offset, Cell cell) {
        Cells.align(block, offset, cell.width());
        int first = Cells.index(block, offset);
        byte tag = block.tags[first];
        if (tag > Cells.TAIL && Cells.format(tag).width() == cell.width()) {
            return converted(block.word(first), Cells.format(tag), cell);
        }
        boolean isOneSource = tag == Cells.OPEN;
        for (int next = first + 1; isOneSource && next < Cells.index(block, offset + cell.width()); next++) {
            isOneSource = block.tags[next] == Cells.OPEN
                    && block.word(next)
                            .equals(new Word(
                                    block.bits[next - 1] + (1L << block.shift),
                                    block.word(first).datum()));
        }
        if (isOneSource) {
            return read(
                    (LazyContents) requireNonNull(block.word(first).datum()), Terms.integer(block.bits[first]), cell);
        }
        return Cells.assemble(block, offset, cell).orElseThrow(this::punned);
    }

    /** Looks through the writes from the newest, with a path for each that may have been to this place. */
    Word read(Block block, Term offset, Cell cell) {
        if (block.symbolicSize == null) {
            return read(block, step.bisect(step.enumerated(offset), 0, block.size), cell);
        }
        Term end = Terms.add(offset, Terms.integer(cell.width()));
        for (LazyContents.Write write = block.writes; write != null; write = write.earlier()) {
            Term writeEnd = Terms.add(write.offset(), write.size());
            if (step.branch(Conditions.all(List.of(
                    Conditions.less(offset, writeEnd),
                    Conditions.less(write.offset(), end),
                    Conditions.less(Terms.ZERO, write.size()))))) {
                if (!step.branch(Conditions.all(
                        List.of(Conditions.atMost(write.offset(), offset), Conditions.atMost(end, writeEnd))))) {
                    throw punned();
                }
                return read(write.contents(), Terms.subtract(offset, write.offset()), cell);
            }
        }
        return read(block.fill, offset, cell);
    }

    private Word read(LazyContents source, Term offset, Cell cell) {
        return switch (source) {
            case LazyContents.Plain plain -> plain == LazyContents.Plain.ZEROS ? Word.zero(cell) : Word.UNDEFINED;
            case LazyContents.Slice(Block original, Term start) -> read(original, Terms.add(start, offset), cell);
            case LazyContents.Single(Word value, Cell written) -> {
                if (written.width() != cell.width()) {
                    throw punned();
                }
                yield converted(value, written, cell);
            }
            case LazyContents.Arbitrary(Term symbol, Block object, long start) -> {
                Term at = step.simplified(offset);
                yield Word.of(step.opened(
                        step.observer == null
                                ? ""
                                : at.isConstant()
                                        ? object.element(start + at.integer().longValue(), cell.width())
                                        : object.name() + "[?]",
                        Terms.cell(symbol, at, cell)));
            }
        };
    }

    /** The same bytes in another format of the same width. */
    private Word converted(Word value, Cell from, Cell to) {
        if (value.datum() instanceof Word.Partial) {
            return Word.UNDEFINED;
        }
        boolean areIntegers =
                (from.type() == Basic.INT || from == Cell.POINTER) && (to.type() == Basic.INT || to == Cell.POINTER);
        if (from == to
                || value.isUndefined()
                || value.datum() instanceof Word.Fragment
                || value.datum() instanceof Word.Closure
                || (areIntegers && (!to.isBounded() || value.handle() != null))) {
            return value;
        }
        if (areIntegers && value.datum() instanceof Term term) {
            return Word.of(Terms.wrap(term, to));
        }
        OptionalLong raw = Cells.raw(value, from);
        if (raw.isEmpty()) {
            throw punned();
        }
        return Cells.cooked(raw.getAsLong(), to).orElseThrow(this::punned);
    }

    private StepEnded punned() {
        return step.unsupported(
                "the bytes of a pointer, a real, a symbolic float or arbitrary memory are read as another value");
    }
}
