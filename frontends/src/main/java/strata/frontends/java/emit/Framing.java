package strata.frontends.java.emit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.LoopTargets;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Local;
import strata.frontends.java.scope.Time;
import strata.frontends.java.spec.Contracts;
import strata.frontends.java.spec.Locations;
import strata.frontends.java.tree.Expression;

/** Checks writes against the frames in force, and works out what each loop leaves unchanged. */
public final class Framing {
    /** A frame that binds if its guard held, and that says nothing of objects numbered from {@code next} on. */
    private record Rule(Expr guard, Frame frame, Expr next, String clause) {
        Expr allows(Location location) {
            return Terms.implies(guard, Terms.or(frame.allows(location), location.isInvisibleBefore(next)));
        }
    }

    /** What is learnt about a loop while its body is lowered. */
    private static final class Loop {
        final List<Frame> written = new ArrayList<>();
        final Set<Heap> changed = new LinkedHashSet<>();
        final Set<Heap> initialized = new HashSet<>();
        final Set<String> protectedLocals = new HashSet<>();
        final Set<Expr.Var> stored = new HashSet<>();
        final List<Condition> owed = new ArrayList<>();
        boolean allocates;
    }

    /**
     * What holds at the head of a loop.
     *
     * @param facts need no proof
     * @param invariants of the objects on which it calls methods; each is owed only if it held before the loop
     */
    public record Kept(List<Expr> facts, List<Condition> invariants) {}

    private final Emitter code;
    private final List<Rule> rules = new ArrayList<>();
    private final List<Loop> loops = new ArrayList<>();
    private List<Contracts.Case> ownCases = List.of();

    public Framing(Emitter code) {
        this.code = code;
    }

    public void enterMethod(List<Contracts.Case> cases) {
        ownCases = cases;
        if (Contracts.infersFrame(code.method)) {
            return;
        }
        String clause = code.method.isPure() ? "`pure`" : "`assignable`";
        cases.forEach(
                each -> rules.add(new Rule(each.guardAmong(cases), each.frame(), Time.ENTRY.read(Refs.NEXT), clause)));
    }

    void observe(Effects.Effect effect) {
        for (Loop loop : loops) {
            if (effect instanceof Effects.Writes(Heap heap)) {
                loop.changed.add(heap);
            } else if (effect instanceof Effects.Initializes(Heap heap)) {
                loop.initialized.add(heap);
            }
            if (effect instanceof Effects.Stores(Heap heap)) {
                loop.stored.add(heap.variable());
            }
            loop.allocates |= effect == Effects.Simple.ALLOCATES;
        }
    }

    /** Works on code that runs at another time, when none of the present frames is in force. */
    public void suspended(Runnable work) {
        List<Rule> inForce = List.copyOf(rules);
        List<Contracts.Case> cases = ownCases;
        rules.clear();
        ownCases = List.of();
        work.run();
        rules.addAll(inForce);
        ownCases = cases;
    }

    public void checkRead(Location location, Range place) {
        checkReads(
                rule -> location.heap().isFinal() ? Literal.TRUE : rule.allows(location),
                "the read in " + code.program.quote(place),
                place);
    }

    private void checkReads(Function<Rule, Expr> allowed, String what, Range place) {
        for (Contracts.Case each : Lists.filter(ownCases, own -> !own.reads().everything())) {
            Rule rule = new Rule(each.guardAmong(ownCases), each.reads(), Time.ENTRY.read(Refs.NEXT), "`accessible`");
            code.require(new Condition(CheckKind.FRAME, allowed.apply(rule), place, rule.clause() + " allows " + what));
        }
    }

    /** For code that may read any state. */
    public void checkReadsEverything(String reader, Range place) {
        checkReads(rule -> Exprs.not(rule.guard()), "what " + reader + " may read", place);
    }

    /** Notes what changes although no frame needs to allow it. */
    void noteWrites(Frame frame) {
        loops.forEach(loop -> loop.written.add(frame));
    }

    /** Notes class invariants that a call needs. */
    public void owe(List<Condition> invariants) {
        loops.forEach(loop -> loop.owed.addAll(invariants));
    }

    public void checkLocal(String name, Range place) {
        if (loops.stream().anyMatch(loop -> loop.protectedLocals.contains(name))) {
            code.require(new Condition(
                    CheckKind.FRAME, Literal.FALSE, place, "`loop_writes` allows the write to `" + name + "`"));
        }
    }

