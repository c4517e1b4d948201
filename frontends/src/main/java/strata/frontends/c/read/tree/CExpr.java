package strata.frontends.c.read.tree;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;

/** An expression. */
public sealed interface CExpr extends CNode {
    record Name(String name, Range place) implements CExpr {}

    record Numeral(String text, Range place) implements CExpr {}

    record Letter(int value, Range place) implements CExpr {}

    /** Each character is one byte. A wide string has several for each of its units, the least significant first. */
    record Text(String bytes, ArithmeticType unit, Range place) implements CExpr {
        /** The number of its units, without the closing zero. */
        public int length() {
            return bytes.length() / unit.size();
        }
    }

    record Unary(COperator operator, CExpr operand, Range place) implements CExpr {}

    record Binary(COperator operator, CExpr left, CExpr right, Range place) implements CExpr {}

    record Assignment(@Nullable COperator operator, CExpr target, CExpr value, Range place) implements CExpr {}

    record Conditional(CExpr condition, CExpr whenTrue, CExpr whenFalse, Range place) implements CExpr {}

    record Cast(TypeName type, CExpr operand, Range place) implements CExpr {}

    /** {@code sizeof} or {@code _Alignof} of a type. */
    record Measure(boolean isAlignment, TypeName type, Range place) implements CExpr {}

    record Call(CExpr function, List<CExpr> arguments, Range place) implements CExpr {}

    record Subscript(CExpr array, CExpr index, Range place) implements CExpr {}

    record Member(CExpr object, String name, boolean isArrow, Range place) implements CExpr {}

    /** A list of initialisers, which with a type is a compound literal. */
    record Braces(@Nullable TypeName type, List<Entry> entries, Range place) implements CExpr {}

    record Entry(List<Designator> designators, CExpr value) {}

    /** A member's name, or an index, which may be the first of a range. */
    record Designator(
            @Nullable String member,
            @Nullable CExpr index,
            @Nullable CExpr last) {}

    /** GNU C's block with a value. */
    record Statements(CStmt.Block block, Range place) implements CExpr {}

    record Generic(CExpr selector, List<Association> associations, Range place) implements CExpr {}

    /** The default has no type. */
    record Association(@Nullable TypeName type, CExpr value) {}

    record Spawn(Call call, Range place) implements CExpr {}

    record Span(CExpr low, CExpr high, @Nullable CExpr step, Range place) implements CExpr {}

    record Binding(
            Binder binder, List<Bound> variables, @Nullable CExpr restriction, CExpr body, Range place)
            implements CExpr {}

    record Bound(TypeName.Parameter variable, @Nullable CExpr domain) {}

    /** What binds variables in an expression. */
    enum Binder {
        FORALL,
        EXISTS,
        SUM,
        LAMBDA;

        public String spelling() {
            return "$" + name().toLowerCase(Locale.ROOT);
        }
    }

    /** An array section, which only OpenMP's clauses have. */
    record Section(
            CExpr array, @Nullable CExpr start, @Nullable CExpr length, Range place) implements CExpr {}
}
