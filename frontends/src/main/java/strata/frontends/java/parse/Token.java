package strata.frontends.java.parse;

/** A token of JML, by its offsets in the file. */
record Token(Kind kind, String text, int start, int end) {
    enum Kind {
        WORD,
        NUMBER,
        CHARACTER,
        STRING,
        INFORMAL,
        SYMBOL,
        END
    }
}
