package strata.transforms.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Type;

/** The source variables in scope: their slots, and which of them a counterexample shows. */
final class Variables {
    private static final int MAX_TERMS_SEARCHED = 200;

    private record Slot(int index, Expr.Var variable, Optional<String> displayName) {}

    private final Definitions definitions;
    private final Scope<Slot> scope = new Scope<>();
    private final List<Slot> slots = new ArrayList<>();
    private final List<Slot> inputs = new ArrayList<>();
    private final Map<String, Expr> entryValues = new HashMap<>();
    private final Map<Expr, Slot> holders = new HashMap<>();

    Variables(Definitions definitions) {
        this.definitions = definitions;
    }

    int count() {
        return slots.size();
    }

    Expr.Var variableAt(int slot) {
        return slots.get(slot).variable();
    }

    <R> R nested(Supplier<R> action) {
        int before = slots.size();
        R result = scope.nested(action);
        slots.subList(before, slots.size()).clear();
        return result;
    }

    void declare(Expr.Var variable, Optional<String> displayName) {
        slots.add(new Slot(slots.size(), variable, displayName));
        scope.bind(variable.name(), slots.getLast());
    }

    /** Declares a parameter or global, which stands for itself on entry. */
    void declareInitial(Expr.Var variable, Optional<String> displayName, Expr term, boolean alwaysShown, Store store) {
        declare(variable, displayName);
        write(store, variable, term);
        entryValues.put(variable.name(), term);
        if (alwaysShown) {
            inputs.add(slots.getLast());
        }
    }

    Expr read(Store store, Expr read) {
        return read instanceof Expr.Old old
                ? requireNonNull(entryValues.get(old.variable().name()))
                : store.get(slot((Expr.Var) read).index());
    }

    void write(Store store, Expr.Var variable, Expr term) {
        Slot slot = slot(variable);
        store.set(slot.index(), term);
        if (slot.displayName().isPresent() && term instanceof Expr.Var) {
            holders.putIfAbsent(term, slot);
        }
    }

    private Slot slot(Expr.Var variable) {
        return scope.find(variable.name()).orElseThrow();
    }

    /** The inputs, the variables that the condition mentions, and the constants and arbitrary values behind it. */
    Map<String, Expr> toShow(Store store, Expr condition, List<Expr> terms) {
        Map<String, Expr> shown = new LinkedHashMap<>();
        inputs.forEach(input -> showEntry(input, store, shown));
        for (Expr.Var variable : Exprs.freeVariables(condition)) {
            Slot slot = slot(variable);
            slot.displayName().ifPresent(name -> shown.put(name, store.get(slot.index())));
        }
        for (Expr leaf : leaves(terms)) {
            Slot holder = holders.get(leaf);
            if (leaf instanceof Expr.App app && app.head() instanceof Head.Defined constant) {
                shown.putIfAbsent(constant.name(), leaf);
            } else if (holder != null
                    && leaf.equals(entryValues.get(holder.variable().name()))) {
                showEntry(holder, store, shown);
            } else if (holder != null
                    && scope.find(holder.variable().name()).equals(Optional.of(holder))
                    && store.get(holder.index()).equals(leaf)) {
                shown.putIfAbsent(holder.displayName().orElseThrow(), leaf);
            }
        }
        shown.values()
                .removeIf(term -> term.type().contains(type -> type instanceof Type.Arrow || type == Basic.REGEX));
        return shown;
    }

    private void showEntry(Slot slot, Store store, Map<String, Expr> shown) {
        Expr entry = requireNonNull(entryValues.get(slot.variable().name()));
        slot.displayName()
                .ifPresent(name -> shown.put(entry.equals(store.get(slot.index())) ? name : "old " + name, entry));
    }

    /** The undefined names and constants nearest to the terms. */
    private Set<Expr> leaves(List<Expr> terms) {
        Set<Expr> leaves = new LinkedHashSet<>();
        Set<Expr> seen = new HashSet<>();
        Deque<Expr> pending = new ArrayDeque<>(terms);
        for (int i = 0; i < MAX_TERMS_SEARCHED && !pending.isEmpty(); i++) {
            Expr term = pending.pop();
            if (!Definitions.isAtom(term)) {
                List<Expr> children = term.children();
                for (int k = 0; k < children.size(); k++) {
                    pending.add(children.get(k));
                }
            } else if (!(term instanceof Literal) && seen.add(term)) {
                Expr definition = definitions.view(term);
                (Definitions.isAtom(definition) ? leaves : pending).add(definition);
            }
        }
        return leaves;
    }
}
