package strata.frontends.c.lower;

import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.source.Range;

/** An object of static storage, as all its declarations share it. */
final class Global {
    final String name;
    final Expr.Var address;
    Range place;
    CType type;
    boolean isDefined;
    boolean isInitialized;
    boolean isConstant;
    boolean isReadOnly;
    boolean isThreadLocal;

    @Nullable
    Range firstUse;

    /** Whether the code that makes it is in place. One of fixed size is made before anything runs. */
    boolean isMade;

    Global(String name, Expr.Var address, CType type, Range place) {
        this.name = name;
        this.address = address;
        this.type = type;
        this.place = place;
    }
}
