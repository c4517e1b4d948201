package strata.frontends.java.scope;

import strata.dsl.ir.Expr;

/** The state in which a heap is read. */
public enum Time {
    NOW,
    ENTRY;

    public Expr read(Expr.Var global) {
        return this == NOW ? global : new Expr.Old(global);
    }
}
