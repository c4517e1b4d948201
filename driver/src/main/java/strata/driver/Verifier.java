package strata.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import strata.backends.limit.Deadline;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Script;
import strata.backends.smt.TriggeredAxioms;
import strata.backends.solver.AnswerCache;
import strata.backends.solver.Solver;
import strata.backends.solver.SolverSetup;
import strata.backends.solver.Solvers;
import strata.backends.solver.Z3ForGuessing;
import strata.driver.confirm.Confirmer;
import strata.driver.confirm.DeferredBlame;
import strata.driver.explore.Exploration;
import strata.driver.infer.Existentials;
import strata.driver.infer.Inference;
import strata.driver.infer.ObjectInvariants;
import strata.driver.infer.expectation.RuleSearch;
import strata.driver.io.Version;
import strata.driver.limit.DeepStack;
import strata.driver.limit.Limits;
import strata.driver.prove.EmptyProofs;
import strata.driver.prove.Findings;
import strata.driver.prove.OpaqueFloats;
import strata.driver.prove.ProofListener;
import strata.driver.prove.Prover;
import strata.driver.verdict.Assumptions;
import strata.driver.verdict.Caveats;
import strata.driver.verdict.CheckMode;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Judge;
import strata.driver.verdict.ProcedureStatus;
import strata.driver.verdict.Report;
import strata.driver.verdict.Summary;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.transforms.Construct;
import strata.transforms.Pipeline;

