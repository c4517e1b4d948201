package strata.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.backends.limit.Deadline;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Script;
import strata.backends.solver.AnswerCache;
import strata.backends.solver.Solver;
import strata.backends.solver.SolverSetup;
import strata.backends.solver.Solvers;
import strata.driver.explore.Exploration;
import strata.driver.verdict.Assumptions;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.transforms.Pipeline;

/** Verifies programs. Call it on a {@link DeepStack} thread if programs may nest deeply. */
public record Verifier(Plan plan, Questions questions, Solving solving, Scrutiny scrutiny, Listener listener) {
    public static final Verifier DEFAULT = new Verifier(
            Plan.DEFAULT, Questions.DEFAULT, Solving.DEFAULT, Scrutiny.DEFAULT, (pass, result, time) -> {});

    /** Long enough for a query that ignores interruption to be left behind. */
    static final Duration GRACE = Duration.ofSeconds(2);

    /** Sees the intermediate forms and the progress. Calls may come from several threads. */
    public interface Listener extends Pipeline.Observer {
        default void encoded(int procedure, Aim aim, Script script) {}

        /** A script that says less than the procedure, and is solved only for its proofs. */
        default void encodedSlice(int procedure, int slice, Script script) {}

        default void asked(String procedure, Stmt.Check check, Duration time) {}

        /** So many copies of checks have their answers. */
        default void answered(int checks, int of) {}

        /** A phase after the passes is over. */
        default void ended(String phase) {}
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
        List<Diagnostic> diagnostics = new ArrayList<>(Caveats.believed(program));

        Pipeline.Observer observer = (pass, result, time) -> {
            if (deadline.hasPassed()) {
                throw Limits.outOfTime(file);
            }
            listener.after(pass, result, time);
        };
        Program structured = plan.structuring().run(program, observer);
        Set<Range> cuts = EmptyProofs.cutsIn(structured);
        Program passive = plan.shard().of(plan.flattening().run(structured, observer));
        Optional<AnswerCache> cache = solving.cache().map(folder -> new AnswerCache(folder, Version.current()));
        SolverSetup solver = new SolverSetup(solver(file, diagnostics), solving.options(), cache);
        List<Prover.Findings> findings = new Workers(this, new Prover(this, passive, solver, cuts, deadline), deadline)
                .prove(passive.procedures());
        listener.ended("solving");
        findings.forEach(found -> diagnostics.addAll(found.diagnostics()));
        List<Evidence> evidence = Lists.flatMap(findings, Prover.Findings::evidence);
        List<CheckResult> judged = Judge.judge(evidence, questions.mode());
        List<CheckResult> results =
                scrutiny.confirms() ? confirmed(file, program, judged, evidence, solver, deadline) : judged;
        listener.ended("confirming failures");
        if (!deadline.hasPassed()) {
            cache.ifPresent(AnswerCache::finish);
        }
        Map<String, Long> bounds = bounds(passive, results);
        diagnostics.addAll(Caveats.skipped(passive, questions.kinds()));
        Caveats.ofShard(file, plan.shard()).ifPresent(diagnostics::add);
        cache.flatMap(AnswerCache::problem)
                .ifPresent(problem -> diagnostics.add(Caveats.unwritableCache(file, problem)));
        if (results.isEmpty()) {
            diagnostics.add(Caveats.nothingToCheck(file));
        }
        Status status = diagnostics.stream().anyMatch(Diagnostic::isError)
                ? Status.UNSUPPORTED
                : Status.of(results, !bounds.isEmpty());
        long queries =
                evidence.stream().mapToLong(each -> each.answers().size()).sum();
        Map<String, Long> stats = new TreeMap<>(Map.of("checks", (long) results.size(), "queries", queries));
        cache.ifPresent(answers -> stats.putAll(Map.of("cacheHits", answers.hits(), "cacheMisses", answers.misses())));
        return new Report(file, status, results, diagnostics.stream().distinct().toList(), bounds, stats, Map.of())
                .trusting(Assumptions.of(program));
    }

    private Solver solver(String file, List<Diagnostic> diagnostics) {
        Solver solver = solving.solver() != null
                ? solving.solver()
                : Solvers.standard(reason -> diagnostics.add(Diagnostic.warning(
                        Code.SOLVER_FALLBACK,
                        Range.startOf(file),
                        reason + "; using SMTInterpol, which can decide less")));
        return solver.limitedTo(solving.memoryBytes());
    }

    private List<CheckResult> confirmed(
            String file,
            Program program,
            List<CheckResult> results,
            List<Evidence> evidence,
            SolverSetup solver,
            Deadline deadline) {
        return DeepStack.callUntil(
                        deadline.plus(GRACE),
                        () -> new Confirmer(this, solver).confirm(file, program, results, evidence, deadline))
                .orElse(results);
    }

    private static Map<String, Long> bounds(Program passive, List<CheckResult> results) {
        Map<String, Long> bounds = new TreeMap<>();
        Stream.concat(
                        passive.procedures().stream()
                                .flatMap(procedure -> procedure.metadata().marks(Key.BEHIND).stream()),
                        results.stream().flatMap(result -> result.marks().stream()))
                .map(Mark::bound)
                .filter(Objects::nonNull)
                .forEach(bound -> bounds.merge(bound.name(), bound.limit(), Math::min));
        return bounds;
    }

    /** The scripts that {@link #verify} would solve first. */
    public List<Script> encode(Program program) {
        Program passive = plan.shard().of(plan.pipeline().run(program, listener));
        Encoder encoder = new Encoder(passive);
        List<Script> scripts =
                Lists.map(passive.procedures(), procedure -> encoder.encode(procedure, Aim.PROOFS, questions::sides));
        IntStream.range(0, scripts.size())
                .filter(i -> !scripts.get(i).queries().isEmpty())
                .forEach(i -> listener.encoded(i, Aim.PROOFS, scripts.get(i)));
        return Lists.filter(scripts, script -> !script.queries().isEmpty());
    }
}
