package strata.frontends.java.effects;

import java.util.Arrays;
import java.util.Optional;
import strata.dsl.meta.CheckKind;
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
    ARRAY_STORE(ArrayStoreException.class),
    INDEX(IndexOutOfBoundsException.class),
    NO_ELEMENT(java.util.NoSuchElementException.class),
    EMPTY_STACK(java.util.EmptyStackException.class),
    ASSERTION(AssertionError.class);

    private final String name;

    JvmException(Class<? extends Throwable> type) {
        this.name = type.getName();
    }

    /** The kind of check that guards against it. */
    public CheckKind kind() {
        return switch (this) {
            case NULL_POINTER -> CheckKind.NULL;
            case ARRAY_INDEX, STRING_INDEX, NEGATIVE_SIZE, INDEX, NO_ELEMENT, EMPTY_STACK -> CheckKind.BOUNDS;
            case ARITHMETIC -> CheckKind.DIVISION;
            case CLASS_CAST, ARRAY_STORE -> CheckKind.CAST;
            case ASSERTION -> CheckKind.ASSERTION;
        };
    }

    public static Optional<JvmException> of(JavaClass type) {
        return Arrays.stream(values())
                .filter(each -> each.name.equals(type.qualifiedName()))
                .findFirst();
    }

    public JavaClass in(Classes classes) {
        return classes.find(classes.qualified(name)).orElseThrow();
    }
}
