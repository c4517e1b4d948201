package strata.frontends.java.compiler;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** Converts the compiler's types and elements. A class that is declared inside code is named by where it ends. */
final class TypeReader {
    private final Types types;
    private final Map<Element, String> localNames = new HashMap<>();

    TypeReader(Types types) {
        this.types = types;
    }

    void declareLocal(TypeElement type, Element outer, End end) {
        localNames.put(type, name(outer) + "." + end.mark(type.getSimpleName().toString()));
    }

    String name(@Nullable Element type) {
        if (!(type instanceof TypeElement named)) {
            return "";
        }
        return named.getNestingKind() == NestingKind.MEMBER
                ? name(named.getEnclosingElement()) + "." + named.getSimpleName()
                : localNames.getOrDefault(type, named.getQualifiedName().toString());
    }

    /** Without type arguments. A missing class is the unknown type. */
    JavaType type(TypeMirror type) {
        return switch (type.getKind()) {
            case BOOLEAN, BYTE, SHORT, INT, LONG, CHAR, FLOAT, DOUBLE, VOID ->
                Primitive.valueOf(type.getKind().name());
            case ARRAY -> new JavaType.Array(type(((ArrayType) type).getComponentType()));
            case TYPEVAR ->
                new JavaType.Parameter(types.asElement(type).getSimpleName().toString(), erased(type));
            case DECLARED -> new JavaType.Named(name(types.asElement(type)));
            case INTERSECTION, UNION, WILDCARD -> erased(type);
            default -> JavaType.Named.UNKNOWN;
        };
    }

    /** The erased argument with which a type is an {@code Iterable}. */
    Optional<JavaType> element(TypeMirror type) {
        if (type instanceof DeclaredType declared && name(declared.asElement()).equals(Iterable.class.getName())) {
            return declared.getTypeArguments().stream().findFirst().map(this::erased);
        }
        return Set.of(TypeKind.DECLARED, TypeKind.TYPEVAR, TypeKind.INTERSECTION)
                        .contains(type.getKind())
                ? types.directSupertypes(type).stream()
                        .flatMap(each -> element(each).stream())
                        .findFirst()
                : Optional.empty();
    }

    JavaType erased(TypeMirror type) {
        return type(types.erasure(type));
    }

    Symbol.Signature signature(ExecutableElement method) {
        return new Symbol.Signature(
                Lists.map(method.getParameters(), each -> type(each.asType())),
                type(method.getReturnType()),
                Lists.map(method.getThrownTypes(), this::type),
                method.getModifiers().contains(javax.lang.model.element.Modifier.STATIC),
                method.isVarArgs());
    }
}
