package strata.backends.smt;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Writes expressions as SMT-LIB terms, asking for whatever they mention to be declared first. */
final class TermWriter {
    /** Gives the symbols of what a term mentions. */
    interface Names {
        String function(String name);

        /** A variable that no binder of the term binds. */
        void require(Expr.Var variable);
    }

    private static final String TO_FLOAT = "(_ to_fp ";

    private final Theory theory;
    private final Names names;
    private final Range place;
    private final Scope<Expr.Var> bound = new Scope<>();
    private final StringBuilder out = new StringBuilder();

    private TermWriter(Theory theory, Names names, Range place) {
        this.theory = theory;
        this.names = names;
        this.place = place;
    }

    static String write(Expr expr, Theory theory, Names names, Range place) {
        TermWriter terms = new TermWriter(theory, names, place);
        terms.term(expr);
        return terms.out.toString();
    }

    private void term(Expr expr) {
        switch (expr) {
            case Literal literal -> out.append(Literals.of(literal));
            case Expr.Var variable -> {
                if (!bound.has(variable.name())) {
                    names.require(variable);
                }
                out.append(theory.variable(variable));
            }
            case Expr.At at -> term(at.inner());
            case Expr.App app -> application(app);
            case Expr.Let let -> {
                out.append("(let ((").append(theory.variable(let.variable())).append(' ');
                term(let.value());
                out.append(")) ");
                binding(let, () -> term(let.body()));
            }
            case Expr.Quantifier quantifier -> {
                out.append(quantifier.universal() ? "(forall " : "(exists ")
                        .append(theory.sorts().bindings(quantifier.variables()))
                        .append(' ');
                binding(quantifier, () -> quantified(quantifier));
            }
            case Expr.Lambda lambda -> throw new IllegalStateException("a lambda at " + place + " was not lifted");
            case Expr.Old old -> throw new IllegalStateException("`old` at " + place + " was not evaluated");
        }
    }

    private void binding(Expr binder, Runnable body) {
        bound.nested(() -> {
            binder.binds().forEach(variable -> bound.bind(variable.name(), variable));
            body.run();
            return out.append(')');
        });
    }

    private void quantified(Expr.Quantifier quantifier) {
        List<List<Expr>> patterns = Lists.filter(
                Lists.map(quantifier.triggers(), trigger -> Lists.map(trigger, TermWriter::withoutLets)),
                trigger -> isUsable(trigger, quantifier));
        out.append(patterns.isEmpty() ? "" : "(! ");
        term(quantifier.body());
        for (List<Expr> pattern : patterns) {
            out.append(" :pattern (");
            for (int i = 0; i < pattern.size(); i++) {
                out.append(i == 0 ? "" : " ");
                term(pattern.get(i));
            }
            out.append(')');
        }
        out.append(patterns.isEmpty() ? "" : ")");
    }

    /** Expanding an inline function names its arguments, but a pattern may bind nothing. */
    private static Expr withoutLets(Expr term) {
        return term.rewrite(node -> node instanceof Expr.Let let
                ? Substitution.of(List.of(let.variable()), List.of(let.value())).apply(let.body())
                : node);
    }

    /** A trigger is only a hint, and solvers reject some. Without it they choose their own. */
    private static boolean isUsable(List<Expr> trigger, Expr.Quantifier quantifier) {
        Set<Head> logical = Set.of(
                Op.NOT,
                Op.AND,
                Op.OR,
                Op.IMPLIES,
                Op.IFF,
                Op.ITE,
                Op.EQ,
                Op.NE,
                Op.INT_DIV_T,
                Op.INT_MOD_T,
                Op.BV_TO_INT);
        return trigger.stream()
                        .allMatch(term -> term instanceof Expr.App app
                                && !app.arguments().isEmpty()
                                && !term.contains(node -> !node.binds().isEmpty()
                                        || (node instanceof Expr.App inner && logical.contains(inner.head()))))
                && trigger.stream()
                        .flatMap(term -> Exprs.freeVariables(term).stream())
                        .toList()
                        .containsAll(quantifier.variables());
    }

    private void application(Expr.App app) {
        Type operand = app.arguments().isEmpty() ? app.type() : app.argument(0).type();
        switch (app.head()) {
            case Op op -> fill(operator(op.unchecked(), app), app);
            case Head.Defined function -> defined(names.function(function.name()), app);
            case Head.Construct construct ->
                call(theory.member(app.type(), new Symbols.Constructor(app.type(), construct.constructor())), app);
            case Head.Is tester ->
                call(
                        "(_ is " + theory.member(operand, new Symbols.Constructor(operand, tester.constructor())) + ")",
                        app);
            case Head.Select selector ->
                call(theory.member(operand, new Symbols.Field(operand, selector.field())), app);
        }
    }

