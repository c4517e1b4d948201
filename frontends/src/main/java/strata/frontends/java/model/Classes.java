package strata.frontends.java.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
import strata.frontends.java.tree.Modifier;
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
            java.util.EmptyStackException.class,
            ArrayStoreException.class);

    private final Map<String, JavaClass> byQualifiedName = new LinkedHashMap<>();
    private final Map<String, JavaClass> byName = new LinkedHashMap<>();
    private final Map<JavaClass, List<JavaClass>> subtypes = new HashMap<>();
    private final List<JavaClass> withStaticState;
    private final Compilation compilation;
    private final TypeNames typeNames = new TypeNames(this);
    private final LibraryClasses library;
    private final List<JavaClass> declared;
    private final Map<End, JavaClass> anonymous = new HashMap<>();
    private final Map<End, JavaMethod> byEnd = new HashMap<>();

    /** The qualified name behind the spelling of each class that the JDK has and the program uses. */
    private final Map<JavaType, String> ofJdk = new HashMap<>();

    /**
     * Resolves the declarations of the files.
     *
     * @param nonNullByDefault whether JML's default applies at all
     * @param isClosed whether no code outside the program calls it, so that plain Java needs no default
     * @param specifications gives the specification file of a class from outside, by its qualified name
     * @throws Refusal if something is declared twice or a class inherits from itself
     */
    public Classes(
            List<SourceFile> files,
            Compilation compilation,
            boolean nonNullByDefault,
            boolean isClosed,
            Function<String, Optional<SourceFile>> specifications) {
        this.compilation = compilation;
        library = new LibraryClasses(this, specifications);
        LIBRARY_EXCEPTIONS.forEach(exception -> addLibrary(exception.getName()));
        files.forEach(file -> file.types().forEach(type -> add(type, file, null, file.prefix())));
        declared = byName.values().stream().filter(type -> !type.isLibrary()).toList();
        compilation.mentioned().stream()
                .filter(each -> compilation.isSubtype(each, Throwable.class.getName()))
                .forEach(this::addLibrary);
        declared().forEach(type -> type.hasNonNullDefault = nonNullByDefault && !(isClosed && type.isPlain()));
        boolean hasJml = files.stream().anyMatch(SourceFile::hasJml);
        declared().forEach(type -> type.isBesideJml = hasJml);
        declared().forEach(this::linkSupertypes);
        byName.values().forEach(JavaClass::settle);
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

    /** Adds an exception from outside the program, after its superclasses. */
    private void addLibrary(String qualified) {
        if (byQualifiedName.containsKey(qualified)) {
            return;
        }
        Optional<String> superclass = compilation.ancestors(qualified).stream()
                .skip(1)
                .findFirst()
                .filter(each -> !qualified.equals(Throwable.class.getName()));
        superclass.ifPresent(this::addLibrary);
        String simple = qualified.substring(qualified.lastIndexOf('.') + 1);
        Range place = Range.startOf(qualified);
        Declaration.TypeDeclaration empty = new Declaration.TypeDeclaration(
                simple,
                Declaration.Form.CLASS,
                Set.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                place,
                place);
        JavaClass added = new JavaClass(
                byName.containsKey(simple) ? qualified : simple,
                qualified,
                empty,
                null,
                null,
                FIRST_TAG + byName.size());
        superclass.map(byQualifiedName::get).ifPresent(added.supertypes::add);
        byQualifiedName.put(qualified, added);
        byName.put(added.name(), added);
    }

    private void add(Declaration.TypeDeclaration type, SourceFile file, @Nullable JavaClass outer, String prefix) {
        End end = End.of(type.whole());
        boolean isAnonymous = type.modifiers().contains(Modifier.ANONYMOUS);
        String qualified = prefix + (type.modifiers().contains(Modifier.LOCAL) ? end.mark(type.name()) : type.name());
        String name = outer == null
                ? type.name()
                : isAnonymous
                        ? outer.name() + "$"
                                + (1
                                        + outer.nested.stream()
                                                .filter(each -> each.is(Modifier.ANONYMOUS))
                                                .count())
                        : outer.name() + "." + type.name();
        // The lowering knows some classes of `java.lang` by their short names.
        if (byName.containsKey(name)
                || name.equals("Object")
                || name.equals("String")
                || Primitive.boxedIn(new JavaType.Named(name)).isPresent()) {
            name = qualified.equals(name) ? "." + name : qualified;
        }
        JavaClass added = new JavaClass(name, qualified, type, file, outer, FIRST_TAG + byName.size());
        if (byQualifiedName.putIfAbsent(qualified, added) != null) {
            throw Refusal.of(Code.DUPLICATE, type.place(), "`" + qualified + "` is declared twice");
        }
        byName.put(name, added);
        if (outer != null) {
            outer.nested.add(added);
        }
        if (isAnonymous) {
            anonymous.put(end, added);
        }
        added.members(Declaration.TypeDeclaration.class).forEach(nested -> add(nested, file, added, qualified + "."));
    }

    private void linkSupertypes(JavaClass type) {
        for (TypeName name :
                Lists.concat(type.declaration().extended(), type.declaration().implemented())) {
            JavaType resolved = resolve(name, type, List.of());
            if (resolved.equals(JavaType.Named.OBJECT)) {
                continue;
            }
            Optional<JavaClass> supertype = find(resolved);
            if (type.declaration().extended().contains(name)
                    && qualifiedName(resolved).filter(compilation::isInterface).isEmpty()) {
                type.superclass = resolved;
            }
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
        return declared;
    }

    /** The declared classes and the exceptions from outside, in the order of their tags. */
    public List<JavaClass> tagged() {
        return List.copyOf(byName.values());
    }

    /** The nearest class of an exception that has a tag. No code of the program can tell the two apart. */
    public JavaClass nearestException(JavaType type) {
        return compilation.ancestors(qualifiedName(type).orElse(Throwable.class.getName())).stream()
                .map(byQualifiedName::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> find(THROWABLE).orElseThrow());
    }

    /** The first tag that no class has. */
    public int endOfTags() {
        return FIRST_TAG + byName.size();
    }

    public LibraryClasses library() {
        return library;
    }

    /** The class that the {@code new} at this place declares. */
    public JavaClass anonymous(Range place) {
        return requireNonNull(anonymous.get(End.of(place)));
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
                .flatMap(owner ->
                        (method.isConstructor() ? owner.constructors() : owner.overloads(method.name())).stream())
                .filter(each -> each.erasedParameters()
                        .equals(Lists.map(
                                method.signature().parameters(),
                                type -> own(type).erasure())))
                .findFirst();
    }

    /** The class and all below it. */
    public List<JavaClass> subtypes(JavaClass type) {
        return Collections.unmodifiableList(subtypes.getOrDefault(type, List.of()));
    }

    /** A name that neither the program nor the JDK declares is a missing type, about which nothing is known. */
    public JavaType resolve(TypeName name, JavaClass scope, List<TypeVariable> typeParameters) {
        List<JavaType> arguments = Lists.map(name.arguments(), each -> resolve(each, scope, typeParameters));
        if (name.name().equals("\\map") && arguments.size() == 2 && name.dimensions() == 0) {
            return new JavaType.Table(arguments.getFirst(), arguments.getLast());
        }
        JavaType type = Primitive.named(name.name())
                .map(JavaType.class::cast)
                .or(() -> name.isInferred()
                        ? typeAt(name.place())
                        : compilation.symbolAt(name.place()).map(symbol -> switch (symbol) {
                            case Symbol.Type known -> qualified(known.name());
                            case Symbol.TypeVariable variable -> own(variable.type());
                            default -> null;
                        }))
                .orElseGet(() -> name.isInferred()
                        ? JavaType.Named.UNKNOWN
                        : typeNames.resolve(name.name(), scope, typeParameters));
        if (type instanceof JavaType.Named named && !arguments.isEmpty()) {
            type = new JavaType.Named(named.spelling(), arguments);
        }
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
        return compilation.typeAt(place).map(this::own);
    }

    /** The erased type of the elements that the variable of an enhanced {@code for} takes from an {@code Iterable}. */
    public Optional<JavaType> elementAt(Range variable) {
        return compilation.elementAt(variable).map(this::own);
    }

    /** A type of the compiler's, with the names that its classes have here. */
    public JavaType own(JavaType type) {
        return type.mapLeaves(leaf -> switch (leaf) {
            case JavaType.Named named when !named.equals(JavaType.Named.UNKNOWN) -> qualified(named.spelling());
            case JavaType.Parameter variable -> new JavaType.Parameter(variable.spelling(), own(variable.bound()));
            default -> leaf;
        });
    }

    /** The declared type of a member, with what its variables stand for at a place in code, or else on a receiver in JML. */
    public JavaType instantiated(JavaType declared, String owner, @Nullable JavaType receiver, Range place) {
        if (declared.equals(declared.erasure())) {
            return declared;
        }
        Optional<JavaType> known = typeAt(place);
        if (known.isPresent()) {
            return standingFor(declared, known.get());
        }
        // The collections of the JDK pass their type variables on under the same names.
        Optional<String> holder = Optional.ofNullable(receiver)
                .flatMap(this::qualifiedName)
                .filter(name -> name.equals(owner) || name.startsWith("java.util."));
        List<String> variables = holder.map(compilation::typeParameters).orElse(List.of());
        List<JavaType> arguments = receiver instanceof JavaType.Named named ? named.arguments() : List.of();
        return declared.mapLeaves(leaf -> leaf instanceof JavaType.Parameter variable
                        && variables.size() == arguments.size()
                        && variables.contains(variable.spelling())
                ? standingFor(variable, arguments.get(variables.indexOf(variable.spelling())))
                : leaf);
    }

    private static JavaType standingFor(JavaType declared, JavaType actual) {
        if (declared instanceof JavaType.Array(JavaType element) && actual instanceof JavaType.Array(JavaType other)) {
            return new JavaType.Array(standingFor(element, other));
        }
        return declared instanceof JavaType.Parameter variable && actual.isReference()
                ? new JavaType.Parameter(variable.spelling(), variable.bound(), actual)
                : declared;
    }

    /** The type of the class with this qualified name. */
    public JavaType.Named qualified(String name) {
        JavaClass found = byQualifiedName.get(name);
        if (found != null) {
            return found.type();
        }
        // An unknown class must not pass for a known one that has the same short name.
        String brief = name.startsWith("java.lang.") || name.startsWith("java.util.")
                ? name.substring("java.lang.".length())
                : name;
        JavaType.Named type = new JavaType.Named(byName.containsKey(brief) ? "?." + name : brief);
        if (compilation.exists(name)) {
            ofJdk.put(type, name);
        }
        return type;
    }

    /** Absent if the class is missing. */
    public Optional<String> qualifiedName(JavaType type) {
        JavaType erased = type.erasure();
        if (erased.equals(JavaType.Named.OBJECT)
                || erased.equals(JavaType.Named.STRING)
                || Primitive.boxedIn(erased).isPresent()) {
            return Optional.of("java.lang." + erased.spelling());
        }
        return find(erased).map(JavaClass::qualifiedName).or(() -> Optional.ofNullable(ofJdk.get(erased)));
    }

    public boolean isMissing(JavaType type) {
        return type.erasure() instanceof JavaType.Named && qualifiedName(type).isEmpty();
    }

    /** Whether a value converts without a cast or boxing. */
    public boolean widens(JavaType from, JavaType to) {
        if (from instanceof Primitive || to instanceof Primitive) {
            return from instanceof Primitive source && to instanceof Primitive target && source.widensTo(target);
        }
        if (from instanceof JavaType.Table || to instanceof JavaType.Table) {
            return from instanceof JavaType.Table one
                    && to instanceof JavaType.Table other
                    && holdsTheSame(one.key(), other.key())
                    && holdsTheSame(one.value(), other.value());
        }
        JavaType target = to.erasure();
        if (from.erasure().equals(target) || from instanceof JavaType.Null || target.equals(JavaType.Named.OBJECT)) {
            return true;
        }
        if (from.erasure() instanceof JavaType.Array(JavaType element)) {
            return target instanceof JavaType.Array(JavaType wanted)
                    ? element.isReference() && wanted.isReference() && widens(element, wanted)
                    : qualifiedName(target)
                            .filter(Set.of("java.lang.Cloneable", "java.io.Serializable")::contains)
                            .isPresent();
        }
        return find(from)
                .flatMap(lower -> find(target).map(lower::isSubtypeOf))
                .or(() -> qualifiedName(from)
                        .flatMap(lower -> qualifiedName(target).map(upper -> compilation.isSubtype(lower, upper))))
                .orElse(false);
    }

    private static boolean holdsTheSame(JavaType one, JavaType other) {
        return one.equals(other)
                || (one.isReference() && other.isReference())
                || (one instanceof Primitive first
                        && other instanceof Primitive second
                        && first.isIntegral()
                        && second.isIntegral());
    }

    /** Whether a value converts as an argument does, with boxing if need be. */
    public boolean converts(JavaType from, JavaType to) {
        JavaType actual =
                from instanceof JavaType.Parameter variable && variable.argument() != null ? variable.argument() : from;
        return widens(from, to)
                || widens(actual, to)
                || (from instanceof Primitive source
                        ? to.isReference() && source != Primitive.VOID && widens(source.box(), to)
                        : Primitive.boxedIn(actual)
                                .filter(source -> widens(source, to))
                                .isPresent());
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
