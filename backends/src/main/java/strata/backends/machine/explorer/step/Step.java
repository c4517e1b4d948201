package strata.backends.machine.explorer.step;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.code.Image;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.code.Register;
import strata.backends.machine.explorer.state.Actor;
import strata.backends.machine.explorer.state.State;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Decider;
import strata.backends.machine.explorer.symbolic.Digest;
import strata.backends.machine.explorer.symbolic.Floats;
import strata.backends.machine.explorer.symbolic.Form;
import strata.backends.machine.explorer.symbolic.Interval;
import strata.backends.machine.explorer.symbolic.Replacement;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Handle;
import strata.backends.machine.explorer.value.Word;
import strata.backends.machine.search.Inputs;
import strata.backends.machine.search.SearchSetup;
import strata.backends.machine.search.Violation;
import strata.dsl.ir.Rational;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;

/** The step in progress: its state, process and tape, and what all its parts do with them, such as branching and failing. */
public final class Step {
    private static final int LONGEST_PATH_CONDITION = 2000;
    private static final int MOST_BRANCHES = 2000;
    private static final int FEW_VALUES = 256;

    public final Image image;
    public final SearchSetup setup;
    public final Decider decider;
    public final Runnable heartbeat;
    public final @Nullable Observer observer;
    public final Notes notes = new Notes();
    public final long probe;

    public State state;
    public Actor actor;
    Tape tape;

    public @Nullable Footprint footprint;

    /** Inside a quantifier, the conditions that this instance has branched on. */
    public @Nullable List<Term> decisions;

    /** Back edges and calls in this step, and the count at which it pauses. */
    public long laps;

    public long pauseAt;
    public boolean hasPicked;

    private long patience;
    private int branches;

    public Step(
            Image image,
            SearchSetup setup,
            Decider decider,
            Runnable heartbeat,
            @Nullable Observer observer,
            State state) {
        this.image = image;
        this.setup = setup;
        this.decider = decider;
        this.heartbeat = heartbeat;
        this.observer = observer;
        this.state = state;
        probe = observer == null ? -1 : observer.probe();
        actor = state.actors.getFirst();
        tape = new EnumeratingTape();
    }

    /** Starts a step, which pauses anyway after so many laps. */
    public void begin(State from, Tape choices, long mostLaps, @Nullable Footprint touched) {
        state = from;
        tape = choices;
        footprint = touched;
        patience = mostLaps;
        pauseAt = choices.pause().isEmpty()
                ? patience
                : choices.pause().getAsLong() < 0
                        ? Long.MAX_VALUE
                        : choices.pause().getAsLong();
        laps = 0;
        branches = 0;
        hasPicked = false;
    }

    public void touch(Handle handle, boolean write) {
        if (footprint != null) {
            footprint.add(handle, write);
        }
    }

    /** The step bears on every other process, whatever they can reach. */
    public void touchAll() {
        if (footprint != null) {
            footprint.isGlobal = true;
        }
    }

    /** The user's place that an instruction of the running frame counts as. */
    public int site(Instruction instruction) {
        return actor.frame.outerSite > 0 ? actor.frame.outerSite : instruction.site;
    }

    /** Whether the step would pause only because it has made a choice. A call then does not pause, as it may be part of a guard. */
    public boolean hasJustChosen() {
        return tape.pause().isEmpty() && (hasPicked || branches > 0) && laps < patience;
    }

    /** Tells the observer where the running process is, unless only the library has run in it. */
    public void announce(boolean wasChosen) {
        if (observer != null && !actor.frame.outsideLibrary().routine.isLibrary) {
            observer.resumed(actor.name(), actor.place(), wasChosen);
        }
    }

    /** The observer, while it wants to hear of changes. */
    public @Nullable Observer listener() {
        return observer != null && observer.wantsChanges() ? observer : null;
    }

    public Word get(int register) {
        return actor.frame.get(register);
    }

