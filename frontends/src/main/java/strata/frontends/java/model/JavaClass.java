package strata.frontends.java.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SourceFile;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.TypeName;
import strata.frontends.java.tree.Variable;

/** A class, interface or enum. Each exists once, so they compare by identity. */
public final class JavaClass {
    private final String name;
    private final String qualifiedName;
    private final Declaration.TypeDeclaration declaration;
    private final @Nullable SourceFile file;
    private final @Nullable JavaClass outer;
    private final int tag;
    final List<JavaClass> supertypes = new ArrayList<>();
    final List<JavaField> fields = new ArrayList<>();
    final List<JavaClass> nested = new ArrayList<>();
    private final List<JavaMethod> methods = new ArrayList<>();
    private final Map<String, List<JavaMethod>> overloads = new HashMap<>();
    private final Map<Class<?>, List<Declaration>> membersByKind;

    @Nullable
    JavaType superclass;

    boolean extendsUnknown;
    boolean extendsMissing;
    boolean hasNonNullDefault;
    boolean isSpecification;
    boolean isBesideJml;
    private @Nullable List<JavaClass> ancestors;

    JavaClass(
            String name,
            String qualifiedName,
            Declaration.TypeDeclaration declaration,
            @Nullable SourceFile file,
            @Nullable JavaClass outer,
            int tag) {
        this.name = name;
        this.qualifiedName = qualifiedName;
        this.declaration = declaration;
        this.file = file;
        this.outer = outer;
        this.tag = tag;
        membersByKind = declaration.members().stream().collect(Collectors.groupingBy(Declaration::getClass));
    }

    /** Unique in the program. It has the package only where it must. */
    public String name() {
        return name;
    }

    public String qualifiedName() {
        return qualifiedName;
    }

    public JavaType.Named type() {
        return new JavaType.Named(name);
    }

    public Declaration.TypeDeclaration declaration() {
        return declaration;
    }

    /** The members that it declares, of one of the records of {@link Declaration}. */
    public <D extends Declaration> List<D> members(Class<D> kind) {
        return Lists.map(membersByKind.getOrDefault(kind, List.of()), kind::cast);
    }

    /** The number that its instances carry. */
    public int tag() {
        return tag;
    }

    public @Nullable JavaClass outer() {
        return outer;
    }

    /** What it extends, if that is not {@code Object}. */
    public @Nullable JavaType superclass() {
        return superclass;
    }

    @Nullable
    SourceFile file() {
        return file;
    }

    public boolean isLibrary() {
        return file == null;
    }

    /** Whether it only specifies a class from outside the program. */
    public boolean isSpecification() {
        return isSpecification;
    }

    /** Whether its file has no JML, so that JML's defaults do not bind it. */
    public boolean isPlain() {
        return file != null && !file.hasJml();
    }

    /** Its package and a dot, or nothing. */
    public String prefix() {
        return file == null ? "" : file.prefix();
    }

    public boolean is(Modifier modifier) {
        return declaration.modifiers().contains(modifier);
    }

    /** Whether each of its objects belongs to an object of the class around it. */
    public boolean isInner() {
        return outer != null && is(Declaration.Form.CLASS) && !is(Modifier.STATIC);
    }

    /** A final field that the compiler adds, and that has its value before any constructor runs. */
    public JavaField hiddenField(String fieldName, JavaType type, boolean isNeverNull) {
        Range place = declaration.place();
        Set<Modifier> modifiers = isNeverNull
                ? Set.of(Modifier.FINAL, Modifier.NON_NULL)
                : Set.of(Modifier.FINAL, Modifier.NULLABLE, Modifier.LOCAL);
        return new JavaField(
                this,
                new Declaration.Field(
                        new Variable(fieldName, new TypeName(type.spelling(), 0, place), modifiers, null, place),
                        List.of()),
                type);
    }

    /** The field of an inner class for its enclosing instance. */
    public JavaField enclosingField() {
        return hiddenField("this$0", requireNonNull(outer).type(), true);
    }

    /** The numbers and arrays of a plain object that only its own file can assign. */
    public List<JavaField> measuredFields() {
        return Lists.filter(
                fields,
                field -> isPlain()
                        && !is(Modifier.ANONYMOUS)
                        && !field.isStatic()
                        && !field.is(Modifier.TRANSIENT)
                        && (field.is(Modifier.PRIVATE) || field.is(Modifier.FINAL))
                        && (field.type() == Primitive.INT || field.type() instanceof JavaType.Array));
    }

    /** Whether its constructors give its superclass an enclosing instance, as in {@code outer.super()}. */
    public boolean qualifiesSuper() {
        return members(Declaration.Method.class).stream()
                .flatMap(method -> Stream.ofNullable(method.body()))
                .flatMap(body -> body.body().stream())
                .anyMatch(statement -> statement instanceof Statement.Delegate call && call.outer() != null);
    }

    /** This class and those of its superclasses whose enclosing instances are settled with its own. */
    public List<JavaClass> enclosedTogether() {
        List<JavaClass> all = Lists.filter(ancestors(), each -> !each.is(Declaration.Form.INTERFACE));
        int before =
                (int) all.stream().takeWhile(each -> !each.qualifiesSuper()).count();
        return all.subList(0, Math.min(before + 1, all.size()));
    }

    /** The fields for enclosing instances that are set only while its constructors run. */
    public List<JavaField> lateEnclosingFields() {
        List<JavaClass> early = enclosedTogether();
        return Lists.map(
                Lists.filter(ancestors(), each -> each.isInner() && !early.contains(each)), JavaClass::enclosingField);
    }

