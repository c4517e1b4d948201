package strata.driver;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Script;
import strata.backends.solver.Solver;
import strata.backends.solver.Solvers;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Judge;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Body;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.transforms.Pipeline;

/** Verifies programs. Call it on a {@link DeepStack} thread if programs may nest deeply. */
public record Verifier(Plan plan, Questions questions, Solving solving, Listener listener) {
    public static final Verifier DEFAULT =
            new Verifier(Plan.DEFAULT, Questions.DEFAULT, Solving.DEFAULT, (pass, result, time) -> {});

    /** Sees the intermediate forms. Scripts may arrive from several threads. */
    public interface Listener extends Pipeline.Observer {
        default void encoded(int procedure, Aim aim, Script script) {}
    }

    /**
     * Gives every check its result.
     *
     * @throws Refusal if a pass cannot take the program
     */
    public Report verify(String file, Program program) {
        List<Diagnostic> diagnostics = new ArrayList<>(uncheckedBodies(program));
        Program passive = plan.pipeline().run(program, listener);
        Solver solver = solving.solver() != null
                ? solving.solver()
                : Solvers.standard(reason -> diagnostics.add(Diagnostic.warning(
                        Code.SOLVER_FALLBACK,
                        Range.startOf(file),
                        reason + "; using SMTInterpol, which can decide less")));
        List<Prover.Findings> findings = prove(passive, new Prover(this, new Encoder(passive), solver));
        findings.forEach(found -> diagnostics.addAll(found.diagnostics()));
        List<Evidence> evidence = Lists.flatMap(findings, Prover.Findings::evidence);
        List<CheckResult> results = Judge.judge(evidence, questions.mode());
        Map<String, Long> bounds = new TreeMap<>();
        Stream.concat(
                        passive.procedures().stream()
                                .flatMap(procedure -> procedure.metadata().marks(Key.BEHIND).stream()),
                        results.stream().flatMap(result -> result.marks().stream()))
                .map(Mark::bound)
                .filter(Objects::nonNull)
                .forEach(bound -> bounds.merge(bound.name(), bound.limit(), Math::min));
        diagnostics.addAll(skipped(passive, file, results.isEmpty()));
        Status status = diagnostics.stream().anyMatch(Diagnostic::isError)
                ? Status.UNSUPPORTED
                : Status.of(results, !bounds.isEmpty());
        long queries =
                evidence.stream().mapToLong(each -> each.answers().size()).sum();
        return new Report(
                file,
                status,
                results,
                diagnostics,
                bounds,
                new TreeMap<>(Map.of("checks", (long) results.size(), "queries", queries)),
                Map.of());
    }

    /** The scripts that {@link #verify} would solve first. */
    public List<Script> encode(Program program) {
        Program passive = plan.pipeline().run(program, listener);
        Encoder encoder = new Encoder(passive);
        List<Script> scripts =
                Lists.map(passive.procedures(), procedure -> encoder.encode(procedure, Aim.PROOFS, questions::sides));
        IntStream.range(0, scripts.size())
                .filter(i -> !scripts.get(i).queries().isEmpty())
                .forEach(i -> listener.encoded(i, Aim.PROOFS, scripts.get(i)));
        return Lists.filter(scripts, script -> !script.queries().isEmpty());
    }

    private List<Prover.Findings> prove(Program passive, Prover prover) {
        List<Procedure> procedures = passive.procedures();
        try (ExecutorService workers = DeepStack.pool(solving.stopsAtFirstError() ? 1 : solving.workers())) {
            return Lists.map(
                    IntStream.range(0, procedures.size())
                            .mapToObj(i -> workers.submit(() -> prover.prove(i, procedures.get(i))))
                            .toList(),
                    DeepStack::await);
        }
    }

    private static List<Diagnostic> uncheckedBodies(Program program) {
        Set<String> called = program.procedures().stream()
                .flatMap(procedure -> Stmts.find(procedure.body().statements(), Stmt.Call.class).stream()
                        .map(Stmt.Call::procedure)
                        .filter(callee -> !callee.equals(procedure.name())))
                .collect(Collectors.toSet());
        return program.procedures().stream()
                .filter(procedure -> (procedure.metadata().has(Key.TRUSTED)
                                || (procedure.metadata().has(Key.INLINE_DEPTH) && !called.contains(procedure.name())))
                        && !(procedure.body() instanceof Body.Absent))
                .map(procedure -> Diagnostic.warning(
                        Code.NOT_CHECKED,
                        procedure.place(),
                        "`" + procedure.owner()
                                + (procedure.metadata().has(Key.TRUSTED)
                                        ? "` is trusted, and was not verified"
                                        : "` is verified only where it is inlined, and nothing calls it")))
                .toList();
    }

    private List<Diagnostic> skipped(Program passive, String file, boolean nothingChecked) {
        Map<CheckKind, Range> first = new EnumMap<>(CheckKind.class);
        passive.procedures()
                .forEach(procedure -> Stmts.find(procedure.body().statements(), Stmt.Check.class).stream()
                        .filter(check -> !questions.kinds().contains(check.kind()))
                        .forEach(check -> first.putIfAbsent(check.kind(), check.place())));
        List<Diagnostic> notes = new ArrayList<>();
        first.forEach((kind, place) -> notes.add(Diagnostic.warning(
                Code.NOT_CHECKED,
                place,
                "checks of kind `" + kind.id()
                        + "` were switched off, this one first; the other results may rely on them")));
        if (nothingChecked) {
            notes.add(new Diagnostic(
                    Diagnostic.Severity.NOTE,
                    Code.NOTHING_TO_CHECK,
                    "there was nothing to check",
                    Range.startOf(file)));
        }
        return notes;
    }
}
