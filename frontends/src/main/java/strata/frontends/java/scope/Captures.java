package strata.frontends.java.scope;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.tree.JavaType;

/** The variables of the code around a local class that the class uses, each as a field of it. They are found as its code is lowered. */
public final class Captures {
    private final Map<JavaClass, Map<String, JavaField>> fields = new HashMap<>();

    private int size;

    public JavaField capture(JavaClass local, String name, JavaType type) {
        return fields.computeIfAbsent(local, key -> new LinkedHashMap<>()).computeIfAbsent(name, key -> {
            size++;
            return local.hiddenField("val$" + name, type, false);
        });
    }

    /** By the names of the variables. */
    public Map<String, JavaField> of(JavaClass local) {
        return new LinkedHashMap<>(fields.getOrDefault(local, Map.of()));
    }

    int size() {
        return size;
    }
}
