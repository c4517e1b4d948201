package strata.driver.report.html;

import java.util.List;
import java.util.stream.IntStream;
import strata.driver.report.FailingRun;

/** A failing run from top to bottom, with a lane for each process, and arrows for a race or the waits of a deadlock. */
final class RunView {
    /** How much of a source line a step quotes. */
    static final int WIDTH = 120;

    private static final int WIDEST_LANE = 26;
    private static final int NARROWEST_LANE = 10;
    private static final int ALL_LANES = 160;

    private final Project project;
    private final Html html;
    private final FailingRun run;
    private final String file;
    private final List<String> lanes;
    private final int width;

    RunView(Project project, Html html, FailingRun run, String file) {
        this.project = project;
        this.html = html;
        this.run = run;
        this.file = file;
        lanes = run.processes();
        width = Math.clamp(ALL_LANES / lanes.size() / 2 * 2L, NARROWEST_LANE, WIDEST_LANE);
    }

    void write() {
        html.open("div", "class", "run", "style", "--lanes:" + lanes.size() + ";--lane:" + width + "px")
                .open("div", "class", "stepper")
                .leaf("h3", "The run")
                .leaf(
                        "output",
                        Html.count(run.steps().size(), "step")
                                + (run.omitted() == 0 ? "" : ", after " + Html.count(run.omitted(), "other")))
                .leaf("button", "←", "data-move", "-1", "aria-label", "Previous step")
                .leaf("button", "→", "data-move", "1", "aria-label", "Next step")
                .close();
        if (lanes.size() > 1) {
            html.open("div", "class", "lanes");
            lanes.forEach(process -> html.leaf("span", process));
            html.close();
        }
        html.open(
                "div",
                "class",
                "steps",
                "role",
                "list",
                "tabindex",
                "0",
                "aria-label",
                "Steps; the arrow keys move through them");
        run.steps().forEach(this::step);
        race();
        html.close().close();
    }

    private void step(FailingRun.Step step) {
        String role = switch (step.role()) {
            case MOVE -> "move";
            case RACING_ACCESS -> "access";
            case WAIT -> "wait";
            case FAILURE -> "failure";
        };
        html.open("div", "class", "step " + role, "role", "listitem", "style", "--at:" + lanes.indexOf(step.process()));
        step.awaited().ifPresent(other -> arrow(centre(step.process()), centre(other)));
        html.open("small").text(lanes.size() > 1 ? step.process() + " · " : "");
        project.place(html, step.place(), file);
        html.close();
        if (project.hasLine(step.place())) {
            project.highlighted(step.place().file())
                    .orElseThrow()
                    .excerpt(html.open("code"), step.place().line(), WIDTH);
            html.close();
        }
        if (!step.text().isEmpty()) {
            html.open("p")
                    .prose(step.role() == FailingRun.Role.RACING_ACCESS ? "racing " + step.text() : step.text())
                    .close();
        }
        html.close();
    }

    private int centre(String process) {
        return lanes.indexOf(process) * width + width / 2;
    }

    /** From the lane that waits to the one that it waits for. A process that waits for itself gets a ring. */
    private void arrow(int from, int to) {
        int back = from < to ? -7 : 7;
        html.open("svg", "class", "arrow", "aria-hidden", "true")
                .leaf(
                        "path",
                        "",
                        "d",
                        from == to
                                ? "M" + from + " -10a10 10 0 1 0 .1 0"
                                : "M" + (from - back) + " 0H" + to + "m" + back + " -5L" + to + " 0l" + back + " 5")
                .close();
    }

    /** The drawing spans the grid's rows from one access to the other, however tall they turn out. */
    private void race() {
        List<Integer> rows = IntStream.range(0, run.steps().size())
                .filter(i -> run.steps().get(i).role() == FailingRun.Role.RACING_ACCESS)
                .boxed()
                .toList();
        if (rows.size() == 2) {
            html.open(
                            "svg",
                            "class",
                            "race",
                            "aria-hidden",
                            "true",
                            "style",
                            "grid-row:" + (rows.getFirst() + 1) + "/" + (rows.getLast() + 1))
                    .leaf(
                            "line", "",
                            "x1",
                                    Integer.toString(centre(
                                            run.steps().get(rows.getFirst()).process())),
                            "y1", "0",
                            "x2",
                                    Integer.toString(centre(
                                            run.steps().get(rows.getLast()).process())),
                            "y2", "100%")
                    .close();
        }
    }
}
