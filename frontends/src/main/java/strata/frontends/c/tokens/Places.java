package strata.frontends.c.tokens;

import strata.dsl.source.Range;

/** Joins the places of tokens, which macros and includes can put in any order. */
public final class Places {
    private Places() {}

    public static Range span(Range first, Range last) {
        boolean extend = first.file().equals(last.file())
                && (last.endLine() > first.endLine()
                        || (last.endLine() == first.endLine() && last.endColumn() > first.endColumn()));
        return extend ? new Range(first.file(), first.line(), first.column(), last.endLine(), last.endColumn()) : first;
    }
}
