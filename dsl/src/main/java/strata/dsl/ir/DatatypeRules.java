package strata.dsl.ir;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The conditions under which a group of datatypes has a meaning that solvers can take. */
public final class DatatypeRules {
    private DatatypeRules() {}

    /** What is wrong with one member of a group, if anything. */
    public static Optional<String> violation(Datatype datatype, List<Datatype> group, boolean mayNest) {
        Set<String> names = group.stream().map(Datatype::name).collect(Collectors.toSet());
        for (Datatype.Constructor constructor : datatype.constructors()) {
            for (Expr.Var field : constructor.fields()) {
                Optional<String> problem = misuse(field.type(), names, datatype, mayNest);
                if (problem.isPresent()) {
                    return Optional.of("field `" + field.name() + "` of `" + constructor.name() + "` " + problem.get());
                }
            }
        }
        return inhabited(group, names).contains(datatype.name())
                ? Optional.empty()
                : Optional.of("datatype `" + datatype.name() + "` has no values: every constructor needs one already");
    }

    private static Optional<String> misuse(Type type, Set<String> group, Datatype owner, boolean mayNest) {
        if (!mentions(type, group)) {
            return Optional.empty();
        }
        if (type instanceof Type.Arrow || (mayNest && type instanceof Type.MapOf)) {
            return mentions(type.children().getFirst(), group)
                    ? Optional.of("is not strictly positive: the datatype stands left of an arrow, or as a key")
                    : misuse(type.children().getLast(), group, owner, mayNest);
        }
        if (type instanceof Type.Named named && group.contains(named.name())) {
            return named.arguments().equals(owner.type().arguments())
                    ? Optional.empty()
                    : Optional.of("is not uniform: a recursive use must repeat the datatype's own parameters");
        }
        return mayNest
                ? type.children().stream()
                        .flatMap(child -> misuse(child, group, owner, true).stream())
                        .findFirst()
                : Optional.of("nests the datatype inside another type; declare the two as mutual datatypes instead");
    }

    private static Set<String> inhabited(List<Datatype> group, Set<String> names) {
        Set<String> empty = new HashSet<>(names);
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Datatype datatype : group) {
                if (datatype.constructors().stream()
                        .anyMatch(c -> c.fields().stream().noneMatch(field -> needs(field.type(), empty)))) {
                    changed |= empty.remove(datatype.name());
                }
            }
        }
        return names.stream().filter(name -> !empty.contains(name)).collect(Collectors.toSet());
    }

    private static boolean mentions(Type type, Set<String> names) {
        return type.contains(part -> part instanceof Type.Named named && names.contains(named.name()));
    }

    /** Whether a value of the type must hold one of the named types. A sequence need not, and the solver checks other nestings. */
    private static boolean needs(Type type, Set<String> names) {
        return type instanceof Type.Arrow || type instanceof Type.MapOf
                ? needs(type.children().getLast(), names)
                : (type instanceof Type.Named named && names.contains(named.name()));
    }
}
