package strata.backends.machine.concurrent;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.code.Image;
import strata.backends.machine.code.Register;
import strata.backends.machine.symbolic.Conditions;
import strata.backends.machine.symbolic.Decider;
import strata.backends.machine.symbolic.Digest;
import strata.backends.machine.symbolic.Floats;
import strata.backends.machine.symbolic.Form;
import strata.backends.machine.symbolic.Interval;
import strata.backends.machine.symbolic.Replacement;
import strata.backends.machine.symbolic.Sort;
import strata.backends.machine.symbolic.Term;
import strata.backends.machine.symbolic.Terms;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Takes steps. It holds the step in progress, and the operations on it that all its parts need. */
public final class Engine {
    private static final int LONGEST_PATH_CONDITION = 2000;
    private static final int MOST_BRANCHES = 2000;
    private static final int FEW_VALUES = 256;

    final Image image;
    final Setup setup;
    final Decider decider;
    final Runnable heartbeat;
    final @Nullable Observer observer;
    final Memory memory = new Memory(this);
    final Races races = new Races(this);
    final Calls calls;
    final long probe;
    final Scheduler scheduler = new Scheduler(this);
    final Interpreter interpreter;
    final List<Handle> globals = new ArrayList<>();

    State state;
    Actor actor;
    Tape tape;

    @Nullable
    Footprint footprint;

    /** Inside a quantifier, the conditions that this instance has branched on. */
    @Nullable
    List<Term> decisions;

    /** Back edges and calls in this step, and the count at which it pauses. */
    long laps;

    long pauseAt;
    boolean hasPicked;
    boolean hasDealtFreely;
    boolean hasDealtChunks;

    /** What the library has left out, by the name of the bound. */
    final Map<String, Long> bounds = new TreeMap<>();

    /** The choices of the implementation that a step has met, with the number of ways of making each. */
    final Map<String, Integer> policies = new TreeMap<>();

    private long patience;
    private int branches;
    private boolean hasSampled;
    private boolean noticedTeam;
    private final State initial;
    private final Map<Range, String> excuses = new LinkedHashMap<>();

    /** @param heartbeat runs now and then within a long step, and may throw to end it */
    public Engine(Image image, Setup setup, Decider decider, Runnable heartbeat, @Nullable Observer observer) {
        this(image, setup, decider, heartbeat, observer, null);
    }

    /** An engine that can go on from a state which another has made. */
    public Engine(
            Image image,
            Setup setup,
            Decider decider,
            Runnable heartbeat,
            @Nullable Observer observer,
            @Nullable State inherited) {
        this.image = image;
        this.setup = setup;
        this.decider = decider;
        this.heartbeat = heartbeat;
        this.observer = observer;
        probe = observer == null ? -1 : observer.probe();
        calls = new Calls(this, image.procedures().size());
        tape = new Odometer();
        state = new State(new Block[image.globals().size() + 8], new ArrayList<>());
        Range start = image.entry().procedure.place();
        for (int i = 0; i < image.globals().size(); i++) {
            Expr.Var global = image.globals().get(i);
            Block block = state.create(
                    Handle.Kind.GLOBAL,
                    global.name().startsWith("$") ? "" : global.name(),
                    start,
                    Source.Plain.ZEROS,
                    State.NOBODY);
            block.size = image.isObject(i) ? 0 : global.type().equals(Type.Floating.SINGLE) ? Float.BYTES : Long.BYTES;
            globals.add(inherited == null ? block.handle : requireNonNull(inherited.blocks[i]).handle);
        }
        Block process = state.create(Handle.Kind.PROCESS, "", start, Source.Plain.ZEROS, State.NOBODY);
        process.awaited = true;
        actor = new Actor(0, process.handle, state.owner, calls.frame(image.entry()), new Clock());
        state.actors.add(actor);
        initial = state;
        interpreter = new Interpreter(this);
    }

    public State initial() {
        return initial.fork();
    }

    public Image image() {
        return image;
    }

    public Setup setup() {
        return setup;
    }

