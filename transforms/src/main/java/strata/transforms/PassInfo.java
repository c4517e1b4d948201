package strata.transforms;

import java.util.List;
import java.util.function.Function;
import strata.dsl.meta.Approximation;

/**
 * An entry of the catalogue.
 *
 * @param approximation the worst that the pass does to any check; the marks that it leaves say where
 */
public record PassInfo(
        String name,
        Approximation approximation,
        List<Option> options,
        String description,
        Function<PassOptions, Pass> factory) {
    public record Option(String name, String description) {}

    public PassInfo {
        options = List.copyOf(options);
    }
}
