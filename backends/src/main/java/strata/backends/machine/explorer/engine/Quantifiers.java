package strata.backends.machine.explorer.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.state.Frame;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.step.EnumeratingTape;
import strata.backends.machine.explorer.step.Observer;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.step.StepEnded;
import strata.backends.machine.explorer.step.StepResult;
import strata.backends.machine.explorer.step.Tape;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Form;
import strata.backends.machine.explorer.symbolic.Interval;
import strata.backends.machine.explorer.symbolic.Replacement;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Owner;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;

/** Decides a quantifier by running its body on a symbol, along every path, in a copy of the state. */
final class Quantifiers {
    private static final long MOST_LAPS = 10_000_000;

    private final Step outer;

    Quantifiers(Step outer) {
        this.outer = outer;
    }

    /** An instance at which the body faults fails a universal quantifier with that fault, and is no witness of an existential one. */
    boolean decide(Instruction in) {
        boolean isUniversal = in.intrinsic == Intrinsic.EVERY;
        if (in.cell == Cell.POINTER) {
            throw outer.unsupported("a quantifier ranges over pointers");
        }
        Word body = outer.defined(in.first);
        Term symbol = Terms.symbol(outer.state.nextSymbol, Sort.of(in.cell), Interval.of(in.cell));
        Engine inner = new Engine(
                outer.image,
                outer.setup,
                outer.decider,
                outer.heartbeat,
                outer.observer == null ? null : new InputsOnly(outer.observer),
                outer.state);
        List<Term> exclusions = new ArrayList<>();
        EnumeratingTape tape = new EnumeratingTape();
        do {
            List<Term> decisions = new ArrayList<>();
            try {
                if (run(inner, body, symbol, tape, decisions) != isUniversal) {
                    exclusions.add(never(symbol, decisions, inner.step.state));
                }
            } catch (StepEnded stop) {
                boolean isFault = stop.result instanceof StepResult.Failed;
                if ((isUniversal || !isFault) && !outer.branch(never(symbol, decisions, inner.step.state))) {
                    throw stop;
                }
            }
        } while (!exclusions.contains(Conditions.FALSE) && tape.advance());
        return outer.branch(Conditions.all(exclusions)) == isUniversal;
    }

    private boolean run(Engine inner, Word body, Term symbol, Tape tape, List<Term> decisions) {
        // The copy is dropped before the outer step goes on, so that may keep changing its own parts in place.
        Owner owner = outer.state.owner;
        inner.step.begin(outer.state.fork(), tape, 0, outer.footprint);
        outer.state.owner = owner;
        inner.step.state.nextSymbol++;
        inner.step.decisions = decisions;

        inner.step.pauseAt = MOST_LAPS;
        inner.step.actor = inner.step.state.ownActor(inner.step.state.position(outer.actor.number));
        Frame frame = inner.calls.opened(body, 1);
        if (frame.routine.sort(0) != symbol.sort() || frame.routine.outputs.length != 1) {
            throw outer.unsupported("a quantifier's body has another type than its variable");
        }
        frame.set(0, Word.of(symbol));
        inner.step.actor.frame = frame;
        inner.races.resume();
        inner.interpreter.run();
        int result = frame.routine.outputs[0];
        Term value = inner.step.term(result);
        return value.sort() == Sort.BOOL
                ? value.equals(Conditions.TRUE)
                : inner.step.branch(Conditions.not(Conditions.equal(value, Terms.subtract(value, value))));
    }

    /** That no value of the symbol leads along a path. */
    private static Term never(Term symbol, List<Term> decisions, State end) {
        Term path = Conditions.all(decisions);
        Term only = end.path.settled().get(symbol);
        if (only != null) {
            return Conditions.not(new Replacement(Map.of(symbol, only)).apply(path));
        }
        boolean isFeasible = path.symbols().equals(symbol.symbols())
                && !end.isDoubtful
                && Term.parts(List.of(path)).stream()
                        .noneMatch(part -> part.form() == Form.FUNCTION || part.isOpaque());
        return isFeasible ? Conditions.FALSE : Conditions.forall(symbol, Conditions.not(path));
    }

    /** What a body does is no part of the run, but the inputs that it reads are. */
    private record InputsOnly(Observer observer) implements Observer {
        @Override
        public void opened(String name, Term unknown, Term value) {
            observer.opened(name, unknown, value);
        }
    }
}