    public void set(int register, Word word) {
        actor.frame.set(register, word);
    }

    /** A register's value, which must be defined. */
    public Word defined(int register) {
        Word word = get(register);
        Register known = actor.frame.routine.registers.get(register);
        return word.isUndefined()
                ? undefined(
                        known.sort(),
                        known.name().isEmpty() || actor.frame.routine.isLibrary ? "a value" : "`" + known.name() + "`")
                : word;
    }

    public Word undefined(Sort sort, String what) {
        if (sort == Sort.POINTER || image.checks(CheckKind.UNDEFINED)) {
            throw fault(CheckKind.UNDEFINED, what + " is used before it is defined");
        }
        return sort == Sort.BOOL ? Word.of(pick(2)) : Word.of(fresh("undefined", sort, Interval.ALL, true));
    }

    public Term term(int register) {
        return term(defined(register), actor.frame.routine.sort(register));
    }

    public Term term(Word word, Sort sort) {
        if (word.datum() instanceof Term term) {
            return term;
        }
        if (word.datum() != null) {
            throw unsupported("an object's address has no value as a number");
        }
        return sort.isFloat()
                ? Floats.of(sort, Double.longBitsToDouble(word.bits()))
                : sort == Sort.BOOL ? Conditions.of(word.bits() != 0) : Terms.integer(word.bits());
    }

    /** An integer register's value, with a path for each that it can have. */
    public long number(int register) {
        Word word = defined(register);
        if (word.datum() == null) {
            return word.bits();
        }
        Term value = enumerated(term(register));
        if (!value.isConstant()
                && entails(Conditions.within(value, Terms.integer(-FEW_VALUES), Terms.integer(FEW_VALUES)))) {
            return bisect(value, -FEW_VALUES, FEW_VALUES);
        }
        if (!value.isConstant() || value.integer().bitLength() >= Long.SIZE) {
            throw cut("`" + value + "` has too many values to try each; bound it with `$assume` or `--input`");
        }
        return value.integer().longValue();
    }

    /** The term, with a path for each value of those of its symbols that have few. */
    public Term enumerated(Term term) {
        for (Term part : term.isConstant() ? Set.<Term>of() : Term.parts(List.of(term))) {
            Interval range = state.path.range(part);
            if (part.form() == Form.SYMBOL
                    && range.hasAtMost(FEW_VALUES)
                    && term.symbols().contains(part.number())
                    && range.nearestZero().bitLength() < Integer.SIZE) {
                bisect(
                        part,
                        requireNonNull(range.low()).longValue(),
                        requireNonNull(range.high()).longValue());
            }
        }
        return simplified(term);
    }

