package strata.frontends.java.encode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Type;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;

/** The heaps and helper functions of a program, each declared when it is first used. */
public final class Globals {
    private final NameSupply names;
    private final Range place;
    private final Map<String, Heap> heaps = new LinkedHashMap<>();
    private final Map<String, FunctionDef> functions = new LinkedHashMap<>();
    private final Map<String, Integer> strings = new HashMap<>();

    public Globals(NameSupply names, Range place) {
        this.names = names;
        this.place = place;
    }

    /** Absent if nothing has read or written the field so far. */
    public Optional<Heap> ifUsed(JavaField field) {
        return Optional.ofNullable(heaps.get(name(field)));
    }

    private static String name(JavaField field) {
        return field.owner().name() + "." + field.name();
    }

    public Heap of(JavaField field) {
        Type sort = Typing.sort(field.type());
        return heap(name(field), field.isStatic() ? sort : new Type.MapOf(Refs.TYPE, sort), field.is(Modifier.FINAL));
    }

    /** All arrays of references share a heap, since an {@code Object[]} can be any of them. */
    public Heap elements(JavaType element) {
        return heap(
                "$" + (element.isReference() ? "Object" : element.spelling()) + ".elements",
                new Type.MapOf(Refs.TYPE, new Type.MapOf(Basic.INT, Typing.sort(element))),
                false);
    }

    /** Stands for the state of the classes outside the program, which a method without a body may use. */
    public Heap hidden() {
        return heap("$hidden", Basic.INT, false);
    }

    private Heap heap(String name, Type type, boolean isFinal) {
        return heaps.computeIfAbsent(name, unused -> new Heap(names.freshVariable(name, type), isFinal));
    }

    public boolean isHeap(Expr.Var variable) {
        return heaps.values().stream().anyMatch(heap -> heap.variable().equals(variable));
    }

    public List<Heap> heaps() {
        return List.copyOf(heaps.values());
    }

    /** Equal literals are one object, which exists from the start. */
    public Expr string(String literal) {
        strings.putIfAbsent(literal, strings.size());
        return Refs.of(
                Literal.of(-1L - requireNonNull(strings.get(literal))), Literal.of(literal.length()), Refs.STRING_TAG);
    }

    /** Applies a function with this definition, so that no argument is copied. On literals the result is computed. */
    public Expr apply(String name, List<Expr> arguments, Function<List<Expr>, Expr> definition) {
        if (arguments.stream().allMatch(Literal.class::isInstance)
                && definition.apply(arguments) instanceof Literal value) {
            return value;
        }
        FunctionDef function = functions.get(name);
        if (function == null) {
            List<Expr.Var> parameters = parameters(arguments);
            Expr body = definition.apply(List.copyOf(parameters));
            function = FunctionDef.of(
                    names.fresh("$" + name), List.of(), parameters, body.type(), body, Metadata.at(place));
            functions.put(name, function);
        }
        return function.apply(List.of(), arguments);
    }

    /** Applies a function about which nothing is known. */
    public Expr applyUnknown(String name, List<Expr> arguments, Type result) {
        return functions
                .computeIfAbsent(
                        name + Lists.map(arguments, Expr::type),
                        unused -> FunctionDef.of(
                                names.fresh("$" + name),
                                List.of(),
                                parameters(arguments),
                                result,
                                null,
                                Metadata.at(place)))
                .apply(List.of(), arguments);
    }

    private static List<Expr.Var> parameters(List<Expr> arguments) {
        return IntStream.range(0, arguments.size())
                .mapToObj(i -> new Expr.Var("x" + i, arguments.get(i).type()))
                .toList();
    }

    /** Declares what the procedures use. What the program takes on trust goes with the one global that all have. */
    public List<Decl> declarations(List<Procedure> procedures, List<Assumption> assumptions) {
        Set<String> used = new HashSet<>();
        procedures.forEach(procedure -> used.addAll(procedure.mentionedFunctions()));
        List<Decl> declarations = new ArrayList<>();
        for (FunctionDef function : List.copyOf(functions.values()).reversed()) {
            if (used.contains(function.name())) {
                declarations.addFirst(new Decl.Func(function));
                used.addAll(declarations.getFirst().mentionedFunctions());
            }
        }
        declarations.addFirst(Refs.declaration(place));
        Metadata unseen = Metadata.at(place).with(Key.GENERATED);
        Metadata trusting = unseen;
        for (Assumption assumption : assumptions) {
            trusting = trusting.trusting(assumption);
        }
        declarations.add(new Decl.Global(Refs.NEXT, trusting));
        heaps.values().forEach(heap -> declarations.add(new Decl.Global(heap.variable(), unseen)));
        return declarations;
    }
}
