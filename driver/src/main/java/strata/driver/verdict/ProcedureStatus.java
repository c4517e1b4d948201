package strata.driver.verdict;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strata.dsl.ir.Body;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;

/** What is known of one of the author's procedures. */
public record ProcedureStatus(String name, Status status, Range place) {
    /** Those with a body that were checked or refused, in the order of the program. */
    public static List<ProcedureStatus> of(Program source, Program passive, List<CheckResult> results) {
        Map<String, List<CheckResult>> byOwner = results.stream()
                .collect(Collectors.groupingBy(result -> result.id().procedure()));
        Map<String, List<Procedure>> checked =
                passive.procedures().stream().collect(Collectors.groupingBy(Procedure::owner));
        Map<String, ProcedureStatus> listed = new LinkedHashMap<>();
        for (Procedure procedure : source.procedures()) {
            List<Procedure> parts = checked.getOrDefault(procedure.owner(), List.of());
            boolean isRefused = parts.stream().anyMatch(each -> each.metadata().has(Key.UNSUPPORTED));
            if (!parts.isEmpty()
                    && (!procedure.metadata().has(Key.GENERATED)
                            || procedure.metadata().has(Key.ENTRY_POINT))
                    && (isRefused || !(procedure.body() instanceof Body.Absent))) {
                List<CheckResult> own = byOwner.getOrDefault(procedure.owner(), List.of());
                boolean isBounded = Stream.concat(
                                parts.stream().flatMap(each -> each.metadata().marks(Key.BEHIND).stream()),
                                own.stream().flatMap(result -> result.marks().stream()))
                        .anyMatch(mark -> mark.bound() != null);
                listed.putIfAbsent(
                        procedure.owner(),
                        new ProcedureStatus(
                                procedure.owner(),
                                isRefused ? Status.UNSUPPORTED : Status.of(own, isBounded),
                                procedure.place()));
            }
        }
        return List.copyOf(listed.values());
    }
}
