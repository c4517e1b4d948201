package strata.frontends.c.lower;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;
import strata.dsl.source.Range;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Trust;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.Qualifier;

/** Converts values between C's types. */
final class Conversions {
    private final Context context;

    Conversions(Context context) {
        this.context = context;
    }

    /** As an assignment does. Like gcc, it lets one kind of pointer pass for another, and in C for an integer. */
    Meaning.Operand assigned(Meaning.Operand value, CType to, Range place) {
        boolean mixes = (value.type() instanceof CType.Pointer
                        && to instanceof CType.Numeric(ArithmeticType kind)
                        && kind != ArithmeticType.BOOL)
                || (value.type() instanceof CType.Numeric
                        && to instanceof CType.Pointer
                        && !value.term().equals(Layout.ZERO));
        if ((mixes && context.layout.isIdeal())
                || (to instanceof CType.Struct struct
                        && struct.isUnion
                        && !value.type().fits(to))) {
            throw TypeRules.mismatch(place, "`" + value.type().show() + "` becomes `" + to.show() + "` only by a cast");
        }
        return cast(value, to, place);
    }

    Meaning.Operand cast(Meaning.Operand value, CType to, Range place) {
        CType from = value.type();
        Flow flow = context.at(place);
        if (to == CType.Plain.VOID) {
            return Meaning.Operand.NOTHING;
        }
        if (ComplexNumbers.involves(from, to) && !from.fits(to)) {
            return new ComplexNumbers(context, place).cast(value, to);
        }
        if (to instanceof CType.Numeric(ArithmeticType kind) && kind == ArithmeticType.BOOL && !from.equals(to)) {
            return new Meaning.Operand(to, number(truth(value, place)));
        }
        if (from instanceof CType.Numeric && to instanceof CType.Numeric) {
            if (to instanceof CType.Numeric(ArithmeticType kind) && kind == ArithmeticType.LONG_DOUBLE) {
                boundPrecision(place);
            }
            return new Meaning.Operand(to, numeric(value.term(), context.layout.cell(from), context.layout.cell(to)));
        }
        if (from instanceof CType.Pointer pointer && !from.fits(to) && !context.function.isUnevaluated) {
            OpenArrays.forbidIn(pointer.target(), "behind a pointer that is converted", place);
        }
        if (from instanceof CType.Pointer && to.isInteger()) {
            return new Meaning.Operand(
                    to,
                    narrowed(
                            flow.compute(Basic.INT, Intrinsic.TO_ADDRESS, value.term()),
                            context.layout.cell(to),
                            false));
        }
        if (from.isInteger() && to instanceof CType.Pointer) {
            Expr pointer = flow.compute(Basic.POINTER, Intrinsic.TO_POINTER, value.term());
            return new Meaning.Operand(to, value.term() instanceof Literal ? pointer : widened(pointer, to, place));
        }
        if (from.isVoidPointer() && to instanceof CType.Pointer pointer) {
            Shapes.annotate(context, value.term(), pointer.target(), place);
        }
        if (from instanceof CType.Pointer && to instanceof CType.Pointer && !from.fits(to)) {
            if (!from.isVoidPointer() && !to.isVoidPointer()) {
                context.trust(Trust.POINTER_CASTS, place);
            }
            return new Meaning.Operand(to, widened(value.term(), to, place));
        }
        if (from.fits(to)) {
            return new Meaning.Operand(to, value.term());
        }
        if (to instanceof CType.Struct union
                && union.isUnion
                && union.fields.stream().anyMatch(field -> field.type().fits(from))) {
            Meaning.InMemory whole = context.storage.declare("", to, false, place);
            context.storage.write(new Meaning.InMemory(from, whole.address(), false), value, place);
            return new Meaning.Operand(to, whole.address());
        }
        if (from instanceof CType.Pointer && to instanceof CType.Struct struct && struct.tag.equals("$mem")) {
            return context.calls.library(
                    "$mem_at",
                    place,
                    value,
                    new Meaning.Operand(CType.Numeric.SIZE, context.builtins.extent(value, place)));
        }
        throw TypeRules.mismatch(place, "`" + from.show() + "` cannot become `" + to.show() + "`");
    }

    /** Every {@code long double} that is not zero starts at a conversion or a literal. */
    void boundPrecision(Range place) {
        context.at(place).bound("longDoubleBits", Double.PRECISION);
    }

