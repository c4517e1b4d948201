package strata.driver.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Outcome;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Mark;

/** The words for results, which the formats share. */
final class Wording {
    private static final String REACHABLE = " and is reachable from declaration entry";

    record Label(String symbol, String text) {}

    private Wording() {}

    /** A constant's name as reports spell it. */
    static String id(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Label label(CheckResult result, CheckLevel level) {
        CheckResult.Doubt doubt = result.doubt();
        if (doubt != null && doubt.cause() != CheckResult.Cause.UNDECIDED) {
            return new Label(
                    "🚨",
                    (doubt.cause() == CheckResult.Cause.TIMEOUT
                                    ? "Solver Timeout! "
                                    : doubt.cause() == CheckResult.Cause.LIMIT
                                            ? "Limit reached! "
                                            : "SMT Solver Crash! ")
                            + doubt.message());
        }
        Label brief = switch (result.verdict()) {
            case PASS -> new Label("✅", "pass");
            case FAIL -> new Label("❌", "fail");
            case UNKNOWN -> new Label("❓", result.outcome() == Outcome.CAN_BE_TRUE ? "satisfiable" : "unknown");
        };
        if (result.outcome() == Outcome.UNREACHABLE) {
            return new Label(brief.symbol(), brief.text() + " (❗unreachable in this context)");
        }
        boolean cover = result.id().goal() == Stmt.Goal.COVER;
        if (level == CheckLevel.MINIMAL || (cover && result.verdict() == Verdict.UNKNOWN)) {
            return brief;
        }
        return cover && result.verdict() == Verdict.PASS
                ? new Label("✅", "satisfiable and reachable from declaration entry")
                : detailed(result.outcome());
    }

    private static Label detailed(Outcome outcome) {
        return switch (outcome) {
            case ALWAYS_TRUE -> new Label("✅", "always true" + REACHABLE);
            case ALWAYS_FALSE -> new Label("❌", "always false" + REACHABLE);
            case TRUE_OR_FALSE -> new Label("🔶", "can be both true and false" + REACHABLE);
            case CAN_BE_TRUE -> new Label("➕", "can be true" + REACHABLE);
            case FALSE_IF_REACHED -> new Label("✖️", "always false if reached");
            case CAN_BE_FALSE -> new Label("➖", "can be false" + REACHABLE);
            case TRUE_IF_REACHED -> new Label("✔️", "always true if reached");
            case UNKNOWN, UNREACHABLE -> new Label("❓", "unknown");
        };
    }

    /** The bounds within which an assert passed. */
    static String bounds(CheckResult result) {
        return result.verdict() != Verdict.PASS || result.id().goal() == Stmt.Goal.COVER
                ? ""
                : result.marks().stream()
                        .map(Mark::bound)
                        .filter(Objects::nonNull)
                        .distinct()
                        .map(bound -> bound.name() + "=" + bound.limit())
                        .collect(joining(", "));
    }

    /** What a failure or an unknown is worth. */
    static Optional<String> worth(CheckResult result) {
        if (result.doubt() != null) {
            return Optional.of("not decided: " + result.doubt().message());
        }
        boolean cover = result.id().goal() == Stmt.Goal.COVER;
        return Optional.ofNullable(result.certainty())
                .map(certainty -> id(certainty) + ": "
                        + switch (certainty) {
                            case CONCRETE -> "this run fails";
                            case PROVABLE ->
                                cover ? "no run gets here with the condition true" : "the counterexample is real";
                            case MAYBE ->
                                cover
                                        ? "no run gets here with the condition true, if what this relies on holds"
                                        : result.outcome() == Outcome.FALSE_IF_REACHED
                                                ? "it fails whenever it is reached, but may be unreachable"
                                                : "no run may have these values, as the program was approximated";
                        });
    }

    /** The marks that explain a result's worth. */
    static List<Mark> blamed(CheckResult result) {
        return result.verdict() == Verdict.UNKNOWN
                ? result.marks()
                : result.certainty() == Certainty.MAYBE
                        ? Lists.filter(result.marks(), mark -> !mark.kind().keepsRefutations())
                        : List.of();
    }

    static String condition(CheckId other) {
        return "this relies on [" + other.label() + "], which did not pass";
    }

    static String values(Map<String, ?> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + entry.getValue())
                .collect(joining(", "));
    }
}
