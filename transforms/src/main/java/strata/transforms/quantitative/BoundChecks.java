package strata.transforms.quantitative;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

/**
 * The ordinary checks for one quantitative procedure. Its assertions are switched on one at a time, and each is checked in the
 * states where the bound holds without it. Together the checks say exactly that the bound holds, and a failure names its cause.
 */
final class BoundChecks {
    /** Beyond this many terms, blame is not worth solving the formula several times. */
    private static final int MAX_TERMS_FOR_BLAME = 600;

    private static final int MAX_TERMS_SHOWN = 3000;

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
        boolean splits = causes.size() > 1
                && negations.isEmpty()
                && steps.stream().noneMatch(step -> step.effect() == Effect.ENTAILS)
                && evaluator.terms.below(whole.parts()).size() <= MAX_TERMS_FOR_BLAME;
        List<Stmt> checks = splits
                ? blaming(causes, bound)
                : List.of(check(
                        causes.size() == 1 && procedure.metadata().has(Key.OWNER) ? causes.getFirst() : bound,
                        Literal.TRUE,
                        whole));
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
                metadata.without(Key.RELIES_ON));
    }

    private boolean isBlamable(Stmt statement) {
        return statement instanceof Stmt.Quantitative step
                && step.effect() == Effect.ASSERT.toward(claim.direction())
                && !step.metadata().has(Key.GENERATED);
    }

    private List<Stmt> blaming(List<Metadata> causes, Metadata bound) {
        List<Stmt> checks = new ArrayList<>();
        Expr before = Literal.TRUE;
        for (int on = 0; on <= causes.size(); on++) {
            Set<Metadata> off = Set.copyOf(causes.subList(on, causes.size()));
            Value.Extended value = unfolder.value(
                    start, state, statement -> isBlamable(statement) && off.contains(statement.metadata()));
            Expr holds = holds(value);
            if (on > 0 || !holds.equals(Literal.TRUE)) {
                checks.add(check(
                        on > 0
                                ? causes.get(on - 1)
                                : bound.with(Key.SUMMARY, "the bound holds apart from the assertions"),
                        before,
                        value));
            }
            before = holds;
        }
        return checks;
    }

    private Expr holds(Value.Extended value) {
        return evaluator.lattice.bounds(claim.direction(), pre, value);
    }

    private Stmt check(Metadata cause, Expr premise, Value.Extended value) {
        Expr condition = evaluator.terms.or(evaluator.terms.not(premise), holds(value));
        Map<String, Expr> shown = new LinkedHashMap<>();
        procedure.parameters().stream()
                .filter(parameter -> parameter.mode().isInput()
                        || start.live.contains(parameter.variable().name()))
                .forEach(parameter -> show(
                        shown,
                        parameter.variable().name(),
                        requireNonNull(state.get(parameter.variable().name()))));
        Set<Expr.Var> used = evaluator.terms.below(List.of(condition));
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
