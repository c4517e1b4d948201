package strata.driver.report.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import strata.driver.report.Standing;
import strata.driver.verdict.Report;
import strata.dsl.source.Diagnostic;

/** The top of the page: the verdict, the counts, and the files. */
record SummaryView(Project project, Html html) {
    String title() {
        List<Report> programs = project.programs();
        return programs.size() == 1 ? programs.getFirst().file() : Html.count(programs.size(), "program");
    }

    void write() {
        html.open("header")
                .leaf("p", "strata", "class", "brand")
                .open("div", "class", "headline")
                .leaf("h1", title());
        verdicts();
        html.close();
        Map<Standing, Long> counts = Check.counts(project.checks());
        bar(counts);
        html.open("dl", "class", "counts");
        for (Standing standing : Standing.values()) {
            long count = counts.getOrDefault(standing, 0L);
            html.open("div", "class", standing.id() + (count == 0 ? " none" : ""))
                    .open("dt")
                    .text(Html.sign(standing) + " ")
                    .leaf("b", String.format(Locale.ROOT, "%,d", count))
                    .text(" " + standing.id())
                    .close()
                    .leaf("dd", meaning(standing))
                    .close();
        }
        html.close();
        if (project.listings().size() > 1) {
            files();
        }
        html.close();
    }

    private void verdicts() {
        Map<Listing.Label, Long> verdicts =
                new TreeMap<>(Comparator.comparing(Listing.Label::standing).thenComparing(Listing.Label::words));
        project.programs()
                .forEach(program -> Listing.label(program).ifPresent(label -> verdicts.merge(label, 1L, Long::sum)));
        verdicts.forEach((label, count) ->
                html.badge(label.standing(), (project.programs().size() == 1 ? "" : count + " ") + label.words()));
        if (verdicts.isEmpty()) {
            html.leaf("b", "well-formed, not verified", "class", "badge");
        }
    }

    private static String meaning(Standing standing) {
        return switch (standing) {
            case FAILING -> "has a counterexample";
            case OPEN -> "neither proved nor refuted";
            case CONDITIONAL -> "relies on a check that did not pass";
            case BOUNDED -> "holds within a bound only";
            case PROVED -> "holds on every run";
        };
    }

    private void bar(Map<Standing, Long> counts) {
        html.open("div", "class", "bar", "aria-hidden", "true");
        counts.forEach(
                (standing, count) -> html.leaf("span", "", "class", standing.id(), "style", "flex-grow:" + count));
        html.close();
    }

    private void files() {
        html.open("nav", "aria-label", "Files, the most urgent first").open("ol", "class", "files");
        for (Listing listing : project.listings()) {
            html.open("li").open("span");
            label(html, listing);
            html.close().leaf("a", listing.name(), "href", "#" + project.anchor(listing.name()));
            Map<Standing, Long> counts = Check.counts(listing.checks());
            List<String> parts = new ArrayList<>();
            counts.forEach((standing, count) -> parts.add(count + " " + standing.id()));
            if (listing.source().isEmpty() && !listing.programs().isEmpty()) {
                parts.add("the program as a whole");
            }
            for (Diagnostic.Severity severity : List.of(Diagnostic.Severity.ERROR, Diagnostic.Severity.WARNING)) {
                if (listing.count(severity) > 0) {
                    parts.add(
                            Html.count(listing.count(severity), severity.name().toLowerCase(Locale.ROOT)));
                }
            }
            html.leaf("small", String.join(" · ", parts));
            bar(counts);
            html.close();
        }
        html.close().close();
    }

    static void label(Html html, Listing listing) {
        listing.label()
                .ifPresentOrElse(
                        label -> html.badge(label.standing(), label.words()),
                        () -> html.leaf("b", "no results", "class", "badge"));
    }
}
