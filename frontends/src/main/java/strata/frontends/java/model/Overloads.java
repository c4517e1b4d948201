package strata.frontends.java.model;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/**
 * Chooses among the methods of one name where the compiler does not: in JML, and where a class is missing. It goes by erased
 * types, and refuses wherever type arguments, boxing, access or a missing class could change the choice.
 */
public final class Overloads {
    private Overloads() {}

    /**
     * Makes the choice.
     *
     * @param user the class in which the call stands
     * @param holder the class in which the candidates were looked up
     */
    public static JavaMethod choose(
            Classes classes,
            JavaClass user,
            JavaClass holder,
            List<JavaMethod> candidates,
            List<JavaType> arguments,
            Range place) {
        // The only method of its name and number of parameters is the one meant, if it fits at all.
        List<JavaMethod> counted = Lists.filter(
                candidates, each -> each.isVariadic() || each.parameterTypes().size() == arguments.size());
        if (counted.size() == 1
                && !holder.hasMissingAncestor()
                && !counted.getFirst().isVariadic()
                && classes.library().methods(holder.type(), counted.getFirst().name()).stream()
                        .allMatch(each -> classes.find(each).isPresent())
                && all(
                        arguments,
                        counted.getFirst(),
                        (from, to) -> classes.converts(from, to) || classes.isMissing(from) || classes.isMissing(to))) {
            return counted.getFirst();
        }
        List<JavaMethod> typed = Lists.filter(candidates, each -> all(arguments, each, classes::widens));
        List<JavaMethod> fitting = typed.size() < 2
                ? typed
                : Lists.filter(typed, each -> !each.is(Modifier.PRIVATE) || each.isAccessibleFrom(user));
        if (fitting.size() > 1 && !fitting.stream().allMatch(each -> each.isAccessibleFrom(user))) {
            throw Refusal.unsupported(
                    place, "a choice between overloads that are not all public, from another package,");
        }
        List<JavaMethod> best = Lists.filter(
                fitting,
                each -> fitting.stream().allMatch(other -> all(each.parameterTypes(), other, classes::widens)));
        // Such a method may not apply once its type arguments or its access are known, and then another is chosen.
        boolean mayYield = best.size() == 1
                && (best.getFirst().parameterTypes().stream().anyMatch(type -> isGeneric(classes, type))
                        || !best.getFirst().isAccessibleFrom(user))
                && (fitting.size() > 1
                        || candidates.stream().anyMatch(each -> each != best.getFirst() && each.isVariadic()));
        boolean isExact = best.size() == 1
                && best.getFirst().parameterTypes().equals(arguments)
                && arguments.stream().noneMatch(JavaType.Parameter.class::isInstance);
        if (isExact && !mayYield) {
            return best.getFirst();
        }
        // Boxing is tried only if nothing fits without it.
        BiPredicate<JavaType, JavaType> perhaps = (from, to) -> classes.widens(from, to)
                || (classes.mayConvert(from, to) && (fitting.isEmpty() || from.isReference() == to.isReference()));
        boolean isOpen = mayYield
                || (holder.hasUnknownMembers() && !candidates.getFirst().isConstructor())
                || candidates.stream().anyMatch(each -> !typed.contains(each) && all(arguments, each, perhaps))
                || (fitting.isEmpty() && candidates.stream().anyMatch(JavaMethod::isVariadic));
        if (best.size() == 1 && !isOpen) {
            return best.getFirst();
        }
        String call = "`" + candidates.getFirst().name()
                + arguments.stream().map(JavaType::spelling).collect(joining(", ", "(", ")")) + "`";
        if (isOpen || best.size() > 1) {
            throw Refusal.unsupported(
                    place,
                    "the call " + call
                            + ", which needs boxing, varargs, type arguments or types from outside the program,");
        }
        throw Refusal.of(
                Code.MISMATCH, place, fitting.isEmpty() ? "no declaration fits " + call : call + " is ambiguous");
    }

    private static boolean isGeneric(Classes classes, JavaType type) {
        return type instanceof JavaType.Array array
                ? isGeneric(classes, array.element())
                : type instanceof JavaType.Parameter
                        || classes.qualifiedName(type)
                                .filter(classes.compilation()::isGeneric)
                                .isPresent();
    }

    private static boolean all(List<JavaType> arguments, JavaMethod method, BiPredicate<JavaType, JavaType> fits) {
        return all(arguments, method.parameterTypes(), fits);
    }

    /** Chooses among methods from outside the program: first without boxing, then with it. Absent if no one is the best. */
    public static Optional<Symbol.Method> ofLibrary(
            Classes classes, List<Symbol.Method> candidates, List<JavaType> arguments) {
        Function<Symbol.Method, List<JavaType>> parameters =
                method -> Lists.map(method.signature().parameters(), classes::own);
        List<JavaType> actual = Lists.map(
                arguments,
                each -> each instanceof JavaType.Parameter variable && variable.argument() != null
                        ? variable.argument()
                        : each == Primitive.BIGINT ? Primitive.INT : each);
        List<Symbol.Method> strict =
                Lists.filter(candidates, each -> all(actual, parameters.apply(each), classes::widens));
        List<Symbol.Method> fitting = strict.isEmpty()
                ? Lists.filter(candidates, each -> all(actual, parameters.apply(each), classes::converts))
                : strict;
        return fitting.stream()
                .filter(each -> arguments.stream().noneMatch(classes::isMissing)
                        && fitting.stream()
                                .allMatch(
                                        other -> all(parameters.apply(each), parameters.apply(other), classes::widens)))
                .reduce((one, other) -> classes.compilation().isSubtype(other.owner(), one.owner()) ? other : one);
    }

    private static boolean all(
            List<JavaType> arguments, List<JavaType> parameters, BiPredicate<JavaType, JavaType> fits) {
        return arguments.size() == parameters.size()
                && IntStream.range(0, arguments.size()).allMatch(i -> fits.test(arguments.get(i), parameters.get(i)));
    }
}
