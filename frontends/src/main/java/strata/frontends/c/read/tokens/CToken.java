package strata.frontends.c.read.tokens;

import java.util.Set;
import strata.dsl.source.Range;

/**
 * A preprocessing token.
 *
 * @param hidden the macros that it came out of, which must not expand in it again
 */
public record CToken(
        Kind kind, String text, Range place, boolean startsLine, boolean followsSpace, Set<String> hidden) {
    /** An OpenMP pragma's tokens stand between a {@code PRAGMA} and an {@code END}, which also ends a file. */
    public enum Kind {
        NAME,
        NUMBER,
        CHARACTER,
        STRING,
        PUNCTUATOR,
        STRAY,
        PRAGMA,
        END
    }

    static CToken of(Kind kind, String text, Range place) {
        return new CToken(kind, text, place, false, true, Set.of());
    }

    public boolean is(String wanted) {
        return (kind == Kind.PUNCTUATOR || kind == Kind.NAME) && text.equals(wanted);
    }

    public CToken at(Range other) {
        return new CToken(kind, text, other, false, followsSpace, hidden);
    }
}
