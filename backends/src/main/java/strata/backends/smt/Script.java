package strata.backends.smt;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** The queries of one procedure, in the order in which they must be asked. It shares nothing with other scripts. */
public record Script(String procedure, List<Query> queries, ModelReader models) {
    /** What every script needs before it. */
    public static final String PRELUDE = "(set-option :produce-models true)\n(set-logic ALL)\n";

    public Script {
        queries = List.copyOf(queries);
    }

    /** The script in a scope of its own, to follow the prelude. */
    public String text() {
        return queries.stream()
                .map(query -> query.prefix() + query.opening() + "(check-sat)\n(pop 1)\n")
                .collect(joining("", "; procedure " + comment(procedure) + "\n(push 1)\n", "(pop 1)\n"));
    }

    static String comment(String text) {
        return text.replaceAll("[^ -~]", "?");
    }
}
