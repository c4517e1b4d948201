package strata.transforms.quantitative;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.transforms.cases.CaseAnalysis;

/**
 * The ordinary checks for one quantitative procedure. Its assertions are switched on one at a time, and each is checked in the
 * states where the bound holds without it. Together the checks say exactly that the bound holds, and a failure names its cause.
 */
final class BoundChecks {
    /** A larger formula is solved in one piece until it is known to fail. */
    private static final int MAX_TERMS_FOR_BLAME = 600;

    private static final int MIN_TERMS_FOR_CASES = 200;

    private static final int MAX_TERMS_SHOWN = 3000;
    private static final Set<Effect> AVERAGING = Set.of(Effect.SAMPLE, Effect.WEIGH, Effect.SUM, Effect.TICK);

    private final Procedure procedure;
    private final Claim claim;
    private final Evaluator evaluator;
    private final Unfolder unfolder;
    private final Map<String, Value> state = new HashMap<>();
    private final List<Stmt> body;
    private final Point start;
    private final Value.Extended pre;
    private final NameSupply labels;
    private final Display display;
    private @Nullable Set<Metadata> lastOn;
    private Value.Extended lastValue = Value.Extended.ZERO;

    BoundChecks(Procedure procedure, Evaluator evaluator, NameSupply labels, Display display) {
        this.display = display;
        this.procedure = procedure;
        this.evaluator = evaluator;
        this.labels = labels;
        claim = Claim.of(procedure);
        unfolder = new Unfolder(evaluator, procedure);
        procedure
                .variables()
                .forEach(variable -> state.put(
                        variable.name(),
                        evaluator.extrema.free(
                                variable, procedure.metadata().unsigned().contains(variable.name()))));
        body = Lists.concat(procedure.body().statements(), claim.postconditions(procedure));
        start = Point.of(body);
        pre = evaluator.extended(
                claim.combine(Lists.map(procedure.contract().requires(), Clause::expr)),
                state,
                Position.of(claim.direction().dual()));
    }

    Procedure reduce() {
        List<Stmt.Quantitative> steps = Stmts.find(body, Stmt.Quantitative.class);
        List<Mark> negations =
                Lists.flatMap(steps, step -> RuleWorth.of(step, claim).stream().toList());
        List<Metadata> causes = steps.stream()
                .filter(this::isBlamable)
                .map(Stmt::metadata)
                .distinct()
                // A postcondition is excused where the others fail, so none of those may lean on it.
                .sorted(Comparator.comparing(BoundChecks::isPost))
                .toList();
        Value.Extended whole = unfolder.value(start, state, statement -> false);
        Metadata bound = procedure
                .metadata()
                .origin()
                .describing(
                        CheckKind.POSTCONDITION,
                        procedure
                                .metadata()
                                .summary()
                                .orElse("the precondition is "
                                        + claim.direction().description()));
        boolean isSideCondition = causes.size() == 1 && procedure.metadata().has(Key.OWNER);
        boolean canSplit =
                (causes.size() > 1 || (!isSideCondition && causes.stream().anyMatch(BoundChecks::isAuthors)))
                        && negations.isEmpty()
                        && steps.stream().noneMatch(step -> step.effect() == Effect.ENTAILS);
        boolean splits =
                canSplit && (procedure.metadata().has(Key.BLAME) || size(whole.parts()) <= MAX_TERMS_FOR_BLAME);
        boolean averages = steps.stream().map(Stmt.Quantitative::effect).anyMatch(AVERAGING::contains);
        List<Stmt> checks = splits
                ? blaming(causes, bound, averages)
                : List.of(check(isSideCondition ? causes.getFirst() : bound, holds(whole), whole));
        Metadata own = procedure.metadata();
        Metadata metadata = own.without(Key.LOWER_BOUND)
                .without(Key.UPPER_BOUND)
                .without(Key.CALCULUS)
                .without(Key.UNSIGNED)
                .without(Key.APPROX)
                .withMarks(
                        Key.APPROX,
                        Lists.concat(own.marks(Key.APPROX), negations).stream()
                                .distinct()
                                .map(claim.direction()::forChecks)
                                .toList());
        return Procedure.ofChecks(
                procedure.name(),
                List.of(),
                List.of(),
                Lists.concat(context(checks), checks),
                (canSplit && !splits ? metadata.with(Key.BLAME_DEFERRED) : metadata).without(Key.RELIES_ON));
    }

    private boolean isBlamable(Stmt statement) {
        return statement instanceof Stmt.Quantitative step
                && step.effect() == Effect.ASSERT.toward(claim.direction())
                && !step.metadata().has(Key.GENERATED);
    }

    /** An assertion or a callee's precondition, and not a postcondition or part of a rule. */
    private static boolean isAuthors(Metadata cause) {
        return !isPost(cause) && !cause.kind().equals(Optional.of(CheckKind.INVARIANT));
    }

    private static boolean isPost(Metadata cause) {
        return cause.kind().equals(Optional.of(CheckKind.POSTCONDITION));
    }