    /** A pointer to a struct may have come from one of its members. */
    private Expr widened(Expr pointer, CType to, Range place) {
        return !context.isLibrary
                        && to instanceof CType.Pointer(CType.Struct struct, Set<Qualifier> unused)
                        && struct.size instanceof Literal size
                ? context.at(place).compute(Basic.POINTER, Intrinsic.WIDEN, pointer, size)
                : pointer;
    }

    private Expr numeric(Expr term, Cell from, Cell to) {
        if (from.type() == Basic.INT && to.type() == Basic.INT) {
            return from.isBounded()
                            && from.min().compareTo(to.min()) >= 0
                            && from.max().compareTo(to.max()) <= 0
                    ? term
                    : narrowed(term, to, false);
        }
        if (from.type().equals(to.type())) {
            return term;
        }
        Optional<BigDecimal> known = exactly(term);
        if (to.type() != Basic.INT) {
            return known.map(value -> literal(value, to))
                    .orElseGet(() -> context.flow().compute(to.type(), Intrinsic.CONVERT, term));
        }
        Expr whole = term instanceof Literal.Real(Rational value)
                ? new Literal.Int(value.numerator().divide(value.denominator()))
                : known.<Expr>map(value -> new Literal.Int(value.toBigInteger()))
                        .orElseGet(() -> context.flow().compute(Basic.INT, Intrinsic.CONVERT, term));
        return narrowed(whole, to, true);
    }

    private static Optional<BigDecimal> exactly(Expr term) {
        if (term instanceof Literal.Floating number) {
            double value = number.type().equals(Type.Floating.SINGLE)
                    ? Float.intBitsToFloat(number.bits().intValue())
                    : Double.longBitsToDouble(number.bits().longValue());
            return Double.isFinite(value) && Double.compare(value, -0.0) != 0
                    ? Optional.of(new BigDecimal(value))
                    : Optional.empty();
        }
        return term instanceof Literal.Int(BigInteger value) ? Optional.of(new BigDecimal(value)) : Optional.empty();
    }

    static Expr literal(BigDecimal value, Cell cell) {
        return cell == Cell.F32
                ? Literal.Floating.of(value.floatValue())
                : cell == Cell.F64
                        ? Literal.Floating.of(value.doubleValue())
                        : cell.type() == Basic.REAL
                                ? new Literal.Real(Rational.of(value))
                                : new Literal.Int(value.toBigInteger());
    }

    /** An exact integer as a cell holds it. */
    Expr narrowed(Expr exact, Cell cell, boolean mustFit) {
        if (exact instanceof Literal.Int(BigInteger value)
                && (!mustFit || cell.wrap(value).equals(value))) {
            return new Literal.Int(cell.wrap(value));
        }
        return cell.isBounded()
                ? context.flow().compute(Basic.INT, mustFit ? Intrinsic.FIT : Intrinsic.WRAP, exact, cell.literal())
                : exact;
    }

    static Expr number(Expr truth) {
        return Layout.apply(Op.ITE, truth, Layout.ONE, Layout.ZERO);
    }

    /** Whether a value is not zero. */
    Expr truth(Meaning.Operand value, Range place) {
        if (value.type().isComplex()) {
            return truth(cast(value, new CType.Numeric(ArithmeticType.BOOL), place), place);
        }
        Expr term = value.term();
        if (!value.type().isScalar()) {
            throw TypeRules.mismatch(place, "`" + value.type().show() + "` is neither true nor false");
        }
        if (term instanceof Expr.App app
                && app.head() == Op.ITE
                && app.argument(1).equals(Layout.ONE)
                && app.argument(2).equals(Layout.ZERO)) {
            return app.argument(0);
        }
        Expr zero = term.type() == Basic.POINTER
                ? context.at(place).nullPointer()
                : literal(BigDecimal.ZERO, context.layout.cell(value.type()));
        return term.type() instanceof Type.Floating
                ? Exprs.not(Layout.apply(Op.FP_EQ, term, zero))
                : Layout.apply(Op.NE, term, zero);
    }

    /** As for an argument without a parameter. */
    Meaning.Operand promoted(Meaning.Operand value, Range place) {
        return value.type() instanceof CType.Numeric ? cast(value, TypeRules.promoted(value.type()), place) : value;
    }
}
