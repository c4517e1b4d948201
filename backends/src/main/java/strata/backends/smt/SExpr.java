package strata.backends.smt;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An S-expression in a solver's output. */
public sealed interface SExpr {
    /** A symbol, number or string, as written. */
    record Atom(String text) implements SExpr {
        @Override
        public String toString() {
            return text;
        }
    }

    record Group(List<SExpr> items) implements SExpr {
        public Group {
            items = List.copyOf(items);
        }

        @Override
        public String toString() {
            return items.stream().map(SExpr::toString).collect(joining(" ", "(", ")"));
        }
    }

    /** The items of a group; none for an atom. */
    default List<SExpr> items() {
        return List.of();
    }

    /** Whether this is a group of the given size that starts with the word. */
    default boolean isForm(String word, int size) {
        return items().size() == size && items().getFirst().equals(new Atom(word));
    }

    /** All expressions in the text. Groups that it leaves open are closed. */
    static List<SExpr> parse(String text) {
        Deque<List<SExpr>> open = new ArrayDeque<>(List.of(new ArrayList<>()));
        Matcher token = Pattern.compile(";[^\\n]*+|[()]|(?:\"[^\"]*+\")++|\\|[^|]*+\\||[^\\s()]++")
                .matcher(text);
        while (token.find()) {
            if (token.group().equals("(")) {
                open.push(new ArrayList<>());
            } else if (!token.group().startsWith(";")) {
                SExpr item =
                        token.group().equals(")") && open.size() > 1 ? new Group(open.pop()) : new Atom(token.group());
                open.getFirst().add(item);
            }
        }
        while (open.size() > 1) {
            SExpr unfinished = new Group(open.pop());
            open.getFirst().add(unfinished);
        }
        return open.getFirst();
    }
}
