package strata.frontends.notation;

/** A clause in words, without its keyword. */
public record Phrase(String text, Form form) {
    /** How the text stands in a source. */
    public enum Form {
        FORMULA,
        /** A whole clause that lists what a procedure may write. */
        FRAME,
        /** In Core's words, because the source's language has none for it. */
        FOREIGN
    }

    public static Phrase formula(String text) {
        return new Phrase(text, Form.FORMULA);
    }
}
