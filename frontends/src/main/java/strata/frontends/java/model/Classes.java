package strata.frontends.java.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SourceFile;
import strata.frontends.java.tree.TypeName;

/** All classes of a program, and the meaning of type names in them. */
public final class Classes {
    public static final JavaType.Named THROWABLE = new JavaType.Named("Throwable");
    public static final JavaType.Named RUNTIME_EXCEPTION = new JavaType.Named("RuntimeException");

    /** The tags below it are those of arrays and strings. */
    private static final int FIRST_TAG = 3;

    private static final List<Class<? extends Throwable>> LIBRARY_EXCEPTIONS = List.of(
            Throwable.class,
            Exception.class,
            RuntimeException.class,
            Error.class,
            AssertionError.class,
            ArithmeticException.class,
            IllegalArgumentException.class,
            NumberFormatException.class,
            IllegalStateException.class,
            IndexOutOfBoundsException.class,
            ArrayIndexOutOfBoundsException.class,
            StringIndexOutOfBoundsException.class,
            NegativeArraySizeException.class,
            NullPointerException.class,
            ClassCastException.class,
            UnsupportedOperationException.class,
            InterruptedException.class,
            CloneNotSupportedException.class,
            java.io.IOException.class,
            java.io.FileNotFoundException.class,
            java.util.NoSuchElementException.class,
            java.util.EmptyStackException.class);

    private final Map<String, JavaClass> byQualifiedName = new LinkedHashMap<>();
    private final Map<String, JavaClass> byName = new LinkedHashMap<>();
    private final Map<JavaClass, List<JavaClass>> subtypes = new HashMap<>();
    private final List<JavaClass> withStaticState;

    /**
     * Resolves the declarations of the files.
     *
     * @throws Refusal if something is declared twice or a class inherits from itself
     */
    public Classes(List<SourceFile> files) {
        for (Class<?> exception : LIBRARY_EXCEPTIONS) {
            addLibrary(exception);
        }
        files.forEach(file -> file.types().forEach(type -> add(type, file, null, file.prefix())));
        declared().forEach(this::linkSupertypes);
        Members members = new Members(this);
        declared().forEach(members::declare);
        declared().forEach(Members::linkOverrides);
        for (JavaClass type : byName.values()) {
            type.ancestors()
                    .forEach(ancestor -> subtypes.computeIfAbsent(ancestor, unused -> new ArrayList<>())
                            .add(type));
        }
        withStaticState = Lists.filter(declared(), JavaClass::hasStaticState);
    }

    private void addLibrary(Class<?> exception) {
        Declaration.TypeDeclaration empty = new Declaration.TypeDeclaration(
                exception.getSimpleName(),
                Declaration.Form.CLASS,
                Set.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Range.startOf(exception.getName()));
        JavaClass added = new JavaClass(exception.getSimpleName(), empty, null, null, FIRST_TAG + byName.size());
        Optional.ofNullable(byQualifiedName.get(exception.getSuperclass().getName()))
                .ifPresent(added.supertypes::add);
        byQualifiedName.put(exception.getName(), added);
        byName.put(added.name(), added);
    }

    private void add(Declaration.TypeDeclaration type, SourceFile file, @Nullable JavaClass outer, String prefix) {
        String qualified = prefix + type.name();
        String name = outer == null ? type.name() : outer.name() + "." + type.name();
        if (byName.containsKey(name) || name.equals("Object") || name.equals("String")) {
            name = qualified.equals(name) ? "." + name : qualified;
        }
        JavaClass added = new JavaClass(name, type, file, outer, FIRST_TAG + byName.size());
        if (byQualifiedName.putIfAbsent(qualified, added) != null) {
            throw Refusal.of(Code.DUPLICATE, type.place(), "`" + qualified + "` is declared twice");
        }
        byName.put(name, added);
        added.members(Declaration.TypeDeclaration.class).forEach(nested -> add(nested, file, added, qualified + "."));
    }

    private void linkSupertypes(JavaClass type) {
        for (TypeName name :
                Lists.concat(type.declaration().extended(), type.declaration().implemented())) {
            JavaType resolved = resolve(name, type, List.of());
            if (resolved.equals(JavaType.Named.OBJECT)) {
                continue;
            }
            if (type.declaration().extended().contains(name)) {
                type.superclass = resolved;
            }
            Optional<JavaClass> supertype = find(resolved);
            if (supertype.filter(found -> found.isSubtypeOf(type)).isPresent()) {
                throw Refusal.of(Code.RECURSION, name.place(), "`" + type.name() + "` inherits from itself");
            }
            supertype.ifPresent(type.supertypes::add);
            type.extendsUnknown |= supertype.isEmpty();
        }
    }

