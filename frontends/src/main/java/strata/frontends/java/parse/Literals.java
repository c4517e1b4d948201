package strata.frontends.java.parse;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.ir.Literal;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Primitive;

/** The values of literals, which Java and JML spell alike. */
final class Literals {
    private static final Pattern INTEGER = Pattern.compile("(?:0x([0-9a-f]+)|0b([01]+)|0([0-9]+)|([0-9]+))(l?)");
    private static final int[] RADIX = {16, 2, 8, 10};

    private Literals() {}

    /** @param negated whether a minus stands before it, which is then part of the constant */
    static Expression number(String spelling, boolean negated, Range place) {
        String text = spelling.replace("_", "").toLowerCase(Locale.ROOT);
        Matcher integer = INTEGER.matcher(text);
        try {
            if (integer.matches()) {
                return integer(integer, negated, place);
            }
            String signed = (negated ? "-" : "") + text;
            return text.endsWith("f")
                    ? new Expression.Constant(Primitive.FLOAT, Literal.Floating.of(Float.parseFloat(signed)), place)
                    : new Expression.Constant(Primitive.DOUBLE, Literal.Floating.of(Double.parseDouble(signed)), place);
        } catch (NumberFormatException e) {
            throw Refusal.of(Code.LITERAL, place, "`" + spelling + "` is not a number");
        }
    }

    private static Expression integer(Matcher parts, boolean negated, Range place) {
        Primitive type = parts.group(5).isEmpty() ? Primitive.INT : Primitive.LONG;
        int form = 0;
        while (parts.group(form + 1) == null) {
            form++;
        }
        BigInteger value = new BigInteger(parts.group(form + 1), RADIX[form]);
        boolean decimal = RADIX[form] == 10;
        value = decimal && negated ? value.negate() : value;
        if (value.bitLength() > type.bits() - (decimal ? 1 : 0)) {
            throw Refusal.of(Code.LITERAL, place, "this number is too large for `" + type.spelling() + "`");
        }
        Literal bits = new Literal.Int(new Literal.Bits(value, type.bits()).signed());
        Expression constant = new Expression.Constant(type, bits, place);
        return negated && !decimal ? new Expression.Unary(Expression.Prefix.MINUS, constant, place) : constant;
    }

    static Expression character(String content, Range place) {
        String value = unescape(content, place);
        if (value.length() != 1) {
            throw Refusal.of(Code.LITERAL, place, "a character literal holds one character");
        }
        return new Expression.Constant(Primitive.CHAR, Literal.of(value.charAt(0)), place);
    }

    static String unescape(String content, Range place) {
        try {
            return content.translateEscapes();
        } catch (IllegalArgumentException e) {
            throw Refusal.of(Code.LITERAL, place, "this literal holds an unknown escape");
        }
    }
}
