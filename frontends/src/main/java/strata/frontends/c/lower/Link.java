package strata.frontends.c.lower;

import org.jspecify.annotations.Nullable;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Intrinsic;
import strata.dsl.source.Range;

/** A function, as all its declarations share it. */
final class Link {
    final String name;
    final String procedure;
    final Range place;
    CType.Function type;
    boolean isUsed;
    boolean isDefined;
    boolean isLibrary;
    boolean isAtomic;

    /** For a function that is a statement of Core, or one that Core leaves uninterpreted. */
    @Nullable
    Intrinsic intrinsic;

    @Nullable
    FunctionDef uninterpreted;

    /** Lowers the library's definition, which waits until the function is used and the user has none. */
    @Nullable
    Runnable fallback;

    Link(String name, String procedure, CType.Function type, Range place) {
        this.name = name;
        this.procedure = procedure;
        this.type = type;
        this.place = place;
    }

    /** Whether the library stands in for it, as far as is known yet. */
    boolean isModelled() {
        return isLibrary && !isDefined;
    }
}
