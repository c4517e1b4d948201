package strata.driver.infer.expectation;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import strata.driver.verdict.Inferred;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Calculus;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Range;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Notation;
import strata.frontends.notation.Phrase;
import strata.frontends.notation.Spot;

/**
 * A procedure with a rule at each of its loops.
 *
 * @param narrowed whether it is the procedure for one input alone, so that only a failure says anything about the whole
 */
record Proposal(Procedure procedure, Map<Range, Rule> rules, boolean narrowed) {
    /** Induction or unrolling, and the guesser that proposed it. */
    record Rule(Effect effect, int k, Expr operand, String guesser) {}

    static List<Stmt.Quantitative> bareLoops(Procedure procedure) {
        return Lists.filter(
                Stmts.find(procedure.body().statements(), Stmt.Quantitative.class),
                step -> step.effect() == Effect.LOOP);
    }

    static Proposal of(Procedure procedure, Function<Range, Rule> ruleAt) {
        Map<Range, Rule> rules = new LinkedHashMap<>();
        bareLoops(procedure).forEach(loop -> rules.computeIfAbsent(loop.place(), ruleAt));
        return new Proposal(
                procedure.mapStatements(body -> Stmts.rewrite(
                        body,
                        Stmt.Quantitative.class,
                        step -> List.of(
                                step.effect() == Effect.LOOP
                                        ? ruled(step, requireNonNull(rules.get(step.place())))
                                        : step))),
                rules,
                false);
    }

    private static Stmt ruled(Stmt.Quantitative loop, Rule rule) {
        return new Stmt.Quantitative(
                rule.effect(),
                List.of(),
                List.of(loop.operand(0), Literal.of(rule.k()), rule.operand()),
                loop.bodies(),
                loop.metadata());
    }

    /** A procedure that names no calculus is read by least fixed points. */
    static Calculus calculus(Procedure procedure) {
        return procedure.metadata().calculus().orElse(Calculus.WP);
    }

    static Proposal unrolling(Procedure procedure, int k) {
        return of(procedure, loop -> new Rule(Effect.UNROLL, k, Ereals.start(calculus(procedure)), "unrolling"));
    }

    List<Inferred.Clause> clauses(Notation notation) {
        return Lists.map(List.copyOf(rules.entrySet()), entry -> {
            Rule rule = entry.getValue();
            Optional<Phrase> operand = notation.speller(new Spot(procedure, ClauseKind.RULE, Optional.empty()))
                    .spell(rule.operand());
            String text = (rule.effect() == Effect.UNROLL
                            ? "@unroll(" + rule.k() + ", "
                            : rule.k() == 1 ? "@invariant(" : "@k_induction(" + rule.k() + ", ")
                    + operand.map(Phrase::text).orElseGet(() -> CorePrinter.print(rule.operand())) + ")";
            return new Inferred.Clause(
                    procedure.owner(),
                    ClauseKind.RULE,
                    new Phrase(text, operand.isPresent() ? Phrase.Form.FORMULA : Phrase.Form.FOREIGN),
                    entry.getKey(),
                    rule.guesser());
        });
    }
}
