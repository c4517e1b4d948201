package strata.driver.infer.expectation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.source.Range;

/** The states that a procedure reaches at the heads of its loops, and the exact expected value from each. */
final class MarkovChain {
    private static final int MAX_WORK = 3_000_000;

    /** What runs at a loop's head, where the guard holds and where it does not, and the variables that matter to it. */
    private record Head(Expr guard, List<Stmt> again, List<Stmt> onwards, List<Expr.Var> live) {}

    /** A value as a constant plus multiples of the values of other states. */
    private static final class Equation {
        final Map<Outcomes.Arrival, Rational> terms = new LinkedHashMap<>();
        Rational constant = Outcomes.ZERO;
    }

    private final List<Stmt> body;
    private final Expr post;
    private final Map<Range, Head> heads = new LinkedHashMap<>();
    private final Map<Outcomes.Arrival, Equation> equations = new LinkedHashMap<>();
    private final Map<Outcomes.Arrival, Rational> values = new LinkedHashMap<>();
    private final boolean whole;
    private long work;

    /**
     * Explores at most so many states. Those beyond count as 0, so the values are then lower bounds.
     *
     * @throws Outcomes.Beyond if a step cannot be computed, a value is infinite, or the fractions grow too long
     */
    MarkovChain(Procedure procedure, Expr post, List<Map<Expr.Var, Literal>> inputs, int limit) {
        this.body = procedure.body().statements();
        this.post = post;
        findHeads(body, List.of());
        Queue<Outcomes.Arrival> pending = new ArrayDeque<>();
        inputs.forEach(input -> pending.addAll(run(body, input).terms.keySet()));
        pending.removeIf(equations::containsKey);
        while (!pending.isEmpty() && (equations.size() < limit || equations.containsKey(pending.peek()))) {
            Outcomes.Arrival next = pending.remove();
            if (!equations.containsKey(next)) {
                Head head = requireNonNull(heads.get(next.loop()));
                Equation equation =
                        run(Outcomes.holds(head.guard(), next.state()) ? head.again() : head.onwards(), next.state());
                equations.put(next, equation);
                pending.addAll(equation.terms.keySet());
            }
        }
        whole = pending.isEmpty();
    }

    /** Whether every reachable state was explored, so that the values are exact. */
    boolean isWhole() {
        return whole;
    }

    private void findHeads(List<Stmt> code, List<Stmt> after) {
        for (int i = 0; i < code.size(); i++) {
            if (Stmts.bodies(code.get(i)).isEmpty()) {
                continue;
            }
            List<Stmt> rest = Lists.concat(code.subList(i + 1, code.size()), after);
            if (code.get(i) instanceof Stmt.Quantitative loop && loop.effect() == Effect.LOOP) {
                List<Stmt> around = Lists.concat(List.of(loop), rest);
                List<Expr.Var> live = live(around, Exprs.freeVariables(post)).stream()
                        .sorted(Comparator.comparing(Expr.Var::name))
                        .toList();
                heads.put(
                        loop.place(),
                        new Head(loop.operand(0), Lists.append(loop.bodies().getFirst(), loop), rest, live));
                findHeads(loop.bodies().getFirst(), around);
            } else {
                Stmts.bodies(code.get(i)).forEach(inner -> findHeads(inner, rest));
            }
        }
    }

    /** The variables that the code may read before it writes them. */
    private static Set<Expr.Var> live(List<Stmt> code, Set<Expr.Var> afterwards) {
        Set<Expr.Var> live = new HashSet<>(afterwards);
        for (Stmt statement : code.reversed()) {
            List<Expr.Var> written = switch (statement) {
                case Stmt.Declare declare -> List.of(declare.variable());
                case Stmt.Assign assign -> List.of(assign.target());
                case Stmt.Quantitative step -> step.targets();
                default -> List.of();
            };
            Set<Expr.Var> later = Set.copyOf(live);
            Stmts.bodies(statement).forEach(inner -> live.addAll(live(inner, later)));
            written.forEach(live::remove);
            List<Expr> own = Stmts.ownExprs(statement);
            live.addAll(Exprs.freeVariables(own.subList(written.size(), own.size())));
        }
        return live;
    }

    private Equation run(List<Stmt> code, Map<Expr.Var, Literal> state) {
        Outcomes.Spread spread = Outcomes.of(code, state, Exprs.freeVariables(post));
        Equation equation = new Equation();
        equation.constant = spread.reward();
        spread.states()
                .forEach((end, share) ->
                        equation.constant = equation.constant.add(share.multiply(Outcomes.finite(post, end))));
        spread.arrivals().forEach((arrival, share) -> {
            Map<Expr.Var, Literal> kept = new HashMap<>(arrival.state());
            kept.keySet().retainAll(requireNonNull(heads.get(arrival.loop())).live());
            equation.terms.merge(new Outcomes.Arrival(arrival.loop(), kept), share, Rational::add);
        });
        return equation;
    }

