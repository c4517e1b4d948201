package strata.driver.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import strata.driver.io.Sha256;
import strata.driver.report.Excerpts;
import strata.driver.report.Standing;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.Report;
import strata.dsl.source.Diagnostic;

/** Reports as one page. */
public final class HtmlReport {
    private static final int BLOCK = 50;

    private HtmlReport() {}

    public static String page(List<Report> reports, Excerpts excerpts, String version) {
        Project project = new Project(reports, excerpts);
        Html html = new Html();
        SummaryView summary = new SummaryView(project, html);
        String script = resource("report.js");
        // The browser runs no other script and fetches nothing, whatever a program's text may hold.
        String policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-"
                + Base64.getEncoder().encodeToString(Sha256.of(script)) + "'";
        html.verbatim("<!DOCTYPE html>\n")
                .open("html", "lang", "en")
                .open("head")
                .empty("meta", "charset", "utf-8")
                .empty("meta", "http-equiv", "Content-Security-Policy", "content", policy)
                .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .leaf("title", summary.title() + " · strata");
        html.open("style").verbatim(resource("report.css")).close().close().open("body");
        summary.write();
        html.open("main");
        findings(project, html);
        html.open("div", "class", "sources");
        project.listings().forEach(listing -> new SourceView(project, html, listing).write());
        html.close().close().leaf("footer", "strata " + version);
        return html.open("script").verbatim(script).close().close().close() + "\n";
    }

    /** The checks that fail, the surest first, then those that are open, then the errors and warnings. */
    private static void findings(Project project, Html html) {
        List<Check> checks = project.listings().stream()
                .flatMap(listing -> listing.checks().stream())
                .filter(Check::needsAttention)
                .sorted(Comparator.comparing(Check::standing)
                        .thenComparing(
                                check -> check.result().certainty(),
                                Comparator.nullsLast(Comparator.<Certainty>naturalOrder())))
                .toList();
        List<Diagnostic> said = project.listings().stream()
                .flatMap(listing -> listing.diagnostics().stream())
                .filter(diagnostic -> diagnostic.severity() != Diagnostic.Severity.NOTE)
                .sorted(Comparator.comparing(diagnostic -> !diagnostic.isError()))
                .toList();
        if (checks.isEmpty() && said.isEmpty()) {
            return;
        }
        html.open("aside").open("h2").leaf("span", "Needs attention");
        if (!checks.isEmpty()) {
            html.open("small", "class", "keys")
                    .leaf("kbd", "n")
                    .leaf("kbd", "p")
                    .text(" check ")
                    .leaf("kbd", "←")
                    .leaf("kbd", "→")
                    .text(" step")
                    .close();
        }
        html.close();
        for (int first = 0; first < checks.size(); first += BLOCK) {
            int count = Math.min(BLOCK, checks.size() - first);
            html.open("div", "class", "block", "style", "--lines:" + 3 * count);
            for (int i = first; i < first + count; i++) {
                new CheckView(project, html, checks.get(i)).card(i == 0);
            }
            html.close();
        }
        said.forEach(diagnostic -> diagnostic(project, html, diagnostic));
        html.close();
    }

    private static void diagnostic(Project project, Html html, Diagnostic diagnostic) {
        Listing.Label label =
                diagnostic.isError() ? Listing.label(diagnostic) : new Listing.Label(Standing.OPEN, "warning");
        html.open("p", "class", "card " + label.standing().id())
                .badge(label.standing(), label.words())
                .open("span")
                .prose(diagnostic.message())
                .close();
        project.place(html.open("small"), diagnostic.place(), "");
        html.text(" · " + diagnostic.code().id()).close().close();
    }

    /** A browser hashes a script after making its line endings uniform. */
    private static String resource(String name) {
        try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
