package strata.driver.lsp;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import strata.driver.api.Result;
import strata.driver.api.Strata;
import strata.driver.io.SourceFiles;
import strata.driver.patch.Patch;
import strata.driver.verdict.Report;
import strata.dsl.ir.Program;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.Frontend;

/** Checks documents in the background. Each has one job at most, and only its newest job may publish. */
final class Checks implements AutoCloseable {
    /** A pause in typing. */
    private static final Duration PAUSE = Duration.ofMillis(150);

    private static final int THREADS = 4;

    private final Supplier<Strata> settings;
    private final LanguageClient client;
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(
            THREADS, Thread.ofPlatform().daemon().factory());
    private final Map<String, Job> jobs = new HashMap<>();
    /** For the documents that have not changed since they were verified. */
    private final Map<String, Patch> patches = new HashMap<>();

    private long started;

    private record Job(long number, Future<?> work) {}

    Checks(Supplier<Strata> settings, LanguageClient client) {
        this.settings = settings;
        this.client = client;
    }

    /** What was known of the old text no longer holds. */
    synchronized void edited(Document document) {
        if (document.isCore()) {
            start(document, PAUSE, strata -> load(strata, document).report(program -> Report.accepted(program.file())));
        } else {
            clear(document);
        }
    }

    synchronized void saved(Document document) {
        clear(document);
        start(
                document,
                Duration.ZERO,
                strata -> load(strata, document).report(program -> verify(strata, document, program)));
    }

    private Report verify(Strata strata, Document document, Program program) {
        Report report = strata.verify(document.source().name(), program);
        if (!report.inferred().clauses().isEmpty()) {
            offer(
                    document,
                    Patch.of(
                            document.source(),
                            report.inferred().clauses(),
                            strata.verifier().inferring().notation(program)));
        }
        return report;
    }

    /** A job that was cancelled has been interrupted. */
    private synchronized void offer(Document document, Patch patch) {
        if (!Thread.currentThread().isInterrupted() && !patch.insertions().isEmpty()) {
            patches.put(document.uri(), patch);
        }
    }

    synchronized Optional<Patch> patch(String uri) {
        return Optional.ofNullable(patches.get(uri));
    }

    synchronized void clear(Document document) {
        cancel(document);
        publish(document, List.of());
    }

    private static Result<Program> load(Strata strata, Document document) {
        String name = document.source().name();
        return strata.attempt(name, () -> {
            Frontend frontend = document.language()
                    .orElseGet(() -> SourceFiles.language(name))
                    .frontend();
            return strata.load(frontend, SourceFiles.withCompanions(frontend, List.of(document.source()), Path.of("")))
                    .orThrow();
        });
    }

    private void start(Document document, Duration delay, Function<Strata, Report> check) {
        cancel(document);
        long number = ++started;
        Future<?> work = threads.schedule(
                () -> finish(document, number, report(document, check)), delay.toMillis(), TimeUnit.MILLISECONDS);
        jobs.put(document.uri(), new Job(number, work));
    }

    /** A fault must not look like a file without errors. */
    private Report report(Document document, Function<Strata, Report> check) {
        String name = document.source().name();
        try {
            return check.apply(settings.get());
        } catch (RuntimeException | AssertionError | LinkageError e) {
            return Report.refused(
                    name,
                    Refusal.of(
                            Code.INTERNAL,
                            Range.startOf(name),
                            "strata has a fault (" + e + "); `strata verify` on this file prints a trace to report"));
        }
    }

    private synchronized void finish(Document document, long number, Report report) {
        Job job = jobs.get(document.uri());
        if (job != null && job.number() == number) {
            jobs.remove(document.uri());
            publish(document, new Markers(document).of(report));
        }
    }

    private void cancel(Document document) {
        patches.remove(document.uri());
        Job job = jobs.remove(document.uri());
        if (job != null) {
            job.work().cancel(true);
        }
    }

    private void publish(Document document, List<Diagnostic> markers) {
        client.publishDiagnostics(new PublishDiagnosticsParams(document.uri(), markers, document.version()));
    }

    @Override
    public synchronized void close() {
        jobs.clear();
        threads.shutdownNow();
    }
}
