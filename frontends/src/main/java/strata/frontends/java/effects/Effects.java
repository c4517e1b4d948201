package strata.frontends.java.effects;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.frontends.java.encode.Frame;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;

/** What lowering has seen methods do. It only grows, so lowering the program again and again reaches a fixed point. */
public final class Effects {
    /** Something that running a method may do. */
    public sealed interface Effect {}

    public record Reads(Heap heap) implements Effect {}

    /** A specification of it reads the heap. */
    public record Mentions(Heap heap) implements Effect {}

    /** Its code, or the frame of a callee, lets the heap change. */
    public record Writes(Heap heap) implements Effect {}

    /** Its code assigns to the heap. */
    public record Stores(Heap heap) implements Effect {}

    /** Writes the heap at an object that it has made. */
    public record Initializes(Heap heap) implements Effect {}

    /** Its code assigns to the heap, other than to a field of the object that it constructs. */
    public record Mutates(Heap heap) implements Effect {}

    public record Calls(JavaMethod callee) implements Effect {}

    /** It may be the first to use a class, and so run that class's static initializer. */
    public record Triggers(JavaMethod initializer) implements Effect {}

    /** Its code names a constant of the enum. */
    public record NamesConstant(JavaClass enumeration) implements Effect {}

    /** A {@code catch} or a {@code finally} of it runs if the callee throws the exception. */
    public record Observes(JavaMethod callee, JvmException exception) implements Effect {}

    /** It calls the callee inside a {@code try}. */
    public record Guards(JavaMethod callee) implements Effect {}

    /** Its contract or an annotation in its body applies a pure method. */
    public record Consults(JavaMethod callee) implements Effect {}

    public record AssignsParameter(String name) implements Effect {}

    /** The effects without an object. */
    public enum Simple implements Effect {
        ALLOCATES,
        THROWS,
        /** It may put null into an array. */
        STORES_NULL,
        /** It has a {@code try}, or a contract that limits what it throws. */
        MINDS_EXCEPTIONS,
        /** It has no body, or one that could not be lowered. */
        UNKNOWN
    }

    private final Map<JavaMethod, Set<Effect>> direct = new LinkedHashMap<>();
    private final Map<JavaMethod, Set<Effect>> transitive = new HashMap<>();
    private final Map<JavaMethod, Set<JavaMethod>> dependencies = new HashMap<>();
    private final Set<JavaMethod> consulted = new LinkedHashSet<>();
    private final Set<JavaMethod> mustTerminate = new HashSet<>();
    private final Map<JvmException, Set<JavaMethod>> observed = new EnumMap<>(JvmException.class);
    private final Set<JavaMethod> minded = new HashSet<>();
    private final Map<JavaMethod, Set<JavaMethod>> runs = new HashMap<>();
    private Set<JavaMethod> guarded = Set.of();
    private boolean grown;

    public void add(JavaMethod method, Effect effect) {
        grown |= direct.computeIfAbsent(method, unused -> new LinkedHashSet<>()).add(effect);
        if (effect instanceof Consults(JavaMethod callee)) {
            consulted.addAll(callee.family());
            consulted.addAll(callee.overriders());
        }
    }

    /** Starts another round, and tells whether the last one learnt anything. */
    public boolean advance() {
        transitive.clear();
        dependencies.clear();
        runs.clear();
        mustTerminate.addAll(reachable(List.copyOf(consulted), false));
        guarded = reachable(
                direct.values().stream()
                        .flatMap(Set::stream)
                        .flatMap(effect ->
                                effect instanceof Guards(JavaMethod callee) ? Stream.of(callee) : Stream.empty())
                        .toList(),
                false);
        Map<JvmException, List<JavaMethod>> callees = new EnumMap<>(JvmException.class);
        direct.values().stream().flatMap(Set::stream).forEach(effect -> {
            if (effect instanceof Observes(JavaMethod callee, JvmException exception)) {
                callees.computeIfAbsent(exception, unused -> new ArrayList<>()).add(callee);
            }
        });
        callees.forEach((exception, roots) -> observed.put(exception, reachable(roots, false)));
        minded.addAll(withInitializers(
                Lists.filter(List.copyOf(direct.keySet()), method -> hasItself(method, Simple.MINDS_EXCEPTIONS)),
                Set.of()));
        boolean learnt = grown;
        grown = false;
        return learnt;
    }

    public boolean hasItself(JavaMethod method, Effect effect) {
        return direct.getOrDefault(method, Set.of()).contains(effect);
    }

    /** Whether the method, an override of it, or anything that they call has the effect. */
    public boolean has(JavaMethod method, Effect effect) {
        return of(method).contains(effect);
    }

