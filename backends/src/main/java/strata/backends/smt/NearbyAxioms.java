package strata.backends.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;

/**
 * Picks the axioms that are likely to matter to some functions, in time that does not grow with the program. A function leads to
 * the axioms among whose triggering functions it is a rare one. The choice may miss one, so only a proof from it counts.
 */
public final class NearbyAxioms {
    private static final int MAX_AXIOMS = 256;
    private static final int MAX_STEPS = 8;

    /** A function is rare in an axiom if so few axioms have it, or not this many times as many as have the rarest. */
    private static final int FEW = 8;

    private static final int TOLERANCE = 4;

    /** An axiom, or one term of a {@code distinct}, by its position. */
    private record Fact(int axiom, int term) {}

    private final Index index;
    private final List<Decl> axioms;
    private final Map<String, List<Fact>> ledTo = new HashMap<>();
    private final List<Fact> withoutFunctions = new ArrayList<>();

    NearbyAxioms(Index index, List<Decl> axioms) {
        this.index = index;
        this.axioms = axioms;
        Map<Fact, Set<String>> triggering = new LinkedHashMap<>();
        Map<String, Integer> uses = new HashMap<>();
        for (int i = 0; i < axioms.size(); i++) {
            for (int term = 0; term < terms(axioms.get(i)).size(); term++) {
                Fact fact = new Fact(i, term);
                Set<String> functions = triggeringFunctions(expr(fact));
                triggering.put(fact, functions);
                functions.forEach(function -> uses.merge(function, 1, Integer::sum));
            }
        }
        triggering.forEach((fact, functions) -> {
            if (functions.isEmpty()) {
                withoutFunctions.add(fact);
            }
            int rarest = functions.stream()
                    .mapToInt(function -> uses.getOrDefault(function, 0))
                    .min()
                    .orElse(0);
            for (String function : functions) {
                if (uses.getOrDefault(function, 0) <= Math.max(FEW, TOLERANCE * rarest)) {
                    ledTo.computeIfAbsent(function, unused -> new ArrayList<>()).add(fact);
                }
            }
        });
    }

    private static List<Expr> terms(Decl declaration) {
        return declaration instanceof Decl.Axiom axiom
                ? List.of(axiom.condition())
                : ((Decl.Distinct) declaration).terms();
    }

    private Expr expr(Fact fact) {
        return terms(axioms.get(fact.axiom())).get(fact.term());
    }

    private static Set<String> triggeringFunctions(Expr axiom) {
        Set<String> found = new LinkedHashSet<>();
        if (axiom instanceof Expr.Quantifier quantifier) {
            quantifier.triggers().forEach(terms -> terms.forEach(term -> found.addAll(Exprs.functions(term))));
        }
        return found.isEmpty() ? Exprs.functions(axiom) : found;
    }

    /** Some of the axioms that hold in the procedure, in their order. A {@code distinct} may have lost terms. */
    public List<Decl> of(Procedure procedure) {
        int visible = index.axiomsBefore(procedure.name());
        if (visible == 0) {
            return List.of();
        }
        SortedMap<Integer, Set<Integer>> chosen = new TreeMap<>();
        Set<String> seen = new HashSet<>();
        List<String> reached = new ArrayList<>(procedure.mentionedFunctions());
        choose(withoutFunctions, visible, chosen, reached);
        for (int step = 0; step < MAX_STEPS && !reached.isEmpty(); step++) {
            List<String> next = new ArrayList<>();
            // What a definition mentions is as near as the function itself.
            for (int i = 0; i < reached.size(); i++) {
                String function = reached.get(i);
                if (seen.add(function)) {
                    reached.addAll(index.home(function).mentionedFunctions());
                    choose(ledTo.getOrDefault(function, List.of()), visible, chosen, next);
                }
            }
            reached = next;
        }
        return Lists.map(List.copyOf(chosen.entrySet()), entry -> part(axioms.get(entry.getKey()), entry.getValue()));
    }

    private void choose(List<Fact> facts, int visible, Map<Integer, Set<Integer>> chosen, List<String> mentioned) {
        for (Fact fact : facts) {
            if (fact.axiom() >= visible || chosen.size() >= MAX_AXIOMS) {
                return;
            }
            if (chosen.computeIfAbsent(fact.axiom(), unused -> new TreeSet<>()).add(fact.term())) {
                mentioned.addAll(Exprs.functions(expr(fact)));
            }
        }
    }

    private static Decl part(Decl axiom, Set<Integer> terms) {
        return axiom instanceof Decl.Distinct distinct
                ? new Decl.Distinct(
                        distinct.label(), Lists.map(List.copyOf(terms), distinct.terms()::get), distinct.metadata())
                : axiom;
    }
}
