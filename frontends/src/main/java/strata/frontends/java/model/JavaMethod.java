package strata.frontends.java.model;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.frontends.java.compiler.End;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SpecCase;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.TypeName;
import strata.frontends.java.tree.Variable;

/** A method, a constructor or a class's static initializer. Each exists once, so they compare by identity. */
public final class JavaMethod {
    /** What runs it. */
    public enum Role {
        METHOD,
        CONSTRUCTOR,
        /** The constructor of a class that declares none. */
        DEFAULT_CONSTRUCTOR,
        STATIC_INITIALIZER,
        /** Code outside the program that calls into it. */
        CALLER
    }

    /** A case of a contract, with the method whose names it uses. */
    public record Case(JavaMethod author, SpecCase spec) {}

    static final String NEW = "new";
    static final String STATIC = "static";

    private final JavaClass owner;
    private final Declaration.Method declaration;
    private final Role role;
    private final List<JavaType> parameterTypes;
    private final String parameterList;
    private final JavaType result;
    final Set<JavaMethod> overridden = new LinkedHashSet<>();
    final Set<JavaMethod> overriders = new LinkedHashSet<>();

    JavaMethod(
            JavaClass owner,
            Declaration.Method declaration,
            Role role,
            List<JavaType> parameterTypes,
            String parameterList,
            JavaType result) {
        this.parameterList = parameterList;
        this.owner = owner;
        this.declaration = declaration;
        this.role = role;
        this.parameterTypes = List.copyOf(parameterTypes);
        this.result = result;
    }

    public JavaClass owner() {
        return owner;
    }

    public Declaration.Method declaration() {
        return declaration;
    }

    public Role role() {
        return role;
    }

    public String name() {
        return declaration.name();
    }

    public List<JavaType> parameterTypes() {
        return parameterTypes;
    }

    public JavaType result() {
        return result;
    }

    /** Its class and name, and its parameter types if it is overloaded. */
    public String title() {
        boolean overloaded = owner.overloads(shortTitle()).size() > 1;
        return owner.name() + "." + shortTitle() + (overloaded ? parameterList : "");
    }

    String shortTitle() {
        return isConstructor() ? NEW : name();
    }

    /** Whether code in a class can certainly call it. What is protected counts as not accessible from another package. */
    boolean isAccessibleFrom(JavaClass user) {
        if (is(Modifier.PRIVATE)) {
            return user.enclosing().getLast() == owner.enclosing().getLast();
        }
        return is(Modifier.PUBLIC)
                || owner.is(Declaration.Form.INTERFACE)
                || requireNonNull(user.file())
                        .prefix()
                        .equals(requireNonNull(owner.file()).prefix());
    }

    public boolean is(Modifier modifier) {
        return declaration.modifiers().contains(modifier);
    }

    public boolean isStatic() {
        return is(Modifier.STATIC);
    }

    public boolean isConstructor() {
        return role == Role.CONSTRUCTOR || role == Role.DEFAULT_CONSTRUCTOR;
    }

    public boolean canBeOverridden() {
        return role == Role.METHOD
                && !isStatic()
                && !is(Modifier.PRIVATE)
                && !is(Modifier.FINAL)
                && !owner.is(Declaration.Form.ENUM)
                && !owner.is(Modifier.FINAL);
    }

    public boolean hasBody() {
        return declaration.body() != null;
    }

    /** JML's own contract for {@code Object.equals} makes it pure, and lets it take null. */
    private boolean isEquals() {
        return !owner.isPlain() && takesAnyObject();
    }

    private boolean takesAnyObject() {
        return name().equals("equals") && !isStatic() && parameterTypes.equals(List.of(JavaType.Named.OBJECT));
    }

    public boolean isPure() {
        return isEquals()
                || family().stream()
                        .anyMatch(each -> each.is(Modifier.PURE)
                                || each.is(Modifier.NO_STATE)
                                || (!each.isStatic()
                                        && each.owner.declaration().modifiers().contains(Modifier.PURE)));
    }

    /** This method, then those that it overrides. */
    public List<JavaMethod> family() {
        return Lists.concat(List.of(this), List.copyOf(overridden));
    }

    public List<JavaMethod> overriders() {
        return List.copyOf(overriders);
    }

