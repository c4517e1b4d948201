package strata.driver.explore;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.search.Findings;
import strata.backends.machine.search.Story;
import strata.backends.machine.search.Violation;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Confirmation;
import strata.driver.verdict.Level;
import strata.driver.verdict.Outcome;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Intrinsic;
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

/** Gives each assertion its result, and one to each kind of check that every step makes. */
final class Verdicts {
    private static final String NARROW_LONG_DOUBLE = "longDoubleBits";

    private static final Map<CheckKind, String> EVERYWHERE = new EnumMap<>(Map.ofEntries(
            Map.entry(CheckKind.DIVISION, "no divisor is zero"),
            Map.entry(CheckKind.OVERFLOW, "no signed result overflows"),
            Map.entry(CheckKind.BOUNDS, "every index and pointer stays within its object"),
            Map.entry(CheckKind.POINTER, "every pointer that is used is valid"),
            Map.entry(CheckKind.CAST, "every conversion has a value"),
            Map.entry(CheckKind.UNDEFINED, "no value is used before it is defined"),
            Map.entry(CheckKind.LEAK, "all allocated memory is freed"),
            Map.entry(CheckKind.PROCESS_LEAK, "every process is waited for"),
            Map.entry(CheckKind.DEADLOCK, "the program never deadlocks"),
            Map.entry(CheckKind.RACE, "no two accesses race"),
            Map.entry(CheckKind.FRAME, "no constant, input or literal is written, and no output read")));

    private final Image image;
    private final Findings findings;
    private final boolean isOneRun;
    private final Range start;
    private final List<Mark> marks = new ArrayList<>();
    private final Set<CheckId> checks = new LinkedHashSet<>();
    private final Set<CheckKind> off = EnumSet.noneOf(CheckKind.class);

    Verdicts(Program program, Image image, Findings findings, boolean isOneRun) {
        this.image = image;
        this.findings = findings;
        this.isOneRun = isOneRun;
        start = image.entry().procedure.place();
        for (Procedure procedure : program.procedures()) {
            marks.addAll(procedure.metadata().marks(Key.APPROX));
            Stmts.walk(procedure.body().statements(), statement -> {
                marks.addAll(statement.metadata().marks(Key.APPROX));
                if (statement instanceof Stmt.Check check
                        && !EVERYWHERE.containsKey(check.kind())
                        && !procedure.metadata().has(Key.LIBRARY)) {
                    add(new CheckId(
                            procedure.owner(),
                            check.label(),
                            check.goal(),
                            check.kind(),
                            check.place(),
                            check.metadata().related(),
                            check.metadata().summary().orElse(null)));
                }
            });
        }
        EVERYWHERE.forEach((kind, summary) -> {
            if (canFail(kind)) {
                add(new CheckId(image.entry().name(), kind.id(), Stmt.Goal.ASSERT, kind, start, List.of(), summary));
            }
        });
        if (checks.isEmpty() && image.checks(CheckKind.ASSERTION)) {
            add(new CheckId(
                    image.entry().name(),
                    CheckKind.ASSERTION.id(),
                    Stmt.Goal.ASSERT,
                    CheckKind.ASSERTION,
                    start,
                    List.of(),
                    "the program never aborts, and does what the library requires"));
        }
        if (isOneRun) {
            marks.add(Mark.bounded(start, "one run was made", "runs", 1));
        } else {
            findings.bounds()
                    .forEach((name, limit) -> marks.add(Mark.bounded(start, reason(name, limit), name, limit)));
            findings.sources()
                    .forEach(source -> marks.add(Mark.bounded(
                            start,
                            "for " + source
                                    + ", the usual values were tried and only some others; `--all-values` tries all",
                            source,
                            1)));
            image.files()
                    .read()
                    .forEach((name, size) -> marks.add(Mark.bounded(
                            start,
                            size.isPresent()
                                    ? "the file `" + name + "` holds what it does now"
                                    : "there is no file `" + name + "`",
                            "file " + name,
                            size.orElse(0))));
        }
    }

    private void add(CheckId check) {
        if (image.checks(check.kind())) {
            checks.add(check);
        } else {
            off.add(check.kind());
        }
    }

