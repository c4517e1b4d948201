package strata.dsl.ir;

import java.util.Locale;

/** The built-in types without parameters. */
public enum Basic implements Type {
    BOOL,
    INT,
    REAL,
    STRING,
    REGEX,
    RMODE;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
