package strata.transforms.quantitative;

import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Metadata;

/** What a quantitative procedure claims, and the statements that rules write for such a claim. */
record Claim(Direction direction, Optional<Calculus> calculus, boolean hasPost) {
    static Claim of(Procedure procedure) {
        return new Claim(
                procedure.metadata().direction().orElseThrow(),
                procedure.metadata().calculus(),
                !procedure.contract().ensures().isEmpty());
    }

    boolean isLiberal() {
        return calculus.equals(Optional.of(Calculus.WLP));
    }

    /** The statement of a lower bound, or its dual. */
    Stmt step(Effect effect, Expr operand, Metadata metadata) {
        return Stmt.Quantitative.of(effect.toward(direction), metadata, operand);
    }

    Stmt havoc(List<Expr.Var> targets, Metadata metadata) {
        return Stmt.Quantitative.over(Effect.HAVOC.toward(direction), targets, metadata);
    }

    /** Statements that are worth the value, whatever follows them. */
    List<Stmt> worth(Expr value, Metadata metadata) {
        return List.of(
                step(Effect.ASSERT, value, metadata),
                step(Effect.ASSUME, Ereals.neutral(direction.dual()), metadata.origin()));
    }

    /** An induction hypothesis. Under wlp a run that never ends is worth 1, so one above 1 would prove too much. */
    Expr hypothesis(Expr value) {
        return isLiberal() && direction == Direction.LOWER ? Op.EREAL_MIN.of(value, Ereals.ONE) : value;
    }

    /** Several clauses as one. */
    Expr combine(List<Expr> clauses) {
        return clauses.stream()
                .reduce((left, right) -> (direction == Direction.LOWER ? Op.EREAL_MIN : Op.EREAL_MAX).of(left, right))
                .orElse(Ereals.neutral(direction));
    }

    List<Stmt> postconditions(Procedure procedure) {
        return Lists.map(
                procedure.contract().ensures(),
                clause -> step(
                        Effect.ASSERT,
                        clause.expr(),
                        clause.metadata()
                                .describing(CheckKind.POSTCONDITION, "the bound holds for this postcondition")));
    }
}
