package strata.frontends.java.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.frontends.java.compiler.Compilation;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.SourceFile;
import strata.frontends.java.tree.TypeVariable;

/** Finds the types that JML names, and those in code that the compiler could not find, among the compiler's classes. */
final class TypeNames {
    private final Classes classes;

    TypeNames(Classes classes) {
        this.classes = classes;
    }

    JavaType resolve(String name, JavaClass scope, List<TypeVariable> ofMethod) {
        for (JavaClass holder : scope.enclosing()) {
            for (JavaClass local : holder.nested) {
                if (local.is(Modifier.LOCAL) && local.declaration().name().equals(name)) {
                    return local.type();
                }
            }
        }
        List<TypeVariable> visible = new ArrayList<>(ofMethod);
        for (JavaClass holder : scope.enclosing()) {
            visible.addAll(holder.declaration().typeParameters());
            if (memberClass(holder.qualifiedName(), name).isPresent()) {
                break;
            }
        }
        return visible.stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .<JavaType>map(variable -> new JavaType.Parameter(name, bound(variable, scope, ofMethod)))
                .orElseGet(() -> named(name, scope));
    }

    private JavaType bound(TypeVariable variable, JavaClass scope, List<TypeVariable> ofMethod) {
        return variable.bound() == null
                ? JavaType.Named.OBJECT
                : classes.resolve(variable.bound(), scope, ofMethod).erasure();
    }

    JavaType.Named named(String name, JavaClass scope) {
        List<String> parts = List.of(name.split("\\.", -1));
        SourceFile file = requireNonNull(scope.file());
        String found = simple(parts.getFirst(), scope, file).orElse(parts.getFirst());
        for (String part : parts.subList(1, parts.size())) {
            found = memberClass(found, part).orElse(found + "." + part);
        }
        return classes.qualified(found);
    }

    private Optional<String> simple(String name, JavaClass scope, SourceFile file) {
        Compilation compilation = classes.compilation();
        List<SourceFile.Import> onDemand = Lists.filter(file.imports(), SourceFile.Import::onDemand);
        return scope.enclosing().stream()
                .flatMap(holder -> memberClass(holder.qualifiedName(), name).stream())
                .findFirst()
                .or(() -> file.imports().stream()
                        .filter(each -> !each.onDemand() && each.name().endsWith("." + name))
                        .filter(each -> !each.isStatic() || compilation.exists(each.name()))
                        .map(SourceFile.Import::name)
                        .findFirst())
                .or(() -> Optional.of(file.prefix() + name).filter(compilation::exists))
                .or(() -> onDemand.stream()
                        .map(each -> memberClass(each.name(), name).orElse(each.name() + "." + name))
                        .filter(compilation::exists)
                        .findFirst())
                .or(() -> Optional.of("java.lang." + name).filter(compilation::exists))
                // Unless a missing package may have it, such a name lacks only the usual import.
                .or(() -> Optional.of("java.util." + name)
                        .filter(compilation::exists)
                        .map(usual -> onDemand.stream().allMatch(each -> isKnown(each.name())) ? usual : "?." + name));
    }

    private boolean isKnown(String imported) {
        return classes.compilation().hasPackage(imported)
                || classes.compilation().exists(imported);
    }

    /** Of the member classes of one name, that of the lowest class hides the others. */
    private Optional<String> memberClass(String holder, String name) {
        Compilation compilation = classes.compilation();
        UnaryOperator<String> outer = member -> member.substring(0, member.lastIndexOf('.'));
        return compilation.members(holder).stream()
                .flatMap(member -> member instanceof Symbol.Type type ? Stream.of(type.name()) : Stream.empty())
                .filter(member -> member.endsWith("." + name))
                .reduce((one, other) ->
                        other.equals(holder + "." + name) || compilation.isSubtype(outer.apply(other), outer.apply(one))
                                ? other
                                : one);
    }
}