    /** A program may name the solver's own conversion from reals, with or without a rounding mode. */
    private void defined(String symbol, Expr.App app) {
        Type last = app.arguments().isEmpty()
                ? Basic.BOOL
                : app.arguments().getLast().type();
        if (!symbol.startsWith(TO_FLOAT)
                || !(last == Basic.REAL || last == Basic.INT)
                || app.arguments().getLast() instanceof Literal) {
            call(symbol, app);
            return;
        }
        String mode = symbol.substring(symbol.indexOf(')') + 1).strip();
        int count = app.arguments().size();
        if (!(app.type() instanceof Type.Floating format)
                || !symbol.startsWith(TO_FLOAT + format.exponent() + " " + format.significand() + ")")
                || count != (mode.isEmpty() ? 2 : 1)) {
            throw Refusal.unsupported(place, "`" + symbol + "` is not supported with this signature");
        }
        String number = "#" + (count - 1);
        fill(
                "(" + rounding(format) + " " + (mode.isEmpty() ? "#0" : mode) + " "
                        + (last == Basic.INT ? "(to_real " + number + ")" : number) + ")",
                app);
    }

    private String rounding(Type.Floating format) {
        if (format.exponent() > RealToFloat.MAX_EXPONENT || format.significand() > RealToFloat.MAX_SIGNIFICAND) {
            throw Refusal.unsupported(place, "only a literal real can be rounded to a format as large as this");
        }
        return theory.axiomatic(Op.FP_FROM_REAL, format);
    }

    private String operator(Op op, Expr.App app) {
        boolean axiomatic = theory.aim() == Aim.PROOFS;
        return switch (op) {
            case SEQ_EMPTY ->
                axiomatic
                        ? theory.axiomatic(op, app.type())
                        : "(as seq.empty " + theory.sorts().of(app.type()) + ")";
            case SEQ_LENGTH, SEQ_APPEND, SEQ_BUILD, SEQ_CONTAINS, SEQ_SELECT, SEQ_UPDATE, SEQ_TAKE, SEQ_DROP ->
                axiomatic
                        ? Operators.applied(
                                theory.axiomatic(op, app.argument(0).type()),
                                app.arguments().size())
                        : Operators.template(op, app);
            // Not every solver takes a constant array of anything but a plain literal.
            // Z3 takes a declared sort to be infinite when it compares constant arrays.
            case CONST_MAP ->
                Operators.applied(
                        app.type().children().getFirst().contains(Type.Named.class::isInstance)
                                        || (axiomatic
                                                && !(app.argument(0) instanceof Literal literal
                                                        && !Literals.of(literal).matches("\\([-/].*")))
                                ? theory.axiomatic(op, app.type())
                                : "(as const " + theory.sorts().of(app.type()) + ")",
                        1);
            case FP_FROM_REAL ->
                app.argument(1) instanceof Literal
                        ? Operators.template(op, app)
                        : Operators.applied(rounding((Type.Floating) app.type()), 2);
            // cvc5 gets zero repetitions wrong.
            case RE_LOOP ->
                repetitions(app.argument(2)) == 0
                        ? (repetitions(app.argument(1)) == 0 ? "(str.to_re \"\")" : "re.none")
                        : "((_ re.loop " + repetitions(app.argument(1)) + " " + repetitions(app.argument(2)) + ") #0)";
            default -> Operators.template(op, app);
        };
    }

    private int repetitions(Expr count) {
        if (count instanceof Literal.Int(BigInteger value) && value.signum() >= 0 && value.bitLength() < Integer.SIZE) {
            return value.intValue();
        }
        throw Refusal.unsupported(place, "the bounds of `re.loop` must be small literals that are not negative");
    }

    private void call(String function, Expr.App app) {
        out.append(app.arguments().isEmpty() ? "" : "(").append(function);
        for (Expr argument : app.arguments()) {
            out.append(' ');
            term(argument);
        }
        out.append(app.arguments().isEmpty() ? "" : ")");
    }

    private void fill(String template, Expr.App app) {
        int start = 0;
        for (int hole = template.indexOf('#'); hole >= 0; hole = template.indexOf('#', start)) {
            out.append(template, start, hole);
            term(app.argument(template.charAt(hole + 1) - '0'));
            start = hole + 2;
        }
        out.append(template, start, template.length());
    }
}
