package strata.driver.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import strata.backends.machine.Trail;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.dsl.ir.Lists;

/** The words for what the search for a failing run found. */
final class ConfirmationText {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");
    private static final int MAX_PERIOD = 40;

    private ConfirmationText() {}

    /** How far the search got, and what to make of it. */
    static Optional<String> search(CheckResult result) {
        String suspects = result.marks().stream().anyMatch(mark -> !mark.kind().keepsRefutations())
                ? "; an invariant, contract or encoding below is "
                : "; the solver is ";
        return Optional.ofNullable(result.confirmation()).flatMap(confirmation -> switch (confirmation) {
            case Confirmation.Reproduced reproduced -> Optional.empty();
            case Confirmation.Traced traced -> Optional.empty();
            case Confirmation.Impossible impossible ->
                Optional.of("no run fails this" + suspects + "too weak to show it");
            case Confirmation.NotWithin(int depth) -> Optional.of(within(depth) + suspects + "probably too weak");
            case Confirmation.Inconclusive(int depth, String reason) ->
                Optional.of((depth == 0 ? "" : within(depth) + "; ") + "no failing run was confirmed: " + reason);
        });
    }

    /** How far a search got that found nothing. */
    static Optional<String> extent(Confirmation confirmation) {
        return confirmation instanceof Confirmation.Impossible
                ? Optional.of("no run fails this")
                : Optional.of(confirmation.clearDepth())
                        .filter(depth -> depth > 0)
                        .map(ConfirmationText::within);
    }

    private static String within(int depth) {
        return "no run fails this with loops and recursion up to depth " + depth;
    }

    /** The command as a POSIX shell takes it. */
    static String command(Confirmation.Reproduced reproduced) {
        return reproduced.command().stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(joining(" "));
    }

    /** The lines, with repetitions folded, as in {@code 3, (4, 5) x2, 7}. Those of another file carry its name. */
    static String path(Trail trail, String file) {
        List<String> lines =
                Lists.map(trail.lines(), place -> (place.file().equals(file) ? "" : place.file() + ":") + place.line());
        List<String> parts =
                new ArrayList<>(trail.omitted() == 0 ? List.of() : List.of("(" + trail.omitted() + " more)"));
        int from = 0;
        while (from < lines.size()) {
            List<String> rest = lines.subList(from, lines.size());
            int period = IntStream.rangeClosed(2, MAX_PERIOD)
                    .filter(length -> repeats(rest, length) > 1)
                    .findFirst()
                    .orElse(1);
            int times = repeats(rest, period);
            parts.add(times == 1 ? rest.getFirst() : "(" + String.join(", ", rest.subList(0, period)) + ") x" + times);
            from += period * times;
        }
        return "lines " + String.join(", ", parts);
    }

    private static int repeats(List<String> lines, int period) {
        int times = 1;
        while ((times + 1) * period <= lines.size()
                && lines.subList(times * period, (times + 1) * period).equals(lines.subList(0, period))) {
            times++;
        }
        return times;
    }
}
