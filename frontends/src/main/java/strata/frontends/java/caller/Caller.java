package strata.frontends.java.caller;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.frontends.java.tree.JavaType;

/**
 * Code outside the program that ends in a call of one method.
 *
 * @param inputs all that its recipes leave open
 * @param steps what it does to the receiver first
 */
public record Caller(
        String name, Map<String, JavaType> inputs, @Nullable Recipe receiver, List<Step> steps, Recipe.Call call) {
    /** The call that an input chooses by its number from 1, or none. */
    public record Step(String choice, List<Recipe.Call> calls) {}
}