    /** The processes that may be able to take the next step. */
    public List<Integer> candidates(State from) {
        return Scheduler.candidates(from);
    }

    /** The process that paused only because it ran for long, if it ran last. */
    public OptionalInt interrupted(State from) {
        int position = from.position(from.last);
        return position >= 0 && from.actors.get(position).wait == Actor.Wait.LAP
                ? OptionalInt.of(from.last)
                : OptionalInt.empty();
    }

    /** Whether a process goes before all later ones, if it can move. */
    public boolean hasPriority(State from, int process) {
        return from.actors.get(from.position(process)).wait == Actor.Wait.PRIORITY;
    }

    /**
     * Changes a state by one step of a process, and of all that then need no scheduling choice.
     *
     * @param mostLaps the laps after which the step pauses anyway
     */
    public Result step(State from, int process, Tape choices, long mostLaps, @Nullable Footprint touched) {
        patience = mostLaps;
        begin(from, choices);
        footprint = touched;
        pauseAt = choices.pause().isEmpty()
                ? patience
                : choices.pause().getAsLong() < 0
                        ? Long.MAX_VALUE
                        : choices.pause().getAsLong();
        try {
            return scheduler.run(process);
        } catch (Stop stop) {
            return stop.result;
        } catch (Refusal refusal) {
            if (!refusal.isUnsupported()) {
                throw refusal;
            }
            return new Result.Unsupported(
                    refusal.diagnostics().getFirst().place(),
                    refusal.diagnostics().getFirst().message());
        }
    }

    void begin(State from, Tape choices) {
        state = from;
        tape = choices;
        laps = 0;
        branches = 0;
        hasPicked = false;
    }

    /** The laps of the last step. */
    public long laps() {
        return laps;
    }

    /** The deadlock in a state from which no step can be taken, if that counts as an error. */
    public Optional<Violation> deadlock(State stuck) {
        return setup.deadlocks() == Setup.Deadlocks.NONE
                        || !image.checks(CheckKind.DEADLOCK)
                        || stuck.actors.stream()
                                .anyMatch(each -> each.wait == Actor.Wait.EXITING || each.wait == Actor.Wait.ROOM)
                ? Optional.empty()
                : Optional.of(Scheduler.deadlock(stuck));
    }

    /** Reassignments that may turn two accesses by one thread into a race. */
    public Set<Reassignment> suspects() {
        return races.suspects.likely();
    }

    /** More of them, which are less likely to. */
    public List<Reassignment> furtherSuspects() {
        return races.suspects.further();
    }

    /** Whether any step so far took a pseudo-random value for an open one. */
    public boolean hasSampled() {
        return hasSampled;
    }

    /** Whether any step so far took a lock or made an atomic access while other processes lived. */
    public boolean hasContended() {
        return scheduler.hasContended;
    }

    /** Whether any step so far shared out work that any thread may take. */
    public boolean hasDealtFreely() {
        return hasDealtFreely;
    }

    /** Whether any step so far dealt out a static loop in chunks, whose threads the team's size decides. */
    public boolean hasDealtChunks() {
        return hasDealtChunks;
    }

    public Map<String, Long> bounds() {
        return Collections.unmodifiableMap(bounds);
    }

    public Map<String, Integer> policies() {
        return Collections.unmodifiableMap(policies);
    }

    public boolean hasNoticedTeam() {
        return noticedTeam;
    }

    /** Whether the step would pause only because it has made a choice. A call then does not pause, as it may be part of a guard. */
    boolean hasJustChosen() {
        return tape.pause().isEmpty() && (hasPicked || branches > 0) && laps < patience;
    }

    /** Tells the observer where the running process is, unless only the library has run in it. */
    void announce(boolean wasChosen) {
        if (observer != null && !actor.frame.outsideLibrary().routine.isLibrary) {
            observer.resumed(actor.name(), actor.place(), wasChosen);
        }
    }

    /** The observer, while it wants to hear of changes. */
    @Nullable
    Observer listener() {
        return observer != null && observer.wantsChanges() ? observer : null;
    }

