package strata.frontends.java.scope;

import strata.dsl.ir.Expr;
import strata.frontends.java.encode.Value;

/**
 * A name that is no field: a parameter, a local, or one that a specification binds.
 *
 * @param entry what it means inside {@code \old}
 */
public record Local(Value value, Expr entry, Kind kind, boolean excludesNull) {
    /** Who may assign it. */
    public enum Kind {
        VARIABLE,
        PARAMETER,
        GHOST,
        FIXED
    }

    public static Local fixed(Value value) {
        return new Local(value, value.term(), Kind.FIXED, false);
    }
}
