package strata.driver.lsp;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import strata.driver.api.Strata;
import strata.driver.patch.Patch;
import strata.driver.verdict.Report;
import strata.dsl.ir.Lists;

/** Checks documents in the background, each on a thread of its own. Only a document's newest job may publish. */
final class Checks implements AutoCloseable {
    /** A pause in typing. */
    private static final Duration PAUSE = Duration.ofMillis(200);

    private static final Duration PERIOD = Duration.ofMillis(400);

    /** Looking for changed files takes at most this share of the time, however large the project. */
    private static final int POLLING_SHARE = 20;

    private final Supplier<Strata> settings;
    private final Neighbours neighbours;
    private final LanguageClient client;
    private final ExecutorService threads =
            Executors.newCachedThreadPool(Thread.ofPlatform().daemon().factory());
    private final Semaphore hints = new Semaphore(0);
    /** The newest job of each open document, whether or not it has ended. */
    private final Map<String, Started> jobs = new HashMap<>();

    private record Started(Job job, Future<?> work) {}

    Checks(Supplier<Strata> settings, Neighbours neighbours, LanguageClient client) {
        this.settings = settings;
        this.neighbours = neighbours;
        this.client = client;
        threads.execute(() -> untilClosed(this::showProgress));
        threads.execute(() -> untilClosed(this::followFiles));
    }

    synchronized void edited(Document document) {
        if (document.language().isPresent()) {
            start(document, Job.Depth.TYPES, PAUSE);
        } else {
            clear(document);
        }
    }

    synchronized void saved(Document document) {
        if (!document.isHeader()) {
            start(document, Job.Depth.PROOFS, Duration.ZERO);
        }
        filesMayHaveChanged();
    }

    /** Not every editor tells of changes on the disk, so this only spares the wait for the next look. */
    void filesMayHaveChanged() {
        hints.release();
    }

    /** There is one while the document has not changed since it was verified. */
    synchronized Optional<Patch> patch(String uri) {
        return Optional.ofNullable(jobs.get(uri))
                .flatMap(started -> started.job().patch());
    }

    synchronized void clear(Document document) {
        cancel(document);
        publish(document, List.of());
    }

    /** Verdicts go at once, as they no longer hold. Errors stay until there are new ones, or they would flicker. */
    private void start(Document document, Job.Depth depth, Duration delay) {
        boolean hadVerdicts =
                cancel(document).filter(old -> old.depth() == Job.Depth.PROOFS).isPresent();
        if (threads.isShutdown()) {
            return;
        }
        if (hadVerdicts || depth == Job.Depth.PROOFS) {
            publish(document, List.of());
        }
        Job job = new Job(document, depth, neighbours);
        jobs.put(document.uri(), new Started(job, threads.submit(() -> {
            Thread.sleep(delay);
            finish(job, job.run(settings));
            return job;
        })));
    }

    private synchronized void finish(Job job, Report report) {
        if (isNewest(job)) {
            publish(job.document(), new Markers(job.document()).of(report));
            if (report.stats().containsKey("cacheMisses")) {
                client.logMessage(new MessageParams(
                        MessageType.Log,
                        report.file() + ": solved " + report.stats().get("cacheMisses")
                                + " queries, and knew the answers to "
                                + report.stats().get("cacheHits")));
            }
        }
    }

    private boolean isNewest(Job job) {
        Started newest = jobs.get(job.document().uri());
        return newest != null && newest.job().equals(job);
    }

    private Optional<Job> cancel(Document document) {
        Optional<Started> old = Optional.ofNullable(jobs.remove(document.uri()));
        old.ifPresent(started -> started.work().cancel(true));
        return old.map(Started::job);
    }

    private interface Round {
        void run() throws InterruptedException;
    }

    private static void untilClosed(Round round) {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                round.run();
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void showProgress() throws InterruptedException {
        Thread.sleep(PERIOD);
        synchronized (this) {
            for (Job job : newest()) {
                job.news().ifPresent(news -> publish(job.document(), new Markers(job.document()).of(news)));
            }
        }
    }

    private void followFiles() throws InterruptedException {
        long start = System.nanoTime();
        List<Job> stale = Lists.filter(newest(), Job::isStale);
        long spent = System.nanoTime() - start;
        synchronized (this) {
            Lists.filter(stale, this::isNewest).forEach(job -> start(job.document(), job.depth(), PAUSE));
        }
        if (hints.tryAcquire(Math.max(PERIOD.toNanos(), spent * POLLING_SHARE), TimeUnit.NANOSECONDS)) {
            hints.drainPermits();
        }
    }

    private synchronized List<Job> newest() {
        return jobs.values().stream().map(Started::job).toList();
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
