package strata.dsl.source;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers diagnostics, so that one run reports several. */
public final class Diagnostics {
    private final Set<Diagnostic> found = new LinkedHashSet<>();

    public void add(Diagnostic diagnostic) {
        found.add(diagnostic);
    }

    public void error(Code code, Range place, String message) {
        add(Diagnostic.error(code, place, message));
    }

    public boolean hasErrors() {
        return found.stream().anyMatch(Diagnostic::isError);
    }

    /** Everything gathered, in source order. */
    public List<Diagnostic> sorted() {
        return found.stream().sorted(Comparator.comparing(Diagnostic::place)).toList();
    }

    /** Ends a stage: later ones would only repeat its errors. */
    public void refuseOnError() {
        if (hasErrors()) {
            throw new Refusal(sorted());
        }
    }
}
