package strata.driver.report.html;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import strata.driver.report.Explanation;
import strata.driver.report.FailingRun;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Report;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Mark;
import strata.dsl.source.Range;
import strata.frontends.notation.ClauseKind;

/** One check in words: a passing one under its line, any other on a card beside the source. */
record CheckView(Project project, Html html, Check check) {
    /** A long procedure has an approximation for each of its calls, and each of its checks may rest on all of them. */
    private static final int MOST_GROUNDS = 12;

    /** Its entry among the checks of a line. */
    void item() {
        html.open("li").badge(check.standing(), check.standing().id()).text(" ");
        if (check.needsAttention()) {
            html.open("a", "href", "#" + check.anchor())
                    .prose(check.explanation().subject())
                    .close();
        } else {
            html.prose(check.explanation().subject())
                    .text(" ")
                    .leaf(
                            "small",
                            check.explanation().outcome() + " · "
                                    + check.result().id().label());
            values();
            grounds();
        }
        html.close();
    }

    void card(boolean isOpen) {
        String style = "card " + check.standing().id();
        if (isOpen) {
            html.open("details", "class", style, "open", "");
        } else {
            html.open("details", "class", style);
        }
        html.open("summary")
                .badge(check.standing(), check.explanation().outcome())
                .open("span")
                .prose(check.explanation().subject())
                .close();
        html.open("small");
        project.place(html, check.place(), "");
        html.text(" · " + check.result().id().kind().id() + " in "
                        + check.result().id().procedure())
                .close()
                .close();
        html.open("div", "id", check.anchor());
        values();
        check.explanation()
                .remarks()
                .forEach(remark -> html.open("p").prose(remark).close());
        FailingRun.of(check.result(), Project.MOST_MOVES)
                .ifPresent(run -> new RunView(project, html, run, check.place().file()).write());
        check.explanation()
                .command()
                .ifPresent(command -> html.leaf("h3", "Run it again").leaf("pre", command));
        grounds();
        html.close().close();
    }

    private void values() {
        if (!check.explanation().values().isEmpty()) {
            html.open("ul", "class", "values", "aria-label", "Values");
            check.explanation()
                    .values()
                    .forEach((name, value) ->
                            html.open("li").text(name + " = ").leaf("b", value).close());
            html.close();
        }
    }

    /** The clauses that it is about, and all that its verdict rests on. */
    private void grounds() {
        CheckResult result = check.result();
        Report program = check.program();
        html.open("ul", "class", "grounds");
        list("related", isDrawn() ? List.<Range>of() : result.id().related(), place -> place, this::excerpt);
        list(
                "relies on",
                result.conditions(),
                CheckId::place,
                other -> html.leaf("code", other.label()).text(", which did not pass"));
        list("approximation", approximations(), Mark::place, mark -> html.prose(mark.reason()));
        if (program.inferred().proved().contains(result.id())) {
            List<Inferred.Clause> clauses = program.inferred().clauses();
            List<Inferred.Clause> own = Lists.filter(
                    clauses, clause -> clause.procedure().equals(result.id().procedure()));
            list("inferred", own, Inferred.Clause::place, clause -> html.leaf("code", Explanation.of(clause)));
            // The contracts of the procedures that it calls.
            list(
                    "inferred elsewhere",
                    Lists.filter(clauses, clause -> clause.kind() == ClauseKind.POSTCONDITION && !own.contains(clause)),
                    Inferred.Clause::place,
                    clause -> html.leaf("code", Explanation.of(clause)));
        }
        if (!check.needsAttention() && !program.assumptions().isEmpty()) {
            html.open("li")
                    .leaf("b", "assumed")
                    .text(" ")
                    .leaf(
                            "a",
                            "the program's " + Html.count(program.assumptions().size(), "assumption"),
                            "href",
                            "#" + project.anchor(program.file()) + "-trust")
                    .close();
        }
        html.close();
    }

    /** A failure that was run rests on none. */
    private List<Mark> approximations() {
        CheckResult result = check.result();
        return result.certainty() == Certainty.CONCRETE ? List.of() : result.marks();
    }

    /** Whether its related places are the ends of its run's arrows. */
    private boolean isDrawn() {
        return FailingRun.of(check.result(), 0)
                .filter(run -> run.steps().getLast().role() != FailingRun.Role.FAILURE)
                .isPresent();
    }

    private void excerpt(Range place) {
        project.highlighted(place.file())
                .filter(source -> project.hasLine(place))
                .ifPresent(source -> {
                    source.excerpt(html.open("code"), place.line(), RunView.WIDTH);
                    html.close();
                });
    }

    private <T> void list(String heading, List<T> items, Function<T, Range> place, Consumer<T> words) {
        for (T item : items.subList(0, Math.min(items.size(), MOST_GROUNDS))) {
            html.open("li").leaf("b", heading).text(" ");
            words.accept(item);
            project.place(html.text(" "), place.apply(item), check.place().file());
            html.close();
        }
        if (items.size() > MOST_GROUNDS) {
            html.open("li")
                    .leaf("b", heading)
                    .prose(" and " + (items.size() - MOST_GROUNDS) + " more, which `--format json` lists")
                    .close();
        }
    }
}
