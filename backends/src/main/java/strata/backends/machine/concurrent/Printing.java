package strata.backends.machine.concurrent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.code.Instruction;
import strata.backends.machine.symbolic.Conditions;
import strata.backends.machine.symbolic.Floats;
import strata.backends.machine.symbolic.Interval;
import strata.backends.machine.symbolic.Sort;
import strata.backends.machine.symbolic.Term;
import strata.backends.machine.symbolic.Terms;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** Formats as C's printf does. It reads every argument in any case, since that can fault or race. */
final class Printing {
    private static final Pattern CONVERSION = Pattern.compile(
            "%([-+ #0]*)(\\*|[0-9]{0,6})(?:\\.(\\*|[0-9]{0,4}))?(hh|ll|[hljztL])?([diouxXfFeEgGaAcsp%])");
    private static final int DEFAULT_PRECISION = 6;

    private final Engine engine;
    private final Instruction instruction;
    private final int site;
    private final Word arguments;
    private long used;
    private boolean isSymbolic;

    private record Argument(Word value, Cell cell) {}

    Printing(Engine engine, Instruction instruction) {
        this.engine = engine;
        this.instruction = instruction;
        site = engine.calls.site(instruction);
        arguments = engine.get(instruction.operands[instruction.operands.length - 1]);
    }

    /** Prints or stores the text, and returns its length. */
    Word print() {
        String format = string(engine.defined(instruction.operands[instruction.operands.length - 2]), Long.MAX_VALUE);
        if (isSymbolic) {
            throw engine.unsupported("a format is symbolic");
        }
        String text = CONVERSION.matcher(format).replaceAll(match -> Matcher.quoteReplacement(convert(match)));
        if (instruction.intrinsic == Intrinsic.FORMAT) {
            store(text);
        } else if (engine.observer != null) {
            engine.observer.printed(new String(text.getBytes(StandardCharsets.ISO_8859_1), UTF_8));
        }
        return isSymbolic
                ? Word.of(engine.fresh("", Sort.INT, Interval.of(0, Integer.MAX_VALUE), false))
                : Word.of(text.length());
    }

    private void store(String text) {
        if (isSymbolic) {
            throw engine.unsupported("a symbolic value is formatted into a string");
        }
        Term room = engine.term(instruction.second);
        long count = room.isConstant()
                ? room.integer().min(BigInteger.valueOf(text.length() + 1L)).longValue()
                : Math.min(engine.number(instruction.second), text.length() + 1L);
        for (int i = 0; i < count; i++) {
            engine.memory.store(
                    engine.defined(instruction.first).plus(i),
                    Cell.I8,
                    Word.of(i + 1 == count ? 0 : (byte) text.charAt(i)),
                    site);
        }
    }

    private String string(Word start, long longest) {
        StringBuilder text = new StringBuilder();
        while (text.length() < longest) {
            Word next = engine.memory.load(start.plus(text.length()), Cell.I8, site);
            next = next.isUndefined() ? engine.undefined(Sort.INT, "a character of a printed string") : next;
            if (next.datum() == null
                    ? next.bits() == 0
                    : engine.branch(Conditions.equal(engine.term(next, Sort.INT), Terms.ZERO))) {
                break;
            }
            isSymbolic |= next.datum() != null;
            text.append(next.datum() == null ? (char) (next.bits() & 0xFF) : '?');
        }
        return text.toString();
    }

