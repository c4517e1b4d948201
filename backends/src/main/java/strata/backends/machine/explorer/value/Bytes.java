package strata.backends.machine.explorer.value;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.dsl.ir.Cell;

/** Takes values apart into bytes, and puts them together again. */
final class Bytes {
    private static final Term BASE = Terms.integer(256);

    private Bytes() {}

    /** One byte of a value, counted from the least significant. */
    static Word of(Word value, Cell cell, int index) {
        OptionalLong raw = Cells.raw(value, cell);
        if (raw.isPresent()) {
            return Word.of((raw.getAsLong() >> (8 * index)) & 0xFF);
        }
        if (value.isUndefined()
                || value.datum() instanceof Word.Partial
                || (cell.width() == 1 && value.datum() instanceof Word.Fragment)) {
            return value;
        }
        return value.datum() instanceof Term term && cell.isBounded()
                ? Word.of(Terms.mod(Terms.div(term, weight(index)), BASE))
                : new Word(0, new Word.Fragment(value, cell, index));
    }

    /** The value that has these bytes, if there is one. */
    static Optional<Word> join(List<Word> bytes, Cell cell) {
        long raw = 0;
        boolean isConcrete = true;
        for (Word each : bytes.reversed()) {
            if (each.isUndefined() || each.datum() instanceof Word.Partial) {
                return Optional.of(Word.UNDEFINED);
            }
            raw = raw << 8 | each.bits();
            isConcrete &= each.datum() == null;
        }
        if (isConcrete) {
            return Cells.cooked(raw, cell);
        }
        if (bytes.stream().anyMatch(each -> each.datum() instanceof Word.Fragment)) {
            return reunited(bytes, cell);
        }
        Term sum = Terms.ZERO;
        for (int i = 0; i < bytes.size(); i++) {
            sum = Terms.add(sum, Terms.multiply(bytes.get(i).offset(), weight(i)));
        }
        return cell.isBounded() ? Optional.of(Word.of(Terms.wrap(sum, cell))) : Optional.empty();
    }

    private static Optional<Word> reunited(List<Word> bytes, Cell cell) {
        if (bytes.size() == 1) {
            return Optional.of(bytes.getFirst());
        }
        return bytes.getFirst().datum() instanceof Word.Fragment first
                        && first.cell().width() == cell.width()
                        && (first.cell() == cell
                                || (first.whole().handle() != null && (cell.isBounded() || cell == Cell.POINTER)))
                        && IntStream.range(0, bytes.size())
                                .allMatch(i -> new Word.Fragment(first.whole(), first.cell(), i)
                                        .equals(bytes.get(i).datum()))
                ? Optional.of(first.whole())
                : Optional.empty();
    }

    private static Term weight(int index) {
        return Terms.integer(BigInteger.ONE.shiftLeft(8 * index));
    }
}
