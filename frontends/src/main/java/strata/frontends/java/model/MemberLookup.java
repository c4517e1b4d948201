package strata.frontends.java.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.SourceFile;

/**
 * Finds the fields and methods that JML names, and those in code for which the compiler has no sure answer. A class has the
 * members that the compiler lists for it, and JML's own.
 */
public final class MemberLookup {
    private final Classes classes;

    public MemberLookup(Classes classes) {
        this.classes = classes;
    }

    /**
     * The innermost class around a simple name that has a member so named. JML's visibility is not enforced, so a member that
     * is not inherited serves if nothing else does.
     *
     * @throws Refusal if a class further in may inherit such a member from a missing class
     */
    public Optional<JavaClass> holder(JavaClass scope, Kind kind, String name, Range place) {
        List<JavaClass> around = scope.enclosing();
        for (JavaClass holder : around) {
            if (inherits(holder, kind, name)) {
                return Optional.of(holder);
            }
            if (holder.hasMissingAncestor() || has(holder.qualifiedName(), kind, name)) {
                throw Refusal.unsupported(place, "`" + name + "`, which the program does not declare,");
            }
        }
        if (!importers(scope, kind, name).isEmpty()) {
            return Optional.empty();
        }
        return around.stream()
                .filter(holder -> kind == Kind.FIELD
                        ? holder.field(name).isPresent()
                        : !methods(holder, name).isEmpty())
                .findFirst();
    }

    /** Fields and methods do not hide each other. */
    public enum Kind {
        FIELD,
        METHOD
    }

    private boolean inherits(JavaClass holder, Kind kind, String name) {
        return kind == Kind.METHOD
                ? allNamed(holder, name).stream().anyMatch(method -> isMember(method, holder))
                : holder.declaration().constants().contains(name)
                        || holder.allFields().stream()
                                .anyMatch(field -> field.name().equals(name) && isMember(field, holder));
    }

    private boolean has(String type, Kind kind, String name) {
        return classes.compilation().members(type).stream().anyMatch(member -> switch (member) {
            case Symbol.Field field -> kind == Kind.FIELD && field.name().equals(name);
            case Symbol.Method method -> kind == Kind.METHOD && method.name().equals(name);
            case Symbol.Type nested -> false;
            case Symbol.TypeVariable variable -> false;
            case Symbol.Variable local -> false;
        });
    }

    /**
     * The class from which a file imports a static member of this name.
     *
     * @throws Refusal if there may be several
     */
    public Optional<JavaType.Named> imported(JavaClass scope, Kind kind, String name, Range place) {
        List<JavaType.Named> types = importers(scope, kind, name);
        if (types.size() > 1) {
            throw Refusal.unsupported(place, "`" + name + "`, which several static imports may provide,");
        }
        return types.stream().findFirst();
    }

    private List<JavaType.Named> importers(JavaClass scope, Kind kind, String name) {
        List<JavaType.Named> single = new ArrayList<>();
        List<JavaType.Named> onDemand = new ArrayList<>();
        for (SourceFile.Import each : requireNonNull(scope.file()).imports()) {
            if (each.isStatic() && (each.onDemand() || each.name().endsWith("." + name))) {
                String owner = each.onDemand()
                        ? each.name()
                        : each.name().substring(0, each.name().lastIndexOf('.'));
                JavaType.Named type = classes.qualified(owner);
                boolean mayHave = classes.isMissing(type)
                        || has(owner, kind, name)
                        || classes.find(type)
                                .filter(holder -> inherits(holder, kind, name))
                                .isPresent();
                if (mayHave) {
                    (each.onDemand() ? onDemand : single).add(type);
                }
            }
        }
        // A method that is imported by name hides only those with its own signature.
        return Stream.concat(
                        single.stream(), single.isEmpty() || kind == Kind.METHOD ? onDemand.stream() : Stream.empty())
                .distinct()
                .toList();
    }

    /** The field of this name that a class has: an inherited one before any other. */
    public Optional<JavaField> field(JavaClass holder, String name) {
        return holder.allFields().stream()
                .filter(field -> field.name().equals(name) && isMember(field, holder))
                .findFirst()
                .or(() -> holder.field(name));
    }

    /** The methods of this name that a class has, without those that are overridden or hidden. */
    public List<JavaMethod> methods(JavaClass holder, String name) {
        List<JavaMethod> all = allNamed(holder, name);
        List<JavaMethod> inherited = Lists.filter(all, method -> isMember(method, holder));
        List<JavaMethod> visible = inherited.isEmpty() ? all : inherited;
        List<JavaMethod> found = new ArrayList<>();
        for (JavaMethod method : visible) {
            if (visible.stream().noneMatch(other -> other.overridden.contains(method))
                    && found.stream()
                            .noneMatch(nearer -> nearer.erasedParameters().equals(method.erasedParameters()))) {
                found.add(method);
            }
        }
        return found;
    }

    private static List<JavaMethod> allNamed(JavaClass holder, String name) {
        return Lists.filter(
                Lists.flatMap(holder.ancestors(), each -> each.overloads(name)),
                method -> method.role() == JavaMethod.Role.METHOD);
    }

    private boolean isMember(JavaField field, JavaClass holder) {
        return field.owner() == holder
                || isInheritedInJml(field::is)
                || classes.compilation().members(holder.qualifiedName()).contains(field.symbol());
    }

    private boolean isMember(JavaMethod method, JavaClass holder) {
        if (method.owner() == holder) {
            return true;
        }

        return !(method.isStatic() && method.owner().is(Declaration.Form.INTERFACE))
                && (isInheritedInJml(method::is)
                        || classes.compilation().members(holder.qualifiedName()).stream()
                                .anyMatch(each -> each instanceof Symbol.Method known
                                        && classes.find(known).equals(Optional.of(method))));
    }

    private static boolean isInheritedInJml(Predicate<Modifier> is) {
        return is.test(Modifier.SPEC_PUBLIC)
                || is.test(Modifier.SPEC_PROTECTED)
                || ((is.test(Modifier.GHOST) || is.test(Modifier.MODEL)) && !is.test(Modifier.PRIVATE));
    }
}