    private Argument next() {
        if (!(arguments.datum() instanceof Handle) || arguments.bits() + used >= engine.memory.target(arguments).size) {
            throw engine.fault(CheckKind.UNDEFINED, "the format has more conversions than there are arguments");
        }
        Word slot = arguments.plus(used);
        used += Long.BYTES;
        Cell cell = Contents.formatAt(engine.memory.target(slot), slot.bits()).orElse(Cell.I32);
        Word value = engine.memory.load(slot, cell, Memory.UNSEEN);
        if (value.isUndefined() && engine.image.checks(CheckKind.UNDEFINED)) {
            throw engine.fault(CheckKind.UNDEFINED, "a value is printed before it is defined");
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
        char conversion = match.group(5).charAt(0);
        if (conversion == '%') {
            return "%";
        }
        String flags = match.group(1);
        int width = count(match.group(2), 0);
        int precision = count(match.group(3), -1);
        Argument argument = next();
        Handle object = argument.value().handle();
        String text;
        if (conversion == 's'
                && argument.cell() == Cell.POINTER
                && (object == null || (object.kind != Handle.Kind.PROCESS && object.kind != Handle.Kind.SCOPE))) {
            text = string(argument.value(), precision < 0 ? Long.MAX_VALUE : precision);
        } else if (argument.cell() == Cell.POINTER
                || (argument.value().datum() != null
                        && !(argument.value().datum() instanceof Term term && term.isConstant()))) {
            isSymbolic |= argument.value().datum() instanceof Term;
            text = Values.show(engine.state, argument.value(), Sort.of(argument.cell()));
        } else {
            text = number(
                    engine.term(argument.value(), Sort.of(argument.cell())),
                    argument.cell(),
                    conversion,
                    flags,
                    precision);
        }
        int padding = Math.max(0, Math.abs(width) - text.length());
        if (flags.contains("-") || width < 0) {
            return text + " ".repeat(padding);
        }
        int sign = text.startsWith("-") || text.startsWith("+") || text.startsWith(" ") ? 1 : 0;
        return flags.contains("0") && conversion != 's' && conversion != 'c'
                ? text.substring(0, sign) + "0".repeat(padding) + text.substring(sign)
                : " ".repeat(padding) + text;
    }

    private static String number(Term value, Cell cell, char conversion, String flags, int precision) {
        String text;
        if (value.sort() != Sort.INT || "fFeEgGaA".indexOf(conversion) >= 0) {
            text = decimal(
                    Floats.round(value, Sort.DOUBLE).floating(),
                    Character.toLowerCase(conversion),
                    precision < 0 ? DEFAULT_PRECISION : precision);
        } else if (conversion == 'c') {
            return String.valueOf((char) (value.integer().intValue() & 0xFF));
        } else {
            BigInteger number =
                    "ouxX".indexOf(conversion) >= 0 && value.integer().signum() < 0
                            ? (cell.width() == Long.BYTES ? Cell.U64 : Cell.U32).wrap(value.integer())
                            : value.integer();
            String digits =
                    number.abs().toString(conversion == 'o' ? 8 : conversion == 'x' || conversion == 'X' ? 16 : 10);
            String prefix = number.signum() < 0
                    ? "-"
                    : !flags.contains("#") || number.signum() == 0 ? "" : conversion == 'o' ? "0" : "0x";
            text = prefix + "0".repeat(Math.max(0, precision - digits.length())) + digits;
        }
        text = text.startsWith("-") ? text : flags.contains("+") ? "+" + text : flags.contains(" ") ? " " + text : text;
        return Character.isUpperCase(conversion) ? text.toUpperCase(Locale.ROOT) : text;
    }

    private static String decimal(double value, char conversion, int precision) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
        }
        if (conversion == 'a') {
            return Double.toHexString(value);
        }
        String sign = Math.copySign(1, value) < 0 ? "-" : "";
        BigDecimal exact = new BigDecimal(Math.abs(value));
        if (conversion != 'e' && conversion != 'g') {
            return sign + exact.setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
        }
        int digits = conversion == 'e' ? precision + 1 : Math.max(1, precision);
        BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        int exponent = value == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        if (conversion == 'g' && exponent >= -4 && exponent < digits) {
            return sign + rounded.stripTrailingZeros().toPlainString();
        }
        BigDecimal mantissa = rounded.movePointLeft(exponent).setScale(digits - 1, RoundingMode.HALF_EVEN);
        return sign
                + (conversion == 'g' ? mantissa.stripTrailingZeros() : mantissa).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }
}
