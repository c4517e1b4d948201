package strata.frontends.java.scope;

import java.util.List;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.Modifier;

/** What becomes of an integer that leaves its type. */
public enum Overflow {
    CHECKED,
    WRAPPING,
    UNBOUNDED;

    public static Overflow ofCode(JavaMethod method) {
        Modifier mode = method.nearest(
                        List.of(Modifier.CODE_JAVA_MATH, Modifier.CODE_SAFE_MATH, Modifier.CODE_BIGINT_MATH))
                .orElse(Modifier.CODE_SAFE_MATH);
        return mode == Modifier.CODE_JAVA_MATH ? WRAPPING : mode == Modifier.CODE_SAFE_MATH ? CHECKED : UNBOUNDED;
    }

    public static Overflow ofSpecs(JavaMethod method) {
        Modifier mode = method.nearest(
                        List.of(Modifier.SPEC_JAVA_MATH, Modifier.SPEC_SAFE_MATH, Modifier.SPEC_BIGINT_MATH))
                .orElse(Modifier.SPEC_BIGINT_MATH);
        return mode == Modifier.SPEC_JAVA_MATH ? WRAPPING : mode == Modifier.SPEC_SAFE_MATH ? CHECKED : UNBOUNDED;
    }
}
