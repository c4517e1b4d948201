package strata.driver.whole;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import strata.dsl.ir.Components;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Program;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;

/** Turns each axiom that spells a function out into the function's body. That says the same, and leaves the solver able to find models. */
final class DefiningAxioms {
    private DefiningAxioms() {}

    /** Only the axioms that hold in the entry count. */
    static Program inlined(Program program, String entry) {
        Index index = new Index(program);
        Map<String, FunctionDef> defined = new HashMap<>();
        Set<Decl> used = new HashSet<>();
        Function<String, List<String>> mentioned = name -> List.copyOf(
                (defined.containsKey(name) ? new Decl.Func(defined.get(name)) : index.home(name)).mentionedFunctions());
        for (Decl axiom : Lists.filter(program.declarations(), Decl::isAxiom).subList(0, index.axiomsBefore(entry))) {
            definition(axiom, index)
                    .filter(function -> !defined.containsKey(function.name())
                            && !Components.reachable(new Decl.Func(function).mentionedFunctions(), mentioned)
                                    .contains(function.name()))
                    .ifPresent(function -> {
                        defined.put(function.name(), function);
                        used.add(axiom);
                    });
        }
        // A pattern cannot hold a function that is expanded.
        Set<String> inPatterns = new HashSet<>();
        Lists.filter(program.declarations(), declaration -> !used.contains(declaration))
                .forEach(declaration -> inPatterns.addAll(declaration.triggerFunctions()));
        defined.keySet().removeAll(inPatterns);
        return program.flatMap(declaration ->
                declaration instanceof Decl.Func(FunctionDef function) && defined.containsKey(function.name())
                        ? List.of(new Decl.Func(defined.get(function.name())))
                        : used.contains(declaration)
                                        && defined.containsKey(definition(declaration, index)
                                                .orElseThrow()
                                                .name())
                                ? List.of()
                                : List.of(declaration));
    }

    private static Optional<FunctionDef> definition(Decl declaration, Index index) {
        if (!(declaration instanceof Decl.Axiom axiom
                && axiom.condition() instanceof Expr.Quantifier all
                && all.universal()
                && all.types().isEmpty()
                && all.body() instanceof Expr.App equation
                && (equation.head() == Op.EQ || equation.head() == Op.IFF)
                && equation.argument(0) instanceof Expr.App call
                && call.head() instanceof Head.Defined(String name, List<Type> types)
                && types.isEmpty()
                && call.arguments().equals(all.variables())
                && Exprs.functions(equation.argument(1)).stream()
                        .noneMatch(other -> index.function(other).isPartial())
                && !equation.contains(Expr.At.class::isInstance))) {
            return Optional.empty();
        }
        FunctionDef function = index.function(name);
        return function.body() != null
                        || function.isPartial()
                        || function.metadata().has(Key.BUILTIN)
                ? Optional.empty()
                : Optional.of(FunctionDef.of(
                        name,
                        List.of(),
                        all.variables(),
                        function.result(),
                        equation.argument(1),
                        function.metadata()));
    }
}
