package strata.driver.prove;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import strata.dsl.ir.Components;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;

/** The axioms that a chain of shared functions links to a procedure. The others say nothing of its runs, unless they contradict each other. */
record RelevantAxioms(List<Decl> kept, List<Decl> leftOut) {
    static RelevantAxioms of(Procedure procedure, List<Decl> axioms, Index index) {
        Map<String, List<Integer>> byFunction = new HashMap<>();
        List<Set<String>> mentioned = Lists.map(axioms, axiom -> undefined(axiom, index));
        IntStream.range(0, axioms.size())
                .forEach(i -> mentioned
                        .get(i)
                        .forEach(function -> byFunction
                                .computeIfAbsent(function, unused -> new ArrayList<>())
                                .add(i)));
        Set<String> linked = Components.reachable(
                undefined(procedure, index),
                function -> Lists.flatMap(
                        byFunction.getOrDefault(function, List.of()), i -> List.copyOf(mentioned.get(i))));
        Map<Boolean, List<Decl>> parts = IntStream.range(0, axioms.size())
                .boxed()
                .collect(Collectors.partitioningBy(
                        i -> mentioned.get(i).isEmpty()
                                || !Collections.disjoint(mentioned.get(i), linked)
                                || !axioms.get(i).contains(Expr.Quantifier.class::isInstance),
                        Collectors.mapping(axioms::get, Collectors.toList())));
        return new RelevantAxioms(requireNonNull(parts.get(true)), requireNonNull(parts.get(false)));
    }

    /** A function with a definition links nothing by itself. */
    private static Set<String> undefined(Decl declaration, Index index) {
        return index.reachableFunctions(List.copyOf(declaration.mentionedFunctions())).stream()
                .filter(name -> index.function(name).body() == null
                        && !index.function(name).metadata().has(Key.BUILTIN))
                .collect(Collectors.toSet());
    }

    /** What a counterexample from the kept ones is worth. */
    Mark mark() {
        return Mark.under(
                leftOut.getFirst().place(),
                leftOut.size() == 1
                        ? "this axiom shares no function with the procedure, and was left out"
                        : leftOut.size()
                                + " axioms that share no function with the procedure were left out, this one first");
    }
}
