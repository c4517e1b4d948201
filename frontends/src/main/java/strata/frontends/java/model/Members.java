package strata.frontends.java.model;

import java.util.List;
import java.util.Map;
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

    void declare(JavaClass owner) {
        Declaration.TypeDeclaration type = owner.declaration();
        for (Declaration.Field field : owner.members(Declaration.Field.class)) {
            Variable variable = field.variable();
            if (owner.fields.stream().anyMatch(other -> other.name().equals(variable.name()))) {
                throw Refusal.of(Code.DUPLICATE, variable.place(), "field `" + variable.name() + "` is declared twice");
            }
            owner.fields.add(new JavaField(owner, field, classes.resolve(variable.type(), owner, List.of())));
        }
        for (Declaration.Method method : owner.members(Declaration.Method.class)) {
            add(owner, method, method.result() == null ? JavaMethod.Role.CONSTRUCTOR : JavaMethod.Role.METHOD);
        }
        if (!owner.is(Declaration.Form.INTERFACE) && owner.constructors().isEmpty()) {
            add(
                    owner,
                    implicit(type.name(), isPlain(owner) ? Set.of(Modifier.PURE) : Set.of(), type.place()),
                    JavaMethod.Role.DEFAULT_CONSTRUCTOR);
        }
        if (owner.hasStaticState()) {
            add(owner, implicit("static", Set.of(Modifier.STATIC), type.place()), JavaMethod.Role.STATIC_INITIALIZER);
        }
    }

    /** Whether initialising an instance runs no code that could change another object. */
    private static boolean isPlain(JavaClass owner) {
        return owner.superclass() == null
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
                declaration.result() == null ? Primitive.VOID : resolve.apply(declaration.result()));
        if (owner.overloads(method.shortTitle()).stream()
                .anyMatch(other -> other.role() == role
                        && other.name().equals(method.name())
                        && other.parameterTypes().equals(method.parameterTypes()))) {
            throw Refusal.of(Code.DUPLICATE, declaration.namePlace(), "`" + method.name() + "` is declared twice");
        }
        owner.add(method);
    }

    /** An inherited method, too, can come to implement an interface. */
    static void linkOverrides(JavaClass type) {
        List<JavaMethod> virtual = Lists.filter(
                Lists.flatMap(type.ancestors(), JavaClass::methods),
                method ->
                        method.role() == JavaMethod.Role.METHOD && !method.isStatic() && !method.is(Modifier.PRIVATE));
        Map<String, List<JavaMethod>> byName = virtual.stream().collect(Collectors.groupingBy(JavaMethod::name));
        for (JavaMethod upper : virtual) {
            for (JavaMethod lower : byName.getOrDefault(upper.name(), List.of())) {
                boolean isBelow = lower.owner().isSubtypeOf(upper.owner())
                        || (upper.owner().is(Declaration.Form.INTERFACE)
                                && lower.hasBody()
                                && !upper.owner().isSubtypeOf(lower.owner())
                                && type.methodsNamed(lower.name()).contains(lower));
                if (isBelow && lower.owner() != upper.owner() && lower.hasSignatureOf(upper)) {
                    lower.overridden.add(upper);
                    upper.overriders.add(lower);
                }
            }
        }
    }
}