    public Set<Effect> of(JavaMethod method) {
        return transitive.computeIfAbsent(method, unused -> ofAll(reachable(List.of(method), false)));
    }

    /** The effects of the method and of the static initializers that it may run, but for those that have started. */
    public Set<Effect> withInitializersOf(JavaMethod method, Set<JavaMethod> started) {
        return ofAll(withInitializers(List.of(method), started));
    }

    private Set<Effect> ofAll(Set<JavaMethod> methods) {
        return methods.stream()
                .flatMap(each -> direct.getOrDefault(each, Set.of()).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Whether some caller, however far up, has code that runs if the method throws the exception. */
    public boolean isObserved(JavaMethod method, JvmException exception) {
        return observed.getOrDefault(exception, Set.of()).contains(method);
    }

    /** Whether the method may run inside one that has a {@code try} or limits what it throws. */
    public boolean isMinded(JavaMethod method) {
        return minded.contains(method);
    }

    /** Whether the method may write the heap at an object that is newer than its own start. */
    public boolean writesNewObjects(JavaMethod method, Heap heap) {
        return has(method, new Initializes(heap)) || (has(method, Simple.UNKNOWN) && has(method, new Stores(heap)));
    }

    public boolean mayAllocate(JavaMethod method) {
        return has(method, Simple.ALLOCATES) || has(method, Simple.UNKNOWN);
    }

    public boolean isConsulted(JavaMethod method) {
        return consulted.contains(method);
    }

    /** A method that a specification applies has a value only if it returns. */
    public boolean mustTerminate(JavaMethod method) {
        return mustTerminate.contains(method);
    }

    /** Whether running the first may start the second. */
    public boolean mayRun(JavaMethod method, JavaMethod other) {
        return runs.computeIfAbsent(method, unused -> reachable(List.of(method), false))
                .contains(other);
    }

    /** The methods that it calls itself. */
    public List<JavaMethod> calledBy(JavaMethod method) {
        return direct.getOrDefault(method, Set.of()).stream()
                .flatMap(effect -> effect instanceof Calls(JavaMethod callee) ? Stream.of(callee) : Stream.empty())
                .toList();
    }

    /** Whether some caller, however far up, runs the method inside a {@code try}. */
    public boolean isGuarded(JavaMethod method) {
        return guarded.contains(method);
    }

    /** The heaps in which the method may change what existed before it ran. */
    public Set<Heap> mutatedBy(JavaMethod method) {
        return of(method).stream()
                .flatMap(effect -> effect instanceof Mutates(Heap heap) ? Stream.of(heap) : Stream.empty())
                .collect(Collectors.toCollection(() -> new TreeSet<>(Comparator.comparingInt(Heap::number))));
    }

    /** The heaps that the method or its frame lets change, in the program's order. */
    public List<Heap> changedBy(JavaMethod method, List<Frame> frames, List<Heap> all) {
        Stream<Heap> framed = frames.stream()
                .flatMap(frame -> frame.everything() ? all.stream().filter(frame::touches) : frame.heaps().stream());
        return Stream.concat(
                        framed,
                        of(method).stream()
                                .flatMap(effect ->
                                        effect instanceof Writes(Heap heap) ? Stream.of(heap) : Stream.empty()))
                .distinct()
                .sorted(Comparator.comparingInt(Heap::number))
                .toList();
    }

    /** Whether the proof of the first may rest on the contract of the second. */
    public boolean dependsOn(JavaMethod method, JavaMethod other) {
        return dependencies
                .computeIfAbsent(method, unused -> reachable(List.of(method), true))
                .contains(other);
    }

    private Set<JavaMethod> reachable(List<JavaMethod> roots, boolean throughSpecs) {
        return reachable(
                roots, effect -> throughSpecs && effect instanceof Consults(JavaMethod callee) ? callee : null);
    }

    private Set<JavaMethod> withInitializers(List<JavaMethod> roots, Set<JavaMethod> started) {
        return reachable(
                roots,
                effect -> effect instanceof Triggers(JavaMethod initializer) && !started.contains(initializer)
                        ? initializer
                        : null);
    }

    /** @param further where an effect other than a call leads */
    private Set<JavaMethod> reachable(List<JavaMethod> roots, Function<Effect, @Nullable JavaMethod> further) {
        Set<JavaMethod> found = new LinkedHashSet<>();
        Deque<JavaMethod> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            JavaMethod next = pending.pop();
            if (!found.add(next)) {
                continue;
            }
            pending.addAll(next.overriders());
            for (Effect effect : direct.getOrDefault(next, Set.of())) {
                JavaMethod target = effect instanceof Calls(JavaMethod callee) ? callee : further.apply(effect);
                if (target != null) {
                    pending.add(target);
                }
            }
        }
        return found;
    }
}
