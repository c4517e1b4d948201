package strata.backends.horn;

import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** Builds java-smt's formulas from Core's linear arithmetic. */
record JavaSmtTerms(BooleanFormulaManager booleans, IntegerFormulaManager integers) {
    JavaSmtTerms(FormulaManager formulas) {
        this(formulas.getBooleanFormulaManager(), formulas.getIntegerFormulaManager());
    }

    BooleanFormula formula(Expr expr) {
        if (!(expr instanceof Expr.App app)) {
            return expr instanceof Expr.Var variable
                    ? booleans.makeVariable(variable.name())
                    : booleans.makeBoolean(expr.equals(Literal.TRUE));
        }
        Expr first = app.arguments().getFirst();
        Expr last = app.arguments().getLast();
        return switch ((Op) app.head()) {
            case NOT -> booleans.not(formula(first));
            case AND -> booleans.and(formula(first), formula(last));
            case OR -> booleans.or(formula(first), formula(last));
            case IMPLIES -> booleans.implication(formula(first), formula(last));
            case ITE -> booleans.ifThenElse(formula(first), formula(app.argument(1)), formula(last));
            case IFF, EQ ->
                first.type() == Basic.BOOL
                        ? booleans.equivalence(formula(first), formula(last))
                        : integers.equal(term(first), term(last));
            case NE -> booleans.not(formula(Op.EQ.of(first, last)));
            case INT_LT -> integers.lessThan(term(first), term(last));
            case INT_LE -> integers.lessOrEquals(term(first), term(last));
            case INT_GT -> integers.greaterThan(term(first), term(last));
            case INT_GE -> integers.greaterOrEquals(term(first), term(last));
            default -> throw new IllegalArgumentException(app.head() + " is not linear arithmetic");
        };
    }

    private IntegerFormula term(Expr expr) {
        if (!(expr instanceof Expr.App app)) {
            return expr instanceof Expr.Var variable
                    ? integers.makeVariable(variable.name())
                    : integers.makeNumber(((Literal.Int) expr).value());
        }
        Expr first = app.arguments().getFirst();
        Expr last = app.arguments().getLast();
        return switch ((Op) app.head()) {
            case ITE -> booleans.ifThenElse(formula(first), term(app.argument(1)), term(last));
            case INT_NEG -> integers.negate(term(first));
            case INT_ADD -> integers.add(term(first), term(last));
            case INT_SUB -> integers.subtract(term(first), term(last));
            case INT_MUL -> integers.multiply(term(first), term(last));
            case INT_DIV -> integers.divide(term(first), term(last));
            case INT_MOD -> integers.modulo(term(first), term(last));
            default -> throw new IllegalArgumentException(app.head() + " is not linear arithmetic");
        };
    }
}
