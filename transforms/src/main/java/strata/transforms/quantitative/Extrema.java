package strata.transforms.quantitative;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Direction;

/** Makes unknowns, and takes infima and suprema over them. */
final class Extrema {
    /** An unknown value, with the variables that it is made of and what holds of them. */
    record Unknown(Value value, List<Expr.Var> variables, Expr range) {}

    private final Lattice lattice;
    private final Terms terms;
    private final List<Expr.Var> open = new ArrayList<>();
    private final Map<Expr, List<Expr>> facts = new HashMap<>();

    Extrema(Lattice lattice) {
        this.lattice = lattice;
        this.terms = lattice.terms();
    }

    Unknown unknown(Expr.Var like, boolean unsigned) {
        boolean extended = like.type() == Basic.EREAL;
        Expr.Var number = terms.fresh(like.name(), extended ? Basic.REAL : like.type());
        Expr range = Literal.TRUE;
        if (extended || (unsigned && (like.type() == Basic.INT || like.type() == Basic.REAL))) {
            range = lattice.numbers().atMost(Numbers.zero(number.type()), number);
            lattice.numbers().unsigned(number);
        }
        if (!extended) {
            return new Unknown(new Value.Plain(number), List.of(number), range);
        }
        Expr.Var infinite = terms.fresh(like.name(), Basic.BOOL);
        return new Unknown(new Value.Extended(infinite, number), List.of(infinite, number), range);
    }

    /** A value that the whole check ranges over. */
    Value free(Expr.Var like, boolean unsigned) {
        Unknown unknown = unknown(like, unsigned);
        facts.put(unknown.variables().getLast(), List.of(unknown.range()));
        return unknown.value();
    }

    /** What holds of a free variable. */
    List<Expr> factsOf(Expr.Var variable) {
        return Lists.filter(facts.getOrDefault(variable, List.of()), fact -> !fact.equals(Literal.TRUE));
    }

    Expr rangeOf(List<Unknown> unknowns) {
        return unknowns.stream().map(Unknown::range).reduce(Literal.TRUE, terms::and);
    }

    /** Evaluates something under a binder. */
    <T> T within(List<Unknown> bound, Supplier<T> body) {
        int depth = open.size();
        bound.forEach(unknown -> open.addAll(unknown.variables()));
        T result = body.get();
        open.subList(depth, open.size()).clear();
        return result;
    }

    /** The infimum, or for an upper bound the supremum, where it cannot become a free variable. */
    Value.Extended extremum(Direction direction, List<Unknown> bound, Supplier<Value.Extended> body) {
        List<Expr.Var> variables = Lists.flatMap(bound, Unknown::variables);
        Value.Extended inner = within(bound, body);
        Set<Expr.Var> used = terms.below(inner.parts());
        if (Collections.disjoint(used, variables)) {
            return inner;
        }
        Value.Extended value = lattice.ite(rangeOf(bound), inner, Value.Extended.neutral(direction));
        if (value.isBoolean()) {
            return lattice.of(
                    terms.quantify(direction == Direction.LOWER, variables, List.of(), value.infinite()),
                    value.finite());
        }
        List<Expr.Var> outer = Lists.filter(open, used::contains);
        Expr.Var flags = table(outer, Basic.BOOL);
        Expr.Var numbers = table(outer, Basic.REAL);
        Value.Extended best =
                new Value.Extended(read(flags, outer), lattice.numbers().truncate(read(numbers, outer)));
        Function<Value.Extended, Expr> isBound =
                candidate -> terms.quantify(true, variables, List.of(), lattice.bounds(direction, candidate, value));
        Unknown rival = unknown(new Expr.Var("bound", Basic.EREAL), true);
        Value.Extended other = (Value.Extended) rival.value();
        Expr tightest = terms.quantify(
                true,
                rival.variables(),
                List.of(),
                terms.or(
                        terms.not(terms.and(rival.range(), isBound.apply(other))),
                        lattice.bounds(direction, other, best)));
        List<Expr> defining = Lists.map(
                List.of(isBound.apply(best), tightest),
                fact -> terms.quantify(true, outer, List.of(), terms.or(terms.not(inRange(outer)), fact)));
        facts.put(flags, defining);
        facts.put(numbers, defining);
        Interval limits = lattice.numbers().interval(inner.finite());
        return inner.infinite().equals(Literal.FALSE) && limits.high() != null
                ? lattice.of(Literal.FALSE, lattice.numbers().limited(best.finite(), limits))
                : best;
    }

    private Expr inRange(List<Expr.Var> variables) {
        return variables.stream()
                .filter(lattice.numbers()::isUnsigned)
                .<Expr>map(variable -> terms.name((variable.type() == Basic.INT ? Op.INT_GE : Op.REAL_GE)
                        .of(variable, Numbers.zero(variable.type()))))
                .reduce(Literal.TRUE, terms::and);
    }

    /** An unknown function of the enclosing bound variables. */
    private Expr.Var table(List<Expr.Var> keys, Type value) {
        Type type = value;
        for (Expr.Var key : keys.reversed()) {
            type = new Type.MapOf(key.type(), type);
        }
        return terms.fresh("$extremum", type);
    }

    private Expr read(Expr.Var table, List<Expr.Var> keys) {
        Expr entry = table;
        for (Expr.Var key : keys) {
            entry = terms.name(Op.SELECT.of(entry, key));
        }
        return entry;
    }
}
