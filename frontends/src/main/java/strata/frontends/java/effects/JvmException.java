package strata.frontends.java.effects;

import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;

/** What the JVM and its library throw by themselves. */
public enum JvmException {
    NULL_POINTER(NullPointerException.class),
    ARRAY_INDEX(ArrayIndexOutOfBoundsException.class),
    STRING_INDEX(StringIndexOutOfBoundsException.class),
    NEGATIVE_SIZE(NegativeArraySizeException.class),
    ARITHMETIC(ArithmeticException.class),
    CLASS_CAST(ClassCastException.class),
    ASSERTION(AssertionError.class);

    private final String name;

    JvmException(Class<? extends Throwable> type) {
        this.name = type.getName();
    }

    public JavaClass in(Classes classes) {
        return classes.find(classes.qualified(name)).orElseThrow();
    }
}