    /** Eliminates the states, last found first, and then substitutes back. */
    private void solve() {
        List<Outcomes.Arrival> order = List.copyOf(equations.keySet());
        Map<Outcomes.Arrival, Set<Equation>> users = new HashMap<>();
        equations.values().forEach(equation -> {
            equation.terms.keySet().retainAll(equations.keySet());
            equation.terms
                    .keySet()
                    .forEach(used -> users.computeIfAbsent(used, unused -> new LinkedHashSet<>())
                            .add(equation));
        });
        Set<Equation> finished = new HashSet<>();
        for (Outcomes.Arrival state : order.reversed()) {
            Equation own = requireNonNull(equations.get(state));
            removeCycle(own, state);
            finished.add(own);
            for (Equation user : users.getOrDefault(state, Set.of())) {
                if (!finished.contains(user)) {
                    Rational share = requireNonNull(user.terms.remove(state));
                    user.constant = addProduct(user.constant, share, own.constant);
                    own.terms.forEach((other, factor) -> {
                        user.terms.put(other, addProduct(user.terms.getOrDefault(other, Outcomes.ZERO), share, factor));
                        requireNonNull(users.get(other)).add(user);
                    });
                }
            }
        }
        order.forEach(state -> values.put(state, value(requireNonNull(equations.get(state)))));
    }

    /** A state that is never left has the least solution, 0, unless it earns a reward. */
    private static void removeCycle(Equation equation, Outcomes.Arrival state) {
        Rational leaving = Outcomes.ONE.add(Objects.requireNonNullElse(equation.terms.remove(state), Outcomes.ZERO)
                .negate());
        if (leaving.signum() > 0) {
            equation.constant = equation.constant.divide(leaving);
            equation.terms.replaceAll((other, factor) -> factor.divide(leaving));
        } else if (equation.constant.signum() != 0 || !equation.terms.isEmpty()) {
            throw new Outcomes.Beyond();
        }
    }

    private Rational addProduct(Rational sum, Rational left, Rational right) {
        long words = 1L
                + ((sum.denominator().bitLength()
                                + left.denominator().bitLength()
                                + right.denominator().bitLength())
                        / Long.SIZE);
        work += words * words;
        if (work > MAX_WORK) {
            throw new Outcomes.Beyond();
        }
        return sum.add(left.multiply(right));
    }

    private Rational value(Equation equation) {
        Rational sum = equation.constant;
        for (Map.Entry<Outcomes.Arrival, Rational> term : equation.terms.entrySet()) {
            sum = addProduct(sum, term.getValue(), values.getOrDefault(term.getKey(), Outcomes.ZERO));
        }
        return sum;
    }

    private void ensureSolved() {
        if (values.isEmpty()) {
            solve();
        }
    }

    /** The procedure's value from one of the inputs. */
    Rational valueFrom(Map<Expr.Var, Literal> input) {
        ensureSolved();
        return value(run(body, input));
    }

    /** The expectation that has the value of each state at this loop, and is infinite elsewhere. */
    Expr table(Range loop) {
        ensureSolved();
        return table(
                requireNonNull(heads.get(loop)).live(),
                Lists.filter(List.copyOf(values.keySet()), state -> state.loop().equals(loop)));
    }

    private Expr table(List<Expr.Var> keys, List<Outcomes.Arrival> states) {
        if (states.isEmpty() || keys.isEmpty()) {
            return states.isEmpty() ? Ereals.INFINITY : Ereals.of(requireNonNull(values.get(states.getFirst())));
        }
        Map<Literal, List<Outcomes.Arrival>> groups = new LinkedHashMap<>();
        states.forEach(state -> groups.computeIfAbsent(
                        Optional.ofNullable(state.state().get(keys.getFirst())).orElseThrow(Outcomes.Beyond::new),
                        unused -> new ArrayList<>())
                .add(state));
        Expr rest = Ereals.INFINITY;
        for (Map.Entry<Literal, List<Outcomes.Arrival>> group :
                List.copyOf(groups.entrySet()).reversed()) {
            rest = Op.ITE.of(
                    Op.EQ.of(keys.getFirst(), group.getKey()),
                    table(keys.subList(1, keys.size()), group.getValue()),
                    rest);
        }
        return rest;
    }
}
