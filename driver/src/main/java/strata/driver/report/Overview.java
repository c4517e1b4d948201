package strata.driver.report;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.Report;

/** The line that sums up the procedures of a folder. */
public final class Overview {
    private Overview() {}

    public static String of(Report report) {
        Set<String> withBugs = report.results().stream()
                .filter(result -> result.certainty() == Certainty.CONCRETE)
                .map(result -> result.id().procedure())
                .collect(Collectors.toSet());
        Map<String, Long> counts = report.procedures().stream()
                .collect(Collectors.groupingBy(
                        procedure -> switch (procedure.status()) {
                            case FAILED, UNPROVEN ->
                                withBugs.contains(procedure.name()) ? "with a failing run" : "open";
                            case VERIFIED, BOUNDED, REJECTED, UNSUPPORTED, ACCEPTED -> Wording.id(procedure.status());
                        },
                        TreeMap::new,
                        Collectors.counting()));
        return counts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(Collectors.joining(", ", "Of " + report.procedures().size() + " procedures: ", ".\n"));
    }
}
