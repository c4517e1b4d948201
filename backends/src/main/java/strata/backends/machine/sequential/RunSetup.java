package strata.backends.machine.sequential;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import strata.backends.limit.Deadline;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;

/**
 * What one run is given.
 *
 * @param inputs closed expressions for the entry's parameters, for globals and for undefined constants; the rest are chosen
 * @param choices what to choose, in the order in which each line asks
 * @param seed if present, the other choices are random
 * @param kinds the kinds of check that count
 * @param keepsGoing whether the run goes on after a failed assert that is not assumed afterwards
 */
public record RunSetup(
        String entry,
        Map<String, Expr> inputs,
        List<Choice> choices,
        OptionalLong seed,
        Set<CheckKind> kinds,
        boolean keepsGoing,
        long fuel,
        Deadline deadline) {
    /** An arbitrary value, or for {@code *} a Boolean, as a closed expression of the type that the line turns out to need. */
    public record Choice(int line, Function<Type, Expr> value) {}

    public RunSetup {
        inputs = Map.copyOf(inputs);
        choices = List.copyOf(choices);
        kinds = Set.copyOf(kinds);
    }
}