/** Verifies programs. Call it on a {@link DeepStack} thread if programs may nest deeply. */
public record Verifier(
        Plan plan, Questions questions, Solving solving, Scrutiny scrutiny, Listener listener, Inferring inferring) {
    public static final Verifier DEFAULT = new Verifier(
            Plan.DEFAULT, Questions.DEFAULT, Solving.DEFAULT, Scrutiny.DEFAULT, (pass, result, time) -> {});

    /** Sees the intermediate forms and the progress. Calls may come from several threads. */
    public interface Listener extends Pipeline.Observer, ProofListener {
        /** A phase after the passes is over. */
        default void ended(String phase) {}
    }

    public Verifier(Plan plan, Questions questions, Solving solving, Scrutiny scrutiny, Listener listener) {
        this(plan, questions, solving, scrutiny, listener, Inferring.DEFAULT);
    }

    public Verifier with(Inferring changed) {
        return new Verifier(plan, questions, solving, scrutiny, listener, changed);
    }

    public Report verify(String file, Program program) {
        return verify(file, program, Deadline.NEVER);
    }

    /**
     * Gives every check its result; those that the deadline leaves no time for are unknown.
     *
     * @throws Refusal if a pass cannot take the program, or the deadline comes before the checks are known
     */
    public Report verify(String file, Program program, Deadline deadline) {
        if (program.concurrency().isPresent()) {
            return Exploration.of(questions.kinds(), solving).verify(file, program, deadline);
        }
        boolean asksValue = program.procedures().stream().anyMatch(RuleSearch::asksValue);
        return (inferring.enabled() || asksValue) && RuleSearch.applies(program)
                ? verifyWithRules(file, program, deadline)
                : verify(file, program, program, deadline);
    }

    private Report verifyWithRules(String file, Program program, Deadline deadline) {
        Verifier quiet =
                new Verifier(Plan.DEFAULT, questions, solving, Scrutiny.NONE, DEFAULT.listener, Inferring.NONE);
        RuleSearch.Ruled ruled = new RuleSearch(
                        program,
                        (trial, end) -> quiet.verify(file, trial, trial, end),
                        inferring.notation(program),
                        new Z3ForGuessing(solving.memoryBytes()))
                .search(inferring.budget().orElse(RuleSearch.BUDGET), deadline);
        Report report = verify(file, ruled.program(), ruled.program(), deadline);
        Set<String> owners = Set.copyOf(Lists.map(ruled.rules(), Inferred.Clause::procedure));
        List<CheckResult> proved = Lists.filter(
                report.results(),
                result -> result.verdict() == Verdict.PASS
                        && owners.contains(result.id().procedure()));
        return report.noting(ruled.notes())
                .with(new Inferred(ruled.rules(), Set.copyOf(Lists.map(proved, CheckResult::id)), Map.of()));
    }

    /**
     * Verifies a sequential program in a form that has been prepared for it.
     *
     * @param written the program whose runs confirm a failure, and whose assumptions are reported
     */
    public Report verify(String file, Program written, Program program, Deadline deadline) {
        if (!infers(program) || Existentials.constantsOf(program).isEmpty()) {
            return verifySequential(file, written, program, deadline);
        }
        Verifier quiet = new Verifier(plan, questions, solving, Scrutiny.NONE, DEFAULT.listener, Inferring.NONE);
        Existentials.Settled settled = new Existentials(
                        trial -> quiet.verify(file, trial, deadline).results(), inferring.notation(program))
                .settle(program);
        return verifySequential(file, settled.program(), settled.program(), deadline)
                .with(settled.inferred());
    }

    private Report verifySequential(String file, Program written, Program program, Deadline deadline) {
        // An object's invariant is proved only with all its methods, and each as it was written.
        boolean isIntact = plan.procedures().isEmpty()
                && plan.shard().equals(Shard.ALL)
                && plan.passes().equals(Pipeline.EMPTY)
                && plan.unroll().isEmpty();
        Program exact = plan.structuring()
                .run(withoutCallers(isIntact ? program : ObjectInvariants.without(program)), observer(file, deadline));
        Pace pace = Pace.of(exact, solving, inferring);
        Program structured = pace == Pace.BRISK ? OpaqueFloats.in(exact) : exact;
        Program passive = plan.shard().of(plan.flattening().run(structured, observer(file, deadline)));
        List<Diagnostic> diagnostics = new ArrayList<>(Caveats.believed(written));
        SolverSetup plain = solver(file, diagnostics);
        SolverSetup solver = TriggeredAxioms.isPreluded(passive) ? plain.forPrelude() : plain;

        Findings findings = new Prover(
                        questions, solving, solver, scrutiny.flagsEmptyProofs(), listener, deadline, pace)
                .prove(passive, EmptyProofs.cutsIn(structured));
        listener.ended("solving");
        List<CheckResult> results = Judge.judge(findings.evidence(), questions.mode());
        Inference.Outcome outcome = Inference.Outcome.without(findings.evidence());

        Confirmer confirmer = new Confirmer(questions, solving, solver, scrutiny.runFlags(), file, written, pace);
        boolean guesses = infers(program)
                && !Construct.EXPECTATION.occursIn(program)
                && Inference.applies(results, structured, inferring);
        if (guesses) {
            // Most bugs show at once, and no invariant could help with those.
            results = scrutiny.confirms() ? confirmer.glance(results, outcome.evidence(), deadline) : results;

            outcome = new Inference(
                            inferring,
                            plan.flattening(),
                            new Prover(questions, solving, solver, false, ProofListener.NONE, deadline, pace))
                    .infer(structured, results, outcome.evidence());
            results = outcome.after(results, questions.mode());
            listener.ended("inferring");
        }

        results = scrutiny.confirms() ? confirmer.confirm(results, outcome.evidence(), guesses, deadline) : results;
        listener.ended("confirming failures");

        if (!deadline.hasPassed()) {
            solver.cache().ifPresent(AnswerCache::finish);
        }
        diagnostics.addAll(findings.diagnostics());
        diagnostics.addAll(Caveats.skipped(passive, questions.kinds()));
        Caveats.ofShard(file, plan.shard()).ifPresent(diagnostics::add);
        Report report = Summary.of(file, passive, outcome.evidence(), results, diagnostics, solver.cache())
                .trusting(Assumptions.of(written, passive))
                .with(outcome.inferred())
                .listing(ProcedureStatus.of(program, passive, results));
        return scrutiny.confirms()
                ? DeferredBlame.settle(
                        report,
                        program,
                        passive,
                        deadline,
                        (marked, end) -> verifySequential(file, written, marked, end))
                : report;
    }

    /** Only the search for failing runs uses those. */
    private static Program withoutCallers(Program program) {
        return program.with(
                Lists.filter(program.declarations(), each -> !each.metadata().has(Key.CALLER)));
    }

    /** Only a proof can use an invariant. But where nobody has written contracts, even the search for bugs needs some. */
    private boolean infers(Program program) {
        return inferring.enabled()
                && ((questions.mode() == CheckMode.DEDUCTIVE && plan.unroll().isEmpty())
                        || (questions.mode() != CheckMode.DEDUCTIVE
                                && program.procedures().stream()
                                        .anyMatch(each -> each.metadata().has(Key.NEEDS_CALLER))))
                && !solving.stopsAtFirstError();
    }

    private Pipeline.Observer observer(String file, Deadline deadline) {
        return (pass, result, time) -> {
            if (deadline.hasPassed()) {
                throw Limits.outOfTime(file);
            }
            listener.after(pass, result, time);
        };
    }

    /** The solver in use. If the default one cannot run here, a warning is added to the diagnostics. */
    public SolverSetup solver(String file, List<Diagnostic> diagnostics) {
        Solver solver = solving.solver() != null
                ? solving.solver()
                : Solvers.standard(reason -> diagnostics.add(Diagnostic.warning(
                        Code.SOLVER_FALLBACK,
                        Range.startOf(file),
                        reason + "; using SMTInterpol, which can decide less")));
        return new SolverSetup(
                solver.limitedTo(solving.memoryBytes()),
                solving.options(),
                solving.cache().map(folder -> new AnswerCache(folder, Version.current(), solving.cacheBytes())));
    }

    /** The scripts that {@link #verify} would solve first. */
    public List<Script> encode(Program program) {
        Program passive = plan.shard().of(plan.pipeline().run(withoutCallers(program), listener));
        Encoder encoder = new Encoder(passive);
        List<Script> scripts =
                Lists.map(passive.procedures(), procedure -> encoder.encode(procedure, Aim.PROOFS, questions::sides));
        IntStream.range(0, scripts.size())
                .filter(i -> !scripts.get(i).queries().isEmpty())
                .forEach(i -> listener.encoded(i, Aim.PROOFS, scripts.get(i)));
        return Lists.filter(scripts, script -> !script.queries().isEmpty());
    }
}