    void noticeTeam() {
        noticedTeam = true;
    }

    Word get(int register) {
        return actor.frame.get(register);
    }

    void set(int register, Word word) {
        actor.frame.set(register, word);
    }

    /** A register's value, which must be defined. */
    Word defined(int register) {
        Word word = get(register);
        Register known = actor.frame.routine.registers.get(register);
        return word.isUndefined()
                ? undefined(
                        known.sort(),
                        known.name().isEmpty() || actor.frame.routine.isLibrary ? "a value" : "`" + known.name() + "`")
                : word;
    }

    Word undefined(Sort sort, String what) {
        if (sort == Sort.POINTER || image.checks(CheckKind.UNDEFINED)) {
            throw fault(CheckKind.UNDEFINED, what + " is used before it is defined");
        }
        return sort == Sort.BOOL ? Word.of(pick(2)) : Word.of(fresh("undefined", sort, Interval.ALL, true));
    }

    Term term(int register) {
        return term(defined(register), actor.frame.routine.sort(register));
    }

    Term term(Word word, Sort sort) {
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
    long number(int register) {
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
    Term enumerated(Term term) {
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
    long bisect(Term term, long least, long most) {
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

    Term simplified(Term term) {
        return term.isConstant() || state.path.limits().isEmpty()
                ? term
                : new Replacement(state.path.settled()).apply(term);
    }

    boolean entails(Term condition) {
        return decider.canHold(state.path, Conditions.not(simplified(condition))) == Decider.Feasibility.IMPOSSIBLE;
    }

    /** Whether a condition holds. If the inputs leave that open, the tape decides and the path remembers. */
    boolean branch(Term open) {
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

    int pick(int alternatives) {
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

    Term symbol(Sort sort, Interval range) {
        if (decisions != null) {
            throw unsupported("a quantifier's body makes a choice");
        }
        return Terms.symbol(state.nextSymbol++, sort, range);
    }

    /** A new open value. */
    Term fresh(String name, Sort sort, Interval range, boolean maySample) {
        if (maySample && setup.inputs().seed().isPresent()) {
            long seed = setup.inputs().seed().getAsLong();
            hasSampled = true;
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
    Term opened(String name, Term unknown) {
        Term value = unknown;
        Map<Inputs.Unknown, Rational> values = setup.inputs().given();
        if (values != null && Inputs.Unknown.of(unknown).isPresent()) {
            value = Terms.constant(
                    unknown.sort(),
                    values.getOrDefault(
                            Inputs.Unknown.of(unknown).orElseThrow(),
                            Rational.of(unknown.range().nearestZero())));
        }
        if (observer != null) {
            observer.opened(name, unknown, value);
        }
        return value;
    }

    /** Ends the step with a failed check. Past one that is switched off the program has no meaning. */
    Stop fault(CheckKind kind, String message, Range... related) {
        return image.checks(kind)
                ? new Stop(new Result.Failed(violation(kind, "", message, List.of(related), 0)))
                : cut(message + ", and checks of kind `" + kind.id() + "` are off");
    }

    Violation violation(CheckKind kind, String label, String message, List<Range> related, long earlierTime) {
        return new Violation(
                kind, actor.frame.outsideLibrary().routine.name(), label, actor.place(), related, message, earlierTime);
    }

    void excuse(String reason) {
        excuses.putIfAbsent(actor.place(), reason);
    }

    /** The places at which a run went on though the program has no meaning there, since the last call. */
    public List<Result.Cut> takeExcuses() {
        List<Result.Cut> taken = excuses.isEmpty()
                ? List.of()
                : excuses.entrySet().stream()
                        .map(excuse -> new Result.Cut(excuse.getKey(), excuse.getValue()))
                        .toList();
        excuses.clear();
        return taken;
    }

    Stop cut(String reason) {
        return new Stop(new Result.Cut(actor.place(), reason));
    }

    Stop unsupported(String reason) {
        return new Stop(new Result.Unsupported(actor.place(), reason));
    }
}
