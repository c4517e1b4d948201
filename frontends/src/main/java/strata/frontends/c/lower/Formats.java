package strata.frontends.c.lower;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.c.tree.CExpr;

/** Checks a literal format of printf and its kin. */
final class Formats {
    private static final Map<String, Integer> POSITIONS =
            Map.of("printf", 0, "fprintf", 1, "sprintf", 1, "snprintf", 2);
    private static final Pattern CONVERSION =
            Pattern.compile("%[-+ #0]*(\\*|[0-9]*)(\\.(?:\\*|[0-9]*))?(?:hh|ll|[hljztL])?(.?)", Pattern.DOTALL);

    private Formats() {}

    static void check(String function, CExpr.Call call) {
        Integer position = POSITIONS.get(function);
        if (position == null || !(call.arguments().get(position) instanceof CExpr.Text format)) {
            return;
        }
        int wanted = 0;
        for (Matcher match = CONVERSION.matcher(format.bytes()); match.find(); ) {
            String letter = match.group(3);
            if (letter.equals("n")) {
                throw Refusal.unsupported(format.place(), "`%n` is not supported");
            }
            if (!letter.matches("[diouxXfFeEgGaAcsp%]") || (match.group(2) != null && letter.matches("[cp]"))) {
                throw Refusal.of(
                        Code.LITERAL,
                        format.place(),
                        "`" + match.group().strip() + "` is not a conversion of `" + function + "`");
            }
            wanted += letter.equals("%") ? 0 : match.group().split("\\*", -1).length;
        }
        if (position + wanted >= call.arguments().size()) {
            throw Refusal.of(
                    Code.ARITY,
                    call.place(),
                    "the format needs " + wanted + " argument(s), but has "
                            + (call.arguments().size() - position - 1));
        }
    }
}