    /** Only threads and vector lanes are checked for races, so nothing is claimed of a program without them. */
    private boolean canFail(CheckKind kind) {
        return switch (kind) {
            case RACE -> image.uses(Intrinsic.FORK) || image.uses(Intrinsic.LANES);
            case PROCESS_LEAK -> image.uses(Intrinsic.SPAWN);
            case LEAK -> image.uses(Intrinsic.ALLOCATE);
            default -> true;
        };
    }

    private static String reason(String bound, long limit) {
        return switch (bound) {
            case "threads" -> "teams have up to " + limit + " threads, unless the program asks for a number";
            case "schedules" ->
                "there were too many orders of locks and atomic accesses to try all, so " + limit
                        + " schedules were run";
            case "assignments" ->
                "up to " + limit
                        + " assignments of shared work to threads were run, and those that conflicts suggested";
            case "teams" -> "leagues have up to " + limit + " teams";
            case "nestedThreads" ->
                "nested teams, and those of a league, have up to " + limit
                        + " threads, unless the program asks for a number";
            case "devices" ->
                "a target region can reach the host's memory where nothing is mapped, and has none of its own while the host runs beside it";
            case "cancelledRegions" -> "`cancel parallel` has no effect, as when cancellation is off";
            case "grains" -> "the iterations of a taskloop were split into tasks in up to " + limit + " ways";
            case "deferredTasks" -> "in a team of one, a task runs where it is made";
            case "evaluationOrders" -> "operands that affect each other were evaluated from left to right only";
            case NARROW_LONG_DOUBLE -> "`long double` has the " + limit + " bits of precision of a `double`";
            case "failedOpens" -> "every file can be opened for writing";
            case "environment" -> "the program runs with an empty environment, on one ordinary Linux machine";
            case "choices" ->
                "there were too many choices, such as wake-ups and stale reads, to try all even in one schedule";
            case "staleValues" ->
                "an atomic read sees at most " + limit
                        + " values before the latest, and none that is written later in the run, as in load buffering";
            case "mpiProcs" -> "the program runs with " + limit + " MPI ranks, or by default with 2 to that many";
            case "mpiThreadLevel" -> "MPI gives no more than `MPI_THREAD_SERIALIZED`";
            case "polls" ->
                "a test of a complete MPI operation fails at most once, and a rank that tests in vain lets the others go first";
            case "signals" -> "no signal comes from outside";
            case "processes" -> "at most " + limit + " processes live at once";
            default -> "the program states the bound `" + bound + "`";
        };
    }

    Report report(String file, List<Story> errors, Map<String, Long> statistics, String printed) {
        List<CheckResult> results = new ArrayList<>(Lists.map(errors, this::failure));
        List<CheckId> failed = Lists.map(results, CheckResult::id);
        List<Diagnostic> diagnostics = new ArrayList<>();
        findings.unsupported()
                .forEach(refused ->
                        diagnostics.add(Diagnostic.error(Code.UNSUPPORTED, refused.place(), refused.reason())));
        boolean hasStopped = !errors.isEmpty() && (isOneRun || findings.hasEnoughErrors());
        if (!hasStopped) {
            checks.stream()
                    .filter(check -> failed.stream()
                            .noneMatch(error -> error.kind() == check.kind()
                                    && (EVERYWHERE.containsKey(check.kind())
                                            || error.place().equals(check.place()))))
                    .forEach(check -> results.add(unrefuted(check, failed)));
        } else if (!isOneRun) {
            diagnostics.add(new Diagnostic(
                    Diagnostic.Severity.NOTE,
                    Code.NOT_CHECKED,
                    "the search stopped at its error bound, so the other checks have no result; `--error-bound N` goes on",
                    Range.startOf(file)));
        }
        findings.cuts()
                .forEach(cut -> diagnostics.add(Diagnostic.warning(Code.RUN_STOPPED, cut.place(), cut.reason())));
        findings.contradiction()
                .filter(place -> findings.cuts().isEmpty())
                .ifPresent(
                        place -> diagnostics.add(
                                isOneRun
                                        ? Diagnostic.error(
                                                Code.RUN_STOPPED,
                                                place,
                                                "this assumption is false here, so the program has no such run")
                                        : Diagnostic.warning(
                                                Code.EMPTY_PROOF,
                                                place,
                                                "every run ends at an assumption that is false, such as this one, so the checks after it pass for no reason")));
        if (!off.isEmpty()) {
            diagnostics.add(Diagnostic.warning(
                    Code.NOT_CHECKED,
                    Range.startOf(file),
                    off.stream()
                            .map(kind -> "`" + kind.id() + "`")
                            .collect(joining(
                                    ", ",
                                    "checks of kind ",
                                    " were switched off; the other results may rely on them"))));
        }
        Map<String, Long> bounds = new TreeMap<>();
        marks.stream()
                .map(Mark::bound)
                .filter(Objects::nonNull)
                .forEach(bound -> bounds.merge(bound.name(), bound.limit(), Math::min));
        Status status = results.stream().anyMatch(result -> result.verdict() == Verdict.FAIL)
                ? Status.FAILED
                : !findings.unsupported().isEmpty()
                        ? Status.UNSUPPORTED
                        : !findings.cuts().isEmpty() || diagnostics.stream().anyMatch(Diagnostic::isError)
                                ? Status.UNPROVEN
                                : Status.of(results, !bounds.isEmpty());
        return new Report(file, status, results, diagnostics, bounds, statistics, Map.of(), printed);
    }

