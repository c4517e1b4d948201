package strata.driver.prove;

import java.util.List;
import strata.driver.verdict.Evidence;
import strata.dsl.ir.Lists;
import strata.dsl.source.Diagnostic;

/** The answers for some procedures' checks, and what there is to say about those procedures. */
public record Findings(List<Evidence> evidence, List<Diagnostic> diagnostics) {
    static Findings together(List<Findings> parts) {
        return new Findings(Lists.flatMap(parts, Findings::evidence), Lists.flatMap(parts, Findings::diagnostics));
    }
}
