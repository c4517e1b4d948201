package strata.driver.infer.expectation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import strata.backends.limit.Deadline;
import strata.backends.solver.Z3ForGuessing;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Body;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Key;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Refusal;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Notation;
import strata.frontends.notation.Phrase;
import strata.frontends.notation.Spot;

/**
 * Gives each loop without a proof rule one that decides its procedure's claim: induction, an unrolling or a synthesised invariant. Each
 * proposal is verified as if the author had written it.
 *
 * @param verify gives the results of a program in which every loop has a rule
 */
public record RuleSearch(
        Program program, BiFunction<Program, Deadline, Report> verify, Notation notation, Z3ForGuessing z3) {
    /** Longer than that for invariants, as without a rule there is no answer at all. */
    public static final Duration BUDGET = Duration.ofSeconds(40);

    private static final List<Integer> QUICK_DEPTHS = List.of(1, 2, 3, 4);
    private static final List<Integer> DEPTHS = List.of(5, 6, 8, 11, 14, 18, 23, 32);
    private static final int COARSE_PARTITIONS = 3;

    /** The program with a rule at each loop, and those rules that decided a claim. */
    public record Ruled(Program program, List<Inferred.Clause> rules, List<Diagnostic> notes) {}

    private record Rule(Effect effect, int k, Expr operand, String guesser) {
        Procedure applyTo(Procedure procedure) {
            return procedure.mapStatements(body -> Stmts.rewrite(
                    body,
                    Stmt.Quantitative.class,
                    step -> List.of(
                            step.effect() != Effect.LOOP
                                    ? step
                                    : new Stmt.Quantitative(
                                            effect,
                                            List.of(),
                                            List.of(step.operand(0), Literal.of(k), operand),
                                            step.bodies(),
                                            step.metadata()))));
        }
    }

    private record Proposal(Rule rule, Procedure procedure) {}

    private static List<Stmt.Quantitative> bareLoops(Procedure procedure) {
        return Lists.filter(
                Stmts.find(procedure.body().statements(), Stmt.Quantitative.class),
                step -> step.effect() == Effect.LOOP);
    }

    public static boolean applies(Program program) {
        return program.procedures().stream()
                .anyMatch(procedure -> procedure.metadata().direction().isPresent()
                        && !bareLoops(procedure).isEmpty());
    }

    /** Spends at most the budget on each procedure. */
    public Ruled search(Duration budget, Deadline deadline) {
        List<Inferred.Clause> rules = new ArrayList<>();
        List<Diagnostic> notes = new ArrayList<>();
        Map<String, Procedure> ruled = new HashMap<>();
        for (Procedure procedure :
                Lists.filter(program.procedures(), each -> !bareLoops(each).isEmpty())) {
            Deadline end = deadline.within(budget);
            Optional<Proposal> found = proposals(procedure, end).stream()
                    .takeWhile(unused -> !end.hasPassed())
                    .flatMap(proposal -> propose(proposal).stream())
                    .filter(proposal -> decides(proposal, end))
                    .findFirst();
            ruled.put(procedure.name(), found.map(Proposal::procedure).orElseGet(() -> undecided(procedure)));
            bareLoops(procedure)
                    .forEach(loop -> found.ifPresentOrElse(
                            proposal -> rules.add(reported(proposal.rule(), procedure, loop)),
                            () -> notes.add(new Diagnostic(
                                    Diagnostic.Severity.NOTE,
                                    Code.NOT_CHECKED,
                                    "neither induction, unrolling nor a piecewise-linear invariant decided this loop in time; give it a rule, or a longer `--infer-timeout`",
                                    loop.place()))));
        }
        return new Ruled(
                program.mapProcedures(procedure -> ruled.getOrDefault(procedure.name(), procedure)), rules, notes);
    }

    private static Optional<Proposal> propose(Supplier<Optional<Proposal>> guesser) {
        try {
            return guesser.get();
        } catch (Outcomes.Beyond | Refusal beyond) {
            return Optional.empty();
        }
    }

    /** Cheapest first. */
    private List<Supplier<Optional<Proposal>>> proposals(Procedure procedure, Deadline end) {
        Direction direction = procedure.metadata().direction().orElseThrow();
        Calculus calculus = calculus(procedure);
        Function<Rule, Supplier<Optional<Proposal>>> by =
                rule -> () -> Optional.of(new Proposal(rule, rule.applyTo(procedure)));
        Optional<LoopClaim> known = LoopClaim.of(procedure).filter(claim -> calculus.inductive() == direction);
        if (known.isEmpty()) {
            return Lists.map(
                    Lists.concat(QUICK_DEPTHS, Lists.append(DEPTHS, 128)), k -> by.apply(unrolling(procedure, k)));
        }
        LoopClaim claim = known.get();
        Function<Integer, Supplier<Optional<Proposal>>> induction =
                k -> by.apply(new Rule(Effect.K_INDUCTION, k, claim.preAsInvariant(), "induction"));
        List<Supplier<Optional<Proposal>>> synthesised = direction == Direction.UPPER
                ? Lists.map(Partition.of(claim), partition -> () -> synthesised(claim, partition, end))
                : List.of();
        List<Supplier<Optional<Proposal>>> all = new ArrayList<>(List.of(induction.apply(1)));
        if (direction == Direction.UPPER) {
            all.add(() -> Refutation.of(claim, end).map(refutation -> {
                Rule rule = unrolling(procedure, refutation.rounds());
                return new Proposal(rule, refutation.applyTo(claim, rule.applyTo(procedure)));
            }));
        }
        all.addAll(Lists.map(QUICK_DEPTHS.subList(1, QUICK_DEPTHS.size()), induction));
        all.add(by.apply(unrolling(procedure, QUICK_DEPTHS.getLast())));
        int coarse = Math.min(COARSE_PARTITIONS, synthesised.size());
        all.addAll(synthesised.subList(0, coarse));
        for (int i = 0; i < DEPTHS.size(); i++) {
            all.addAll(synthesised.stream().skip(coarse + i).limit(1).toList());
            all.add(induction.apply(DEPTHS.get(i)));
            all.addAll(
                    direction == Direction.LOWER ? List.of(by.apply(unrolling(procedure, DEPTHS.get(i)))) : List.of());
        }
        return all;
    }

    /** A procedure that names none is read by least fixed points. */
    private static Calculus calculus(Procedure procedure) {
        return procedure.metadata().calculus().orElse(Calculus.WP);
    }

    private static Rule unrolling(Procedure procedure, int k) {
        return new Rule(Effect.UNROLL, k, calculus(procedure) == Calculus.WLP ? Ereals.ONE : Ereals.ZERO, "unrolling");
    }

    /** No round is followed, so whatever that shows is true, and the rest stays open. */
    private static Procedure undecided(Procedure procedure) {
        return unrolling(procedure, 0).applyTo(procedure);
    }

    private Optional<Proposal> synthesised(LoopClaim claim, Partition partition, Deadline end) {
        return !z3.isAvailable()
                ? Optional.empty()
                : new Synthesis(claim, partition, new Probes(claim, this::alone))
                        .invariant(z3, end)
                        .map(invariant -> {
                            Rule rule = new Rule(Effect.K_INDUCTION, 1, invariant, "piecewise-linear templates");
                            return new Proposal(rule, rule.applyTo(claim.procedure));
                        });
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
        try {
            Report report = alone(proposal.procedure(), end);
            return report.status() == Status.VERIFIED
                    || report.results().stream().anyMatch(result -> result.certainty() == Certainty.PROVABLE);
        } catch (Refusal tooLarge) {
            return false;
        }
    }

    private Inferred.Clause reported(Rule rule, Procedure procedure, Stmt.Quantitative loop) {
        Optional<Phrase> operand = notation.speller(new Spot(procedure, ClauseKind.RULE, Optional.empty()))
                .spell(rule.operand());
        String text = (rule.effect() == Effect.UNROLL
                        ? "@unroll(" + rule.k() + ", "
                        : rule.k() == 1 ? "@invariant(" : "@k_induction(" + rule.k() + ", ")
                + operand.map(Phrase::text).orElseGet(() -> CorePrinter.print(rule.operand())) + ")";
        return new Inferred.Clause(
                procedure.owner(),
                ClauseKind.RULE,
                new Phrase(text, operand.isPresent() ? Phrase.Form.FORMULA : Phrase.Form.FOREIGN),
                loop.place(),
                rule.guesser());
    }
}
