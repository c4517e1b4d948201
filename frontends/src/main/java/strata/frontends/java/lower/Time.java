package strata.frontends.java.lower;

import strata.dsl.ir.Expr;

/** The state in which a heap is read. */
enum Time {
    NOW,
    ENTRY;

    Expr read(Expr.Var global) {
        return this == NOW ? global : new Expr.Old(global);
    }
}
