package strata.driver.whole;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import strata.backends.limit.Deadline;
import strata.driver.Plan;
import strata.driver.Scrutiny;
import strata.driver.Shard;
import strata.driver.Verifier;
import strata.driver.limit.Limits;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Body;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.transforms.Construct;
import strata.transforms.Pipeline;
import strata.transforms.calls.CallGraph;
import strata.transforms.calls.FollowCalls;

/**
 * Checks the runs from one entry. Calls are followed all at once where that is short, and else one failing path at a time.
 *
 * @param entry by default the procedure that the program marks, or else {@code main}
 */
public record WholeProgram(Verifier verifier, Optional<String> entry) {
    private static final int SHORT = 12_000;
    private static final int DEPTH_BEFORE_INFERENCE = 2;
    private static final int MAX_DEPTH = 64;
    private static final Duration DEEPENING_BUDGET = Duration.ofSeconds(20);

    public Report verify(String file, Program program, Deadline deadline) {
        if (Construct.EXPECTATION.occursIn(program)) {
            throw Refusal.unsupported(Range.startOf(file), "`--whole-program` does not take probabilistic programs");
        }
        Runs runs = Runs.from(verifier.plan().passes().run(program), entry);
        OptionalInt bound = verifier.plan().unroll();
        Report report =
                bound.isPresent() ? within(bound.getAsInt(), file, runs, deadline) : deepening(file, runs, deadline);
        return report.noting(SourceTrail.of(report, runs.program()));
    }

    /** Short runs first, then a proof for all, then longer runs until the budget is spent. The deepest finished search counts. */
    private Report deepening(String file, Runs runs, Deadline deadline) {
        Report best = within(DEPTH_BEFORE_INFERENCE, file, runs, deadline);
        if (best.status() != Status.BOUNDED) {
            return best;
        }
        Report proof = unbounded(file, runs, deadline);
        if (proof.status() == Status.VERIFIED) {
            return proof;
        }
        Deadline end = deadline.within(DEEPENING_BUDGET);
        for (int depth = 2 * DEPTH_BEFORE_INFERENCE;
                depth <= MAX_DEPTH && best.status() == Status.BOUNDED && !end.hasPassed();
                depth *= 2) {
            try {
                Report deeper = within(depth, file, runs, end);
                if (deeper.status() == Status.UNPROVEN && end.hasPassed()) {
                    break;
                }
                best = deeper;
            } catch (Refusal tooLong) {
                break;
            }
        }
        return best;
    }

    /** Recursion stays behind contracts, which inference may supply, as every caller is known. */
    private Report unbounded(String file, Runs runs, Deadline deadline) {
        FollowCalls follow = new FollowCalls(runs.program());
        Set<String> recursive = new CallGraph(runs.program()).recursive();
        List<Procedure> bodies =
                Lists.filter(runs.program().procedures(), procedure -> !(procedure.body() instanceof Body.Absent));
        List<Optional<Procedure>> inlined = Lists.map(
                Lists.filter(
                        bodies,
                        procedure ->
                                procedure.name().equals(runs.entry().name()) || recursive.contains(procedure.name())),
                root -> follow.ifShort(root, call -> !recursive.contains(call.procedure()), 1, SHORT));
        List<Procedure> checked = Lists.map(
                inlined.stream().allMatch(Optional::isPresent) ? Lists.map(inlined, Optional::orElseThrow) : bodies,
                procedure -> procedure.name().equals(runs.entry().name())
                        ? procedure
                        : procedure.withMetadata(procedure.metadata().with(Key.PRIVATE)));
        Scrutiny unconfirmed = new Scrutiny(false, verifier.scrutiny().flagsEmptyProofs(), List.of());
        return at(OptionalInt.empty(), unconfirmed).verify(file, runs.program(), runs.checking(checked), deadline);
    }

    private Report within(int depth, String file, Runs runs, Deadline deadline) {
        FollowCalls follow = new FollowCalls(runs.program());
        Function<Procedure, Report> verify = entry -> at(OptionalInt.of(depth), verifier.scrutiny())
                .verify(file, runs.program(), runs.checking(List.of(entry)), deadline);
        int copies = Math.max(1, depth);
        Optional<Procedure> whole = follow.ifShort(runs.entry(), call -> true, copies, SHORT);
        if (whole.isPresent()) {
            return verify.apply(whole.get());
        }
        OpenCalls open = new OpenCalls(runs.program(), follow);
        FailingPath path = new FailingPath(
                runs, open, verifier.questions().kinds(), verifier.solver(file, new ArrayList<>()), depth);
        Set<OpenCalls.Site> followed = new HashSet<>();
        while (!deadline.hasPassed()) {
            Procedure entry = follow.in(runs.entry(), call -> followed.contains(OpenCalls.Site.of(call)), copies);
            Optional<List<OpenCalls.Site>> suspects = open.in(entry).isEmpty()
                    ? Optional.empty()
                    : path.through(entry, deadline.cap(verifier.solving().timeout()));
            if (suspects.isEmpty()) {
                return verify.apply(open.summarised(entry));
            }
            if (suspects.get().isEmpty()) {
                Report report = verify.apply(open.blocked(entry, followed.size()));
                if (report.hasErrors()) {
                    return report;
                }
            }
            followed.addAll(suspects.get().isEmpty() ? open.in(entry) : suspects.get());
        }
        throw Limits.outOfTime(file);
    }

    private Verifier at(OptionalInt unroll, Scrutiny scrutiny) {
        Plan plan = verifier.plan();
        return new Verifier(
                new Plan(
                        Pipeline.EMPTY,
                        List.of(),
                        unroll,
                        plan.pathCap(),
                        plan.sharesTerms(),
                        plan.prunesAxioms(),
                        Shard.ALL),
                verifier.questions(),
                verifier.solving(),
                scrutiny,
                verifier.listener(),
                verifier.inferring());
    }
}
