package strata.driver.confirm;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import strata.backends.limit.Deadline;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.backends.solver.Conversation;
import strata.backends.solver.SolverSetup;
import strata.driver.run.Scenario;
import strata.driver.verdict.Confirmation;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.transforms.Pipeline;
import strata.transforms.search.Expansion;
import strata.transforms.search.Probe;

/** Searches one procedure, to growing depth, for runs that fail some of its checks. */
final class BoundedSearch {

    private static final int MAX_DEPTH_PAST_A_FALSE_LEAD = 4;
    private static final Duration QUERY_LIMIT = Duration.ofSeconds(2);
    private static final Pipeline TO_PASSIVE =
            Pipeline.parse("encodeTypes,monomorphizeProcedures,monomorphizeFunctions,symbolicEval,liftLambdas");
    private static final int WISHES = Probe.Wish.values().length;

    private final Set<CheckKind> kinds;
    private final Duration queryLimit;
    private final SolverSetup solver;
    private final Deadline deadline;
    private final Map<Reproducer, Confirmation> found = new HashMap<>();

    BoundedSearch(Set<CheckKind> kinds, SolverSetup solver, Duration solverTimeout, Deadline deadline) {
        this.kinds = kinds;
        this.queryLimit = Collections.min(List.of(QUERY_LIMIT, solverTimeout));
        this.solver = solver;
        this.deadline = deadline;
    }

    /** Has nothing for a check that is no part of the entry's runs, or that there was no time to look at. */
    Map<Reproducer, Confirmation> search(Expansion expansion, String entry, List<Reproducer> targets, int maxDepth) {
        List<Reproducer> open = targets;
        for (int depth = 1; depth <= maxDepth && !open.isEmpty() && !deadline.hasPassed(); depth *= 2) {
            Optional<Program> runs = expansion.of(entry, depth);
            if (runs.isEmpty()) {
                break;
            }
            List<Stmt.Check> checks =
                    Stmts.find(runs.get().procedures().getFirst().body().statements(), Stmt.Check.class);
            open = round(
                    runs.get(),
                    depth,
                    Lists.filter(open, target -> checks.stream().anyMatch(target::concerns)));
        }
        // A loop with a fixed bound may be too long to unroll, and yet quick to run.
        for (Reproducer target : Lists.filter(targets, found::containsKey)) {
            if (found.get(target) instanceof Confirmation.NotWithin
                    || found.get(target) instanceof Confirmation.Inconclusive) {
                target.attempt(Map.of(), List.of(), Map.of()).ifPresent(reproduced -> found.put(target, reproduced));
            }
        }
        return found;
    }

    /** Gives the targets that are worth a deeper look. */
    private List<Reproducer> round(Program runs, int depth, List<Reproducer> targets) {
        Probe probe = Probe.of(runs, Lists.map(targets, target -> target::concerns), kinds);
        Program passive = TO_PASSIVE.run(probe.program());
        Script script = new Encoder(passive)
                .encode(passive.procedures().getFirst(), Aim.MODELS, check -> Set.of(Side.VALIDITY));
        boolean complete = hasEveryRun(runs.procedures().getFirst());
        List<Reproducer> deeper = new ArrayList<>();
        try (Conversation conversation = new Conversation(solver, script)) {
            for (int i = 0; i < targets.size() && !deadline.hasPassed(); i++) {
                Reproducer target = targets.get(i);
                conversation.skipTo(i * WISHES);
                Answer any = conversation.guess(limit());
                if (any instanceof Answer.Unsat) {
                    found.put(target, complete ? new Confirmation.Impossible() : new Confirmation.NotWithin(depth));
                } else if (any instanceof Answer.Sat(Map<String, String> model)) {
                    Map<String, String> shown = probe.shown().get(i);
                    found.put(
                            target,
                            reproduce(conversation, model, values -> attempt(target, probe, shown, values))
                                    .orElseGet(() ->
                                            new Confirmation.Inconclusive(clearDepth(target), target.obstacle())));
                } else {
                    found.putIfAbsent(target, new Confirmation.Inconclusive(0, "the solver proposed no inputs"));
                    continue;
                }
                if (!complete
                        && !(found.get(target) instanceof Confirmation.Reproduced)
                        && (any instanceof Answer.Unsat || depth < MAX_DEPTH_PAST_A_FALSE_LEAD)) {
                    deeper.add(target);
                }
            }
        }
        return deeper;
    }

    private static boolean hasEveryRun(Procedure expanded) {
        return Stream.concat(
                        Stream.of(expanded.metadata()),
                        Stmts.find(expanded.body().statements(), Stmt.class).stream()
                                .map(Stmt::metadata))
                .allMatch(metadata -> Mark.combine(metadata.marks(Key.APPROX)).keepsProofs());
    }

    private int clearDepth(Reproducer target) {
        return Optional.ofNullable(found.get(target))
                .map(Confirmation::clearDepth)
                .orElse(0);
    }

    private Duration limit() {
        return deadline.cap(queryLimit);
    }

    /** Tries a model for each further wish, and last the one at hand. */
    private Optional<Confirmation> reproduce(
            Conversation conversation,
            Map<String, String> anyModel,
            Function<Map<String, String>, Optional<Confirmation>> attempt) {
        for (int wish = 1; wish < WISHES && !deadline.hasPassed(); wish++) {
            Answer answer = conversation.guess(limit());
            Optional<Confirmation> result =
                    answer instanceof Answer.Sat(Map<String, String> model) ? attempt.apply(model) : Optional.empty();
            if (result.isPresent()) {
                return result;
            }
            if (!answer.isDecided()) {
                break;
            }
        }
        return attempt.apply(anyModel);
    }

    private static Optional<Confirmation> attempt(
            Reproducer target, Probe probe, Map<String, String> shown, Map<String, String> model) {
        List<Scenario.Choice> choices = probe.choices().stream()
                .filter(choice -> Boolean.parseBoolean(model.get(choice.madeKey())))
                .map(choice -> new Scenario.Choice(choice.line(), requireNonNull(model.get(choice.valueKey()))))
                .toList();
        return target.attempt(valuesOf(probe.inputs(), model), choices, valuesOf(shown, model));
    }

    private static Map<String, String> valuesOf(Map<String, String> keys, Map<String, String> model) {
        Map<String, String> values = new LinkedHashMap<>();
        keys.forEach((name, key) -> Optional.ofNullable(model.get(key)).ifPresent(value -> values.put(name, value)));
        return values;
    }
}
