package strata.frontends.java.scope;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;

/**
 * What each static initializer can do to the code that triggers it. One that sets up only its own class's state cannot be told
 * from one that ran before the program started, and is modelled so.
 */
public final class StaticInitializers {
    private final ProgramScope program;
    private final Map<JavaClass, List<Heap>> disturbed = new HashMap<>();
    private final Map<Heap, JavaField> staticFields = new HashMap<>();
    private boolean anyInterferes;

    StaticInitializers(ProgramScope program) {
        this.program = program;
    }

    /** Takes in what the last round of lowering has learnt. */
    public void update() {
        for (JavaClass type : program.classes.withStaticState()) {
            for (JavaField field : Lists.filter(type.fields(), JavaField::isStatic)) {
                program.globals.ifUsed(field).ifPresent(heap -> staticFields.put(heap, field));
            }
        }
        for (JavaClass type : program.classes.withStaticState()) {
            Set<Effects.Effect> effects =
                    program.effects.of(type.staticInitializer().orElseThrow());
            boolean reachesOthers = effects.stream().anyMatch(effect -> reachesObjectOfAnother(effect, type));
            List<Heap> heaps = effects.stream()
                    .flatMap(effect -> effect instanceof Effects.Mutates(Heap heap) ? Stream.of(heap) : Stream.empty())
                    .filter(heap -> heap.isStatic() ? ofAnother(heap, type).isPresent() : reachesOthers)
                    .toList();
            disturbed.put(type, heaps);
            anyInterferes |= !heaps.isEmpty();
        }
    }

    /** The heaps in which the class's initializer may change what existed before it ran. */
    public List<Heap> disturbedBy(JavaClass type) {
        return program.isWhole() ? List.of() : disturbed.getOrDefault(type, List.of());
    }

    public boolean anyInterferes() {
        return anyInterferes || program.isWhole();
    }

    /** Whether what the class's initializer does may depend on when it runs. */
    public boolean dependsOnTime(JavaClass type) {
        return !disturbedBy(type).isEmpty()
                || program.effects.of(type.staticInitializer().orElseThrow()).stream()
                        .anyMatch(effect -> effect instanceof Effects.Reads(Heap heap)
                                && ofAnother(heap, type)
                                        .filter(field -> isChangeable(field, type))
                                        .isPresent());
    }

    /** An initializer gets at older objects only through the static fields and the constants of other classes. */
    public boolean reachesObjectOfAnother(Effects.Effect effect, JavaClass type) {
        if (effect instanceof Effects.NamesConstant(JavaClass enumeration)) {
            return enumeration != type && enumeration.fields().stream().anyMatch(field -> !field.isStatic());
        }
        return effect instanceof Effects.Reads(Heap heap)
                && ofAnother(heap, type)
                        .filter(field ->
                                field.type().isReference() && !field.type().equals(JavaType.Named.STRING))
                        .isPresent();
    }

    private Optional<JavaField> ofAnother(Heap heap, JavaClass type) {
        return Optional.ofNullable(staticFields.get(heap)).filter(field -> field.owner() != type);
    }

    /**
     * All methods take a static invariant for granted, even before its class is initialised. That is wrong if the initializer
     * makes it true by what it finds or does in another class.
     */
    public void requireIndependent(JavaClass type, List<Condition> invariants) {
        Set<Effects.Effect> effects =
                type.staticInitializer().map(program.effects::of).orElse(Set.of());
        for (Condition invariant : invariants) {
            Set<Expr.Var> mentioned = Exprs.freeVariables(invariant.term());
            for (Effects.Effect effect : effects) {
                Heap used = switch (effect) {
                    case Effects.Reads(Heap heap) -> heap;
                    case Effects.Mutates(Heap heap) -> heap;
                    default -> null;
                };
                if (used != null
                        && mentioned.contains(used.variable())
                        && ofAnother(used, type)
                                .filter(field -> isChangeable(field, type))
                                .isPresent()) {
                    throw Refusal.unsupported(
                            invariant.place(),
                            "a static invariant about another class's field that the initializer uses");
                }
            }
        }
    }

    private boolean isChangeable(JavaField field, JavaClass type) {
        boolean mayBeUnset = field.owner()
                .staticInitializer()
                .filter(theirs -> program.effects
                        .withInitializersOf(theirs, Set.of())
                        .contains(new Effects.Triggers(type.staticInitializer().orElseThrow())))
                .isPresent();
        return mayBeUnset
                || !field.is(Modifier.FINAL)
                || (field.type().isReference() && !disturbedBy(type).isEmpty());
    }
}
