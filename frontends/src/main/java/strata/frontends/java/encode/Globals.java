package strata.frontends.java.encode;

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
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** The heaps and helper functions of a program, each declared when it is first used. */
public final class Globals {
    /** The type of the heap that holds the elements of all arrays of references. */
    public static final Type ROWS_OF_REFERENCES = new Type.MapOf(Refs.TYPE, new Type.MapOf(Basic.INT, Refs.TYPE));

    private final NameSupply names;
    private final Range place;
    private final Map<String, Heap> heaps = new LinkedHashMap<>();
    private final Map<String, FunctionDef> functions = new LinkedHashMap<>();

    private final Set<Expr.Var> variables = new HashSet<>();
    private final Map<List<Object>, Integer> shapes = new HashMap<>();
    private final Texts texts = new Texts(this);
    private List<Heap> listed = List.of();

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

    /** The values of the objects of {@code Float} or {@code Double}. */
    public Heap boxed(Primitive type) {
        return heap("$" + type.box().spelling() + ".value", new Type.MapOf(Refs.TYPE, Typing.sort(type)), true);
    }

    /** Whether the class's initialisation has started, in a whole program. */
    public Heap started(JavaClass type) {
        return heap(type.name() + "$started", Basic.BOOL, true);
    }

    Heap heap(String name, Type type, boolean isFinal) {
        return heaps.computeIfAbsent(name, unused -> {
            Heap heap = new Heap(names.freshVariable(name, type), isFinal, heaps.size());
            variables.add(heap.variable());
            return heap;
        });
    }

    public boolean isHeap(Expr.Var variable) {
        return variables.contains(variable);
    }

    public List<Heap> heaps() {
        if (listed.size() != heaps.size()) {
            listed = List.copyOf(heaps.values());
        }
        return listed;
    }

    public Texts texts() {
        return texts;
    }

    /** A function that has no definition yet. */
    public FunctionDef declare(String name, List<Expr.Var> parameters, Type result) {
        return FunctionDef.of(names.fresh("$" + name), List.of(), parameters, result, null, Metadata.at(place));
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

    /** The same, with one function for each shape. */
    public Expr applyShaped(String name, List<Object> shape, List<Expr> arguments, Type result) {
        return applyUnknown(name + shapes.computeIfAbsent(shape, unused -> shapes.size()), arguments, result);
    }

    private static List<Expr.Var> parameters(List<Expr> arguments) {
        return IntStream.range(0, arguments.size())
                .mapToObj(i -> new Expr.Var("x" + i, arguments.get(i).type()))
                .toList();
    }

    /** Declares what the procedures use. What the program takes on trust goes with the one global that all have. */
    public List<Decl> declarations(List<Procedure> procedures, List<Assumption> assumptions, List<Range> lookalikes) {
        Set<String> used = new HashSet<>();
        procedures.forEach(procedure -> used.addAll(procedure.mentionedFunctions()));
        List<Decl> declarations = new ArrayList<>();
        for (FunctionDef function : Lists.concat(
                        texts.definition(procedures, place).stream().toList(), List.copyOf(functions.values()))
                .reversed()) {
            if (used.contains(function.name())) {
                declarations.addFirst(new Decl.Func(function));
                used.addAll(declarations.getFirst().mentionedFunctions());
            }
        }
        declarations.addFirst(Refs.declaration(place));
        Metadata unseen = Metadata.at(place).with(Key.GENERATED);
        Metadata trusting = unseen.withAll(Key.LOOKALIKE, lookalikes);
        for (Assumption assumption : assumptions) {
            trusting = trusting.trusting(assumption);
        }
        declarations.add(new Decl.Global(Refs.NEXT, trusting));
        heaps.values().forEach(heap -> declarations.add(new Decl.Global(heap.variable(), unseen)));
        return declarations;
    }
}
