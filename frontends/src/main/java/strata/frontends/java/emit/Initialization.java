package strata.frontends.java.emit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Location;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.spec.Invariants;

/** Runs static initializers where the JVM may: at the first {@code new}, static call or static field of a class. */
public final class Initialization {
    private final Emitter code;
    private final ProgramScope program;

    /** The classes whose initialisation has certainly started on every path to this point. */
    private Set<JavaClass> started;

    Initialization(Emitter code, JavaMethod method) {
        this.code = code;
        this.program = code.program;
        JavaClass owner = method.owner();
        started = method.role() == JavaMethod.Role.STATIC_INITIALIZER
                ? Set.of(owner)
                : method.role() == JavaMethod.Role.CALLER && program.isWhole()
                        ? Set.of()
                        : Set.copyOf(Lists.append(owner.initializedBefore(), owner));
    }

    /** What the work triggers may not have run afterwards. */
    <T> T onSomePaths(Supplier<T> work) {
        Set<JavaClass> before = started;
        T result = work.get();
        started = before;
        return result;
    }

    /** Gives the terms, safe from what the initializers change. */
    List<Expr> trigger(JavaClass type, List<Expr> terms, Range place) {
        if (started.contains(type)) {
            return terms;
        }
        List<JavaClass> chain = program.isWhole() && type.staticInitializer().isPresent()
                ? List.of(type)
                : Lists.append(type.initializedBefore(), type);
        boolean interferes = program.isWhole()
                || chain.stream()
                        .anyMatch(
                                each -> !program.initializers.disturbedBy(each).isEmpty());
        List<Expr> kept = interferes ? Lists.map(terms, term -> code.snapshot(term, place)) : terms;
        run(chain, place);
        return kept;
    }

    /** A class counts as started while its superclasses are initialised, and they see its fields unset. */
    public void runSuperclasses(Range place) {
        run(code.method.owner().initializedBefore(), place);
    }

    private void run(List<JavaClass> chain, Range place) {
        for (JavaClass type : chain) {
            Optional<JavaMethod> initializer = type.staticInitializer();
            if (initializer.isPresent() && !started.contains(type)) {
                code.note(new Effects.Triggers(initializer.get()));
                code.announce(Checkpoints.Event.YIELDS, place);
                requireReady(initializer.get(), place);
                if (program.isWhole()) {
                    runOnce(type, initializer.get(), place);
                } else {
                    disturb(type, initializer.get(), place);
                }
                started = Stream.concat(started.stream(), Stream.of(type)).collect(Collectors.toSet());
            }
        }
    }

    /** In a whole program it is known whether the class has started. */
    private void runOnce(JavaClass type, JavaMethod initializer, Range place) {
        if (program.mayThrow(initializer) && program.effects.isMinded(initializer)) {
            throw Refusal.unsupported(place, "a static initializer that may throw inside a `try`");
        }
        Heap flag = program.globals.started(type);
        code.when(
                Exprs.not(code.read(flag)),
                code.collect(() -> code.framing.suspended(() -> {
                    Location location = new Location(flag, null, null);
                    code.write(location, Literal.TRUE, place);
                    code.invoke(new Invocation(initializer, null, List.of(), false), place);
                })),
                place);
    }

    private void disturb(JavaClass type, JavaMethod initializer, Range place) {
        if (program.effects.has(initializer, Effects.Simple.UNKNOWN)) {
            program.trust(
                    "the code in `" + initializer.title() + "` that is not checked changes nothing in other classes",
                    place);
        }
        List<Heap> heaps = program.initializers.disturbedBy(type);
        if (heaps.isEmpty()) {
            return;
        }
        // If this method serves an initializer itself, that one reaches the same objects.
        program.effects.of(initializer).stream()
                .filter(effect -> program.initializers.reachesObjectOfAnother(effect, type))
                .forEach(code::note);
        Frame frame = heaps.stream().allMatch(Heap::isStatic)
                ? new Frame(false, Lists.map(heaps, heap -> new Location(heap, null, null)))
                : Frame.EVERYTHING;
        code.framing.checkWrites(frame, "what `" + initializer.title() + "` may write", place);
        List<Expr> lasting = Lists.concat(
                new Construction(code, place).progress(),
                Lists.map(code.specifying(place, spec -> new Invariants(spec).keptBy(type)), Condition::term));
        List<Expr> kept = Lists.map(lasting, term -> code.keeps(term, place));
        code.approximate(place, "`" + initializer.title() + "` may run here, and only what it writes is known");
        code.forget(heaps, place);
        kept.forEach(fact -> code.know(fact, place));
    }

    /** Other code takes a class's non-null fields for granted, so its initializer must set those that such code uses. */
    public void requireReady(JavaMethod other, Range place) {
        JavaClass owner = code.method.owner();
        if (!code.procedure.initializes(owner)) {
            return;
        }
        List<JavaField> nonNull = Lists.filter(
                owner.fields(), field -> field.isStatic() && (field.excludesNull() || program.nullness.holds(field)));
        if (nonNull.isEmpty()) {
            return;
        }
        Set<Effects.Effect> effects = effectsOf(other);
        Predicate<Heap> isUsed =
                heap -> effects.contains(new Effects.Reads(heap)) || effects.contains(new Effects.Mentions(heap));
        new Construction(code, place)
                .requireSet(
                        Lists.filter(
                                nonNull,
                                field -> program.globals
                                        .ifUsed(field)
                                        .filter(isUsed)
                                        .isPresent()),
                        null,
                        Literal.TRUE);
    }

    private Set<Effects.Effect> effectsOf(JavaMethod other) {
        return program.effects.withInitializersOf(
                other,
                started.stream()
                        .flatMap(type -> type.staticInitializer().stream())
                        .collect(Collectors.toSet()));
    }

    /** Until the constructors of an enum have all run, a constant's name may give null. */
    public void requireConstantsUnused() {
        JavaClass owner = code.method.owner();
        List<JavaMethod> early = Lists.concat(
                owner.constructors(),
                Lists.flatMap(
                        owner.initializedBefore(),
                        type -> type.staticInitializer().stream().toList()));
        for (JavaMethod method : early) {
            if (program.effects
                    .withInitializersOf(method, Set.of(code.method))
                    .contains(new Effects.NamesConstant(owner))) {
                throw Refusal.unsupported(
                        method.declaration().namePlace(), "the use of an enum's constants while they are being made");
            }
        }
    }
}
