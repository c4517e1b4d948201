package strata.driver.report.html;

import java.util.List;
import java.util.Set;
import strata.frontends.Language;

/** The words that stand out in a listing. */
final class Keywords {
    /** Those that state what is to hold, in any of the languages. */
    static final Set<String> SPECIFYING = words(
            "assert assume axiom coassert coassume cover decreases ensures exists forall invariant modifies requires spec");

    private static final String CONTROL = "if else while true false return ";

    private static final String LIKE_C = CONTROL
            + "break case char continue default do double enum float for int long short static switch void volatile ";

    private Keywords() {}

    static Set<String> of(Language language) {
        return words(
                switch (language) {
                    case CORE ->
                        CONTROL
                                + "bool bv call const datatype distinct exit free function goto havoc inout int old out procedure program real rec string then type var Map Sequence";
                    case BOOGIE ->
                        CONTROL
                                + "bool break call const datatype div free function goto havoc implementation int lambda mod old procedure real returns then type unique var where";
                    case HEYVL ->
                        CONTROL
                                + "cohavoc compare coproc covalidate domain flip func havoc ite let negate post pre proc reward tick validate var Bool EUReal Int Real UInt UReal";
                    case PGCL -> CONTROL + "bool const nat not observe real rparam skip tick unif";
                    case JAVA ->
                        LIKE_C
                                + "abstract boolean byte catch class extends final finally implements import instanceof interface native new null package permits private protected public record sealed super synchronized this throw throws try var yield";
                    case C, CIVL ->
                        LIKE_C
                                + "_Atomic _Bool bool const extern goto inline register restrict signed sizeof struct typedef union unsigned";
                });
    }

    private static Set<String> words(String list) {
        return Set.copyOf(List.of(list.split(" ", -1)));
    }
}
