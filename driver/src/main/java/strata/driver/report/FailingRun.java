package strata.driver.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import strata.backends.machine.Trail;
import strata.backends.machine.search.Party;
import strata.backends.machine.search.Story;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;

/**
 * The run behind a failure, whichever machine made it.
 *
 * @param omitted how many earlier steps are left out
 */
public record FailingRun(long omitted, List<Step> steps) {
    /** What a step is to the failure. */
    public enum Role {
        MOVE,
        RACING_ACCESS,
        WAIT,
        FAILURE
    }

    /**
     * One process goes on from a place.
     *
     * @param process empty in a sequential program
     * @param text what it changed or did, or empty
     * @param awaited the process that a wait is for
     */
    public record Step(Role role, String process, Range place, String text, Optional<String> awaited) {
        Step(Role role, String process, Range place, String text) {
            this(role, process, place, text, Optional.empty());
        }
    }

    public FailingRun {
        steps = List.copyOf(steps);
    }

    /** The run with at most so many of its last moves. The steps that show the failure are always kept. */
    public static Optional<FailingRun> of(CheckResult result, int most) {
        if (result.confirmation() instanceof Confirmation.Reproduced run) {
            return Optional.of(sequential(run.path(), result.id(), most));
        }
        return result.confirmation() instanceof Confirmation.Traced(Story story)
                        && !story.moments().isEmpty()
                ? Optional.of(concurrent(story, result.id(), most))
                : Optional.empty();
    }

    private static FailingRun sequential(Trail trail, CheckId check, int most) {
        List<Range> lines = trail.lines();
        boolean endsAtCheck = !lines.isEmpty()
                && lines.getLast().line() == check.place().line()
                && lines.getLast().file().equals(check.place().file());
        int end = lines.size() - (endsAtCheck ? 1 : 0);
        int first = Math.max(0, end - most);
        return new FailingRun(
                trail.omitted() + first,
                Lists.append(
                        Lists.map(lines.subList(first, end), place -> new Step(Role.MOVE, "", place, "")),
                        failure("", check)));
    }

    private static FailingRun concurrent(Story story, CheckId check, int most) {
        List<Story.Moment> moments = story.moments();
        int first = Math.max(0, moments.size() - most);
        List<Step> steps = new ArrayList<>(Lists.map(
                moments.subList(first, moments.size()),
                moment -> new Step(Role.MOVE, moment.lane(), moment.place(), String.join(", ", moment.changes()))));
        long omitted = story.omitted() + first;
        int moves = steps.size();
        // Without a replay, the earlier access of a race has no process.
        List<Party> parties = story.violation() == null
                ? List.of()
                : Lists.filter(
                        story.violation().parties(), party -> !party.process().isEmpty());
        for (Party party : parties) {
            switch (party) {
                case Party.Access access ->
                    steps.add(
                            Math.clamp(access.moments() - omitted, 0, moves) + steps.size() - moves,
                            new Step(Role.RACING_ACCESS, access.process(), access.place(), access.what()));
                case Party.Wait wait ->
                    steps.add(new Step(Role.WAIT, wait.process(), wait.place(), words(wait), wait.awaited()));
            }
        }
        if (parties.isEmpty()) {
            steps.add(failure(moments.getLast().lane(), check));
        }
        return new FailingRun(omitted, steps);
    }

    private static String words(Party.Wait wait) {
        return wait.purpose().isEmpty()
                ? wait.awaited().map(other -> "waits for " + other).orElse("waits")
                : "waits " + wait.purpose();
    }

    private static Step failure(String process, CheckId check) {
        return new Step(Role.FAILURE, process, check.place(), "fails here");
    }

    /** Each process that takes a step or is waited for, in the order of their names and numbers. */
    public List<String> processes() {
        return steps.stream()
                .flatMap(step -> Stream.concat(Stream.of(step.process()), step.awaited().stream()))
                .distinct()
                .sorted(Comparator.comparing((String name) -> name.replaceFirst("\\d+$", ""))
                        .thenComparingInt(String::length)
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }
}
