package strata.driver.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import strata.backends.machine.search.Story;

/** The interleaving behind a failure, step by step. */
final class StoryText {
    private static final int SHOWN = 40;

    private StoryText() {}

    /** @param isWhole whether a long story keeps its earlier steps */
    static List<String> lines(Story story, String file, boolean isWhole) {
        List<Story.Moment> moments = story.moments();
        int first = isWhole ? 0 : Math.max(0, moments.size() - SHOWN);
        List<String> lines = new ArrayList<>();
        if (first + story.omitted() > 0) {
            lines.add("(" + (first + story.omitted()) + " earlier steps"
                    + (isWhole ? ")" : "; `--verbose` shows more, and `--min` looks for a shorter trace)"));
        }
        for (int i = first; i < moments.size(); i++) {
            Story.Moment moment = moments.get(i);
            lines.add(String.format(Locale.ROOT, "%3d. ", story.omitted() + i + 1) + moment.process() + " from "
                    + (moment.place().file().equals(file)
                            ? "line "
                            : moment.place().file() + ":") + moment.place().line()
                    + (moment.changes().isEmpty() ? "" : ": " + String.join(", ", moment.changes())));
            moment.state().forEach(line -> lines.add("       | " + line));
        }
        return lines;
    }

    static JsonArray json(Story story) {
        return JsonReport.array(story.moments(), moment -> {
            JsonObject json = new JsonObject();
            json.addProperty("process", moment.process());
            JsonReport.placed(json, moment.place());
            json.add("changes", JsonReport.array(moment.changes(), JsonPrimitive::new));
            if (!moment.state().isEmpty()) {
                json.add("state", JsonReport.array(moment.state(), JsonPrimitive::new));
            }
            return json;
        });
    }
}
