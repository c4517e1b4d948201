package strata.driver.report;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the place that shows a text report can display. */
public record Style(boolean colours, boolean unicode) {
    /** For a file or a pipe, whose text does not depend on the machine. */
    public static final Style FILE = new Style(false, true);

    /** The ANSI colours. */
    enum Colour {
        RED(31),
        GREEN(32),
        YELLOW(33);

        private final int code;

        Colour(int code) {
            this.code = code;
        }
    }

    /** The style for a terminal with this encoding, or for null no terminal. */
    public static Style of(@Nullable String encoding, Map<String, String> environment) {
        return encoding == null
                ? FILE
                : new Style(
                        environment.getOrDefault("NO_COLOR", "").isEmpty()
                                && !environment.getOrDefault("TERM", "").equals("dumb"),
                        encoding.matches("(?i)utf-?8"));
    }

    String paint(Colour colour, String text) {
        return colours ? "\033[" + colour.code + "m" + text + "\033[0m" : text;
    }

    String label(Wording.Label label) {
        if (unicode) {
            return label.symbol() + " " + label.text();
        }
        String symbol = switch (label.symbol()) {
            case "✅", "✔️" -> "+";
            case "❌", "✖️" -> "x";
            case "🚨" -> "!";
            default -> "?";
        };
        return symbol + " " + label.text().replace('❗', '!');
    }
}
