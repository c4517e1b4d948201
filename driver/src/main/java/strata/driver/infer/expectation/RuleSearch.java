package strata.driver.infer.expectation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.backends.limit.Deadline;
import strata.backends.solver.Z3ForGuessing;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Body;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Rational;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Refusal;
import strata.frontends.notation.Notation;

/**
 * Gives each loop without a proof rule one that decides its procedure's claim: induction, an unrolling, exact values or a synthesised invariant. Each
 * proposal is verified as if the author had written it.
 *
 * @param verify gives the results of a program in which every loop has a rule
 */
public record RuleSearch(
        Program program, BiFunction<Program, Deadline, Report> verify, Notation notation, Z3ForGuessing z3) {
    /** Longer than that for invariants, as without a rule there is no answer at all. */
    public static final Duration BUDGET = Duration.ofSeconds(40);

    private static final int QUICK_DEPTH = 4;
    private static final List<Integer> DEPTHS = List.of(1, 2, 3, 4, 5, 6, 8, 11, 14, 18, 23, 32);
    private static final int COARSE_PARTITIONS = 3;
    private static final int FEW_INPUTS = 200;
    private static final int FEW_STATES = 300;
    private static final int MANY_STATES = 4_000;

    /** The program with a rule at each loop, and those rules that decided a claim. */
    public record Ruled(Program program, List<Inferred.Clause> rules, List<Diagnostic> notes) {}

    private interface Guess extends Supplier<Optional<Proposal>> {}

    private static boolean needsSearch(Procedure procedure) {
        return procedure.metadata().direction().isPresent()
                && (asksValue(procedure) || !Proposal.bareLoops(procedure).isEmpty());
    }

    public static boolean applies(Program program) {
        return program.procedures().stream().anyMatch(RuleSearch::needsSearch);
    }

    /** Whether the procedure has no bound yet, so that only this search gives it a meaning. */
    public static boolean asksValue(Procedure procedure) {
        return procedure.metadata().has(Key.ASKS_VALUE)
                && !procedure.contract().ensures().isEmpty();
    }

    /** Spends at most the budget on each procedure, and leaves a fifth of the time to the deadline for the final proof. */
    public Ruled search(Duration budget, Deadline deadline) {
        List<Inferred.Clause> rules = new ArrayList<>();
        List<Diagnostic> notes = new ArrayList<>();
        Map<String, Procedure> ruled = new HashMap<>();
        for (Procedure procedure : Lists.filter(program.procedures(), RuleSearch::needsSearch)) {
            Duration time = deadline.cap(budget.multipliedBy(5).dividedBy(4))
                    .multipliedBy(4)
                    .dividedBy(5);
            Optional<Proposal> found = asksValue(procedure)
                    ? valued(new ValueQuestion(procedure), time, notes)
                    : decisive(procedure, Deadline.after(time));
            // With no round followed, whatever shows is true, and the rest stays open.
            ruled.put(
                    procedure.name(),
                    found.orElseGet(() -> Proposal.unrolling(procedure, 0)).procedure());
            found.ifPresentOrElse(
                    proposal -> rules.addAll(proposal.clauses(notation)),
                    () -> Proposal.bareLoops(procedure)
                            .forEach(loop -> notes.add(new Diagnostic(
                                    Diagnostic.Severity.NOTE,
                                    Code.NOT_CHECKED,
                                    "neither induction, unrolling nor a piecewise-linear invariant decided this loop in time; give it a rule, or a longer `--infer-timeout`",
                                    loop.place()))));
        }
        return new Ruled(
                program.mapProcedures(procedure -> ruled.getOrDefault(procedure.name(), procedure)), rules, notes);
    }

    private Optional<Proposal> valued(ValueQuestion question, Duration time, List<Diagnostic> notes) {
        for (Rational bound : question.bounds()) {
            Procedure claim = question.claiming(bound);
            Optional<Proposal> proof = Proposal.bareLoops(claim).isEmpty()
                    ? Optional.of(Proposal.unrolling(claim, 0))
                    : decisive(
                                    claim,
                                    Deadline.after(
                                            time.dividedBy(question.bounds().size())))
                            .filter(proposal -> proposal.rules().values().stream()
                                    .noneMatch(rule -> rule.effect() == Effect.UNROLL));
            if (proof.isPresent()) {
                notes.add(question.answer(Optional.of(bound)));
                return proof;
            }
        }
        notes.add(question.answer(Optional.empty()));
        return Optional.empty();
    }

    private Optional<Proposal> decisive(Procedure procedure, Deadline end) {
        for (Guess guess : guesses(procedure, end)) {
            try {
                Optional<Proposal> found = end.hasPassed() ? Optional.empty() : guess.get();
                if (found.filter(proposal -> decides(proposal, end)).isPresent()) {
                    return found;
                }
            } catch (Outcomes.Beyond | Refusal beyond) {
                // Another guess may do without what stopped this one.
            }
        }
        return Optional.empty();
    }

    /** Cheapest first. */
    private List<Guess> guesses(Procedure procedure, Deadline end) {
        Direction direction = procedure.metadata().direction().orElseThrow();
        boolean inducts = Proposal.calculus(procedure).inductive() == direction;
        boolean upper = inducts && direction == Direction.UPPER;
        IntFunction<Guess> unrolling = k -> () -> Optional.of(Proposal.unrolling(procedure, k));
        Optional<LoopClaim> known = LoopClaim.of(procedure).filter(claim -> inducts);
        List<Guess> all = new ArrayList<>();
        if (known.isEmpty()) {
            all.addAll(upper ? List.of(() -> tabulated(procedure, MANY_STATES)) : List.of());
            Lists.append(DEPTHS, 128).forEach(k -> all.add(unrolling.apply(k)));
            return all;
        }
        LoopClaim claim = known.get();
        all.add(() -> Optional.of(induction(claim, 1)));
        if (upper) {
            all.add(() -> Refutation.of(claim, end).map(refutation -> refutation.proposal(claim)));
        }
        Map<LoopClaim, List<Integer>> depths = new HashMap<>();
        IntFunction<Guess> deeper = i -> () -> depths.computeIfAbsent(claim, RuleSearch::depths).stream()
                .skip(i)
                .findFirst()
                .map(k -> induction(claim, k));
        IntStream.range(0, QUICK_DEPTH - 1).mapToObj(deeper).forEach(all::add);
        all.add(unrolling.apply(QUICK_DEPTH));
        List<Guess> others = new ArrayList<>();
        if (upper) {
            all.add(() -> tabulated(procedure, FEW_STATES));
            Partition.of(claim).forEach(partition -> others.add(() -> synthesised(claim, partition, end)));
            others.add(Math.min(COARSE_PARTITIONS, others.size()), () -> tabulated(procedure, MANY_STATES));
        } else {
            DEPTHS.stream().skip(QUICK_DEPTH).forEach(k -> others.add(unrolling.apply(k)));
        }
        for (int i = 0; i < Math.max(others.size(), DEPTHS.size()); i++) {
            all.addAll(others.stream().skip(i).limit(1).toList());
            all.add(deeper.apply(QUICK_DEPTH - 1 + i));
        }
        return all;
    }

    /** Those above 1 that induction may need: from what likely states ask for, or all if those cannot be computed. */
    private static List<Integer> depths(LoopClaim claim) {
        try {
            return new InductionDepth(claim, Proposal.calculus(claim.procedure))
                    .likely().stream()
                            .boxed()
                            .flatMap(least -> Stream.concat(
                                    Stream.of(least), DEPTHS.stream().filter(k -> k > least)))
                            .filter(k -> k > 1)
                            .toList();
        } catch (Outcomes.Beyond beyond) {
            return DEPTHS.subList(1, DEPTHS.size());
        }
    }

    private static Proposal induction(LoopClaim claim, int k) {
        return Proposal.of(
                claim.procedure, loop -> new Proposal.Rule(Effect.K_INDUCTION, k, claim.preAsInvariant(), "induction"));
    }

    /** The exact values are the best invariant there is, where the inputs that the bound speaks of reach few states. */
    private static Optional<Proposal> tabulated(Procedure procedure, int limit) {
        MarkovChain chain = new MarkovChain(
                procedure,
                LoopClaim.joined(procedure, Contract::ensures),
                LoopClaim.likelyInputs(procedure, FEW_INPUTS),
                limit);
        return chain.isWhole()
                ? Optional.of(Proposal.of(
                        procedure, loop -> new Proposal.Rule(Effect.K_INDUCTION, 1, chain.table(loop), "exact values")))
                : Optional.empty();
    }

    private Optional<Proposal> synthesised(LoopClaim claim, Partition partition, Deadline end) {
        return !z3.isAvailable()
                ? Optional.empty()
                : new Synthesis(claim, partition, new Probes(claim, this::alone))
                        .invariant(z3, end)
                        .map(invariant -> Proposal.of(
                                claim.procedure,
                                loop -> new Proposal.Rule(
                                        Effect.K_INDUCTION, 1, invariant, "piecewise-linear templates")));
    }

    private Report alone(Procedure checked, Deadline deadline) {
        return verify.apply(
                program.mapProcedures(procedure -> procedure.name().equals(checked.name())
                        ? checked
                        : procedure
                                .withBody(new Body.Absent())
                                .withMetadata(procedure.metadata().with(Key.TRUSTED))),
                deadline);
    }

    private boolean decides(Proposal proposal, Deadline end) {
        Report report = alone(proposal.procedure(), end);
        return (report.status() == Status.VERIFIED && !proposal.narrowed())
                || report.results().stream().anyMatch(result -> result.certainty() == Certainty.PROVABLE);
    }
}
