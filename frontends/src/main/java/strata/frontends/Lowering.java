package strata.frontends;

import java.util.EnumSet;
import java.util.Set;
import strata.dsl.meta.CheckKind;

/**
 * What a front end needs to know of the command.
 *
 * @param checkedKinds the kinds of check that are on; a language may give an unchecked operation another meaning
 * @param defines the names that conditional compilation takes as defined
 */
public record Lowering(Set<CheckKind> checkedKinds, Set<String> defines) {
    public static final Lowering DEFAULT = new Lowering(EnumSet.allOf(CheckKind.class));

    public Lowering {
        checkedKinds = Set.copyOf(checkedKinds);
        defines = Set.copyOf(defines);
    }

    public Lowering(Set<CheckKind> checkedKinds) {
        this(checkedKinds, Set.of());
    }
}
