package strata.driver.report.html;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strata.driver.report.Explanation;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Assumption;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** One file in full, with each check, diagnostic, inferred clause and assumption at its line. */
final class SourceView {
    /** The browser lays out only the blocks of lines that are in sight. */
    private static final int BLOCK = 100;

    /** Stands for a line that the page does not have. */
    private static final int NOWHERE = 0;

    private final Project project;
    private final Html html;
    private final Listing listing;
    private final Map<Integer, List<Check>> checks;
    private final Map<Integer, List<Diagnostic>> diagnostics;
    private final Map<Integer, List<Inferred.Clause>> inferred;
    private final Map<Integer, List<Assumption>> assumptions;

    SourceView(Project project, Html html, Listing listing) {
        this.project = project;
        this.html = html;
        this.listing = listing;
        checks = byLine(listing.checks(), check -> line(check.place()));
        diagnostics = byLine(
                listing.diagnostics(),
                found -> found.place().equals(Range.startOf(listing.name())) ? NOWHERE : line(found.place()));
        inferred = byLine(listing.inferred(), clause -> line(clause.place()));
        assumptions = byLine(listing.assumptions(), assumption -> line(assumption.place()));
    }

    private int line(Range place) {
        return project.hasLine(place) ? place.line() : NOWHERE;
    }

    private static <T> Map<Integer, List<T>> byLine(List<T> items, Function<T, Integer> line) {
        return items.stream().collect(Collectors.groupingBy(line));
    }

    void write() {
        html.open("section", "class", "file", "id", project.anchor(listing.name()))
                .open("h2")
                .leaf("span", listing.name());
        SummaryView.label(html, listing);
        html.close();
        listing.programs().forEach(this::program);
        notes(NOWHERE);
        if (checks.containsKey(NOWHERE)) {
            html.open("div", "class", "line")
                    .leaf("span", "", "class", "no")
                    .leaf("code", "(the source of these checks cannot be shown)");
            marks(checks.get(NOWHERE), List.of());
            html.close();
        }
        listing.source().ifPresent(this::lines);
        html.close();
    }

    /** What holds of a program as a whole. */
    private void program(Report program) {
        if (!program.bounds().isEmpty() && program.status() != Status.FAILED) {
            note("bounded", "bounds")
                    .text(pairs(program.bounds()) + ". A pass within them is no proof.")
                    .close()
                    .close();
        }
        if (!program.outputs().isEmpty()) {
            note("", "returned").leaf("code", pairs(program.outputs())).close().close();
        }
        if (!program.printed().isEmpty()) {
            note("", "printed").leaf("samp", program.printed()).close().close();
        }
        if (!program.assumptions().isEmpty()) {
            html.open("details", "class", "trust")
                    .leaf(
                            "summary",
                            "Taken on trust: "
                                    + Html.count(program.assumptions().size(), "assumption"))
                    .open("ul", "id", project.anchor(program.file()) + "-trust");
            for (Assumption assumption : program.assumptions()) {
                project.place(html.open("li").prose(assumption.text()).text(" "), assumption.place(), listing.name());
                html.close();
            }
            html.close().close();
        }
    }

    private static String pairs(Map<String, ?> values) {
        return values.entrySet().stream()
                .map(pair -> pair.getKey() + " = " + pair.getValue())
                .collect(joining(", "));
    }

    private void lines(Source source) {
        Highlighter highlighter = project.highlighted(listing.name()).orElseThrow();
        int end = source.range(source.text().length(), source.text().length()).line();
        boolean isEndBare = source.text().endsWith("\n") && !diagnostics.containsKey(end) && !checks.containsKey(end);
        int last = isEndBare ? end - 1 : end;
        for (int first = 1; first <= last; first += BLOCK) {
            int count = Math.min(BLOCK, last - first + 1);
            html.open("div", "class", "block", "style", "--lines:" + count);
            for (int number = first; number < first + count; number++) {
                line(highlighter, number);
            }
            html.close();
        }
    }

    private void line(Highlighter highlighter, int number) {
        List<Check> here = checks.getOrDefault(number, List.of());
        List<Diagnostic> errors = Lists.filter(diagnostics.getOrDefault(number, List.of()), Diagnostic::isError);
        List<Check> urgent = Lists.filter(here, Check::needsAttention);
        String worst = Stream.concat(
                        here.stream().map(Check::standing),
                        errors.stream().map(error -> Listing.label(error).standing()))
                .min(Comparator.naturalOrder())
                .map(standing -> " " + standing.id())
                .orElse("");
        html.open("div", "class", "line" + worst, "id", project.anchor(listing.name(), number))
                .leaf("span", Integer.toString(number), "class", "no")
                .open("code");
        highlighter.line(
                html, number, Lists.concat(Lists.map(urgent, Check::place), Lists.map(errors, Diagnostic::place)));
        html.close();
        if (!here.isEmpty() || assumptions.containsKey(number)) {
            marks(here, assumptions.getOrDefault(number, List.of()));
        }
        html.close().text("\n");
        for (Check check : urgent) {
            note(check.standing().id(), check.explanation().outcome())
                    .open("a", "href", "#" + check.anchor())
                    .prose(check.explanation().subject())
                    .close()
                    .close()
                    .close();
        }
        notes(number);
    }

    /** The counts at the end of a line, which unfold into its checks and assumptions. */
    private void marks(List<Check> here, List<Assumption> assumed) {
        html.open("details").open("summary");
        Check.counts(here)
                .forEach((standing, count) -> html.badge(standing, (count == 1 ? "" : count + " ") + standing.id()));
        if (!assumed.isEmpty()) {
            html.leaf("b", (assumed.size() == 1 ? "" : assumed.size() + " ") + "assumed", "class", "badge");
        }
        html.close().open("ul");
        here.forEach(check -> new CheckView(project, html, check).item());
        assumed.forEach(assumption -> html.open("li")
                .leaf("b", "assumed", "class", "badge")
                .text(" ")
                .prose(assumption.text())
                .close());
        html.close().close();
    }

    private void notes(int line) {
        for (Diagnostic found : diagnostics.getOrDefault(line, List.of())) {
            note(
                            found.isError() ? Listing.label(found).standing().id() : "",
                            found.severity().name().toLowerCase(Locale.ROOT))
                    .prose(found.message())
                    .text(" ")
                    .leaf("small", found.code().id())
                    .close()
                    .close();
        }
        inferred.getOrDefault(line, List.of())
                .forEach(clause -> note("", "inferred")
                        .leaf("code", Explanation.of(clause))
                        .close()
                        .close());
    }

    /** Leaves the note and its text open. */
    private Html note(String style, String heading) {
        return html.open("p", "class", "note " + style)
                .leaf("b", heading)
                .text(" ")
                .open("span");
    }
}
