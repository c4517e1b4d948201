package strata.frontends.c.check;

import java.util.EnumSet;
import java.util.List;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tokens.Constants;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.Qualifier;

/** The rules that give expressions their types, apart from the arithmetic conversions. */
public final class TypeRules {
    private TypeRules() {}

    public static Refusal mismatch(Range place, String message) {
        return Refusal.of(Code.MISMATCH, place, message);
    }

    /** The type in which an argument without a parameter is passed. */
    public static CType promoted(CType type) {
        return type instanceof CType.Numeric(ArithmeticType kind)
                ? new CType.Numeric(kind == ArithmeticType.FLOAT ? ArithmeticType.DOUBLE : kind.promoted())
                : type;
    }

    /** The type of a bit-field's value. */
    public static CType ofBits(CType declared, int width) {
        boolean isUnsigned = declared instanceof CType.Numeric(ArithmeticType kind) && kind.isUnsigned();
        return width > Integer.SIZE
                ? declared
                : width == Integer.SIZE && isUnsigned ? new CType.Numeric(ArithmeticType.UNSIGNED) : CType.Numeric.INT;
    }

    /** The type of a conditional expression with these branches. */
    public static CType common(Meaning.Operand first, Meaning.Operand second, Range place) {
        if (first.type() instanceof CType.Numeric(ArithmeticType one)
                && second.type() instanceof CType.Numeric(ArithmeticType other)) {
            return new CType.Numeric(one.common(other));
        }
        if (first.type() == CType.Plain.VOID || second.type() == CType.Plain.VOID) {
            return CType.Plain.VOID;
        }
        if (first.type().isComplex() || second.type().isComplex()) {
            return complex(first.type(), second.type(), place);
        }
        if (first.type() instanceof CType.Struct != second.type() instanceof CType.Struct) {
            throw mismatch(
                    place,
                    "the branches have the types `" + first.type().show() + "` and `"
                            + second.type().show() + "`");
        }
        if (first.type() instanceof CType.Pointer one && second.type() instanceof CType.Pointer other) {
            return new CType.Pointer(
                    one.isVoidPointer() ? other.target() : one.target(),
                    Qualifier.union(one.qualifiers(), other.qualifiers()));
        }
        return first.type() instanceof CType.Numeric ? second.type() : first.type();
    }

    private static CType complex(CType first, CType second, Range place) {
        CType complex = first.isComplex() ? first : second;
        CType other = first.isComplex() ? second : first;
        if (!other.fits(complex) && !other.isInteger()) {
            throw Refusal.unsupported(
                    place, "branches of different floating types, of which one is complex, are not supported");
        }
        return complex;
    }

    /** Whether an association of {@code _Generic} is the one for a type. */
    public static boolean selects(QualifiedType association, CType selector, Range place) {
        boolean matches =
                association.qualifiers().isEmpty() && association.type().isCompatible(selector);
        if (matches && association.namesEnumeration()) {
            throw Refusal.unsupported(place, "selecting by an enumeration is not supported");
        }
        return matches;
    }

    /** The first type that the form of a literal allows and that holds its value. */
    public static CType ofInteger(Constants.Whole whole, Layout layout, Range place) {
        for (ArithmeticType kind : EnumSet.range(
                List.of(ArithmeticType.INT, ArithmeticType.LONG, ArithmeticType.LONG_LONG)
                        .get(whole.longs()),
                ArithmeticType.UNSIGNED_LONG_LONG)) {
            boolean isAllowed = kind.isUnsigned()
                    ? whole.isUnsigned() || !whole.isDecimal() || kind == ArithmeticType.UNSIGNED_LONG_LONG
                    : !whole.isUnsigned();
            if (isAllowed
                    && (whole.value().bitLength() < 8 * kind.size() + (kind.isUnsigned() ? 1 : 0)
                            || (layout.isIdeal() && kind.size() == Long.BYTES))) {
                return new CType.Numeric(kind);
            }
        }
        throw Refusal.of(Code.LITERAL, place, "no integer type holds this number");
    }

    /** Whether an argument suits a conversion of {@code printf}. */
    public static boolean suits(CType type, String length, String letter) {
        if (!(type instanceof CType.Numeric(ArithmeticType kind))) {
            return letter.matches("[sp]");
        }
        return kind.isInteger()
                ? letter.matches("[diouxXc]") && (kind.size() == Long.BYTES) == length.matches("ll?|[jzt]")
                : letter.matches("[fFeEgGaA]") && (kind == ArithmeticType.LONG_DOUBLE) == length.equals("L");
    }
}
