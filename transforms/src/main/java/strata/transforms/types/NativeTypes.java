package strata.transforms.types;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import strata.dsl.ir.Components;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Type;

/** Decides which types keep their own sort: the closed ones whose values no generic code can build or take apart. */
final class NativeTypes {
    private final Index index;
    private final Set<String> declared = new HashSet<>();
    private final Set<Type> open = new LinkedHashSet<>();
    private final Map<Type, Boolean> known = new HashMap<>();

    NativeTypes(Program program, Index index) {
        this.index = index;
        program.all(Decl.Sort.class).forEach(sort -> declared.add(sort.name()));
        program.all(Decl.Datatypes.class)
                .forEach(group -> group.group().forEach(datatype -> declared.add(datatype.name())));
        Set<Type> seen = new HashSet<>();
        UnaryOperator<Type> collect = type -> {
            collect(type, seen);
            return type;
        };
        for (Decl declaration : program.declarations()) {
            declaration.functions().forEach(function -> function.mapTypes(collect));
            declaration.expressions().forEach(expr -> Exprs.mapTypes(expr, collect));
        }
    }

    private void collect(Type type, Set<Type> seen) {
        if (!seen.add(type) || isVariable(type) || !type.contains(this::isVariable)) {
            return;
        }
        open.add(type);
        parts(type).forEach(part -> collect(part, seen));
    }

    /** A type parameter, or a type that a quantifier binds. */
    boolean isVariable(Type type) {
        return type instanceof Type.Variable || (type instanceof Type.Named named && !declared.contains(named.name()));
    }

    private List<Type> parts(Type type) {
        return Lists.concat(
                type.children(),
                Lists.map(Lists.flatMap(index.constructors(type), Datatype.Constructor::fields), Expr.Var::type));
    }

    boolean isNative(Type type) {
        return known.computeIfAbsent(
                type,
                unused -> Components.reachable(List.of(type), this::parts).stream()
                        .noneMatch(
                                part -> isVariable(part) || open.stream().anyMatch(pattern -> matches(pattern, part))));
    }

    private boolean matches(Type pattern, Type type) {
        return isVariable(pattern)
                || (pattern.sameHead(type)
                        && IntStream.range(0, type.children().size())
                                .allMatch(i -> matches(
                                        pattern.children().get(i),
                                        type.children().get(i))));
    }
}
