package strata.transforms;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The options given to one pass, each a list of words. */
public record PassOptions(String pass, Map<String, List<String>> values) {
    public PassOptions {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    public List<String> words(String option) {
        return values.getOrDefault(option, List.of());
    }

    public List<String> requiredWords(String option) {
        if (words(option).isEmpty()) {
            throw new PipelineException("pass `" + pass + "` needs the option `" + option + "`");
        }
        return words(option);
    }

    public int number(String option, int least) {
        String text = String.join(",", requiredWords(option));
        if (!text.matches("[0-9]{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > Integer.MAX_VALUE) {
            throw new PipelineException("option `" + option + "` of `" + pass + "` takes a whole number from " + least
                    + " up, not `" + text + "`");
        }
        return Integer.parseInt(text);
    }

    public int number(String option, int least, int fallback) {
        return values.containsKey(option) ? number(option, least) : fallback;
    }

    public boolean flag(String option, boolean fallback) {
        String text = values.containsKey(option) ? String.join(",", words(option)) : Boolean.toString(fallback);
        if (!text.equals("true") && !text.equals("false")) {
            throw new PipelineException(
                    "option `" + option + "` of `" + pass + "` takes `true` or `false`, not `" + text + "`");
        }
        return Boolean.parseBoolean(text);
    }

    public PassOptions with(String option, List<String> words) {
        Map<String, List<String>> changed = new LinkedHashMap<>(values);
        changed.put(option, List.copyOf(words));
        return new PassOptions(pass, changed);
    }

    @Override
    public String toString() {
        return pass
                + (values.isEmpty()
                        ? ""
                        : values.entrySet().stream()
                                .map(entry -> entry.getKey() + "=" + String.join(",", entry.getValue()))
                                .collect(joining(",", "(", ")")));
    }
}
