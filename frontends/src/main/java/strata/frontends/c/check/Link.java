package strata.frontends.c.check;

import org.jspecify.annotations.Nullable;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Intrinsic;
import strata.dsl.source.Range;

/** A function, as all its declarations share it. */
public final class Link {
    public final String name;
    public final String procedure;
    public final Range place;
    public CType.Function type;
    public boolean isUsed;
    public boolean isDefined;

    /** Whether a call is all that has declared it. */
    public boolean isImplicit;

    public boolean isLibrary;
    public boolean isAtomic;
    public boolean neverReturns;

    /** For a function that is a statement of Core, or one that Core leaves uninterpreted. */
    public @Nullable Intrinsic intrinsic;

    public @Nullable FunctionDef uninterpreted;

    /** Lowers the library's definition, which waits until the function is used and the user has none. */
    public @Nullable Runnable fallback;

    public Link(String name, String procedure, CType.Function type, Range place) {
        this.name = name;
        this.procedure = procedure;
        this.type = type;
        this.place = place;
    }

    /** Whether the library stands in for it, as far as is known yet. */
    public boolean isModelled() {
        return isLibrary && !isDefined;
    }
}