    private CheckResult failure(Story story) {
        Violation error = requireNonNull(story.violation());
        CheckId id = checks.stream()
                .filter(check -> !error.label().isEmpty()
                        && check.label().equals(error.label())
                        && check.place().equals(error.place()))
                .findFirst()
                .orElse(new CheckId(
                        error.procedure(),
                        error.label().isEmpty()
                                ? error.kind().id() + "_" + error.place().line() + "_"
                                        + error.place().column()
                                : error.label(),
                        Stmt.Goal.ASSERT,
                        error.kind(),
                        error.place(),
                        error.related(),
                        error.message()));
        // A bound takes runs away, and cannot have added this one.
        List<Mark> doubts = Lists.filter(marks, mark -> !mark.kind().keepsRefutations());
        if (error.kind() == CheckKind.ASSERTION && findings.bounds().containsKey(NARROW_LONG_DOUBLE)) {
            // This bound changes values, so it can have added this run.
            CheckResult.Doubt doubt = new CheckResult.Doubt(
                    CheckResult.Cause.LIMIT,
                    "it fails where `long double` is as narrow as `double`, and may hold with the real type");
            return new CheckResult(
                    id,
                    Verdict.UNKNOWN,
                    Outcome.UNKNOWN,
                    Level.ERROR,
                    null,
                    story.inputs(),
                    marks,
                    List.of(),
                    doubt,
                    null);
        }
        Certainty certainty = !doubts.isEmpty()
                ? Certainty.MAYBE
                : switch (story.truth()) {
                    case RUN -> Certainty.CONCRETE;
                    case PROVED -> Certainty.PROVABLE;
                    case DOUBTFUL -> Certainty.MAYBE;
                };
        return new CheckResult(
                id,
                Verdict.FAIL,
                Outcome.CAN_BE_FALSE,
                Level.ERROR,
                certainty,
                story.inputs(),
                story.truth() == Story.Truth.DOUBTFUL
                        ? Lists.append(
                                marks, Mark.under(error.place(), "the solver could not show that any inputs lead here"))
                        : marks,
                List.of(),
                null,
                new Confirmation.Traced(story));
    }

    /** A run ends at an error, so what passes relies on each that was found not happening. */
    private CheckResult unrefuted(CheckId check, List<CheckId> failed) {
        Optional<CheckResult.Doubt> doubt = findings.cuts().stream()
                .findFirst()
                .map(cut -> new CheckResult.Doubt(CheckResult.Cause.LIMIT, cut.reason()))
                .or(() -> findings.unsupported().stream().findFirst().map(refused -> CheckResult.Doubt.UNSUPPORTED_RUN))
                .or(() -> marks.stream()
                        .filter(mark -> !mark.kind().keepsProofs() && mark.bound() == null)
                        .findFirst()
                        .map(mark -> new CheckResult.Doubt(CheckResult.Cause.UNDECIDED, mark.reason())));
        return doubt.isPresent()
                ? new CheckResult(
                        check,
                        Verdict.UNKNOWN,
                        Outcome.UNKNOWN,
                        Level.ERROR,
                        null,
                        Map.of(),
                        marks,
                        List.of(),
                        doubt.get())
                : new CheckResult(
                        check, Verdict.PASS, Outcome.TRUE_IF_REACHED, Level.NONE, null, Map.of(), marks, failed, null);
    }
}
