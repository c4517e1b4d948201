package strata.dsl.parse;

import strata.dsl.source.Range;

/**
 * A declared name, as an editor sees it.
 *
 * @param declaration all of the text that declares it
 * @param place the name within that text
 * @param scope where it can be used
 * @param isListed whether it belongs in an outline of the file
 */
public record Symbol(String name, Kind kind, Range declaration, Range place, Range scope, boolean isListed) {
    public enum Kind {
        PROCEDURE,
        FUNCTION,
        CONSTRUCTOR,
        CONSTANT,
        VARIABLE,
        TYPE,
        LABEL;

        /** Names of different spaces do not hide each other. */
        Kind space() {
            return switch (this) {
                case PROCEDURE, TYPE, LABEL -> this;
                case FUNCTION, CONSTRUCTOR, CONSTANT, VARIABLE -> VARIABLE;
            };
        }
    }
}
