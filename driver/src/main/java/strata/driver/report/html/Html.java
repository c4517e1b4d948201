package strata.driver.report.html;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import strata.driver.report.Standing;

/** Writes markup. Tags are the caller's own; all text and all values of attributes are escaped. */
final class Html {
    private final StringBuilder out = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();

    /** @param attributes names and values in turn */
    Html open(String tag, String... attributes) {
        open.push(tag);
        return empty(tag, attributes);
    }

    /** An element without content or an end tag. */
    Html empty(String tag, String... attributes) {
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            out.append(' ').append(attributes[i]).append("=\"");
            text(attributes[i + 1]);
            out.append('"');
        }
        out.append('>');
        return this;
    }

    Html close() {
        out.append("</").append(open.pop()).append('>');
        return this;
    }

    Html leaf(String tag, String text, String... attributes) {
        return open(tag, attributes).text(text).close();
    }

    /** Characters that would hide or reorder a program's text are shown as a replacement mark. */
    Html text(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                case '\t', '\n' -> out.append(c);
                default -> out.append(misleads(c) ? '�' : c);
            }
        }
        return this;
    }

    private static boolean misleads(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    /** One of strata's sentences, in which backquotes enclose code. */
    Html prose(String sentence) {
        String[] parts = sentence.split("`", -1);
        if (parts.length % 2 == 0) {
            return text(sentence);
        }
        for (int i = 0; i < parts.length; i++) {
            if (i % 2 == 0) {
                text(parts[i]);
            } else {
                leaf("code", parts[i]);
            }
        }
        return this;
    }

    /** A standing has a sign and a word besides its colour. */
    Html badge(Standing standing, String words) {
        return leaf("b", sign(standing) + " " + words, "class", "badge " + standing.id());
    }

    static String sign(Standing standing) {
        return switch (standing) {
            case FAILING -> "✕";
            case OPEN -> "?";
            case CONDITIONAL -> "◐";
            case BOUNDED -> "≤";
            case PROVED -> "✓";
        };
    }

    /** For strata's own style and script. */
    Html verbatim(String markup) {
        out.append(markup);
        return this;
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
