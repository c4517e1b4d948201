package strata.driver.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;

/**
 * What decides the course of one run, as the user writes it.
 *
 * @param entry the procedure; may be null if the program has only one
 * @param inputs Core expressions for parameters, globals and undefined constants
 * @param seed if present, whatever else the program leaves open is chosen at random, missing inputs included
 * @param keepsGoing whether the run goes on after a failed assert that is not assumed afterwards
 */
public record Scenario(
        @Nullable String entry,
        Map<String, String> inputs,
        List<Choice> choices,
        OptionalLong seed,
        boolean keepsGoing) {
    /** The next arbitrary value that a line takes. For {@code *}, true takes the first branch or another iteration. */
    public record Choice(int line, String value) {}

    public Scenario {
        inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
        choices = List.copyOf(choices);
    }

    public static Scenario of(@Nullable String entry, Map<String, String> inputs) {
        return new Scenario(entry, inputs, List.of(), OptionalLong.empty(), false);
    }

    public Scenario withoutInput(String name) {
        Map<String, String> rest = new LinkedHashMap<>(inputs);
        rest.remove(name);
        return new Scenario(entry, rest, choices, seed, keepsGoing);
    }

    public Scenario withChoices(List<Choice> changed) {
        return new Scenario(entry, inputs, changed, seed, keepsGoing);
    }

    public Scenario keepingGoing(boolean changed) {
        return new Scenario(entry, inputs, choices, seed, changed);
    }

    /** The flags of {@code strata run} that say this. */
    public List<String> flags() {
        List<String> words = new ArrayList<>(entry == null ? List.of() : List.of("--entry", entry));
        inputs.forEach((name, value) -> words.addAll(List.of("--input", name + "=" + value)));
        choices.forEach(choice -> words.addAll(List.of("--choose", choice.line() + "=" + choice.value())));
        seed.ifPresent(number -> words.addAll(List.of("--seed", Long.toString(number))));
        return keepsGoing ? Lists.append(words, "--keep-going") : words;
    }
}
