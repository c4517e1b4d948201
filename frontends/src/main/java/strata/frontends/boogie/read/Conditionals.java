package strata.frontends.boogie.read;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;

/** Applies {@code #if}, {@code #elsif}, {@code #else} and {@code #endif}, blanking what they leave out so that lines keep their numbers. */
final class Conditionals {
    private static final Pattern DIRECTIVE = Pattern.compile("\\s*#(if|elsif|else|endif)(?:\\s+(!*)\\s*(\\S*).*)?");

    /** @param done whether an earlier branch was taken, or the whole conditional is left out */
    private record Open(int line, boolean active, boolean done, boolean sawElse) {}

    private Conditionals() {}

    static String apply(Source source, Set<String> defines) {
        if (!hasDirective(source.text())) {
            return source.text();
        }
        Deque<Open> open = new ArrayDeque<>();
        StringJoiner out = new StringJoiner("\n");
        int number = 0;
        for (String line : source.text().split("\n", -1)) {
            number++;
            Matcher directive = DIRECTIVE.matcher(line);
            boolean active = open.isEmpty() || open.getFirst().active();
            if (!directive.matches()) {
                out.add(active ? line : "");
                continue;
            }
            out.add("");
            String word = directive.group(1);
            boolean holds = word.equals("else")
                    || (directive.group(3) != null
                            && defines.contains(directive.group(3))
                                    == (directive.group(2).length() % 2 == 0));
            if (word.equals("if")) {
                open.push(new Open(number, active && holds, !active || holds, false));
            } else if (open.isEmpty() || (open.getFirst().sawElse() && !word.equals("endif"))) {
                throw refusal(source, number, "`#" + word + "` has no open `#if`");
            } else {
                Open before = open.pop();
                if (!word.equals("endif")) {
                    open.push(new Open(
                            before.line(), !before.done() && holds, before.done() || holds, word.equals("else")));
                }
            }
        }
        if (!open.isEmpty()) {
            throw refusal(source, open.getFirst().line(), "this `#if` has no `#endif`");
        }
        return out.toString();
    }

    private static Refusal refusal(Source source, int line, String message) {
        return Refusal.of(Code.SYNTAX, new Range(source.name(), line, 1, line, 2), message);
    }

    /** Generated names are full of `#`, so only one after white space counts. */
    private static boolean hasDirective(String text) {
        for (int at = text.indexOf('#'); at >= 0; at = text.indexOf('#', at + 1)) {
            if ((text.startsWith("if", at + 1) || text.startsWith("e", at + 1))
                    && (at == 0 || text.charAt(at - 1) <= ' ')) {
                return true;
            }
        }
        return false;
    }
}
