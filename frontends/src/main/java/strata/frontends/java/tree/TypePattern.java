package strata.frontends.java.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of {@code instanceof} or {@code switch}.
 *
 * @param binding the variable that gets the value, if there is one
 * @param components present for the pattern of a record
 */
public record TypePattern(
        TypeName type, @Nullable Variable binding, @Nullable List<TypePattern> components) {}
