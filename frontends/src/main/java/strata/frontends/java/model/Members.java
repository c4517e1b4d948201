package strata.frontends.java.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.TypeName;
import strata.frontends.java.tree.Variable;

/** Gives classes their fields and methods, the implicit ones included. */
final class Members {
    private final Classes classes;

    Members(Classes classes) {
        this.classes = classes;
    }

    void declareFields(JavaClass owner) {
        for (Declaration.Field field : owner.members(Declaration.Field.class)) {
            Variable variable = field.variable();
            if (owner.fields.stream().anyMatch(other -> other.name().equals(variable.name()))) {
                throw Refusal.of(Code.DUPLICATE, variable.place(), "field `" + variable.name() + "` is declared twice");
            }
            owner.fields.add(new JavaField(owner, field, classes.resolve(variable.type(), owner, List.of())));
        }
    }

    void declareMethods(JavaClass owner) {
        Declaration.TypeDeclaration type = owner.declaration();
        for (Declaration.Method method : owner.members(Declaration.Method.class)) {
            add(owner, method, method.result() == null ? JavaMethod.Role.CONSTRUCTOR : JavaMethod.Role.METHOD);
        }
        if (!owner.is(Declaration.Form.INTERFACE)
                && !owner.isSpecification()
                && owner.constructors().isEmpty()) {
            add(
                    owner,
                    implicit(type.name(), isPlain(owner) ? Set.of(Modifier.PURE) : Set.of(), type.place()),
                    JavaMethod.Role.DEFAULT_CONSTRUCTOR);
        }
    }

    void declareStaticInitializer(JavaClass owner) {
        Declaration.TypeDeclaration type = owner.declaration();
        if (owner.hasStaticState()) {
            add(
                    owner,
                    implicit(JavaMethod.STATIC, Set.of(Modifier.STATIC), type.place()),
                    JavaMethod.Role.STATIC_INITIALIZER);
        }
    }

    /** Whether initialising an instance runs no code that could change another object. */
    private static boolean isPlain(JavaClass owner) {
        return (owner.superclass() == null || owner.is(Modifier.ANONYMOUS))
                && owner.members(Declaration.Initializer.class).stream().allMatch(Declaration.Initializer::isStatic)
                && owner.fields.stream().filter(field -> !field.isStatic()).allMatch(field -> isPlain(field.initial()));
    }

    private static boolean isPlain(@Nullable Expression initial) {
        return switch (initial) {
            case null -> true;
            case Expression.NewArray array -> array.sizes().stream().allMatch(Expression::isInert);
            case Expression.ArrayLiteral array -> array.elements().stream().allMatch(Members::isPlain);
            default -> initial.isInert();
        };
    }

    private static Declaration.Method implicit(String name, Set<Modifier> modifiers, Range place) {
        return new Declaration.Method(
                name,
                modifiers,
                List.of(),
                List.of(),
                null,
                List.of(),
                List.of(),
                new Statement.Block(List.of(), place),
                place,
                place);
    }

    private void add(JavaClass owner, Declaration.Method declaration, JavaMethod.Role role) {
        Function<TypeName, JavaType> resolve = name -> classes.resolve(name, owner, declaration.typeParameters());
        JavaMethod method = new JavaMethod(
                owner,
                declaration,
                role,
                Lists.map(declaration.parameters(), parameter -> resolve.apply(parameter.type())),
                declaration.parameters().stream()
                        .map(parameter -> spelling(parameter.type(), resolve.apply(parameter.type()), owner))
                        .collect(Collectors.joining(",", "(", ")")),
                declaration.result() == null ? Primitive.VOID : resolve.apply(declaration.result()));
        if (owner.overloads(method.shortTitle()).stream()
                .anyMatch(other -> other.role() == role
                        && other.name().equals(method.name())
                        && other.erasedParameters().equals(method.erasedParameters()))) {
            throw Refusal.of(Code.DUPLICATE, declaration.namePlace(), "`" + method.name() + "` is declared twice");
        }
        owner.add(method);
    }

    /** In a method's title, a class of the JDK has its package only if the file spells that out. */
    private String spelling(TypeName written, JavaType type, JavaClass owner) {
        if (type instanceof JavaType.Array array) {
            return spelling(written, array.element(), owner) + "[]";
        }
        String first = written.name().replaceFirst("\\..*", "");
        boolean isImplied = classes.find(type).isEmpty()
                && type.spelling().endsWith("." + written.name())
                && requireNonNull(owner.file()).imports().stream()
                        .noneMatch(each -> !each.onDemand() && each.name().endsWith("." + first));
        return isImplied ? written.name() : type.spelling();
    }
}
