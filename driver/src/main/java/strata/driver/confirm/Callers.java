package strata.driver.confirm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.transforms.calls.CallGraph;

/** The procedures that stand for callers from outside. A failure in a procedure that needs one is real only in a run of one of them. */
final class Callers {
    /** For each procedure, so many callers are tried. */
    private static final int MOST = 4;

    private static final Expr MOST_VALUES = Literal.of(1 << 20);

    private final Set<String> needy = new HashSet<>();
    private final Map<String, List<Procedure>> byOwner = new HashMap<>();
    private final Set<Map.Entry<Range, String>> throwing = new HashSet<>();

    Callers(Program program) {
        Map<String, String> owners = new HashMap<>();
        for (Procedure procedure :
                Lists.filter(program.procedures(), each -> each.metadata().has(Key.NEEDS_CALLER))) {
            needy.add(procedure.owner());
            owners.put(procedure.name(), procedure.owner());
            Stmts.find(procedure.body().statements(), Stmt.Check.class).stream()
                    .filter(check -> check.metadata().has(Key.THROWS))
                    .forEach(check -> throwing.add(Map.entry(check.place(), check.label())));
        }
        List<Procedure> callers =
                Lists.filter(program.procedures(), each -> each.metadata().has(Key.CALLER));
        callers.forEach(caller -> byOwner.computeIfAbsent(caller.owner(), unused -> new ArrayList<>())
                .add(caller));
        CallGraph calls = new CallGraph(program);
        for (Procedure caller : callers) {
            for (String reached : calls.reachableFrom(List.of(caller.name()))) {
                List<Procedure> known = byOwner.computeIfAbsent(
                        owners.getOrDefault(reached, caller.owner()), unused -> new ArrayList<>());
                if (known.size() < MOST
                        && known.stream().noneMatch(each -> each.name().equals(caller.name()))) {
                    known.add(caller);
                }
            }
        }
    }

    /** Casts doubt on a run that takes much memory, as the language's runtime may stop there and never reach the failure. */
    static Program withinMemory(Program program) {
        return program.mapProcedures(procedure -> !procedure.metadata().has(Key.NEEDS_CALLER)
                ? procedure
                : procedure.mapStatements(body -> Stmts.rewrite(body, Stmt.Assume.class, assume -> {
                    if (!assume.metadata().has(Key.ALLOCATES)) {
                        return List.of(assume);
                    }
                    Metadata at = Metadata.at(assume.place());
                    Stmt doubt = Stmts.forget(
                            List.of(),
                            at.with(Key.APPROX, Mark.under(assume.place(), "the memory for this may not be there")));
                    Expr isLarge = Op.INT_LT.of(
                            MOST_VALUES, assume.condition().children().getLast());
                    return List.of(assume, new Stmt.If(isLarge, List.of(doubt), List.of(), at));
                })));
    }

    /** Where the search for the failures in a procedure starts. */
    List<Procedure> entriesOf(Procedure procedure) {
        return needy.contains(procedure.owner())
                ? byOwner.getOrDefault(procedure.owner(), List.of())
                : List.of(procedure);
    }

    /** The callers are only some of those that there can be, so a search from them rules nothing out. */
    Confirmation weigh(CheckId id, Confirmation found) {
        return !needy.contains(id.procedure()) || found instanceof Confirmation.Reproduced
                ? found
                : new Confirmation.Inconclusive(
                        0,
                        found instanceof Confirmation.Inconclusive open
                                ? open.reason()
                                : "no caller that was tried makes it fail");
    }

    /** Such a failure is concrete only if the language's own runtime shows it, and without a caller it may be none at all. */
    CheckResult weigh(CheckResult result) {
        CheckId id = result.id();
        if (result.certainty() == null || !needy.contains(id.procedure())) {
            return result;
        }
        Certainty certainty = !(result.confirmation() instanceof Confirmation.Reproduced)
                ? Certainty.MAYBE
                : throwing.contains(Map.entry(id.place(), id.label())) ? Certainty.CONCRETE : Certainty.PROVABLE;
        return result.with(certainty);
    }
}
