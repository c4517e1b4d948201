package strata.transforms.types;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Type;
import strata.transforms.Construct;
import strata.transforms.functions.MonomorphizeProcedures;

/**
 * Replaces each generic axiom by its instances at the types with which the program uses its functions. That keeps every type its own
 * sort, with the solver's theory of it. An instance may call for more, up to types a little larger than the program's own.
 */
final class TypeInstances {
    private static final int MAX_GROWTH = 2;
    private static final int MAX_INSTANCES = 4_000;

    /** A generic function at some types, or with no name, a type that occurs. */
    private record Use(String function, List<Type> types) {}

    private record Generic(List<Type> bound, Expr body, List<Use> patterns, Map<List<Type>, Expr> instances) {}

    private final Index index;
    private final Set<Use> uses = new LinkedHashSet<>();
    private int maxSize = Integer.MAX_VALUE;

    private TypeInstances(Program program) {
        index = new Index(program);
    }

    /** Empty if the program speaks of types elsewhere than at the start of an axiom, or needs too many instances. */
    static Optional<Program> of(Program polymorphic) {
        Program opened = polymorphic.flatMap(declaration -> List.of(generic(declaration)
                .<Decl>map(all -> declaration.mapExprs(unused -> body(all)))
                .orElse(declaration)));
        if (Construct.TYPE_QUANTIFIER.occursIn(opened)) {
            return Optional.empty();
        }
        Program program = new MonomorphizeProcedures().run(polymorphic);
        return new TypeInstances(program).instantiate(program);
    }

    private static Optional<Expr.Quantifier> generic(Decl declaration) {
        return declaration instanceof Decl.Axiom axiom
                        && axiom.condition() instanceof Expr.Quantifier all
                        && all.universal()
                        && !all.types().isEmpty()
                ? Optional.of(all)
                : Optional.empty();
    }

    private static Expr body(Expr.Quantifier all) {
        return Exprs.forall(all.variables(), all.triggers(), all.body());
    }

    private Optional<Program> instantiate(Program program) {
        Map<Decl, Generic> axioms = new LinkedHashMap<>();
        for (Decl declaration : program.declarations()) {
            if (generic(declaration).isEmpty()
                    && declaration.functions().stream()
                            .allMatch(function -> function.typeParameters().isEmpty())) {
                declaration.expressions().forEach(expr -> collect(expr, uses));
            }
        }
        maxSize = MAX_GROWTH
                + uses.stream()
                        .flatMap(use -> use.types().stream())
                        .mapToInt(Type::size)
                        .max()
                        .orElse(1);
        program.declarations()
                .forEach(declaration -> generic(declaration).ifPresent(all -> axioms.put(declaration, read(all))));
        int known;
        do {
            known = uses.size();
            axioms.values().forEach(this::extend);
            if (axioms.values().stream()
                            .mapToInt(axiom -> axiom.instances().size())
                            .sum()
                    > MAX_INSTANCES) {
                return Optional.empty();
            }
        } while (uses.size() > known);
        return Optional.of(program.flatMap(declaration -> generic(declaration).isEmpty()
                ? List.of(declaration)
                : Lists.map(
                        List.copyOf(requireNonNull(axioms.get(declaration))
                                .instances()
                                .values()),
                        instance -> new Decl.Axiom(null, instance, declaration.metadata()))));
    }

    /** The functions of its triggers decide where an axiom matters; failing those, all of its functions and types. */
    private Generic read(Expr.Quantifier all) {
        List<Type> bound = Lists.map(all.types(), name -> new Type.Named(name, List.of()));
        Set<Use> triggering = new LinkedHashSet<>();
        all.triggers().forEach(terms -> terms.forEach(term -> collect(term, triggering)));
        triggering.removeIf(use -> use.function().isEmpty());
        Set<Use> anywhere = new LinkedHashSet<>();
        collect(all, anywhere);
        all.variables().forEach(variable -> collect(variable, anywhere));
        List<Use> telling = Lists.filter(
                List.copyOf(anywhere), use -> !use.function().isEmpty() || !bound.containsAll(use.types()));
        List<Use> patterns = Stream.of(List.copyOf(triggering), telling)
                .filter(some ->
                        bound.stream().allMatch(type -> some.stream().anyMatch(use -> mentions(use, List.of(type)))))
                .findFirst()
                .orElse(Lists.concat(telling, Lists.map(bound, type -> new Use("", List.of(type)))));
        return new Generic(
                bound, body(all), Lists.filter(patterns, use -> mentions(use, bound)), new LinkedHashMap<>());
    }

    private static boolean mentions(Use use, List<Type> types) {
        return use.types().stream().anyMatch(type -> type.contains(types::contains));
    }

    private void collect(Expr expr, Set<Use> found) {
        expr.walk(node -> {
            collect(node.type(), found);
            if (node instanceof Expr.App app
                    && app.head() instanceof Head.Defined(String name, List<Type> types)
                    && !types.isEmpty()
                    && fits(types)
                    && found.add(new Use(name, types))) {
                FunctionDef function = index.function(name);
                new Decl.Func(function)
                        .expressions()
                        .forEach(part ->
                                collect(Exprs.instantiate(part, Lists.zip(function.typeParameters(), types)), found));
            }
        });
    }

    private void collect(Type type, Set<Use> found) {
        if (fits(List.of(type)) && found.add(new Use("", List.of(type)))) {
            type.children().forEach(part -> collect(part, found));
        }
    }

    private boolean fits(List<Type> types) {
        return types.stream().allMatch(type -> type.size() <= maxSize);
    }

    private void extend(Generic axiom) {
        Set<Map<Type, Type>> matches = new LinkedHashSet<>();
        for (Use pattern : axiom.patterns()) {
            for (Use use : uses) {
                Map<Type, Type> binding = new HashMap<>();
                if (use.function().equals(pattern.function())
                        && match(pattern.types(), use.types(), axiom.bound(), binding)) {
                    matches.add(binding);
                }
            }
        }
        complete(axiom, Map.of(), List.copyOf(matches));
    }

    /** Joins matches that agree, until every bound type has a value. */
    private void complete(Generic axiom, Map<Type, Type> partial, List<Map<Type, Type>> matches) {
        Optional<Type> open = axiom.bound().stream()
                .filter(type -> !partial.containsKey(type))
                .findFirst();
        if (open.isEmpty()) {
            List<Type> values = Lists.map(axiom.bound(), type -> requireNonNull(partial.get(type)));
            if (!axiom.instances().containsKey(values)) {
                Expr instance = Exprs.mapTypes(axiom.body(), type -> type.replace(axiom.bound(), values));
                axiom.instances().put(values, instance);
                collect(instance, uses);
            }
            return;
        }
        for (Map<Type, Type> match : matches) {
            if (axiom.instances().size() <= MAX_INSTANCES
                    && match.containsKey(open.get())
                    && match.entrySet().stream()
                            .allMatch(entry -> partial.getOrDefault(entry.getKey(), entry.getValue())
                                    .equals(entry.getValue()))) {
                Map<Type, Type> joined = new HashMap<>(partial);
                joined.putAll(match);
                complete(axiom, joined, matches);
            }
        }
    }

    private static boolean match(List<Type> patterns, List<Type> types, List<Type> bound, Map<Type, Type> binding) {
        return IntStream.range(0, patterns.size()).allMatch(i -> {
            Type pattern = patterns.get(i);
            Type type = types.get(i);
            return bound.contains(pattern)
                    ? binding.computeIfAbsent(pattern, unused -> type).equals(type)
                    : (pattern.sameHead(type) && match(pattern.children(), type.children(), bound, binding));
        });
    }
}
