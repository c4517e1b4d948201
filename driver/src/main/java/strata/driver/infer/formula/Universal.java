package strata.driver.infer.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;

/** A claim about all values of some variables that meet some premises. */
public record Universal(List<Expr.Var> variables, List<Expr> premises, Expr claim) {
    /** The claims that a quantifier makes; for an existential one, those of its negation. */
    public static List<Universal> of(Expr.Quantifier quantifier) {
        if (!quantifier.types().isEmpty()) {
            return List.of();
        }
        if (quantifier.universal()) {
            return flatten(quantifier.variables(), List.of(), quantifier.body());
        }
        List<Expr> parts = Formulas.conjuncts(quantifier.body());
        return parts.isEmpty()
                ? List.of()
                : List.of(new Universal(
                        quantifier.variables(), parts.subList(0, parts.size() - 1), Formulas.not(parts.getLast())));
    }

    private static List<Universal> flatten(List<Expr.Var> variables, List<Expr> premises, Expr body) {
        if (body instanceof Expr.Quantifier inner
                && inner.universal()
                && inner.types().isEmpty()
                && Collections.disjoint(variables, inner.variables())) {
            return flatten(Lists.concat(variables, inner.variables()), premises, inner.body());
        }
        if (Formulas.is(body, Op.IMPLIES)) {
            return flatten(
                    variables,
                    Lists.concat(premises, Formulas.conjuncts(body.children().getFirst())),
                    body.children().getLast());
        }
        return Formulas.is(body, Op.AND) && Formulas.isQuantified(body)
                ? Lists.flatMap(body.children(), part -> flatten(variables, premises, part))
                : List.of(new Universal(variables, premises, body));
    }

    public Expr formula() {
        return Exprs.forall(variables, List.of(), Exprs.implies(Exprs.all(premises), claim));
    }

    /** That some values meet the premises and break the claim. */
    public Expr counterexample() {
        return new Expr.Quantifier(
                false, List.of(), variables, List.of(), Exprs.and(Exprs.all(premises), Formulas.not(claim)));
    }

    /** Only for the values within a bound on one variable. It takes the place of a bound on that side, if there is one. */
    public Universal within(Expr.Var variable, Expr bound) {
        int side = side(bound, variable);
        int replaced = Lists.map(premises, premise -> side(premise, variable)).indexOf(side);
        List<Expr> changed = new ArrayList<>(premises);
        if (replaced >= 0) {
            changed.set(replaced, bound);
        } else {
            changed.add(side < 0 ? 0 : changed.size(), bound);
        }
        return new Universal(variables, changed, claim);
    }

    /** Positive if the premise is an upper bound on the variable that no other of the variables has a part in; negative if a lower. */
    private int side(Expr premise, Expr.Var variable) {
        return Comparison.of(premise)
                .filter(bound -> bound.relation() == Comparison.Relation.AT_MOST
                        && !Formulas.statesMachineRange(premise)
                        && !Formulas.reads(premise, Lists.filter(variables, other -> !other.equals(variable))))
                .map(bound -> bound.difference().coefficient(variable).signum())
                .orElse(0);
    }

    /** For one value of one variable, without the premises that then speak of no variable. */
    public Universal at(Expr.Var variable, Expr value) {
        Substitution put = Substitution.of(List.of(variable), List.of(value));
        List<Expr.Var> rest = Lists.filter(variables, other -> !other.equals(variable));
        return new Universal(
                rest,
                Lists.filter(Lists.map(premises, put), premise -> Formulas.reads(premise, rest)),
                put.apply(claim));
    }

    /** With bound variables that hide none of the given ones. */
    public Universal avoiding(Collection<Expr.Var> outer) {
        Set<String> taken = new HashSet<>(Lists.map(List.copyOf(outer), Expr.Var::name));
        Exprs.freeVariables(formula()).forEach(free -> taken.add(free.name()));
        List<Expr.Var> fresh = Lists.map(variables, variable -> {
            Expr.Var renamed = boundVariable(taken, variable.type());
            taken.add(renamed.name());
            return renamed;
        });
        Substitution rename = Substitution.of(variables, fresh);
        return new Universal(fresh, Lists.map(premises, rename), rename.apply(claim));
    }

    /** A variable with a short name that is not taken. */
    public static Expr.Var boundVariable(Set<String> taken, Type type) {
        return new Expr.Var(
                Stream.concat(
                                Stream.of("k", "j", "m"),
                                Stream.iterate(1, i -> i + 1).map(i -> "k" + i))
                        .filter(name -> !taken.contains(name))
                        .findFirst()
                        .orElseThrow(),
                type);
    }
}
