package strata.frontends.java.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import strata.dsl.ir.Lists;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;

/** Links each method to those that it overrides or implements. */
final class Overriding {
    private final Classes classes;

    Overriding(Classes classes) {
        this.classes = classes;
    }

    void link() {
        classes.declared().forEach(this::link);
        // Through a method in between, one can override a method of another package that it cannot see.
        for (JavaMethod method : Lists.flatMap(classes.declared(), JavaClass::methods)) {
            for (int i = 1; i < method.family().size(); i++) {
                List.copyOf(method.family().get(i).overridden).forEach(upper -> link(method, upper));
            }
        }
    }

    /** An inherited method, too, can come to implement an interface. */
    private void link(JavaClass type) {
        List<JavaMethod> virtual = Lists.filter(
                Lists.flatMap(type.ancestors(), JavaClass::methods),
                method ->
                        method.role() == JavaMethod.Role.METHOD && !method.isStatic() && !method.is(Modifier.PRIVATE));
        Map<String, List<JavaMethod>> byName = virtual.stream().collect(Collectors.groupingBy(JavaMethod::name));
        for (JavaMethod upper : virtual) {
            List<JavaMethod> namesakes = byName.getOrDefault(upper.name(), List.of());
            for (JavaMethod lower : namesakes) {
                if (isBelow(lower, upper, namesakes) && overrides(lower, upper, type)) {
                    link(lower, upper);
                }
            }
        }
    }

    private static void link(JavaMethod lower, JavaMethod upper) {
        if (lower != upper) {
            lower.overridden.add(upper);
            upper.overriders.add(lower);
        }
    }

    private static boolean isBelow(JavaMethod lower, JavaMethod upper, List<JavaMethod> namesakes) {
        if (upper.owner().isSubtypeOf(lower.owner())) {
            return false;
        }
        return lower.owner().isSubtypeOf(upper.owner())
                || (upper.owner().is(Declaration.Form.INTERFACE)
                        && lower.hasBody()
                        && namesakes.stream().noneMatch(nearer -> nearer.overridden.contains(lower)));
    }

    /**
     * The compiler knows no model methods, and cannot compare missing types. There a method counts as an override if it may be
     * one, which only adds to what it must prove.
     */
    private boolean overrides(JavaMethod lower, JavaMethod upper, JavaClass type) {
        JavaClass holder = lower.owner().isSubtypeOf(upper.owner()) ? lower.owner() : type;
        return classes.compilation()
                .overrides(lower.end(), upper.end(), holder.qualifiedName())
                .orElseGet(() ->
                        lower.parameterTypes().size() == upper.parameterTypes().size()
                                && IntStream.range(0, lower.parameterTypes().size())
                                        .allMatch(i -> mayBeSame(
                                                lower.parameterTypes().get(i),
                                                upper.parameterTypes().get(i))));
    }

    private boolean mayBeSame(JavaType one, JavaType other) {
        if (one instanceof JavaType.Array array && other instanceof JavaType.Array another) {
            return mayBeSame(array.element(), another.element());
        }
        if (one instanceof JavaType.Parameter || other instanceof JavaType.Parameter) {
            return one.isReference() && other.isReference();
        }
        return one.equals(other)
                || ((classes.isMissing(one) || classes.isMissing(other))
                        && simpleName(one).equals(simpleName(other)));
    }

    private static String simpleName(JavaType type) {
        return type.spelling().substring(type.spelling().lastIndexOf('.') + 1);
    }
}
