package strata.backends.machine.explorer.intrinsic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.memory.Contents;
import strata.backends.machine.explorer.memory.Memory;
import strata.backends.machine.explorer.state.StateText;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Interval;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** Formats as C's printf does. It reads every argument in any case, since that can fault or race. */
final class Printing {
    private static final Pattern CONVERSION = Pattern.compile(
            "%([-+ #0]*)(\\*|[0-9]{0,6})(?:\\.(\\*|[0-9]{0,4}))?(hh|ll|[hljztL])?([diouxXfFeEgGaAcsp%])");

    private static final int FIRST_STAND_IN = 0x100;
    private static final Term TEN = Terms.integer(10);

    private final Step step;
    private final Memory memory;
    private final Instruction instruction;
    private final int site;
    private final Word arguments;
    private long used;
    private boolean isSymbolic;

    /** The symbolic characters of the text, which has a stand-in beyond the bytes for each. */
    private final List<Term> unknowns = new ArrayList<>();

    private record Argument(Word value, Cell cell) {}

    Printing(Step step, Memory memory, Instruction instruction) {
        this.memory = memory;
        this.step = step;
        this.instruction = instruction;
        site = step.site(instruction);
        arguments = step.get(instruction.operands[instruction.operands.length - 1]);
    }

    /** The string that the instruction's one operand points to. */
    String name() {
        String bytes = string(step.defined(instruction.first), Long.MAX_VALUE);
        if (!unknowns.isEmpty()) {
            throw step.unsupported("a file's name is symbolic");
        }
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), UTF_8);
    }

    /** Prints or stores the text, and returns its length. */
    Word print() {
        String format = string(step.defined(instruction.operands[instruction.operands.length - 2]), Long.MAX_VALUE);
        if (!unknowns.isEmpty()) {
            throw step.unsupported("a format is symbolic");
        }
        if (CONVERSION.matcher(format).replaceAll("").contains("%")) {
            throw step.unsupported("a format has a conversion that is not supported");
        }
        String text = CONVERSION.matcher(format).replaceAll(match -> Matcher.quoteReplacement(convert(match)));
        if (instruction.intrinsic == Intrinsic.FORMAT) {
            store(text);
        } else if (step.observer != null) {
            step.observer.printed(new String(text.getBytes(StandardCharsets.ISO_8859_1), UTF_8));
        }
        return isSymbolic
                ? Word.of(step.fresh("", Sort.INT, Interval.of(0, Integer.MAX_VALUE), false))
                : Word.of(text.length());
    }

    private void store(String text) {
        if (isSymbolic) {
            throw step.unsupported(
                    "an address, or a symbolic value other than a decimal integer or a character, is formatted into a string or a file");
        }
        Term room = step.term(instruction.second);
        long count = room.isConstant()
                ? room.integer().min(BigInteger.valueOf(text.length() + 1L)).longValue()
                : Math.min(step.number(instruction.second), text.length() + 1L);
        if (count > 0) {
            memory.locate(step.defined(instruction.first), Word.of(count), true, CheckKind.BOUNDS);
        }
        for (int i = 0; i < count; i++) {
            memory.store(
                    step.defined(instruction.first).plus(i),
                    Cell.I8,
                    i + 1 == count
                            ? Word.ZERO
                            : text.charAt(i) < FIRST_STAND_IN
                                    ? Word.of((byte) text.charAt(i))
                                    : Word.of(unknowns.get(text.charAt(i) - FIRST_STAND_IN)),
                    site);
        }
    }

    private String string(Word start, long longest) {
        StringBuilder text = new StringBuilder();
        while (text.length() < longest) {
            Word next = memory.load(start.plus(text.length()), Cell.I8, site);
            next = next.isUndefined() ? step.undefined(Sort.INT, "a character of a printed string") : next;
            if (next.datum() == null
                    ? next.bits() == 0
                    : step.branch(Conditions.equal(step.term(next, Sort.INT), Terms.ZERO))) {
                break;
            }
            text.append(next.datum() == null ? (char) (next.bits() & 0xFF) : standIn(step.term(next, Sort.INT)));
        }
        return text.toString();
    }

    private char standIn(Term character) {
        if (FIRST_STAND_IN + unknowns.size() >= Character.MIN_SURROGATE) {
            throw step.cut("a text has too many symbolic characters");
        }
        unknowns.add(character);
        return (char) (FIRST_STAND_IN + unknowns.size() - 1);
    }

    /** A path for each sign and number of digits. A number of nines has the same layout. */
    private String decimal(PrintfConversion conversion, Term value) {
        boolean isNegative = step.branch(Conditions.less(value, Terms.ZERO));
        Term size = isNegative ? Terms.negate(value) : value;
        Deque<Term> digits = new ArrayDeque<>();
        Term weight = Terms.ONE;
        do {
            digits.push(Terms.add(Terms.integer('0'), Terms.mod(Terms.div(size, weight), TEN)));
            weight = Terms.multiply(weight, TEN);
        } while (step.branch(Conditions.atMost(weight, size)));
        Term nines = Terms.subtract(weight, Terms.ONE);
        StringBuilder text = new StringBuilder(conversion.number(isNegative ? Terms.negate(nines) : nines, Cell.INT64));
        for (int at = text.indexOf("9"); !digits.isEmpty(); at++) {
            text.setCharAt(at, standIn(digits.pop()));
        }
        return text.toString();
    }

    private String wide(Word start, long longest) {
        StringBuilder text = new StringBuilder();
        for (Word at = start; text.length() < longest; at = at.plus(Integer.BYTES)) {
            Word next = memory.load(at, Cell.I32, site);
            if (next.isNull()) {
                break;
            }
            if (next.datum() != null || next.bits() < 0 || next.bits() > Byte.MAX_VALUE) {
                throw step.unsupported("a wide string that is printed holds more than ASCII");
            }
            text.append((char) next.bits());
        }
        return text.toString();
    }

    private Argument next() {
        if (!(arguments.datum() instanceof Handle) || arguments.bits() + used >= memory.target(arguments).size) {
            throw step.fault(CheckKind.UNDEFINED, "the format has more conversions than there are arguments");
        }
        Word slot = arguments.plus(used);
        used += Long.BYTES;
        Cell cell = Contents.formatAt(memory.target(slot), slot.bits()).orElse(Cell.I32);
        Word value = memory.load(slot, cell, Memory.UNSEEN);
        if (value.isUndefined() && step.image.checks(CheckKind.UNDEFINED)) {
            throw step.fault(CheckKind.UNDEFINED, "a value is printed before it is defined");
        }
        return new Argument(value, cell);
    }

    private int count(@Nullable String written, int absent) {
        return written == null
                ? absent
                : written.equals("*")
                        ? Math.clamp(next().value().bits(), -9999, 9999)
                        : written.isEmpty() ? 0 : Integer.parseInt(written);
    }

    private String convert(MatchResult match) {
        char letter = match.group(5).charAt(0);
        if (letter == '%') {
            return "%";
        }
        PrintfConversion conversion = new PrintfConversion(
                match.group(1),
                count(match.group(2), 0),
                count(match.group(3), -1),
                Objects.requireNonNullElse(match.group(4), ""),
                letter);
        Argument argument = next();
        Cell cell = argument.cell();
        used += cell == Cell.F64 && conversion.length().equals("L") ? Long.BYTES : 0;
        if (!argument.value().isUndefined()
                && !conversion.suits(cell)
                && !step.image.hasIdealNumbers()
                && step.image.checks(CheckKind.CAST)) {
            throw step.fault(CheckKind.CAST, "`" + match.group() + "` does not suit its argument");
        }
        Handle object = argument.value().handle();
        if (letter == 's'
                && cell == Cell.POINTER
                && (object == null || (object.kind != Handle.Kind.PROCESS && object.kind != Handle.Kind.SCOPE))) {
            long longest = conversion.precision() < 0 ? Long.MAX_VALUE : conversion.precision();
            return conversion.padded(
                    conversion.length().equals("l")
                            ? wide(argument.value(), longest)
                            : string(argument.value(), longest));
        }
        if (instruction.intrinsic == Intrinsic.FORMAT
                && cell.type() == Basic.INT
                && argument.value().datum() instanceof Term term
                && !term.isConstant()) {
            if (letter == 'c') {
                return conversion.padded(String.valueOf(standIn(Terms.wrap(term, Cell.I8))));
            }
            if ("diu".indexOf(letter) >= 0 && conversion.precision() != 0) {
                return decimal(conversion, cell.isBounded() ? Terms.wrap(term, conversion.format(cell)) : term);
            }
        }
        if (letter == 'p' && argument.value().datum() == null) {
            return conversion.address(argument.value().bits());
        }
        if (cell == Cell.POINTER
                || (argument.value().datum() != null
                        && !(argument.value().datum() instanceof Term term && term.isConstant()))) {
            isSymbolic |= letter == 'p' || argument.value().datum() instanceof Term;
            return conversion.padded(StateText.show(step.state, argument.value(), Sort.of(cell)));
        }
        return conversion.number(step.term(argument.value(), Sort.of(cell)), cell);
    }
}
