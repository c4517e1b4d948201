package strata.driver.infer.site;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Components;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;

/** Who calls whom, and so which procedures may be given a contract. */
final class Calls {
    private final Index index;
    private final Map<String, List<String>> callees = new HashMap<>();
    private final Map<String, Set<String>> callers = new HashMap<>();
    /** A call that owes no precondition, or a second implementation, could break what one body seems to promise. */
    private final Set<String> elusive = new HashSet<>();

    private final Set<String> reachableFromOutside;

    private final boolean freeClausesAreFacts;

    Calls(Program program, boolean freeClausesAreFacts) {
        this.freeClausesAreFacts = freeClausesAreFacts;
        index = new Index(program);
        for (Procedure procedure : program.procedures()) {
            List<Stmt.Call> calls = Stmts.find(procedure.body().statements(), Stmt.Call.class);
            callees.put(
                    procedure.name(),
                    calls.stream().map(Stmt.Call::procedure).distinct().toList());
            for (Stmt.Call call : calls) {
                callers.computeIfAbsent(call.procedure(), unused -> new LinkedHashSet<>())
                        .add(procedure.name());
                if (call.metadata().has(Key.FREE)) {
                    elusive.add(call.procedure());
                }
            }
            if (!procedure.owner().equals(procedure.name())) {
                elusive.add(procedure.owner());
            }
        }
        reachableFromOutside = Components.reachable(
                Lists.map(
                        Lists.filter(
                                program.procedures(),
                                procedure -> !procedure.metadata().has(Key.PRIVATE)),
                        Procedure::name),
                this::callees);
    }

    Procedure procedure(String name) {
        return index.procedure(name);
    }

    List<String> callees(String name) {
        return callees.getOrDefault(name, List.of());
    }

    List<String> callers(String name) {
        return List.copyOf(callers.getOrDefault(name, Set.of()));
    }

    private boolean isVerified(String name) {
        return isVerified(procedure(name));
    }

    static boolean isVerified(Procedure procedure) {
        return procedure.body() instanceof Body.Structured
                && !procedure.metadata().has(Key.TRUSTED)
                && !procedure.metadata().has(Key.UNSUPPORTED);
    }

    /** Only where the author wrote none, no other body can run, and the body's proof assumes nothing that a caller need not meet. */
    boolean takesPostcondition(String name) {
        return isVerified(name)
                && !procedure(name).metadata().has(Key.TAKES_ON_TRUST)
                && (freeClausesAreFacts
                        || procedure(name).contract().requires().stream().noneMatch(Clause::free))
                && !elusive.contains(name)
                && !procedure(name).metadata().has(Key.OVERRIDABLE)
                && !isWritten(procedure(name).contract().ensures(), CheckKind.POSTCONDITION);
    }

    /** Only where every caller is known and is proved in this run. What nothing calls is checked for all arguments. */
    boolean takesPrecondition(String name) {
        return procedure(name).metadata().has(Key.PRIVATE)
                && takesPostcondition(name)
                && !isWritten(procedure(name).contract().requires(), CheckKind.PRECONDITION)
                && reachableFromOutside.contains(name)
                && callers(name).stream().allMatch(this::isVerified);
    }

    /** A front end's own clauses are free, generated or of another kind. */
    private static boolean isWritten(List<Clause> clauses, CheckKind kind) {
        return clauses.stream()
                .anyMatch(clause -> !clause.free()
                        && !clause.metadata().has(Key.GENERATED)
                        && clause.metadata().kind().orElse(kind) == kind);
    }
}
