package strata.frontends.c.check;

import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.source.Range;

/** An object of static storage, as all its declarations share it. */
public final class Global {
    public final String name;
    public final Expr.Var address;
    public Range place;
    public CType type;
    /** The bytes that it has, if an initialiser gives a last member more than its type does. */
    public @Nullable Expr extent;

    public boolean isDefined;
    public boolean isInitialized;
    public boolean isConstant;
    public boolean isReadOnly;
    public boolean isThreadLocal;

    public @Nullable Range firstUse;

    /** Whether the code that makes it is in place. One of fixed size is made before anything runs. */
    public boolean isMade;

    public Global(String name, Expr.Var address, CType type, Range place) {
        this.name = name;
        this.address = address;
        this.type = type;
        this.place = place;
    }
}
