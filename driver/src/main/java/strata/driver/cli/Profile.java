package strata.driver.cli;

import static java.util.stream.Collectors.joining;

import java.io.PrintStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import strata.driver.report.Excerpts;
import strata.dsl.ir.Stmt;
import strata.dsl.source.Range;

/** Shows where the time for one program went. Checks may report from several threads. */
final class Profile {
    private static final int SLOWEST = 10;

    private record Site(Range place, String procedure, String label) {}

    private final long start = System.nanoTime();
    private final PrintStream out;
    private final Map<Site, Duration> checks = new HashMap<>();
    private long lastEnd = start;

    Profile(PrintStream out) {
        this.out = out;
    }

    /** A phase that started when the one before it ended. */
    synchronized void ended(String phase) {
        long now = System.nanoTime();
        out.print(line(Duration.ofNanos(now - lastEnd), phase));
        lastEnd = now;
    }

    synchronized void asked(String procedure, Stmt.Check check, Duration time) {
        checks.merge(new Site(check.place(), procedure, check.label()), time, Duration::plus);
    }

    synchronized void finish() {
        out.print(line(Duration.ofNanos(System.nanoTime() - start), "in all")
                + (checks.isEmpty() ? "" : "slowest checks:\n")
                + checks.entrySet().stream()
                        .sorted(Map.Entry.<Site, Duration>comparingByValue().reversed())
                        .limit(SLOWEST)
                        .map(check -> line(check.getValue(), describe(check.getKey())))
                        .collect(joining()));
    }

    private static String describe(Site site) {
        return Excerpts.printable(site.place() + " [" + site.label() + "] in " + site.procedure());
    }

    private static String line(Duration time, String what) {
        return String.format(Locale.ROOT, "%7d ms  %s\n", time.toMillis(), what);
    }
}