    /** The class of an enum's constant: its own if it has a body. */
    public JavaClass classOfConstant(int ordinal) {
        Range body = members(Declaration.Constant.class).get(ordinal).body();
        return nested.stream()
                .filter(each -> each.declaration.whole().equals(body))
                .findFirst()
                .orElse(this);
    }

    public boolean is(Declaration.Form form) {
        return declaration.form() == form;
    }

    public List<JavaField> fields() {
        return List.copyOf(fields);
    }

    /** Its own methods and constructors, and its static initializer. */
    public List<JavaMethod> methods() {
        return List.copyOf(methods);
    }

    /** What runs before the class is first used, if anything does. */
    public Optional<JavaMethod> staticInitializer() {
        return overloads(JavaMethod.STATIC).stream().findFirst();
    }

    /** The classes and interfaces that the JVM initialises before this one, in its order. */
    public List<JavaClass> initializedBefore() {
        if (is(Declaration.Form.INTERFACE)) {
            return List.of();
        }
        return Lists.filter(
                ancestors().reversed(),
                each -> each != this
                        && (!each.is(Declaration.Form.INTERFACE)
                                || each.methods.stream().anyMatch(method -> !method.isStatic() && method.hasBody())));
    }

    /** Whether it is an enum whose constants are made by code of its own. */
    public boolean constructsConstants() {
        return !declaration.constants().isEmpty()
                && members(Declaration.Unsupported.class).isEmpty()
                && (members(Declaration.Constant.class).stream().anyMatch(each -> each.body() != null)
                        || constructors().stream()
                                .anyMatch(each -> each.isWritten()
                                        || !each.isPure()
                                        || fields.stream().anyMatch(field -> !field.isStatic())));
    }

    boolean hasStaticState() {
        boolean isSeenEarly = is(Declaration.Form.ENUM)
                && initializedBefore().stream()
                        .anyMatch(each -> each.fields.stream().anyMatch(JavaField::isStatic));
        return constructsConstants()
                || isSeenEarly
                || fields.stream().anyMatch(JavaField::isStatic)
                || members(Declaration.Initializer.class).stream().anyMatch(Declaration.Initializer::isStatic)
                || members(Declaration.Promise.class).stream().anyMatch(Declaration.Promise::isStatic);
    }

    void add(JavaMethod method) {
        methods.add(method);
        overloads
                .computeIfAbsent(method.shortTitle(), unused -> new ArrayList<>())
                .add(method);
    }

    /** Its own methods of a {@link JavaMethod#shortTitle()}. */
    List<JavaMethod> overloads(String shortTitle) {
        return overloads.getOrDefault(shortTitle, List.of());
    }

    /** This class, its superclasses from the nearest on, then its interfaces. */
    public List<JavaClass> ancestors() {
        return ancestors != null ? ancestors : findAncestors();
    }

    /** Says that it has all its supertypes now. */
    void settle() {
        ancestors = findAncestors();
    }

    private List<JavaClass> findAncestors() {
        Set<JavaClass> found = new LinkedHashSet<>(List.of(this));
        supertypes.forEach(supertype -> found.addAll(supertype.ancestors()));
        return List.copyOf(found);
    }

    /** This class, then those around it. */
    public List<JavaClass> enclosing() {
        return outer == null ? List.of(this) : Lists.concat(List.of(this), outer.enclosing());
    }

    public boolean isSubtypeOf(JavaClass other) {
        return ancestors().contains(other);
    }

    /** Whether it may have members that the program does not declare. */
    public boolean hasUnknownMembers() {
        return ancestors().stream()
                        .anyMatch(each -> each.extendsUnknown
                                || each.isLibrary()
                                || each.isSpecification
                                || each.is(Declaration.Form.ENUM))
                || !members(Declaration.Unsupported.class).isEmpty();
    }

    public boolean hasMissingAncestor() {
        return ancestors().stream().anyMatch(each -> each.extendsMissing);
    }

    /** Whether a simple name in it may mean something from outside the program. */
    public boolean seesUnknownNames() {
        return enclosing().stream().anyMatch(each -> each.hasUnknownMembers() || each.is(Modifier.LOCAL))
                || (file != null && file.imports().stream().anyMatch(SourceFile.Import::isStatic));
    }

    public Optional<JavaField> field(String wanted) {
        return allFields().stream().filter(field -> field.name().equals(wanted)).findFirst();
    }

    /** Its own fields, then the inherited ones. */
    public List<JavaField> allFields() {
        return Lists.flatMap(ancestors(), each -> each.fields);
    }

    public List<JavaMethod> constructors() {
        return Lists.filter(overloads(JavaMethod.NEW), JavaMethod::isConstructor);
    }

    /** Of some modifiers that exclude each other, the one that this class or the nearest around it has. */
    Optional<Modifier> nearest(List<Modifier> choices) {
        return enclosing().stream()
                .flatMap(each -> choices.stream().filter(each.declaration.modifiers()::contains))
                .findFirst();
    }

    /** Whether some file of the program has JML. */
    public boolean isBesideJml() {
        return isBesideJml;
    }

    /** In plain Java the default holds only where it is asked for. */
    boolean excludesNull(JavaType type, Set<Modifier> modifiers, boolean evenIfPlain) {
        boolean byDefault = hasNonNullDefault
                && (!isPlain() || (evenIfPlain && !modifiers.contains(Modifier.NULL_TESTED)))
                && !nearest(List.of(Modifier.NULLABLE_BY_DEFAULT, Modifier.NON_NULL_BY_DEFAULT))
                        .equals(Optional.of(Modifier.NULLABLE_BY_DEFAULT));
        return type.isReference()
                && !modifiers.contains(Modifier.NULLABLE)
                && (byDefault || modifiers.contains(Modifier.NON_NULL));
    }
}