    /** The method with a body that an object of the class runs in this one's place. */
    public Optional<JavaMethod> implementationIn(JavaClass type) {
        List<JavaMethod> inherited =
                Lists.filter(Lists.append(overriders(), this), each -> each.hasBody() && type.isSubtypeOf(each.owner));
        return inherited.stream()
                .filter(each -> inherited.stream().noneMatch(other -> other.overridden.contains(each)))
                .min(Comparator.comparing(each -> each.owner.is(Declaration.Form.INTERFACE)));
    }

    /** Its own cases and the inherited ones. */
    public List<Case> cases() {
        return Lists.flatMap(
                family(),
                author -> author.declaration.cases().isEmpty() && author.overridden.isEmpty()
                        ? List.of(new Case(author, SpecCase.DEFAULT))
                        : Lists.map(author.declaration.cases(), spec -> new Case(author, spec)));
    }

    /** An override must take whatever the methods above it take. */
    public boolean parameterExcludesNull(int index) {
        return !takesAnyObject()
                && family().stream()
                        .allMatch(each -> each.owner.excludesNull(
                                each.parameterTypes.get(index),
                                each.declaration.parameters().get(index).modifiers(),
                                true));
    }

    public boolean resultExcludesNull() {
        return family().stream()
                .anyMatch(
                        each -> each.owner.excludesNull(each.result, each.declaration.modifiers(), each.isLeftToJml()));
    }

    /** Whether neither it nor a method that it overrides stands in a file with JML. */
    public boolean isPlain() {
        return family().stream().allMatch(each -> each.owner.isPlain()) && !isLeftToJml();
    }

    /** Where no code of the program implements a method, the defaults of the JML that uses it demand nothing of plain Java. */
    private boolean isLeftToJml() {
        return owner.isBesideJml() && !hasBody() && overriders.isEmpty();
    }

    /** Whether the default makes the elements of an array parameter non-null too. */
    public boolean elementsExcludeNull(int index) {
        return isPlain()
                ? owner.hasNonNullDefault
                        && Lists.flatMap(Lists.concat(family(), overriders()), JavaMethod::family).stream()
                                .map(each -> each.declaration.parameters().get(index))
                                .noneMatch(each -> each.is(Modifier.ELEMENTS_NULL_TESTED) || each.is(Modifier.NULLABLE))
                : parameterExcludesNull(index);
    }

    /** Stands for code outside the program. The class does not list it. */
    public static JavaMethod caller(JavaClass owner, String name, Map<String, JavaType> parameters, Range place) {
        List<Variable> variables = Lists.map(
                List.copyOf(parameters.entrySet()),
                each -> new Variable(
                        each.getKey(), new TypeName(each.getValue().spelling(), 0, place), Set.of(), null, place));
        return new JavaMethod(
                owner,
                new Declaration.Method(
                        name,
                        Set.of(Modifier.STATIC, Modifier.HELPER),
                        List.of(),
                        variables,
                        null,
                        List.of(),
                        List.of(),
                        new Statement.Block(List.of(), place),
                        place,
                        place),
                Role.CALLER,
                List.copyOf(parameters.values()),
                "",
                Primitive.VOID);
    }

    /** Of some modifiers that exclude each other, the one that this method or the nearest class around it has. */
    public Optional<Modifier> nearest(List<Modifier> choices) {
        return choices.stream().filter(this::is).findFirst().or(() -> owner.nearest(choices));
    }

    /** Whether the source spells it out. */
    public boolean isWritten() {
        return role == Role.METHOD || role == Role.CONSTRUCTOR;
    }

    End end() {
        return End.of(declaration.place());
    }

    public List<JavaType> erasedParameters() {
        return Lists.map(parameterTypes, JavaType::erasure);
    }

    public boolean isVariadic() {
        return declaration.parameters().stream().anyMatch(parameter -> parameter.is(Modifier.VARARGS));
    }

    /**
     * The type by which a parameter owes invariants and non-null elements. Where an override narrows a type variable, a caller
     * of one method would not establish what the other takes for granted, so there nothing is owed.
     */
    public JavaType promisedParameter(int index) {
        JavaType own = parameterTypes.get(index);
        boolean isShared = Lists.flatMap(Lists.concat(family(), overriders()), JavaMethod::family).stream()
                .allMatch(each -> each.parameterTypes.get(index).erasure().equals(own.erasure()));
        return isShared ? own : JavaType.Named.OBJECT;
    }
}
