package strata.frontends.java.model;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.SourceFile;

/** The classes from outside the program: their specifications, and the methods of the program that override theirs. */
public final class LibraryClasses {
    /** A class of the program, and the method that its objects run. */
    public record Implementation(JavaClass type, JavaMethod method) {}

    private final Classes classes;
    private final Function<String, Optional<SourceFile>> files;
    private final Map<String, Optional<JavaClass>> specifications = new HashMap<>();
    private final Map<Symbol.Method, List<Implementation>> implementations = new HashMap<>();
    private @Nullable Map<String, List<JavaMethod>> virtual;
    private @Nullable List<JavaClass> extending;

    /** @param files gives the specification file of a top-level class, by its qualified name */
    LibraryClasses(Classes classes, Function<String, Optional<SourceFile>> files) {
        this.classes = classes;
        this.files = files;
    }

    /** The specifications that apply to the objects of a type, the nearest first. */
    public List<JavaClass> specifications(JavaType type) {
        String name = classes.qualifiedName(type).orElse(Object.class.getName());
        return Lists.flatMap(
                classes.compilation().ancestors(name),
                each -> specification(each).stream().toList());
    }

    private Optional<JavaClass> specification(String name) {
        if (specifications.putIfAbsent(name, Optional.empty()) == null
                && classes.find(classes.qualified(name))
                        .filter(type -> !type.isLibrary())
                        .isEmpty()) {
            files.apply(name).ifPresent(file -> file.types().forEach(type -> declare(type, file, null, file.prefix())));
            int dot = name.lastIndexOf('.');
            if (dot > 0 && classes.compilation().exists(name.substring(0, dot))) {
                specification(name.substring(0, dot));
            }
        }
        return requireNonNull(specifications.get(name));
    }

    private void declare(
            Declaration.TypeDeclaration declaration, SourceFile file, @Nullable JavaClass outer, String prefix) {
        String name = prefix + declaration.name();
        JavaClass type = new JavaClass(classes.qualified(name).spelling(), name, declaration, file, outer, 0);
        type.isSpecification = true;
        type.hasNonNullDefault = true;
        type.supertypes.addAll(Lists.filter(
                specifications(type.type()), each -> !each.qualifiedName().equals(name)));
        specifications.put(name, Optional.of(type));
        Members members = new Members(classes);
        members.declareFields(type);
        members.declareMethods(type);
        type.members(Declaration.TypeDeclaration.class).forEach(nested -> declare(nested, file, type, name + "."));
    }

    /** The nearest specification of a method. That of a constructor or a static method must stand in its own class. */
    public Optional<JavaMethod> specification(Symbol.Method method, JavaType receiver) {
        boolean isInherited = !method.isConstructor() && !method.signature().isStatic();
        JavaType owner = classes.qualified(method.owner());
        List<JavaType> parameters = Lists.map(
                method.signature().parameters(), each -> classes.own(each).erasure());
        return (isInherited
                        ? Lists.concat(specifications(receiver), specifications(owner))
                        : specification(method.owner()).stream().toList())
                .stream()
                        .flatMap(type ->
                                (method.isConstructor() ? type.constructors() : type.overloads(method.name())).stream())
                        .filter(each -> each.erasedParameters().equals(parameters))
                        .reduce((found, other) ->
                                other.owner() != found.owner() && other.owner().isSubtypeOf(found.owner())
                                        ? other
                                        : found);
    }

    /** A field that a specification gives the objects of a type. */
    public Optional<JavaField> field(JavaType type, String name) {
        return specifications(type).stream()
                .flatMap(each -> each.field(name).stream())
                .filter(field -> field.is(Modifier.GHOST))
                .findFirst();
    }

    /** The methods of this name that a type has, by the compiler's list. */
    public List<Symbol.Method> methods(JavaType type, String name) {
        return classes.compilation().members(classes.qualifiedName(type).orElse(Object.class.getName())).stream()
                .flatMap(each ->
                        each instanceof Symbol.Method method && method.name().equals(name)
                                ? Stream.of(method)
                                : Stream.empty())
                .toList();
    }

    /** The classes of the program whose objects run code of the program in this method's place. */
    public List<Implementation> implementations(Symbol.Method method) {
        return implementations.computeIfAbsent(
                method,
                unused -> namesakes(method.name()).stream()
                        .flatMap(each -> classes.subtypes(each.owner()).stream())
                        .distinct()
                        .filter(type -> !type.is(Declaration.Form.INTERFACE))
                        .flatMap(type -> Lists.flatMap(type.ancestors(), each -> each.overloads(method.name())).stream()
                                .filter(each -> each.hasBody() && overrides(each, method, type))
                                .reduce((nearer, other) -> other.overridden.contains(nearer)
                                                && nearer.owner().is(Declaration.Form.INTERFACE)
                                        ? other
                                        : nearer)
                                .map(each -> new Implementation(type, each))
                                .stream())
                        .toList());
    }

    private boolean overrides(JavaMethod method, Symbol.Method upper, JavaClass type) {
        return classes.compilation().overrides(method.end(), upper, type.qualifiedName())
                || (!method.isStatic()
                        && classes.compilation().isSubtype(type.qualifiedName(), upper.owner())
                        && method.erasedParameters()
                                .equals(Lists.map(
                                        upper.signature().parameters(),
                                        each -> classes.own(each).erasure())));
    }

    /** The classes of the program that extend or implement a type from outside it. */
    public List<JavaClass> withOutsideAncestors() {
        if (extending == null) {
            extending = Lists.filter(
                    classes.declared(), type -> type.ancestors().stream().anyMatch(each -> each.extendsUnknown));
        }
        return extending;
    }

    /** The methods of this name in the program that can override another. */
    public List<JavaMethod> namesakes(String name) {
        if (virtual == null) {
            virtual = Lists.flatMap(classes.declared(), JavaClass::methods).stream()
                    .filter(each ->
                            each.role() == JavaMethod.Role.METHOD && !each.isStatic() && !each.is(Modifier.PRIVATE))
                    .collect(Collectors.groupingBy(JavaMethod::name));
        }
        return virtual.getOrDefault(name, List.of());
    }

    /** Whether code outside the program may call the method, without naming its class, on an object that it was given. */
    public boolean isCallback(JavaMethod method) {
        return method.role() == JavaMethod.Role.METHOD
                && !method.isStatic()
                && !method.is(Modifier.PRIVATE)
                && method.hasBody()
                && classes.subtypes(method.owner()).stream()
                        .anyMatch(type -> type.hasMissingAncestor()
                                || classes.compilation().ancestors(type.qualifiedName()).stream()
                                        .map(classes::qualified)
                                        .filter(each -> classes.find(each)
                                                .filter(found -> !found.isLibrary())
                                                .isEmpty())
                                        .anyMatch(each -> methods(each, method.name()).stream()
                                                .anyMatch(upper -> overrides(method, upper, type))));
    }
}
