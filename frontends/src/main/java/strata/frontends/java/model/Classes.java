package strata.frontends.java.model;

import java.util.ArrayList;
import java.util.Collections;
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
import strata.frontends.java.compiler.Compilation;
import strata.frontends.java.compiler.End;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SourceFile;
import strata.frontends.java.tree.TypeName;
import strata.frontends.java.tree.TypeVariable;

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
    private final Compilation compilation;
    private final TypeNames typeNames = new TypeNames(this);
    private final Map<End, JavaMethod> byEnd = new HashMap<>();

    /** The qualified name behind the spelling of each class that the JDK has and the program uses. */
    private final Map<JavaType, String> ofJdk = new HashMap<>();

    /**
     * Resolves the declarations of the files.
     *
     * @param nonNullByDefault whether JML's default applies at all
     * @throws Refusal if something is declared twice or a class inherits from itself
     */
    public Classes(List<SourceFile> files, Compilation compilation, boolean nonNullByDefault) {
        this.compilation = compilation;
        for (Class<?> exception : LIBRARY_EXCEPTIONS) {
            addLibrary(exception);
        }
        files.forEach(file -> file.types().forEach(type -> add(type, file, null, file.prefix())));
        declared().forEach(type -> type.hasNonNullDefault = nonNullByDefault);
        declared().forEach(this::linkSupertypes);
        Members members = new Members(this);
        declared().forEach(members::declareFields);
        declared().forEach(members::declareMethods);
        declared().forEach(members::declareStaticInitializer);
        declared()
                .forEach(type -> type.methods().stream()
                        .filter(JavaMethod::isWritten)
                        .forEach(method -> byEnd.put(method.end(), method)));
        new Overriding(this).link();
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
        JavaClass added = new JavaClass(
                exception.getSimpleName(), exception.getName(), empty, null, null, FIRST_TAG + byName.size());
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
        JavaClass added = new JavaClass(name, qualified, type, file, outer, FIRST_TAG + byName.size());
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
            type.extendsMissing |= isMissing(resolved);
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

    public Compilation compilation() {
        return compilation;
    }

    /** The class of a type, or of its bound, if the program declares it or it is one of the known exceptions. */
    public Optional<JavaClass> find(JavaType type) {
        return type.erasure() instanceof JavaType.Named named
                ? Optional.ofNullable(byName.get(named.spelling()))
                : Optional.empty();
    }

    /** The method of the program that the compiler means. */
    public Optional<JavaMethod> find(Symbol.Method method) {
        if (method.declaration() != null) {
            return Optional.ofNullable(byEnd.get(method.declaration()));
        }
        return Optional.ofNullable(byQualifiedName.get(method.owner())).stream()
                .flatMap(owner -> owner.constructors().stream())
                .filter(each -> !each.isWritten() && method.name().equals("<init>"))
                .findFirst();
    }

    /** The class and all below it. */
    public List<JavaClass> subtypes(JavaClass type) {
        return Collections.unmodifiableList(subtypes.getOrDefault(type, List.of()));
    }

    /** A name that neither the program nor the JDK declares is a missing type, about which nothing is known. */
    public JavaType resolve(TypeName name, JavaClass scope, List<TypeVariable> typeParameters) {
        JavaType type = Primitive.named(name.name())
                .map(JavaType.class::cast)
                .or(() -> compilation
                        .symbolAt(name.place())
                        .map(symbol -> symbol instanceof Symbol.Type known ? qualified(known.name()) : null))
                .orElseGet(() -> typeNames.resolve(name.name(), scope, typeParameters));
        for (int i = 0; i < name.dimensions(); i++) {
            type = new JavaType.Array(type);
        }
        return type;
    }

    /** The class that a name means where the compiler does not tell. */
    public JavaType.Named named(String name, JavaClass scope) {
        return typeNames.named(name, scope);
    }

    /** The compiler's erased type for the name, call, element or switch at this place. */
    public Optional<JavaType> typeAt(Range place) {
        return compilation
                .typeAt(place)
                .map(type -> type instanceof JavaType.Named named ? qualified(named.spelling()) : type);
    }

    /** The type of the class with this qualified name. */
    public JavaType.Named qualified(String name) {
        JavaClass found = byQualifiedName.get(name);
        if (found != null) {
            return found.type();
        }
        // An unknown class must not pass for a known one that has the same short name.
        String brief = name.replaceFirst("^java\\.(lang|util)\\.", "");
        JavaType.Named type = new JavaType.Named(byName.containsKey(brief) ? "?." + name : brief);
        if (compilation.exists(name)) {
            ofJdk.put(type, name);
        }
        return type;
    }

    /** Absent if the class is missing. */
    public Optional<String> qualifiedName(JavaType type) {
        JavaType erased = type.erasure();
        if (erased.equals(JavaType.Named.OBJECT) || erased.equals(JavaType.Named.STRING)) {
            return Optional.of("java.lang." + erased.spelling());
        }
        return find(erased).map(JavaClass::qualifiedName).or(() -> Optional.ofNullable(ofJdk.get(erased)));
    }

    public boolean isMissing(JavaType type) {
        return type.erasure() instanceof JavaType.Named && qualifiedName(type).isEmpty();
    }

    /** Whether a value converts without a cast, boxing, or a change of an array's type. */
    public boolean widens(JavaType from, JavaType to) {
        if (from instanceof Primitive || to instanceof Primitive) {
            return from instanceof Primitive source && to instanceof Primitive target && source.widensTo(target);
        }
        JavaType target = to instanceof JavaType.Parameter variable ? variable.bound() : to;
        if (from.equals(target)
                || (from instanceof JavaType.Parameter variable
                        && variable.bound().equals(target))
                || from instanceof JavaType.Null
                || target.equals(JavaType.Named.OBJECT)) {
            return true;
        }
        return find(from)
                .flatMap(lower -> find(target).map(lower::isSubtypeOf))
                .or(() -> qualifiedName(from)
                        .flatMap(lower -> qualifiedName(target).map(upper -> compilation.isSubtype(lower, upper))))
                .orElse(false);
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