    /** The value of a term that lies between two limits, with a path for each, the least first. */
    public long bisect(Term term, long least, long most) {
        long low = least;
        long high = most;
        while (low < high && !simplified(term).isConstant()) {
            long middle = Math.floorDiv(low + high, 2);
            if (branch(Conditions.less(Terms.integer(middle), term))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < high ? simplified(term).integer().longValue() : low;
    }

    public Term simplified(Term term) {
        return term.isConstant() || state.path.limits().isEmpty()
                ? term
                : new Replacement(state.path.settled()).apply(term);
    }

    public boolean entails(Term condition) {
        return decider.canHold(state.path, Conditions.not(simplified(condition))) == Decider.Feasibility.IMPOSSIBLE;
    }

    /** Whether a condition holds. If the inputs leave that open, the tape decides and the path remembers. */
    public boolean branch(Term open) {
        Term condition = simplified(open);
        if (condition.isConstant()) {
            return condition.equals(Conditions.TRUE);
        }
        heartbeat.run();
        Decider.Feasibility holds = decider.canHold(state.path, condition);
        Decider.Feasibility fails = holds == Decider.Feasibility.IMPOSSIBLE
                ? Decider.Feasibility.POSSIBLE
                : decider.canHold(state.path, Conditions.not(condition));
        if (holds == Decider.Feasibility.IMPOSSIBLE || fails == Decider.Feasibility.IMPOSSIBLE) {
            return fails == Decider.Feasibility.IMPOSSIBLE;
        }
        if (++branches > MOST_BRANCHES || state.path.facts().size() > LONGEST_PATH_CONDITION) {
            throw cut("this path has branched on its inputs " + MOST_BRANCHES
                    + " times; bound them with `$assume` or `--input`");
        }
        boolean taken = tape.branch();
        Term fact = taken ? condition : Conditions.not(condition);
        state.isDoubtful |= (taken ? holds : fails) == Decider.Feasibility.UNKNOWN;
        state.narrow(state.path.and(fact));
        if (decisions != null) {
            decisions.add(fact);
        }
        pauseSoon();
        return taken;
    }

    public int pick(int alternatives) {
        if (decisions != null) {
            throw unsupported("a quantifier's body makes a choice");
        }
        hasPicked = true;
        pauseSoon();
        return alternatives == 1 ? 0 : tape.pick(alternatives);
    }

    /** Every way through a step runs it from its start, so one that has made a choice ends at its next lap. */
    private void pauseSoon() {
        if (tape.pause().isEmpty() && decisions == null) {
            pauseAt = Math.min(pauseAt, laps + 1);
        }
    }

    public Term symbol(Sort sort, Interval range) {
        if (decisions != null) {
            throw unsupported("a quantifier's body makes a choice");
        }
        return Terms.symbol(state.nextSymbol++, sort, range);
    }

    /** A new open value. */
    public Term fresh(String name, Sort sort, Interval range, boolean maySample) {
        if (maySample && setup.inputs().seed().isPresent()) {
            long seed = setup.inputs().seed().getAsLong();
            notes.hasSampled = true;
            long random = Digest.mix(Digest.mix(seed) + state.draws++) >>> 1;
            Term value = Terms.integer(
                    range.low() == null || range.high() == null
                            ? BigInteger.valueOf(random % 4)
                            : range.low()
                                    .add(BigInteger.valueOf(random)
                                            .mod(range.high()
                                                    .subtract(range.low())
                                                    .add(BigInteger.ONE))));
            return opened(
                    name,
                    sort == Sort.INT ? value : sort == Sort.REAL ? Terms.toReal(value) : Floats.round(value, sort));
        }
        return opened(name, symbol(sort, range));
    }

    /** What stands for a symbol or a cell in this run. */
    public Term opened(String name, Term unknown) {
        Term value = unknown;
        Map<Inputs.Unknown, Rational> values = setup.inputs().given();
        if (values != null && unknown.asUnknown().isPresent()) {
            value = Terms.constant(
                    unknown.sort(),
                    values.getOrDefault(
                            unknown.asUnknown().orElseThrow(),
                            Rational.of(unknown.range().nearestZero())));
        }
        if (observer != null) {
            observer.opened(name, unknown, value);
        }
        return value;
    }

    /** Ends the step with a failed check. Past one that is switched off the program has no meaning. */
    public StepEnded fault(CheckKind kind, String message, Range... related) {
        return image.checks(kind)
                ? new StepEnded(new StepResult.Failed(violation(kind, "", message, List.of(related), 0)))
                : cut(message + ", and checks of kind `" + kind.id() + "` are off");
    }

    public Violation violation(CheckKind kind, String label, String message, List<Range> related, long earlierTime) {
        return new Violation(
                kind, actor.frame.outsideLibrary().routine.name(), label, actor.place(), related, message, earlierTime);
    }

    public StepEnded cut(String reason) {
        return new StepEnded(new StepResult.Cut(actor.place(), reason));
    }

    public StepEnded unsupported(String reason) {
        return new StepEnded(new StepResult.Unsupported(actor.place(), reason));
    }
}
