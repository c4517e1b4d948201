package strata.frontends.java.tree;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;

/** A declared field, parameter, local or bound variable. */
public record Variable(
        String name,
        TypeName type,
        Set<Modifier> modifiers,
        @Nullable Expression initial,
        Range place) {
    public Variable {
        modifiers = Set.copyOf(modifiers);
    }

    public boolean is(Modifier modifier) {
        return modifiers.contains(modifier);
    }
}
