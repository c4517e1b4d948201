package strata.frontends.java.parse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.frontends.java.tree.Modifier;

/** JML's keywords. Each has several spellings, which map to one. */
final class JmlWords {
    /** A keyword of a method's contract that strata does not handle. */
    static final String OTHER_CLAUSE = "other clause";

    static final String OTHER_STATEMENT = "other statement";
    static final String OTHER_MEMBER = "other member";

    private static final Map<String, String> KEYWORDS = table(
            "requires: pre",
            "ensures: post",
            "assignable: assigns modifies modifiable writes",
            "signals: exsures",
            "signals_only:",
            "old:",
            "also:",
            "measured_by:",
            "recommends:",
            "accessible: reads",
            "reachable:",
            "axiom:",
            "behavior: behaviour",
            "normal_behavior: normal_behaviour",
            "exceptional_behavior: exceptional_behaviour",
            "maintaining: maintains loop_invariant",
            "decreases: decreasing loop_decreases loop_variant",
            "loop_writes: loop_assigns loop_modifies loop_assignable",
            "assert:",
            "check:",
            "assume:",
            "show:",
            "set:",
            "unreachable:",
            "invariant:",
            "initially:",
            "constraint:",
            "represents:",
            "in:",
            OTHER_CLAUSE + ": diverges when callable captures duration working_space forall",
            OTHER_STATEMENT + ": havoc refining split halt debug hence_by use begin end inline_loop",
            OTHER_MEMBER + ": readable writable monitors_for maps initializer static_initializer");

    /** Those that change nothing here, such as visibility. */
    private static final Set<String> NEUTRAL_MODIFIERS =
            Set.of("protected", "instance", "code", "monitored", "uninitialized", "peer", "rep", "readonly");

    private static final Set<String> PURITY = Set.of("spec_pure", "strictly_pure", "function");

    private JmlWords() {}

    private static Map<String, String> table(String... rows) {
        Map<String, String> table = new HashMap<>();
        for (String row : rows) {
            String keyword = row.substring(0, row.indexOf(':'));
            table.put(keyword, keyword);
            row.substring(row.indexOf(':') + 1)
                    .strip()
                    .replace(' ', '\n')
                    .lines()
                    .forEach(word -> table.put(word, keyword));
        }
        return Map.copyOf(table);
    }

    /** The main spelling of a keyword, or nothing. */
    static String keyword(String word) {
        return KEYWORDS.getOrDefault(word.replaceFirst("_redundantly$", ""), "");
    }

    static boolean startsClause(String word) {
        return !keyword(word).isEmpty() || isModifier(word);
    }

    static boolean isModifier(String word) {
        return NEUTRAL_MODIFIERS.contains(word) || modifier(word).isPresent();
    }

    static Optional<Modifier> modifier(String word) {
        if (word.equals("heap_free")) {
            return Optional.of(Modifier.NO_STATE);
        }
        return PURITY.contains(word)
                ? Optional.of(Modifier.PURE)
                : Arrays.stream(Modifier.values())
                        .filter(each -> each.isWritten()
                                && each.name().toLowerCase(Locale.ROOT).equals(word))
                        .findFirst();
    }

    /** Reads any number of modifiers into the set. */
    static void readModifiers(Cursor in, Set<Modifier> modifiers) {
        while (isModifier(in.text())) {
            modifier(in.next().text()).ifPresent(modifiers::add);
        }
    }
}
