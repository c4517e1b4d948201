package strata.dsl.source;

/** A message about the input, with its place. */
public record Diagnostic(Severity severity, Code code, String message, Range place) {
    /** Only an error stops a command. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    public static Diagnostic error(Code code, Range place, String message) {
        return new Diagnostic(Severity.ERROR, code, message, place);
    }

    public static Diagnostic warning(Code code, Range place, String message) {
        return new Diagnostic(Severity.WARNING, code, message, place);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }
}