    /**
     * Without a postcondition every run that passes an assertion is worth infinity, which hides the few that fail it. So where runs
     * are averaged, an assertion is also checked with the postconditions on, and those are checked without it.
     */
    private List<Stmt> blaming(List<Metadata> causes, Metadata bound, boolean averages) {
        List<Metadata> late = averages && causes.stream().anyMatch(BoundChecks::isPost)
                ? Lists.filter(causes, BoundChecks::isAuthors)
                : List.of();
        List<Metadata> reordered = Lists.concat(Lists.filter(causes, cause -> !late.contains(cause)), late);
        List<Stmt> checks = new ArrayList<>();
        Value.Extended bare = valueWith(List.of());
        if (!holds(bare).equals(Literal.TRUE)) {
            checks.add(check(bound.with(Key.SUMMARY, "the bound holds apart from the assertions"), holds(bare), bare));
        }
        for (Metadata cause : causes) {
            Expr condition = Literal.TRUE;
            if (late.contains(cause)) {
                condition = keepsTheBound(causes, cause);
            }
            List<Metadata> order = late.contains(cause) || isPost(cause) ? reordered : causes;
            Expr excused = isPost(cause) && !late.isEmpty()
                    ? evaluator.terms.not(holds(valueWith(Lists.filter(causes, other -> !isPost(other)))))
                    : Literal.FALSE;
            condition = evaluator.terms.or(excused, evaluator.terms.and(condition, keepsTheBound(order, cause)));
            checks.add(check(cause, condition, valueWith(order.subList(0, order.indexOf(cause) + 1))));
        }
        return checks;
    }

    /** That the bound holds with this cause wherever it holds with those before it. */
    private Expr keepsTheBound(List<Metadata> order, Metadata cause) {
        int position = order.indexOf(cause);
        Expr before = holds(valueWith(order.subList(0, position)));
        return evaluator.terms.or(evaluator.terms.not(before), holds(valueWith(order.subList(0, position + 1))));
    }

    private Value.Extended valueWith(List<Metadata> causes) {
        Set<Metadata> on = Set.copyOf(causes);
        if (!on.equals(lastOn)) {
            lastOn = on;
            lastValue = unfolder.value(
                    start, state, statement -> isBlamable(statement) && !on.contains(statement.metadata()));
        }
        return lastValue;
    }

    private int size(List<Expr> roots) {
        return evaluator.terms.below(roots).size();
    }

    private Expr holds(Value.Extended value) {
        return evaluator.lattice.bounds(claim.direction(), pre, value);
    }

    private Stmt check(Metadata cause, Expr claimed, Value.Extended value) {
        Expr condition = size(List.of(claimed)) >= MIN_TERMS_FOR_CASES
                ? CaseAnalysis.of(claimed, evaluator.terms::definition, evaluator.terms::name)
                        .orElse(claimed)
                : claimed;
        Map<String, Expr> shown = new LinkedHashMap<>();
        procedure.parameters().stream()
                .filter(parameter -> parameter.mode().isInput()
                        || start.live.contains(parameter.variable().name()))
                .forEach(parameter -> show(
                        shown,
                        parameter.variable().name(),
                        requireNonNull(state.get(parameter.variable().name()))));
        Set<Expr.Var> used = evaluator.terms.below(List.of(claimed));
        unfolder.witnesses().forEach((witness, name) -> {
            if (!Collections.disjoint(used, witness.parts()) && !shown.containsKey(name)) {
                show(shown, name, witness);
            }
        });
        List<Unfolder.Comparison> rules = Lists.filter(
                unfolder.comparisons(), comparison -> comparison.rule().equals(cause));
        if (rules.size() == 1) {
            show(shown, "invariant", rules.getFirst().bound());
            show(shown, "its expected value after a step", rules.getFirst().value());
        } else if (!procedure.contract().requires().isEmpty()) {
            show(shown, "pre", pre);
            show(shown, "expected value", value);
        }
        // A side condition stands alone; the other checks prove the bound only together.
        List<Range> reliance = procedure.metadata().has(Key.OWNER)
                ? List.of()
                : Lists.append(procedure.metadata().places(Key.RELIES_ON), procedure.place());
        CheckKind kind = cause.kind().orElse(CheckKind.ASSERTION);
        return Stmt.Check.asserting(
                labels.numbered(kind.id()).replace('@', '_'),
                condition,
                cause.with(Key.ESTABLISHES, procedure.place())
                        .withAll(Key.RELIES_ON, reliance)
                        .showing(shown));
    }

    private void show(Map<String, Expr> shown, String name, Value value) {
        Set<Expr.Var> used = evaluator.terms.below(value.parts());
        // A solver gives no value for a quantifier, and a large term that is only shown would slow it down.
        if (used.size() > MAX_TERMS_SHOWN
                || used.stream()
                        .anyMatch(variable -> evaluator
                                .terms
                                .definition(variable)
                                .filter(Expr.Quantifier.class::isInstance)
                                .isPresent())) {
            return;
        }
        shown.put(
                name,
                value instanceof Value.Extended extended
                        ? display.of(extended)
                        : value.parts().getFirst());
    }

    /** The declarations that the checks use, and what holds of the free variables among them. */
    private List<Stmt> context(List<Stmt> checks) {
        List<Expr> roots = Lists.flatMap(checks, Stmts::ownExprs);
        List<Expr> facts = List.of();
        Set<Expr.Var> used;
        int before;
        do {
            before = facts.size();
            used = evaluator.terms.below(Lists.concat(roots, facts));
            facts = used.stream()
                    .flatMap(variable -> evaluator.extrema.factsOf(variable).stream())
                    .distinct()
                    .toList();
        } while (facts.size() > before);
        Metadata at = procedure.metadata().origin();
        return Lists.<Stmt>concat(
                Lists.map(
                        List.copyOf(used),
                        variable -> new Stmt.Declare(
                                variable, evaluator.terms.definition(variable).orElse(null), at.with(Key.GENERATED))),
                Lists.map(facts, fact -> new Stmt.Assume(null, fact, at)));
    }
}
