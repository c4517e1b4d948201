package strata.backends.machine.explorer.intrinsic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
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
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** Formats as C's printf does. It reads every argument in any case, since that can fault or race. */
final class Printing {
    private static final Pattern CONVERSION = Pattern.compile(
            "%([-+ #0]*)(\\*|[0-9]{0,6})(?:\\.(\\*|[0-9]{0,4}))?(hh|ll|[hljztL])?([diouxXfFeEgGaAcsp%])");

    private final Step step;
    private final Memory memory;
    private final Instruction instruction;
    private final int site;
    private final Word arguments;
    private long used;
    private boolean isSymbolic;

    private record Argument(Word value, Cell cell) {}

    Printing(Step step, Memory memory, Instruction instruction) {
        this.memory = memory;
        this.step = step;
        this.instruction = instruction;
        site = step.site(instruction);
        arguments = step.get(instruction.operands[instruction.operands.length - 1]);
    }

    /** Prints or stores the text, and returns its length. */
    Word print() {
        String format = string(step.defined(instruction.operands[instruction.operands.length - 2]), Long.MAX_VALUE);
        if (isSymbolic) {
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
            throw step.unsupported("a symbolic value is formatted into a string");
        }
        Term room = step.term(instruction.second);
        long count = room.isConstant()
                ? room.integer().min(BigInteger.valueOf(text.length() + 1L)).longValue()
                : Math.min(step.number(instruction.second), text.length() + 1L);
        for (int i = 0; i < count; i++) {
            memory.store(
                    step.defined(instruction.first).plus(i),
                    Cell.I8,
                    Word.of(i + 1 == count ? 0 : (byte) text.charAt(i)),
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
            isSymbolic |= next.datum() != null;
            text.append(next.datum() == null ? (char) (next.bits() & 0xFF) : '?');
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
            return conversion.padded(
                    string(argument.value(), conversion.precision() < 0 ? Long.MAX_VALUE : conversion.precision()));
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
