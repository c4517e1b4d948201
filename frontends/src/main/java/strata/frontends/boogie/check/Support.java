package strata.frontends.boogie.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** The declarations that stand for what Core lacks, each made when it is first needed. */
public final class Support {
    private final NameSupply names;
    private final NameSupply typeNames;
    private final List<Decl> declarations = new ArrayList<>();
    private final Map<Integer, Datatype> tuples = new HashMap<>();
    private final Map<List<Type>, PolymorphicMap> shapes = new HashMap<>();
    private final Map<String, PolymorphicMap> mapsByName = new HashMap<>();
    private final Map<Map.Entry<String, List<Type>>, FunctionDef> functions = new HashMap<>();

    Support(NameSupply names, NameSupply typeNames) {
        this.names = names;
        this.typeNames = typeNames;
    }

    public List<Decl> declarations() {
        return List.copyOf(declarations);
    }

    public void add(Decl declaration) {
        declarations.add(declaration);
    }

    /** Boogie's names cannot hold an {@code @}, so these collide with none. */
    String freshName(String hint) {
        return names.numbered(hint);
    }

    String freshTypeName(String hint) {
        return typeNames.numbered(hint);
    }

    /** The key type of a map with these indices. */
    public Type key(List<Type> indices, Range place) {
        return indices.size() == 1
                ? indices.getFirst()
                : new Type.Named(tuple(indices.size(), place).name(), indices);
    }

    Expr keyOf(List<Expr> indices, Range place) {
        return indices.size() == 1
                ? indices.getFirst()
                : new Expr.App(
                        new Head.Construct(tuple(indices.size(), place)
                                .constructors()
                                .getFirst()
                                .name()),
                        indices,
                        key(Lists.map(indices, Expr::type), place));
    }

    /** The index types that a key type stands for. */
    List<Type> indices(Type key) {
        return tupleOf(key).isPresent() ? key.children() : List.of(key);
    }

    /** The indices that a key holds. */
    List<Expr> components(Expr key) {
        return tupleOf(key.type())
                .map(tuple -> {
                    Datatype.Constructor only =
                            tuple.constructorsAt(key.type().children()).getFirst();
                    return Lists.<Expr.Var, Expr>map(
                            only.fields(),
                            field -> new Expr.App(
                                    new Head.Select(tuple.name(), only.name(), field.name(), false),
                                    List.of(key),
                                    field.type()));
                })
                .orElse(List.of(key));
    }

    private Optional<Datatype> tupleOf(Type type) {
        return Optional.ofNullable(tuples.get(type.children().size()))
                .filter(tuple ->
                        type instanceof Type.Named named && named.name().equals(tuple.name()));
    }

    private Datatype tuple(int size, Range place) {
        return tuples.computeIfAbsent(size, unused -> {
            List<String> parameters =
                    IntStream.range(0, size).mapToObj(i -> "t" + i).toList();
            Datatype tuple = new Datatype(
                    freshTypeName("Key" + size),
                    parameters,
                    List.of(new Datatype.Constructor(
                            freshName("key" + size),
                            Lists.map(
                                    parameters, parameter -> new Expr.Var(parameter, new Type.Variable(parameter))))));
            add(new Decl.Datatypes(List.of(tuple), Metadata.at(place)));
            return tuple;
        });
    }

    /** The type {@code <bound>[keys]value}, with the keys and the value in one list. */
    Type polymorphicMap(List<Type> bound, List<Type> parts, Range place) {
        List<Type> free = new ArrayList<>();
        List<Type> order = new ArrayList<>();
        List<Type> shape = Lists.map(parts, part -> PolymorphicMap.abstracted(part, bound, order, free));
        PolymorphicMap map = shapes.computeIfAbsent(
                shape, unused -> PolymorphicMap.declare(shape, free.size(), order.size(), this, Metadata.at(place)));
        mapsByName.put(map.name(), map);
        return new Type.Named(map.name(), free);
    }

    Optional<PolymorphicMap> asPolymorphicMap(Type type) {
        return type instanceof Type.Named named ? Optional.ofNullable(mapsByName.get(named.name())) : Optional.empty();
    }

    /** Boogie gives {@code **} no meaning. */
    Expr power(List<Expr> operands, Range place) {
        return uninterpreted("power", List.of(Basic.REAL, Basic.REAL), Basic.REAL, place)
                .apply(List.of(), operands);
    }

    /** A fact that is always true, and serves only to put a term where the triggers of a pool can find it. */
    Expr inPool(String pool, Expr term, Range place) {
        int known = functions.size();
        FunctionDef member = uninterpreted("pool." + pool, List.of(term.type()), Basic.BOOL, place);
        if (functions.size() > known) {
            Expr fact = member.apply(List.of(), member.parameters());
            add(new Decl.Axiom(
                    null, Exprs.forall(member.parameters(), List.of(List.of(fact)), fact), Metadata.at(place)));
        }
        return member.apply(List.of(), List.of(term));
    }

    private FunctionDef uninterpreted(String hint, List<Type> parameters, Type result, Range place) {
        return functions.computeIfAbsent(Map.entry(hint, parameters), unused -> {
            FunctionDef function = FunctionDef.of(
                    freshName(hint), List.of(), variables("x", parameters), result, null, Metadata.at(place));
            add(new Decl.Func(function));
            return function;
        });
    }

    public static List<Expr.Var> variables(String prefix, List<Type> types) {
        return IntStream.range(0, types.size())
                .mapToObj(i -> new Expr.Var(prefix + i, types.get(i)))
                .toList();
    }

    /** Types for a quantifier to bind. */
    public List<Type> boundTypes(List<String> hints) {
        return Lists.map(hints, hint -> new Type.Named(freshTypeName(hint), List.of()));
    }
}
