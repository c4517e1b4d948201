package strata.driver.infer.numeric;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import strata.driver.infer.formula.Formulas;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/**
 * A cell is an integer or Boolean term that arithmetic does not take apart, and that stays the same place while the integers change: a
 * variable, an array's length, a field, whether a reference is null.
 */
public final class Cells {
    private static final Set<Head> ARITHMETIC = Set.of(
            Op.NOT,
            Op.AND,
            Op.OR,
            Op.IMPLIES,
            Op.IFF,
            Op.EQ,
            Op.NE,
            Op.ITE,
            Op.INT_NEG,
            Op.INT_ADD,
            Op.INT_SUB,
            Op.INT_MUL,
            Op.INT_DIV,
            Op.INT_MOD,
            Op.INT_DIV_T,
            Op.INT_MOD_T,
            Op.INT_LT,
            Op.INT_LE,
            Op.INT_GT,
            Op.INT_GE);

    private Cells() {}

    static boolean isNumeric(Expr term) {
        return term.type() == Basic.INT || term.type() == Basic.BOOL;
    }

    /** Whether the outermost node is a literal, or an operator on integers and Booleans. */
    public static boolean isArithmetic(Expr term) {
        return term instanceof Literal
                || (term instanceof Expr.App app
                        && ARITHMETIC.contains(app.head())
                        && app.arguments().stream().allMatch(Cells::isNumeric));
    }

    static boolean isCell(Expr term) {
        return isNumeric(term)
                && !isArithmetic(term)
                && term.children().stream()
                        .noneMatch(child -> child.contains(node -> node instanceof Expr.Var && isNumeric(node)))
                && !term.contains(node -> !node.binds().isEmpty());
    }

    /** What arithmetic works on in a term. */
    public static List<Expr> leaves(Expr term) {
        return Formulas.outermost(term, node -> !isArithmetic(node));
    }

    /** The term with a value in place of each leaf. */
    public static Expr map(Expr term, UnaryOperator<Expr> value) {
        return isArithmetic(term) ? term.mapChildren(child -> map(child, value)) : value.apply(term);
    }

    /** The cell whose value on entry this one is, or else itself. */
    public static Expr onEntry(Expr cell) {
        return cell.rewrite(node -> node instanceof Expr.Old old ? old.variable() : node);
    }
}
