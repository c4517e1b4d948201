package strata.frontends.c.lower;

import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;

/** What an expression stands for, before it is read. */
sealed interface Meaning {
    CType type();

    /** A value. That of a struct or an array is its address. */
    record Operand(CType type, Expr term) implements Meaning {
        static final Operand NOTHING = new Operand(CType.Plain.VOID, Layout.ZERO);

        static Operand of(long number) {
            return new Operand(CType.Numeric.INT, Literal.of(number));
        }
    }

    /** A variable that is one of Core's, since nothing takes its address and no nested function uses it. */
    record InRegister(CType type, Expr.Var variable, Site site) implements Meaning {}

    /** A variable with an address, which is constant if no other process can change it. */
    record InMemory(CType type, Expr address, boolean isConstant) implements Meaning {}

    record Callee(CType.Function type, Link link) implements Meaning {}

    /** A declaration, by what stays the same when its function is lowered again. */
    record Site(String name, Range place) {}
}
