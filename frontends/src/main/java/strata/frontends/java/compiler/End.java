package strata.frontends.java.compiler;

import strata.dsl.source.Range;

/** Where a name, a call or a method ends. No two end at one place, and two parsers agree on it more surely than on the start. */
public record End(String file, int line, int column) {
    public static End of(Range place) {
        return new End(place.file(), place.endLine(), place.endColumn());
    }

    /** The name of a class that is declared inside code and ends here. */
    public String mark(String simpleName) {
        return simpleName + "@" + line + ":" + column;
    }
}