    /** The classes that the program declares, in source order. */
    public List<JavaClass> declared() {
        return byName.values().stream().filter(type -> !type.isLibrary()).toList();
    }

    /** The declared classes that have static fields, initializers or promises. */
    public List<JavaClass> withStaticState() {
        return withStaticState;
    }

    public Optional<JavaClass> find(JavaType type) {
        return type instanceof JavaType.Named named
                ? Optional.ofNullable(byName.get(named.spelling()))
                : Optional.empty();
    }

    /** The class and all below it. */
    public List<JavaClass> subtypes(JavaClass type) {
        return Collections.unmodifiableList(subtypes.getOrDefault(type, List.of()));
    }

    /** A name that the program does not declare is a type from outside it, about which nothing is known. */
    public JavaType resolve(TypeName name, JavaClass scope, List<String> typeParameters) {
        boolean isParameter = typeParameters.contains(name.name())
                || scope.enclosing().stream()
                        .anyMatch(each -> each.declaration().typeParameters().contains(name.name()));
        JavaType type = isParameter
                ? new JavaType.Parameter(name.name())
                : Primitive.named(name.name()).map(JavaType.class::cast).orElseGet(() -> named(name.name(), scope));
        for (int i = 0; i < name.dimensions(); i++) {
            type = new JavaType.Array(type);
        }
        return type;
    }

    public JavaType.Named named(String name, JavaClass scope) {
        String first = name.replaceFirst("\\..*", "");
        List<String> candidates = new ArrayList<>();
        for (JavaClass holder : Lists.flatMap(scope.enclosing(), JavaClass::ancestors)) {
            JavaClass nested = byName.get(holder.name() + "." + name);
            if (nested != null) {
                return nested.type();
            }
        }
        SourceFile file = requireNonNull(scope.file());
        for (SourceFile.Import each : file.imports()) {
            if (each.onDemand()) {
                candidates.add(each.name() + "." + name);
            } else if (each.name().endsWith("." + first)) {
                return qualified(each.name() + name.substring(first.length()));
            }
        }
        candidates.addFirst(file.prefix() + name);
        candidates.add("java.lang." + name);
        return candidates.stream()
                .filter(byQualifiedName::containsKey)
                .findFirst()
                .map(this::qualified)
                .orElseGet(() -> qualified(name));
    }

    private JavaType.Named qualified(String name) {
        JavaClass found = byQualifiedName.get(name);
        if (found != null) {
            return found.type();
        }
        // An unknown class must not pass for a known one that has the same short name.
        String brief = name.replaceFirst("^java\\.(lang|util)\\.", "");
        return new JavaType.Named(byName.containsKey(brief) ? "?." + name : brief);
    }

    /** The types from which a class imports a static member of this name. */
    public List<JavaType.Named> staticImports(JavaClass scope, String member) {
        return requireNonNull(scope.file()).imports().stream()
                .filter(each ->
                        each.isStatic() && (each.onDemand() || each.name().endsWith("." + member)))
                .sorted(Comparator.comparing(SourceFile.Import::onDemand))
                .map(each -> qualified(
                        each.onDemand()
                                ? each.name()
                                : each.name().substring(0, each.name().lastIndexOf('.'))))
                .toList();
    }

    /** Whether a value converts without a cast, boxing, or a change of an array's type. */
    public boolean widens(JavaType from, JavaType to) {
        if (from instanceof Primitive || to instanceof Primitive) {
            return from instanceof Primitive source && to instanceof Primitive target && source.widensTo(target);
        }
        return from.equals(to)
                || from instanceof JavaType.Null
                || to.equals(JavaType.Named.OBJECT)
                || to instanceof JavaType.Parameter
                || find(from).flatMap(sub -> find(to).map(sub::isSubtypeOf)).orElse(false);
    }

    /** Whether Java may allow a conversion that {@link #widens} does not know. */
    public boolean mayConvert(JavaType from, JavaType to) {
        if (from instanceof JavaType.Array source && to instanceof JavaType.Array target) {
            return source.element().isReference() && target.element().isReference();
        }
        return from != Primitive.VOID && (isObscure(from) || isObscure(to));
    }

    private boolean isObscure(JavaType type) {
        return type instanceof JavaType.Parameter
                || (type instanceof JavaType.Named
                        && !type.equals(JavaType.Named.STRING)
                        && find(type).map(JavaClass::hasUnknownMembers).orElse(true));
    }
}
