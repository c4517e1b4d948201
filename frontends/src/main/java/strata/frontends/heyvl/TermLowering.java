package strata.frontends.heyvl;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Checks and lowers HeyVL's expressions. */
record TermLowering(Locals locals) {
    Expr check(Term term, Sort wanted) {
        return infer(term).as(wanted);
    }

    Expr expectation(Term term) {
        return check(term, Sort.Scalar.EUREAL);
    }

    Typed infer(Term term) {
        Range place = term.place();
        return switch (term) {
            case Term.Numeral(BigDecimal value, Range at) ->
                value.scale() == 0
                        ? new Typed(new Literal.Int(value.toBigInteger()), Sort.Scalar.UINT, at)
                        : new Typed(new Literal.Real(Rational.of(value)), Sort.Scalar.UREAL, at);
            case Term.Truth truth -> new Typed(Literal.of(truth.value()), Sort.Scalar.BOOL, place);
            case Term.Infinity infinity -> new Typed(Ereals.INFINITY, Sort.Scalar.EUREAL, place);
            case Term.Text text -> throw Refusal.of(Code.MISPLACED, place, "only a message can be a string");
            case Term.Name name ->
                new Typed(locals.find(name).core(), locals.find(name).sort(), place);
            case Term.Call call -> call(call);
            case Term.Unary unary -> new Operations(locals).unary(unary.operator(), infer(unary.operand()), place);
            case Term.Binary binary ->
                new Operations(locals).binary(binary.operator(), infer(binary.left()), infer(binary.right()), place);
            case Term.Quantified quantified -> locals.nested(() -> quantified(quantified));
        };
    }

    static void requireArity(Term.Call call, int count) {
        if (call.arguments().size() != count) {
            throw Refusal.of(
                    Code.ARITY,
                    call.place(),
                    "`" + call.name() + "` takes " + count + " arguments, not "
                            + call.arguments().size());
        }
    }

    List<Expr> arguments(Term.Call call, List<Term.Binding> parameters) {
        requireArity(call, parameters.size());
        return IntStream.range(0, parameters.size())
                .mapToObj(i -> check(call.arguments().get(i), parameters.get(i).sort()))
                .toList();
    }

    private Typed call(Term.Call call) {
        Globals.Callee callee = locals.globals.functions.get(call.name());
        if (callee != null) {
            return new Typed(
                    callee.core()
                            .apply(List.of(), arguments(call, callee.source().parameters())),
                    callee.source().result(),
                    call.place());
        }
        return switch (call.name()) {
            case "ite" -> conditional(call);
            case "let" -> let(call);
            case "len" -> onList(call, 1);
            case "select" -> onList(call, 2);
            case "store" -> onList(call, 3);
            default ->
                throw locals.globals.procedures.containsKey(call.name())
                                || Distribution.named(call.name()).isPresent()
                        ? Refusal.of(
                                Code.MISPLACED,
                                call.place(),
                                "`" + call.name() + "` can only be the whole right side of an assignment")
                        : Refusal.of(
                                Code.UNDECLARED,
                                call.place(),
                                "function `" + call.name() + "` is not declared before this");
        };
    }

    private Typed conditional(Term.Call call) {
        requireArity(call, 3);
        Typed whenTrue = infer(call.arguments().get(1));
        Typed whenFalse = infer(call.arguments().get(2));
        Sort sort = whenTrue.common(whenFalse);
        return new Typed(
                Op.ITE.of(check(call.arguments().get(0), Sort.Scalar.BOOL), whenTrue.as(sort), whenFalse.as(sort)),
                sort,
                call.place());
    }

    static Term.Binding binding(Term name, Sort sort) {
        if (name instanceof Term.Name variable) {
            return new Term.Binding(variable.name(), sort, name.place());
        }
        throw Refusal.of(Code.SYNTAX, name.place(), "expected the name of a new variable");
    }

    private Typed let(Term.Call call) {
        requireArity(call, 3);
        Typed value = infer(call.arguments().get(1));
        return locals.nested(() -> {
            Expr.Var variable = locals.declare(binding(call.arguments().get(0), value.sort()), false);
            Typed body = infer(call.arguments().get(2));
            return new Typed(new Expr.Let(variable, value.expr(), body.expr()), body.sort(), call.place());
        });
    }

    private Typed onList(Term.Call call, int arity) {
        requireArity(call, arity);
        Typed list = infer(call.arguments().getFirst());
        if (!(list.sort() instanceof Sort.ListOf sort)) {
            throw Refusal.of(
                    Code.MISMATCH,
                    list.place(),
                    "expected a list, found " + list.sort().spelling());
        }
        ListType type = new ListType(sort);
        if (arity == 1) {
            return new Typed(type.length(list.expr()), Sort.Scalar.UINT, call.place());
        }
        Expr index = check(call.arguments().get(1), Sort.Scalar.UINT);
        return arity == 2
                ? new Typed(type.select(list.expr(), index), sort.element(), call.place())
                : new Typed(
                        locals.share(
                                list.expr(),
                                shared -> type.store(
                                        shared, index, check(call.arguments().get(2), sort.element()))),
                        sort,
                        call.place());
    }

    private Typed quantified(Term.Quantified term) {
        List<Expr.Var> variables = Lists.map(term.variables(), binding -> locals.declare(binding, false));
        List<List<Expr>> triggers = Lists.map(
                term.triggers(),
                trigger -> Lists.map(trigger, part -> untruncated(infer(part).expr())));
        if (!triggers.stream()
                .allMatch(trigger -> Lists.flatMap(trigger, part -> List.copyOf(Exprs.freeVariables(part)))
                        .containsAll(variables))) {
            throw Refusal.of(Code.MISPLACED, term.place(), "a trigger must mention every bound variable");
        }
        Expr range = locals.inRange(variables);
        if (term.binder() == Term.Binder.FORALL || term.binder() == Term.Binder.EXISTS) {
            boolean universal = term.binder() == Term.Binder.FORALL;
            Expr body = check(term.body(), Sort.Scalar.BOOL);
            return new Typed(
                    new Expr.Quantifier(
                            universal,
                            List.of(),
                            variables,
                            triggers,
                            universal ? Exprs.implies(range, body) : Exprs.and(range, body)),
                    Sort.Scalar.BOOL,
                    term.place());
        }
        boolean infimum = term.binder() == Term.Binder.INF;
        Expr value = Op.ITE.of(range, expectation(term.body()), infimum ? Ereals.INFINITY : Ereals.ZERO);
        for (Expr.Var variable : variables.reversed()) {
            value = (infimum ? Op.EREAL_INF : Op.EREAL_SUP).of(new Expr.Lambda(variable, value));
        }
        return new Typed(value, Sort.Scalar.EUREAL, term.place());
    }

    /** A trigger matches the read that a truncation wraps. */
    private static Expr untruncated(Expr trigger) {
        return trigger instanceof Expr.App app && (app.head() == Op.INT_TRUNCATE || app.head() == Op.REAL_TRUNCATE)
                ? app.argument(0)
                : trigger;
    }
}
