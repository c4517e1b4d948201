package strata.dsl.source;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Unwinds a stage that cannot take its input. The driver turns it into a report; it never marks a fault in strata. */
public final class Refusal extends RuntimeException {
    private final List<Diagnostic> diagnostics;

    public Refusal(List<Diagnostic> diagnostics) {
        super(diagnostics.stream().map(d -> d.place() + ": " + d.message()).collect(joining("\n")), null, false, false);
        this.diagnostics = List.copyOf(diagnostics);
    }

    public static Refusal of(Code code, Range place, String message) {
        return new Refusal(List.of(Diagnostic.error(code, place, message)));
    }

    public static Refusal unsupported(Range place, String message) {
        return of(Code.UNSUPPORTED, place, message);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /** Whether the input is valid as far as is known, and only beyond strata. */
    public boolean isUnsupported() {
        return diagnostics.stream().filter(Diagnostic::isError).allMatch(d -> d.code() == Code.UNSUPPORTED);
    }
}
