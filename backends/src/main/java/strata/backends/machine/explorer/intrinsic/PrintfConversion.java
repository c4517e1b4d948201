package strata.backends.machine.explorer.intrinsic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.Locale;
import strata.backends.machine.explorer.symbolic.Floats;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;

/**
 * One conversion of a {@code printf} format, which writes a value as glibc does.
 *
 * @param precision negative if there is none
 */
record PrintfConversion(String flags, int width, int precision, String length, char letter) {
    private static final int DEFAULT_PRECISION = 6;
    private static final int FRACTION_BITS = 52;
    private static final int FRACTION_DIGITS = FRACTION_BITS / 4;

    boolean suits(Cell cell) {
        return cell == Cell.POINTER
                ? is("sp")
                : cell.type() == Basic.INT
                        ? is("diouxXc") && (cell.width() == Long.BYTES) == length.matches("ll?|[jzt]")
                        : is("fFeEgGaA");
    }

    String padded(String text) {
        String padding = " ".repeat(Math.max(0, Math.abs(width) - text.length()));
        return isLeftAligned() ? text + padding : padding + text;
    }

    String address(long bits) {
        return padded(bits == 0 ? "(nil)" : "0x" + Long.toHexString(bits));
    }

    String number(Term value, Cell cell) {
        String text = value.sort() != Sort.INT || is("fFeEgGaA")
                ? floating(Floats.round(value, Sort.DOUBLE).floating())
                : letter == 'c'
                        ? padded(String.valueOf((char) (value.integer().intValue() & 0xFF)))
                        : integer(value.integer(), cell);
        return Character.isUpperCase(letter) ? text.toUpperCase(Locale.ROOT) : text;
    }

    private boolean is(String letters) {
        return letters.indexOf(letter) >= 0;
    }

    private boolean isLeftAligned() {
        return flags.contains("-") || width < 0;
    }

    private String sign(boolean isNegative) {
        return isNegative ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    }

    private String filled(String prefix, String digits, boolean takesZeros) {
        int zeros =
                takesZeros && flags.contains("0") && !isLeftAligned() ? width - prefix.length() - digits.length() : 0;
        return padded(prefix + "0".repeat(Math.max(0, zeros)) + digits);
    }

    /** The type that an integer argument is printed as. */
    Cell format(Cell cell) {
        boolean isSigned = !is("ouxX");
        return length.equals("hh")
                ? (isSigned ? Cell.I8 : Cell.U8)
                : length.equals("h")
                        ? (isSigned ? Cell.I16 : Cell.U16)
                        : cell.width() == Long.BYTES
                                ? (isSigned ? Cell.I64 : Cell.U64)
                                : isSigned ? Cell.I32 : Cell.U32;
    }

    private String integer(BigInteger given, Cell cell) {
        boolean isSigned = !is("ouxX");
        BigInteger number = cell.isBounded() || (!isSigned && given.signum() < 0)
                ? format(cell).wrap(given)
                : given;
        String digits =
                precision == 0 && number.signum() == 0 ? "" : number.abs().toString(is("o") ? 8 : is("xX") ? 16 : 10);
        digits = "0".repeat(Math.max(0, precision - digits.length())) + digits;
        boolean showsBase = flags.contains("#");
        return filled(
                isSigned ? sign(number.signum() < 0) : showsBase && is("xX") && number.signum() != 0 ? "0x" : "",
                showsBase && is("o") && !digits.startsWith("0") ? "0" + digits : digits,
                precision < 0);
    }

    private String floating(double value) {
        String sign = sign(!Double.isNaN(value) && Math.copySign(1, value) < 0);
        if (!Double.isFinite(value)) {
            return filled(sign, Double.isNaN(value) ? "nan" : "inf", false);
        }
        return is("aA")
                ? filled(sign + "0x", hexadecimal(Math.abs(value)), true)
                : filled(sign, decimal(new BigDecimal(Math.abs(value))), true);
    }

    private String decimal(BigDecimal exact) {
        int places = precision < 0 ? DEFAULT_PRECISION : precision;
        if (!is("eEgG")) {
            return pointed(exact.setScale(places, RoundingMode.HALF_EVEN));
        }
        int digits = is("eE") ? places + 1 : Math.max(1, places);
        BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        int exponent = exact.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        if (is("gG") && exponent >= -4 && exponent < digits) {
            return pointed(rounded.setScale(digits - 1 - exponent, RoundingMode.HALF_EVEN));
        }
        return pointed(rounded.movePointLeft(exponent).setScale(digits - 1, RoundingMode.HALF_EVEN))
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    private String pointed(BigDecimal number) {
        if (flags.contains("#")) {
            return number.toPlainString() + (number.scale() > 0 ? "" : ".");
        }
        return (is("gG") ? number.stripTrailingZeros() : number).toPlainString();
    }

    private String hexadecimal(double value) {
        int exponent = value == 0 ? 0 : Math.max(Math.getExponent(value), Double.MIN_EXPONENT);
        int kept = precision < 0 ? FRACTION_DIGITS : Math.min(precision, FRACTION_DIGITS);
        long scaled = (long) Math.rint(Math.scalb(value, 4 * kept - exponent));
        String fraction = HexFormat.of().toHexDigits(scaled, kept);
        fraction = precision < 0 ? fraction.replaceFirst("0+$", "") : fraction + "0".repeat(precision - kept);
        return (scaled >> (4 * kept))
                + (fraction.isEmpty() && !flags.contains("#") ? "" : ".")
                + fraction
                + (exponent < 0 ? "p" : "p+")
                + exponent;
    }
}
