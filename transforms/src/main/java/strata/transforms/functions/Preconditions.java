package strata.transforms.functions;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;

/** What checked operators, selectors and functions with preconditions owe. */
final class Preconditions implements ObligationWalk.Rule {
    private final Index index;
    private final Set<String> awaitingTermination;

    /** @param awaitingTermination the functions whose calls keep their places for the termination check */
    Preconditions(Index index, Set<String> awaitingTermination) {
        this.index = index;
        this.awaitingTermination = awaitingTermination;
    }

    @Override
    public List<Obligation> owed(Expr.App app, Metadata site) {
        return switch (app.head()) {
            case Op op -> op.isChecked() ? ofOperator(op, app, site) : List.of();
            case Head.Select selector ->
                !selector.checked()
                        ? List.of()
                        : List.of(new Obligation(
                                new Expr.App(
                                        new Head.Is(selector.datatype(), selector.constructor()),
                                        app.arguments(),
                                        Basic.BOOL),
                                selector.spelling(),
                                site.describing(
                                        CheckKind.PRECONDITION,
                                        "`" + selector.spelling() + "` is applied to a `" + selector.constructor()
                                                + "`")));
            case Head.Defined callee -> ofFunction(index.function(callee.name()), app, site);
            case Head.Construct construct -> List.of();
            case Head.Is tester -> List.of();
        };
    }

    private List<Obligation> ofFunction(FunctionDef function, Expr.App call, Metadata site) {
        return Lists.map(
                Lists.filter(function.requires(), clause -> !clause.free()),
                clause -> new Obligation(
                        function.at(call, new Preconditions(index, Set.of()).strip(clause.expr(), clause.metadata())),
                        function.name(),
                        Metadata.at(site.place())
                                .with(Key.RELATED, clause.place())
                                .withAll(Key.RELATED, site.related())
                                .describing(
                                        CheckKind.PRECONDITION,
                                        "the precondition of `" + function.name() + "` holds")));
    }

    /** The expression with every checked operation replaced by its total twin. */
    Expr strip(Expr expr, Metadata enclosing) {
        return ObligationWalk.of(expr, this, enclosing).rewritten();
    }

    private static List<Obligation> ofOperator(Op op, Expr.App app, Metadata site) {
        Expr first = app.argument(0);
        String name =
                first.type() instanceof Type.BitVec(int width) ? "bv" + width + "." + op.spelling() : op.spelling();
        List<Obligation> owed = new ArrayList<>();
        switch (op.unchecked()) {
            case INT_DIV, INT_MOD, INT_DIV_T, INT_MOD_T, BV_SDIV, BV_SMOD -> {
                Expr zero = first.type() instanceof Type.BitVec(int width)
                        ? new Literal.Bits(BigInteger.ZERO, width)
                        : Literal.of(0);
                owed.add(new Obligation(
                        Op.NE.of(app.argument(1), zero),
                        name,
                        site.describing(CheckKind.DIVISION, "the divisor is not zero")));
            }
            case SEQ_SELECT, SEQ_UPDATE ->
                owed.add(new Obligation(
                        inRange(app, Op.INT_LT),
                        name,
                        site.describing(CheckKind.BOUNDS, "the index is within the sequence")));
            case SEQ_TAKE, SEQ_DROP ->
                owed.add(new Obligation(
                        inRange(app, Op.INT_LE),
                        name,
                        site.describing(CheckKind.BOUNDS, "the count is between 0 and the length")));
            default -> {}
        }
        if (op.isSized()) {
            owed.add(new Obligation(
                    Op.NOT.of(overflowTest(op).of(app.arguments())),
                    name,
                    site.describing(CheckKind.OVERFLOW, "the result does not overflow")));
        }
        return owed;
    }

    private static Expr inRange(Expr.App app, Op upper) {
        return Op.AND.of(
                Op.INT_LE.of(Literal.of(0), app.argument(1)),
                upper.of(app.argument(1), Op.SEQ_LENGTH.of(app.argument(0))));
    }

    private static Op overflowTest(Op op) {
        return switch (op) {
            case BV_SAFE_ADD -> Op.BV_SADD_OVERFLOW;
            case BV_SAFE_SUB -> Op.BV_SSUB_OVERFLOW;
            case BV_SAFE_MUL -> Op.BV_SMUL_OVERFLOW;
            case BV_SAFE_NEG -> Op.BV_SNEG_OVERFLOW;
            case BV_SAFE_UADD -> Op.BV_UADD_OVERFLOW;
            case BV_SAFE_USUB -> Op.BV_USUB_OVERFLOW;
            case BV_SAFE_UMUL -> Op.BV_UMUL_OVERFLOW;
            case BV_SAFE_UNEG -> Op.BV_UNEG_OVERFLOW;
            case BV_SAFE_SDIV, BV_SAFE_SMOD -> Op.BV_SDIV_OVERFLOW;
            default -> throw new IllegalArgumentException(op + " cannot overflow");
        };
    }

    @Override
    public Expr rewrite(Expr.App app) {
        Head head = app.head() instanceof Op op
                ? op.unchecked()
                : app.head() instanceof Head.Select selector ? selector.unchecked() : app.head();
        return new Expr.App(head, app.arguments(), app.type());
    }

    @Override
    public boolean keepsPlace(Expr.App app) {
        return app.head() instanceof Head.Defined callee && awaitingTermination.contains(callee.name());
    }
}