    void checkWrite(Location location, Range place) {
        loops.forEach(loop -> loop.written.add(new Frame(false, List.of(location))));
        check(rule -> rule.allows(location), "the write in " + code.program.quote(place), place);
    }

    /** For what runs without a call in the text. */
    public void checkWrites(Frame frame, String what, Range place) {
        loops.forEach(loop -> loop.written.add(frame));
        check(rule -> fits(frame, rule), what, place);
    }

    /** A callee keeps to the frame of every case that applies, so one that fits is enough. */
    public void checkCall(JavaMethod callee, List<Contracts.Case> cases, Range place) {
        Effects effects = code.program.effects;
        boolean readsNothing = ownCases.stream().allMatch(each -> each.reads().everything())
                || effects.of(callee).stream()
                        .noneMatch(each -> each == Effects.Simple.UNKNOWN
                                || (each instanceof Effects.Reads(Heap heap) && !heap.isFinal()));
        if (!readsNothing) {
            checkReads(
                    rule -> Exprs.all(Lists.map(cases, each -> fits(each.reads(), rule))),
                    "what `" + callee.title() + "` may read",
                    place);
        }
        for (Heap heap :
                effects.changedBy(callee, Lists.map(cases, Contracts.Case::frame), code.program.globals.heaps())) {
            code.note(new Effects.Writes(heap));
            if (effects.writesNewObjects(callee, heap)) {
                observe(new Effects.Initializes(heap));
            }
        }
        if (effects.mayAllocate(callee)) {
            observe(Effects.Simple.ALLOCATES);
        }
        loops.forEach(loop -> cases.forEach(each -> loop.written.add(each.frame())));
        check(
                rule -> Terms.or(
                        Exprs.all(Lists.map(cases, each -> fits(each.frame(), rule))),
                        cases.size() == 1
                                ? Literal.FALSE
                                : Terms.any(Lists.map(
                                        cases, each -> Terms.and(each.precondition(), fits(each.frame(), rule))))),
                "what `" + callee.title() + "` may write",
                place);
    }

    private static Expr fits(Frame frame, Rule rule) {
        return (frame.everything() || !frame.whole().isEmpty()) && !rule.frame().everything()
                ? Exprs.not(rule.guard())
                : Exprs.all(Lists.map(frame.locations(), rule::allows));
    }

    private void check(Function<Rule, Expr> allowed, String what, Range place) {
        for (Rule rule : rules) {
            code.require(new Condition(CheckKind.FRAME, allowed.apply(rule), place, rule.clause() + " allows " + what));
        }
    }

    /**
     * Starts a loop.
     *
     * @param writes its {@code loop_writes}
     * @param exempt the locals that it may write without naming them; absent if it need name none
     */
    public void enterLoop(@Nullable List<Expression> writes, @Nullable Set<String> exempt, Range place) {
        Loop loop = new Loop();
        Frame frame =
                writes == null ? Frame.EVERYTHING : code.specifying(place, spec -> new Locations(spec).frame(writes));
        Expr next = Refs.NEXT;
        if (writes != null && !frame.everything()) {
            Map<String, Local> locals = code.context().locals();
            Set<String> named = new HashSet<>(exempt == null ? locals.keySet() : exempt);
            writes.stream()
                    .filter(Expression.Name.class::isInstance)
                    .forEach(name -> named.add(((Expression.Name) name).name()));
            locals.keySet().stream().filter(name -> !named.contains(name)).forEach(loop.protectedLocals::add);
            Set<Expr> moving = named.stream()
                    .filter(locals::containsKey)
                    .filter(name -> exempt != null
                            || !code.header
                                    .own
                                    .inputs()
                                    .contains(requireNonNull(locals.get(name))
                                            .value()
                                            .term()))
                    .map(name -> requireNonNull(locals.get(name)).value().term())
                    .collect(Collectors.toSet());
            frame = new Frame(false, Lists.map(frame.locations(), location -> pinned(location, moving, place)));
            next = code.snapshot(Refs.NEXT, place);
        }
        rules.add(new Rule(Literal.TRUE, frame, next, "`loop_writes`"));
        loops.add(loop);
    }

    /** A location as it is on entry to the loop. A range that moves with the loop stands for the whole array. */
    private Location pinned(Location location, Set<Expr> moving, Range place) {
        Location.Span span = location.span();
        boolean stays = span != null
                && !span.first().contains(moving::contains)
                && !span.last().contains(moving::contains);
        return new Location(
                location.heap(),
                location.object() == null ? null : code.snapshot(location.object(), place),
                span != null && stays
                        ? new Location.Span(code.snapshot(span.first(), place), code.snapshot(span.last(), place))
                        : null);
    }

