package strata.transforms.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** Finds what an expression's applications owe, each under the conditions and binders that lead to it. */
final class ObligationWalk {
    /** What a pass wants of applications. Their arguments have been rewritten already. */
    interface Rule {
        List<Obligation> owed(Expr.App app, Metadata site);

        Expr rewrite(Expr.App app);

        /** Whether a later pass still needs this rewritten application's place. */
        boolean keepsPlace(Expr.App app);
    }

    record Result(Expr rewritten, List<Obligation> obligations) {}

    private final Rule rule;
    private final Metadata origin;
    private final List<Obligation> found = new ArrayList<>();

    private ObligationWalk(Rule rule, Metadata origin) {
        this.rule = rule;
        this.origin = origin;
    }

    static Result of(Expr expr, Rule rule, Metadata enclosing) {
        ObligationWalk walk = new ObligationWalk(rule, enclosing.origin());
        return new Result(walk.visit(expr), walk.found);
    }

    private Expr visit(Expr expr) {
        return switch (expr) {
            case Literal literal -> expr;
            case Expr.Var variable -> expr;
            case Expr.Old old -> expr;
            case Expr.App app -> application(app, origin.place());
            case Expr.At(Range place, Expr inner) -> {
                Expr result = inner instanceof Expr.App app ? application(app, place) : visit(inner);
                yield result instanceof Expr.App app && rule.keepsPlace(app) ? new Expr.At(place, result) : result;
            }
            case Expr.Let let -> {
                Expr value = visit(let.value());
                yield new Expr.Let(
                        let.variable(), value, under(let.body(), owed -> new Expr.Let(let.variable(), value, owed)));
            }
            case Expr.Lambda lambda ->
                new Expr.Lambda(
                        lambda.parameter(),
                        under(lambda.body(), owed -> Exprs.forall(lambda.binds(), List.of(), owed)));
            case Expr.Quantifier q ->
                new Expr.Quantifier(
                        q.universal(),
                        q.types(),
                        q.variables(),
                        Lists.map(
                                q.triggers(),
                                terms -> Lists.map(
                                        terms, term -> of(term, rule, origin).rewritten())),
                        under(q.body(), owed -> new Expr.Quantifier(true, q.types(), q.variables(), List.of(), owed)));
        };
    }

    private Expr under(Expr expr, UnaryOperator<Expr> context) {
        int before = found.size();
        Expr result = visit(expr);
        found.subList(before, found.size()).replaceAll(obligation -> obligation.within(context));
        return result;
    }

    private Expr application(Expr.App app, Range place) {
        Head head = app.head();
        if (head == Op.AND || head == Op.IMPLIES || head == Op.OR || head == Op.ITE) {
            return shortCircuit(app);
        }
        Expr reduced = asLet(app);
        if (reduced instanceof Expr.Let) {
            return visit(reduced);
        }
        Expr.App inner = (Expr.App) app.mapChildren(this::visit);
        found.addAll(rule.owed(inner, origin.movedTo(place)));
        return rule.rewrite(inner);
    }

    private Expr shortCircuit(Expr.App app) {
        Expr test = visit(app.argument(0));
        List<Expr> operands = new ArrayList<>(List.of(test));
        for (int i = 1; i < app.arguments().size(); i++) {
            Expr guard = app.head() == Op.OR || i == 2 ? Exprs.not(test) : test;
            operands.add(under(app.argument(i), owed -> Exprs.implies(guard, owed)));
        }
        return new Expr.App(app.head(), operands, app.type());
    }

    /** A lambda that is applied on the spot owes its conditions for that argument only. */
    private static Expr asLet(Expr expr) {
        if (!(expr instanceof Expr.App app) || app.head() != Op.APPLY) {
            return expr;
        }
        Expr function = asLet(app.argument(0));
        if (function instanceof Expr.Lambda lambda) {
            return new Expr.Let(lambda.parameter(), app.argument(1), lambda.body());
        }
        if (function instanceof Expr.Let let
                && Exprs.freeVariables(app.argument(1)).stream()
                        .noneMatch(free -> free.name().equals(let.variable().name()))) {
            return new Expr.Let(let.variable(), let.value(), Op.APPLY.of(let.body(), app.argument(1)));
        }
        return expr;
    }
}
