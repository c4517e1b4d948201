package strata.dsl.ir;

import java.util.Locale;

/** The built-in types without parameters. */
public enum Basic implements Type {
    BOOL,
    INT,
    REAL,
    STRING,
    REGEX,
    RMODE,
    /** The non-negative reals and infinity, which only the quantitative layer has. */
    EREAL,
    /** An object with an offset, a closure, a process or a scope, which only the concurrent layer has. */
    POINTER;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
