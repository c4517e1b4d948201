package strata.driver.infer.expectation;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strata.driver.infer.formula.Formulas;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.LoopTargets;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Direction;

/** A bound on a procedure that ends in its one loop, seen as a Markov chain. */
final class LoopClaim {
    private static final int SMALL_VALUES = 4;

    final Procedure procedure;
    final List<Stmt> before;
    final Stmt.Quantitative loop;
    final List<Expr.Var> inputs;
    /** Those that the loop or the postcondition reads or writes. */
    final List<Expr.Var> variables;

    final Expr pre;
    final Expr post;

    private LoopClaim(Procedure procedure, Stmt.Quantitative loop) {
        this.procedure = procedure;
        this.loop = loop;
        List<Stmt> body = procedure.body().statements();
        before = body.subList(0, body.size() - 1);
        inputs = inputs(procedure);
        pre = joined(procedure, Contract::requires);
        post = joined(procedure, Contract::ensures);
        Set<Expr.Var> used = new HashSet<>(Exprs.freeVariables(Lists.append(expressions(), post)));
        used.addAll(LoopTargets.of(body(), call -> List.of()));
        List<Expr.Var> locals = before.stream()
                .filter(Stmt.Declare.class::isInstance)
                .map(local -> ((Stmt.Declare) local).variable())
                .toList();
        variables = Lists.filter(Lists.concat(procedure.variables(), locals), used::contains);
    }

    static Optional<LoopClaim> of(Procedure procedure) {
        List<Stmt> body = procedure.body().statements();
        return body.getLast() instanceof Stmt.Quantitative loop
                        && loop.effect() == Effect.LOOP
                        && Stmts.find(body, Stmt.Quantitative.class).stream()
                                        .filter(step -> step.effect().isLoop())
                                        .count()
                                == 1
                ? Optional.of(new LoopClaim(procedure, loop))
                : Optional.empty();
    }

    Expr guard() {
        return loop.operand(0);
    }

    List<Stmt> body() {
        return loop.bodies().getFirst();
    }

    private List<Expr> expressions() {
        return Lists.flatMap(Stmts.find(List.of(loop), Stmt.class), Stmts::ownExprs);
    }

    /** The bound, over the variables that start as copies of the inputs. */
    Expr preAsInvariant() {
        Map<String, Expr> copies = new HashMap<>();
        Stmts.find(before, Stmt.Assign.class).forEach(assign -> {
            if (assign.value() instanceof Expr.Var input && inputs.contains(input) && before.contains(assign)) {
                copies.put(input.name(), assign.target());
            }
        });
        List<Clause> bounds = procedure.contract().requires();
        // A later clause restricts the initial values, which the loop need not keep.
        return new Substitution(copies, Map.of())
                .apply(bounds.isEmpty() ? pre : bounds.getFirst().expr());
    }

    Outcomes.Spread start(Map<Expr.Var, Literal> input) {
        return Outcomes.of(before, input, variables);
    }

    Outcomes.Spread round(Map<Expr.Var, Literal> state) {
        return Outcomes.of(body(), state, variables);
    }

    static List<BigInteger> numbersIn(Expr term) {
        return Lists.map(
                Formulas.outermost(term, Literal.Int.class::isInstance), number -> ((Literal.Int) number).value());
    }

    List<BigInteger> likelyValues() {
        return likelyValues(procedure);
    }

    /** Small values, and those around the numbers in the guards and the bound. */
    private static List<BigInteger> likelyValues(Procedure procedure) {
        List<Expr> terms = Lists.append(
                Lists.map(Proposal.bareLoops(procedure), loop -> loop.operand(0)),
                joined(procedure, Contract::requires));
        return Stream.concat(
                        IntStream.range(0, SMALL_VALUES).mapToObj(BigInteger::valueOf),
                        Lists.flatMap(terms, LoopClaim::numbersIn).stream()
                                .flatMap(number -> Stream.of(
                                        number.subtract(BigInteger.TWO), number.subtract(BigInteger.ONE), number)))
                .filter(value -> value.signum() >= 0)
                .distinct()
                .toList();
    }

    /** Seeded states of some integer and Boolean variables, in which 0 is the commonest value. */
    static List<Map<Expr.Var, Literal>> states(
            List<Expr.Var> variables, Function<Expr.Var, List<BigInteger>> values, int count) {
        SplittableRandom random = new SplittableRandom(1);
        Map<Expr.Var, List<BigInteger>> choices = Lists.zip(variables, Lists.map(variables, values));
        Set<Map<Expr.Var, Literal>> states = new LinkedHashSet<>();
        for (int i = 0; i < count; i++) {
            Map<Expr.Var, Literal> state = new HashMap<>();
            int zeros = i % 3;
            choices.forEach((variable, among) -> {
                if (variable.type() != Basic.INT && variable.type() != Basic.BOOL) {
                    throw new Outcomes.Beyond();
                }
                state.put(
                        variable,
                        variable.type() == Basic.BOOL
                                ? Literal.of(random.nextBoolean())
                                : new Literal.Int(
                                        random.nextInt(3) < zeros
                                                ? BigInteger.ZERO
                                                : among.get(random.nextInt(among.size()))));
            });
            states.add(state);
        }
        return List.copyOf(states);
    }

    /** Inputs on which the bound is finite. */
    static List<Map<Expr.Var, Literal>> likelyInputs(Procedure procedure, int count) {
        List<BigInteger> values =
                Lists.concat(likelyValues(procedure), List.of(BigInteger.valueOf(12), BigInteger.valueOf(40)));
        Expr pre = joined(procedure, Contract::requires);
        return Lists.filter(
                states(inputs(procedure), unused -> values, count),
                input -> Outcomes.amount(pre, input).isPresent());
    }

    private static List<Expr.Var> inputs(Procedure procedure) {
        return Lists.map(
                Lists.filter(
                        procedure.parameters(), parameter -> parameter.mode().isInput()),
                Procedure.Parameter::variable);
    }

    /** Several clauses as one. */
    static Expr joined(Procedure procedure, Function<Contract, List<Clause>> clauses) {
        Direction direction = procedure.metadata().direction().orElseThrow();
        Op all = direction == Direction.UPPER ? Op.EREAL_MAX : Op.EREAL_MIN;
        return clauses.apply(procedure.contract()).stream()
                .map(Clause::expr)
                .reduce(all::of)
                .orElse(Ereals.neutral(direction));
    }
}
