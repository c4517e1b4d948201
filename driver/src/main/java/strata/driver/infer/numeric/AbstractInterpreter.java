package strata.driver.infer.numeric;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.backends.limit.Deadline;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.site.Site;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;

/** Finds what holds at each site by running the procedures on {@link AbstractState}s, callees first. */
public final class AbstractInterpreter {
    /** A step costs the square of this. */
    private static final int MAX_CELLS = 40;

    private static final int JOINS_BEFORE_WIDENING = 2;
    private static final int MAX_ROUNDS = 12;
    /** Nested loops multiply their rounds. */
    private static final int STEPS_A_PROCEDURE = 6_000;

    private final NumericProgram program;
    private final Deadline deadline;
    private final Map<Site, List<Expr>> facts = new LinkedHashMap<>();
    private final Map<Step.Call, List<Expr>> atCalls = new LinkedHashMap<>();
    private final Set<String> begun = new HashSet<>();

    private AbstractInterpreter(NumericProgram program, Deadline deadline) {
        this.program = program;
        this.deadline = deadline;
    }

    /** For an entry, each fact holds at some call. */
    public static Map<Site, List<Expr>> facts(NumericProgram program, Deadline deadline) {
        AbstractInterpreter interpreter = new AbstractInterpreter(program, deadline);
        program.procedures().forEach(interpreter::analyse);
        interpreter.atCalls.forEach((call, known) ->
                interpreter.facts.merge(program.procedure(call.callee()).entry().orElseThrow(), known, Lists::concat));
        return interpreter.facts;
    }

    private void analyse(NumericProcedure procedure) {
        if (begun.add(procedure.name())) {
            List<Expr> cells = procedure
                    .cells()
                    .subList(0, Math.min(MAX_CELLS, procedure.cells().size()));
            new Run()
                    .steps(procedure.body(), Optional.of(new AbstractState(cells)))
                    .ifPresent(end ->
                            procedure.exit().ifPresent(exit -> facts.put(exit, end.facts(program.vocabulary(exit)))));
        }
    }

    private final class Run {
        private Map<String, AbstractState> leaving = new HashMap<>();
        private int fuel = STEPS_A_PROCEDURE;

        Optional<AbstractState> steps(List<Step> steps, Optional<AbstractState> start) {
            Optional<AbstractState> state = start;
            for (Step step : steps) {
                state = state.filter(unused -> fuel-- > 0 && !deadline.hasPassed())
                        .flatMap(before -> step(step, before));
            }
            return state;
        }

        private Optional<AbstractState> step(Step step, AbstractState state) {
            return switch (step) {
                case Step.Assign(Map<Expr, Expr> values) -> {
                    Optional<AbstractState> after = Optional.of(state);
                    for (Map.Entry<Expr, Expr> value : values.entrySet()) {
                        after = after.flatMap(each -> each.assign(value.getKey(), value.getValue()));
                    }
                    yield after;
                }
                case Step.Havoc(List<Expr> cells) -> Optional.of(state.forget(cells));
                case Step.Assume(Expr condition) -> state.assume(condition);
                case Step.Goal goal -> Optional.of(state);
                case Step.Branch(Expr condition, List<Step> whenTrue, List<Step> whenFalse) ->
                    AbstractState.either(
                            steps(whenTrue, state.assume(condition)),
                            steps(whenFalse, state.assume(Formulas.not(condition))));
                case Step.Block(String label, List<Step> body) ->
                    AbstractState.either(steps(body, Optional.of(state)), Optional.ofNullable(leaving.remove(label)));
                case Step.Exit(String label) -> {
                    leaving.merge(label, state, AbstractState::join);
                    yield Optional.empty();
                }
                case Step.Loop loop -> loop(loop, state);
                case Step.Call call -> call(call, state);
            };
        }

        private Optional<AbstractState> loop(Step.Loop loop, AbstractState entering) {
            Map<String, AbstractState> outside = leaving;
            leaving = new HashMap<>();
            AbstractState head = entering;
            for (int round = 0; round < MAX_ROUNDS; round++) {
                AbstractState next = head.join(again(loop, entering, head));
                if (next.isSame(head)) {
                    break;
                }
                head = round < JOINS_BEFORE_WIDENING ? next : head.widen(next);
            }
            // One more round gives back the bounds that the loop's tests set.
            head = again(loop, entering, head);
            leaving = outside;
            steps(loop.body(), Optional.of(head));
            facts.put(loop.site(), head.facts(program.vocabulary(loop.site())));
            return Optional.empty();
        }

        private AbstractState again(Step.Loop loop, AbstractState entering, AbstractState head) {
            return steps(loop.body(), Optional.of(head)).map(entering::join).orElse(entering);
        }

        private Optional<AbstractState> call(Step.Call call, AbstractState state) {
            NumericProcedure callee = program.procedure(call.callee());
            analyse(callee);
            callee.entry().ifPresent(entry -> atCalls.put(call, arguments(call, state, program.vocabulary(entry))));
            Optional<AbstractState> after = Optional.of(state.forget(call.changed()));
            for (Expr fact : callee.exit().map(facts::get).orElse(List.of())) {
                if (Cells.leaves(fact).stream()
                        .allMatch(leaf -> call.outputs().containsKey(leaf)
                                || call.inputs().containsKey(leaf))) {
                    after = after.flatMap(each -> each.assume(Cells.map(
                            fact,
                            leaf -> call.outputs()
                                    .getOrDefault(leaf, call.inputs().getOrDefault(leaf, leaf)))));
                }
            }
            return after;
        }

        /** What the caller knows of the values that it passes, over the callee's cells. */
        private List<Expr> arguments(Step.Call call, AbstractState state, List<Expr> cells) {
            List<Expr> passed = Lists.filter(cells, call.inputs()::containsKey);
            Map<Expr, Expr> names = new LinkedHashMap<>();
            passed.forEach(cell -> names.putIfAbsent(call.inputs().get(cell), cell));
            return Lists.map(
                    state.facts(List.copyOf(names.keySet())),
                    fact -> Cells.map(fact, leaf -> names.getOrDefault(leaf, leaf)));
        }
    }
}
