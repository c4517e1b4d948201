package strata.backends.smt;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;

/**
 * The axioms that a solver can use in a procedure if it goes by triggers alone: those for which every function of some trigger occurs
 * in the procedure, or in another such axiom. A generated prelude has hundreds, of which a procedure wakes few.
 */
public final class TriggeredAxioms {
    /** Among this many quantified axioms no solver finds a model, and the machine no run that respects them. */
    private static final int MANY = 32;

    private static final int PRELUDE = 100;

    /** Any one of the sets wakes the axiom, once all its functions occur. */
    private record Entry(Decl axiom, boolean quantified, Set<String> mentioned, List<Set<String>> triggers) {}

    private final Index index;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, List<Integer>> waiting = new HashMap<>();
    private final List<Integer> alwaysAwake = new ArrayList<>();

    TriggeredAxioms(Index index, List<Decl> axioms) {
        this.index = index;
        for (Decl axiom : axioms.size() < PRELUDE ? List.<Decl>of() : axioms) {
            List<Set<String>> triggers = new ArrayList<>();
            axiom.expressions().forEach(term -> collect(term, triggers));
            triggers.stream()
                    .flatMap(Set::stream)
                    .distinct()
                    .forEach(function -> waiting.computeIfAbsent(function, unused -> new ArrayList<>())
                            .add(entries.size()));
            if (triggers.isEmpty() || triggers.contains(Set.<String>of())) {
                alwaysAwake.add(entries.size());
            }
            entries.add(new Entry(
                    axiom,
                    !triggers.isEmpty(),
                    axiom.mentionedFunctions(),
                    triggers.isEmpty() ? List.of(Set.of()) : triggers));
        }
    }

    /** Whether the program has as many axioms as a generated prelude, and goes by triggers alone. */
    public static boolean isPreluded(Program program) {
        return program.declarations().stream().filter(Decl::isAxiom).count() >= PRELUDE
                && program.procedures().stream()
                        .anyMatch(procedure -> procedure.metadata().has(Key.TRIGGERS_ONLY));
    }

    /** Of the outermost quantifiers. Without a written trigger the solver picks its own, so any function may do. */
    private void collect(Expr term, List<Set<String>> triggers) {
        if (!(term instanceof Expr.Quantifier quantifier)) {
            term.children().forEach(child -> collect(child, triggers));
        } else if (!quantifier.triggers().isEmpty()) {
            quantifier.triggers().forEach(terms -> triggers.add(opaque(terms)));
        } else {
            Set<String> functions = opaque(List.of(term));
            triggers.addAll(functions.isEmpty() ? List.of(functions) : Lists.map(List.copyOf(functions), Set::of));
        }
    }

    /** A function that is expanded can be matched without occurring. */
    private Set<String> opaque(List<Expr> terms) {
        return terms.stream()
                .flatMap(term -> Exprs.functions(term).stream())
                .filter(name -> {
                    FunctionDef function = index.function(name);
                    return function.body() == null
                            ? !function.metadata().has(Key.BUILTIN)
                            : function.metadata().has(Key.TRIGGERED);
                })
                .collect(Collectors.toSet());
    }

    /** Those of the procedure, in their order. Empty unless it goes by triggers alone and wakes many. */
    public Optional<List<Decl>> of(Procedure procedure) {
        int visible = index.axiomsBefore(procedure.name());
        if (entries.isEmpty() || !procedure.metadata().has(Key.TRIGGERS_ONLY)) {
            return Optional.empty();
        }
        BitSet awake = new BitSet();
        Set<String> occurring = new HashSet<>();
        List<String> pending = new ArrayList<>(procedure.mentionedFunctions());
        IntConsumer test = i -> {
            if (i < visible
                    && !awake.get(i)
                    && entries.get(i).triggers().stream().anyMatch(occurring::containsAll)) {
                awake.set(i);
                pending.addAll(entries.get(i).mentioned());
            }
        };
        alwaysAwake.forEach(test::accept);
        while (!pending.isEmpty()) {
            String function = pending.removeLast();
            if (occurring.add(function)) {
                pending.addAll(index.home(function).mentionedFunctions());
                waiting.getOrDefault(function, List.of()).forEach(test::accept);
            }
        }
        List<Entry> chosen = awake.stream().mapToObj(entries::get).toList();
        return Lists.filter(chosen, Entry::quantified).size() < MANY
                ? Optional.empty()
                : Optional.of(Lists.map(chosen, Entry::axiom));
    }
}
