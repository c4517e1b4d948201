package strata.frontends.boogie.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/**
 * Maps that bind no types. Core's have one key, so several indices make a tuple. A type variable must not stand for that tuple, or
 * {@code [K]int} would match {@code [int, int]int}; so in a program with type variables, such a map is wrapped in a datatype.
 */
final class PlainMaps {
    /** A map type as Boogie has it. */
    record Shape(List<Type> indices, Type value) {}

    private static final String CELLS = "cells";

    private final Support support;
    private final boolean wraps;
    private final Map<Integer, Datatype> wrappers = new HashMap<>();

    PlainMaps(Support support, boolean programHasTypeVariables) {
        this.support = support;
        this.wraps = programHasTypeVariables;
    }

    Type type(List<Type> indices, Type value, Range place) {
        return wraps && indices.size() != 1
                ? new Type.Named(wrapper(indices.size(), place).name(), Lists.append(indices, value))
                : new Type.MapOf(support.key(indices, place), value);
    }

    Optional<Shape> shape(Type type) {
        if (type instanceof Type.MapOf(Type key, Type value)) {
            return Optional.of(new Shape(wraps ? List.of(key) : support.indices(key), value));
        }
        List<Type> parts = type.children();
        return Optional.ofNullable(wrappers.get(parts.size() - 1))
                .filter(wrapper ->
                        type instanceof Type.Named named && named.name().equals(wrapper.name()))
                .map(wrapper -> new Shape(parts.subList(0, parts.size() - 1), parts.getLast()));
    }

    /** The map with these cells, which a Core map over the indices' key holds. */
    Expr of(Expr cells, List<Type> indices, Range place) {
        Type type = type(indices, cells.type().children().getLast(), place);
        return type instanceof Type.MapOf
                ? cells
                : new Expr.App(
                        new Head.Construct(wrapper(indices.size(), place)
                                .constructors()
                                .getFirst()
                                .name()),
                        List.of(cells),
                        type);
    }

    Expr select(Expr map, Shape shape, List<Expr> indices, Range place) {
        return new Expr.App(Op.SELECT, List.of(cells(map, shape, place), support.keyOf(indices, place)), shape.value());
    }

    Expr store(Expr map, Shape shape, List<Expr> indices, Expr value, Range place) {
        Expr changed = Op.STORE.of(cells(map, shape, place), support.keyOf(indices, place), value);
        return isWrapped(shape) ? of(changed, shape.indices(), place) : changed;
    }

    private boolean isWrapped(Shape shape) {
        return wraps && shape.indices().size() != 1;
    }

    private Expr cells(Expr map, Shape shape, Range place) {
        if (!isWrapped(shape)) {
            return map;
        }
        Datatype wrapper = wrapper(shape.indices().size(), place);
        return new Expr.App(
                new Head.Select(
                        wrapper.name(), wrapper.constructors().getFirst().name(), CELLS, false),
                List.of(map),
                new Type.MapOf(support.key(shape.indices(), place), shape.value()));
    }

    private Datatype wrapper(int indices, Range place) {
        return wrappers.computeIfAbsent(indices, unused -> {
            List<String> parameters =
                    IntStream.rangeClosed(0, indices).mapToObj(i -> "t" + i).toList();
            List<Type> types = Type.variables(parameters);
            Expr.Var cells =
                    new Expr.Var(CELLS, new Type.MapOf(support.key(types.subList(0, indices), place), types.getLast()));
            Datatype wrapper = new Datatype(
                    support.freshTypeName("Map" + indices),
                    parameters,
                    List.of(new Datatype.Constructor(support.freshName("map" + indices), List.of(cells))));
            support.add(new Decl.Datatypes(List.of(wrapper), Metadata.at(place)));
            return wrapper;
        });
    }
}
