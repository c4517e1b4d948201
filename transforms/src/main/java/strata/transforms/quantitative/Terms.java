package strata.transforms.quantitative;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;

/** A graph of ordinary terms in which equal terms have one name, so that equal states are found equal. */
final class Terms {
    private final NameSupply names;
    private final Map<Expr, Expr.Var> shared = new HashMap<>();
    private final Map<Expr.Var, Expr> definitions = new HashMap<>();

    Terms(NameSupply names) {
        this.names = names;
    }

    Expr.Var fresh(String hint, Type type) {
        return new Expr.Var(names.numbered(hint), type);
    }

    Expr.Var name(Expr term) {
        return shared.computeIfAbsent(term, unused -> {
            Expr.Var variable = fresh("$e", term.type());
            definitions.put(variable, term);
            return variable;
        });
    }

    /** The operands of the term, if it is the name of this operator's application. */
    Optional<List<Expr>> operands(Expr term, Op op) {
        return term instanceof Expr.Var && definitions.get(term) instanceof Expr.App app && app.head() == op
                ? Optional.of(app.arguments())
                : Optional.empty();
    }

    Optional<Expr> definition(Expr.Var variable) {
        return Optional.ofNullable(definitions.get(variable));
    }

    Expr not(Expr operand) {
        return operand instanceof Literal.Bool(boolean value)
                ? Literal.of(!value)
                : operands(operand, Op.NOT).map(List::getFirst).orElseGet(() -> name(Op.NOT.of(operand)));
    }

    Expr and(Expr left, Expr right) {
        return connect(Op.AND, Literal.TRUE, left, right);
    }

    Expr or(Expr left, Expr right) {
        return connect(Op.OR, Literal.FALSE, left, right);
    }

    private Expr connect(Op op, Expr neutral, Expr left, Expr right) {
        if (left.equals(neutral) || left.equals(right)) {
            return right;
        }
        if (right.equals(neutral)) {
            return left;
        }
        return left instanceof Literal || right instanceof Literal || not(left).equals(right)
                ? not(neutral)
                : name(op.of(left, right));
    }

    Expr ite(Expr condition, Expr whenTrue, Expr whenFalse) {
        if (condition instanceof Literal.Bool(boolean value)) {
            return value ? whenTrue : whenFalse;
        }
        if (whenTrue.equals(whenFalse)) {
            return whenTrue;
        }
        if (whenTrue instanceof Literal.Bool(boolean value)) {
            return value ? or(condition, whenFalse) : and(not(condition), whenFalse);
        }
        if (whenFalse instanceof Literal.Bool || operands(condition, Op.NOT).isPresent()) {
            return whenFalse instanceof Literal.Bool(boolean value)
                    ? (value ? or(not(condition), whenTrue) : and(condition, whenTrue))
                    : ite(not(condition), whenFalse, whenTrue);
        }
        return name(Op.ITE.of(condition, whenTrue, whenFalse));
    }

    /** The variables below the roots, each after those that its definition uses. */
    Set<Expr.Var> below(List<Expr> roots) {
        Set<Expr.Var> found = new LinkedHashSet<>();
        roots.forEach(root -> collect(root, found));
        return found;
    }

    private void collect(Expr term, Set<Expr.Var> found) {
        for (Expr.Var variable : Exprs.freeVariables(term)) {
            if (!found.contains(variable)) {
                definition(variable).ifPresent(value -> collect(value, found));
                found.add(variable);
            }
        }
    }

    /** The term with its own copies of the definitions that use a bound variable. */
    Expr closeOver(List<Expr.Var> bound, Expr term) {
        Set<Expr.Var> inside = new HashSet<>(bound);
        return bind(
                Lists.filter(
                        List.copyOf(below(List.of(term))),
                        variable -> definition(variable)
                                        .filter(value -> !Collections.disjoint(Exprs.freeVariables(value), inside))
                                        .isPresent()
                                && inside.add(variable)),
                term);
    }

    /** The term with all of its definitions. */
    Expr close(Expr term) {
        return bind(Lists.filter(List.copyOf(below(List.of(term))), definitions::containsKey), term);
    }

    private Expr bind(List<Expr.Var> defined, Expr term) {
        Expr closed = term;
        for (Expr.Var variable : defined.reversed()) {
            Expr value = definition(variable).orElseThrow();
            closed = closed.equals(variable) ? value : new Expr.Let(variable, value, closed);
        }
        return closed;
    }

    /** The term without names, as a trigger needs it. */
    Expr spell(Expr term) {
        return term.rewrite(node -> node instanceof Expr.Var variable
                ? definition(variable).map(this::spell).orElse(node)
                : node);
    }

    Expr quantify(boolean universal, List<Expr.Var> bound, List<List<Expr>> triggers, Expr body) {
        return body instanceof Literal || bound.isEmpty()
                ? body
                : name(new Expr.Quantifier(universal, List.of(), bound, triggers, closeOver(bound, body)));
    }
}
