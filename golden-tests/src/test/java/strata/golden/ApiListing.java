package strata.golden;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists a type's public members, one a line. */
final class ApiListing {
    private ApiListing() {}

    static SortedSet<String> of(Class<?> type) {
        SortedSet<String> lines = new TreeSet<>();
        for (Field field : type.getFields()) {
            lines.add(type.getName() + " " + field.getName());
        }
        Arrays.stream(type.getConstructors())
                .forEach(constructor -> lines.add(type.getName() + " new" + names(constructor.getParameterTypes())));
        for (Method method : type.getMethods()) {
            lines.add(line(type, method));
        }
        return lines;
    }

    /** What a class outside strata must define if it implements the type. */
    static List<String> obligationsOf(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> type.isInterface() && !type.isSealed() && Modifier.isAbstract(method.getModifiers()))
                .map(method -> line(type, method))
                .toList();
    }

    private static String line(Class<?> type, Method method) {
        return type.getName() + " " + method.getName() + names(method.getParameterTypes()) + " "
                + method.getReturnType().getName();
    }

    private static List<String> names(Class<?>[] types) {
        return Arrays.stream(types).map(Class::getName).toList();
    }
}