    /**
     * Ends a loop, saves the heaps as they are before it, and gives what holds of them in every iteration.
     *
     * @param iteration all statements that it repeats
     */
    public Kept leaveLoop(List<Stmt> iteration, Range place) {
        Loop loop = loops.removeLast();
        Set<Expr.Var> unstable = new HashSet<>(LoopTargets.of(
                List.of(new Stmt.While(null, null, List.of(), iteration, Metadata.at(place))), call -> List.of()));
        Stmts.find(iteration, Stmt.Declare.class).forEach(declare -> unstable.add(declare.variable()));
        loop.changed.forEach(heap -> unstable.add(heap.variable()));
        List<Expr> facts = new ArrayList<>();
        Expr next = Refs.NEXT;
        if (loop.allocates) {
            unstable.add(Refs.NEXT);
            next = code.snapshot(Refs.NEXT, place);
            facts.add(Terms.atMost(next, Refs.NEXT));
        }
        for (Heap heap : loop.changed) {
            Expr before = code.snapshot(heap.variable(), place);
            Expr firstNew = loop.initialized.contains(heap) ? next : null;
            inferred(loop, heap, iteration, unstable)
                    .ifPresent(frame -> facts.add(frame.confines(heap, before, firstNew, code.procedure.names)));
            boolean hasNewObjects = code.program.effects.writesNewObjects(code.method, heap);
            for (Rule rule : code.program.isWhole() ? List.<Rule>of() : rules) {
                facts.add(Terms.implies(
                        rule.guard(),
                        rule.frame().confines(heap, before, hasNewObjects ? rule.next() : null, code.procedure.names)));
            }
        }
        rules.removeLast();
        return new Kept(facts, carried(loop, unstable, place));
    }

    /** A call restores the invariants that it needs, so they last as long as only calls change what they read. */
    private List<Condition> carried(Loop loop, Set<Expr.Var> unstable, Range place) {
        Set<Expr.Var> changedByCalls = new HashSet<>(Lists.map(List.copyOf(loop.changed), Heap::variable));
        changedByCalls.removeAll(loop.stored);
        Map<Expr, Condition> carried = new LinkedHashMap<>();
        for (Condition invariant : loop.owed) {
            List<Expr.Var> moving =
                    Lists.filter(List.copyOf(Exprs.freeVariables(invariant.term())), unstable::contains);
            if (!moving.isEmpty() && changedByCalls.containsAll(moving)) {
                carried.computeIfAbsent(invariant.term(), term -> invariant.about(code.keeps(term, place)));
            }
        }
        return List.copyOf(carried.values());
    }

    /** The objects that the loop writes, if they are the same in every iteration or new. */
    private Optional<Frame> inferred(Loop loop, Heap heap, List<Stmt> iteration, Set<Expr.Var> unstable) {
        Map<Expr, Expr> definitions = new HashMap<>();
        Stmts.find(iteration, Stmt.Declare.class).stream()
                .filter(declare -> declare.value() != null)
                .forEach(declare -> definitions.put(declare.variable(), declare.value()));
        Stmts.find(iteration, Stmt.Assign.class).forEach(assign -> definitions.remove(assign.target()));
        List<Location> locations = new ArrayList<>();
        for (Frame frame : loop.written) {
            if (frame.coversAll(heap)) {
                return Optional.empty();
            }
            for (Location location :
                    Lists.filter(frame.locations(), each -> each.heap().equals(heap))) {
                Expr object =
                        location.object() == null ? null : expanded(location.object(), definitions, new HashSet<>());
                if (object instanceof Expr.App made
                        && made.head() instanceof Head.Construct
                        && Refs.id(made).equals(Refs.NEXT)) {
                    continue;
                }
                if (object != null && !Collections.disjoint(Exprs.freeVariables(object), unstable)) {
                    return Optional.empty();
                }
                locations.add(new Location(heap, object, null));
            }
        }
        return Optional.of(new Frame(false, locations));
    }

    /** Replaces variables by their definitions, each at most once, so that the term stays small. */
    private static Expr expanded(Expr term, Map<Expr, Expr> definitions, Set<Expr> used) {
        return term.rewrite(node -> node instanceof Expr.Var && definitions.containsKey(node) && used.add(node)
                ? expanded(definitions.get(node), definitions, used)
                : node);
    }
}
