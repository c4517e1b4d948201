package strata.driver.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;

/** Gathers what a program's proof takes on trust beyond its own text. */
public final class Assumptions {
    private Assumptions() {}

    /** Each text once, at the first place that depends on it, in the order of those places. */
    public static List<Assumption> of(Program program) {
        List<Assumption> all = new ArrayList<>();
        Set<String> called = new HashSet<>();
        for (Decl declaration : program.declarations()) {
            all.addAll(declaration.metadata().assumptions());
            if (declaration instanceof Procedure procedure
                    && !procedure.metadata().has(Key.CALLER)) {
                addClauses(procedure.contract().requires(), all);
                addClauses(procedure.contract().ensures(), all);
                Stmts.walk(procedure.body().statements(), statement -> {
                    all.addAll(statement.metadata().assumptions());
                    if (statement instanceof Stmt.While loop) {
                        addClauses(loop.invariants(), all);
                    } else if (statement instanceof Stmt.Call call) {
                        called.add(call.procedure());
                    }
                });
            }
        }
        Lists.filter(program.procedures(), procedure -> called.contains(procedure.name()))
                .forEach(procedure -> unprovedContract(procedure).ifPresent(all::add));
        return merged(all);
    }

    /** Also each lemma that the passive program leaves unchecked, as one for some procedures or a shard may. */
    public static List<Assumption> of(Program written, Program passive) {
        List<Assumption> lemmas = new ArrayList<>();
        for (Procedure procedure : written.procedures()) {
            List<Stmt> body = procedure.body().statements();
            if (body.size() == 1
                    && body.getFirst() instanceof Stmt.Check lemma
                    && lemma.metadata().places(Key.ESTABLISHES).contains(procedure.place())
                    && passive.procedures().stream()
                            .noneMatch(each -> each.place().equals(procedure.place())
                                    && !each.body().statements().isEmpty())) {
                lemmas.add(new Assumption(
                        "the lemma `" + lemma.label() + "`, which this run leaves out, holds", procedure.place()));
            }
        }
        return merged(Lists.concat(of(written), lemmas));
    }

    /** The same order, and the same choice among equal texts, for assumptions from several sources. */
    public static List<Assumption> merged(List<Assumption> all) {
        Set<String> seen = new HashSet<>();
        return Lists.filter(
                all.stream().sorted(Comparator.comparing(Assumption::place)).toList(),
                assumption -> seen.add(assumption.text()));
    }

    private static void addClauses(List<Clause> clauses, List<Assumption> all) {
        clauses.forEach(clause -> all.addAll(clause.metadata().assumptions()));
    }

    /** A front end's own procedures say for themselves what they stand for. */
    private static Optional<Assumption> unprovedContract(Procedure callee) {
        Metadata metadata = callee.metadata();
        if (metadata.has(Key.GENERATED) || metadata.has(Key.LIBRARY) || metadata.has(Key.TAKES_ON_TRUST)) {
            return Optional.empty();
        }
        Optional<String> reason = metadata.has(Key.TRUSTED)
                ? Optional.of("is trusted")
                : callee.body() instanceof Body.Absent ? Optional.of("has no body") : Optional.empty();
        return reason.map(why ->
                new Assumption("`" + callee.owner() + "`, which " + why + ", keeps its contract", callee.place()));
    }
}
