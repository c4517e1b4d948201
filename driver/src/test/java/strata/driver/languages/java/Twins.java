package strata.driver.languages.java;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A wrong Java program and its repair: {@code [[a ## b]]} is {@code a} in the first and {@code b} in the second.
 *
 * @param settings {@code run}: statements that throw on the JVM only for the wrong one; {@code flags}: those of {@code verify};
 *     {@code wrong} and {@code right}: the statuses, if not {@code failed} and {@code verified}; {@code hidden}: the files that
 *     only the JVM gets
 */
record Twins(String name, Map<String, String> settings, Map<String, String> files) {
    private static final Pattern CHOICE = Pattern.compile("(?s)\\[\\[(.*?) ?## ?(.*?)]](?!])");
    private static final Pattern SETTING = Pattern.compile("(run|flags|wrong|right|hidden): (.*)");

    /** Reads a resource in which {@code === name} starts a pair, and {@code --- name} a further file of it. */
    static List<Twins> read(String resource) throws IOException {
        List<Twins> all = new ArrayList<>();
        String file = "";
        try (InputStream in = requireNonNull(Twins.class.getResourceAsStream(resource))) {
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                Matcher setting = SETTING.matcher(line);
                if (line.startsWith("=== ")) {
                    all.add(new Twins(line.substring(4), new LinkedHashMap<>(), new LinkedHashMap<>()));
                    file = "Program.java";
                } else if (line.startsWith("--- ")) {
                    file = line.substring(4);
                } else if (setting.matches()) {
                    all.getLast().settings().put(setting.group(1), setting.group(2));
                } else {
                    all.getLast().files().merge(file, line + "\n", String::concat);
                }
            }
        }
        return all;
    }

    List<String> words(String setting) {
        return settings.containsKey(setting) ? List.of(settings.get(setting).split(" ", -1)) : List.of();
    }

    String status(boolean wrong) {
        return wrong ? settings.getOrDefault("wrong", "failed") : settings.getOrDefault("right", "verified");
    }

    static String choose(String text, boolean wrong) {
        return CHOICE.matcher(text).replaceAll(wrong ? "$1" : "$2");
    }

    @Override
    public String toString() {
        return name;
    }
}
