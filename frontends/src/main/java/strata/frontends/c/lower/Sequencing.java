package strata.frontends.c.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Effect;
import strata.frontends.c.check.Effects;
import strata.frontends.c.check.Link;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.read.tree.Qualifier;

/** Notes what the operands of an expression do, where C leaves their order open. */
final class Sequencing {
    private static final Set<String> ALLOCATORS = Set.of("malloc", "calloc", "aligned_alloc", "strdup");
    private static final Set<String> WITH_STATE = Set.of(
            "clock",
            "clock_gettime",
            "omp_get_wtime",
            "strtok",
            "getchar",
            "getc",
            "fgetc",
            "ungetc",
            "fgets",
            "scanf",
            "fscanf",
            "fread",
            "feof",
            "ftell",
            "fseek",
            "getopt",
            "localtime",
            "gmtime",
            "setenv",
            "getenv");
    private static final Set<String> ENDING = Set.of("exit", "_Exit");

    /** The operands of one operator, call or list of initialisers. */
    final class Operands {
        private final Effects effects = context.function.effects;
        private final List<Integer> starts = new ArrayList<>(2);
        private final List<Integer> ends = new ArrayList<>(2);

        <T> T next(Supplier<T> operand) {
            starts.add(effects.log.size());
            ends.add(effects.log.size());
            return more(operand);
        }

        /** Goes on with the last operand. */
        <T> T more(Supplier<T> rest) {
            T result = rest.get();
            ends.set(ends.size() - 1, effects.log.size());
            return result;
        }

        void end(Range place) {
            if (mayMatter()) {
                note(
                        IntStream.range(0, starts.size())
                                .mapToObj(i -> Set.copyOf(effects.log.subList(starts.get(i), ends.get(i))))
                                .toList(),
                        place);
            }
        }

        /** An assignment stores after its operands' reads and calls, but in no order with their own writes. */
        void endInStore(Meaning target, Range place) {
            end(place);
            if (mayMatter()) {
                Set<Effect> writes = new HashSet<>(effects.log.subList(starts.getLast(), ends.getLast()));
                writes.removeIf(effect -> !(effect instanceof Effect.OnRegister register && register.writes())
                        && !(effect instanceof Effect.OnMemory memory && memory.writes() && !memory.isAggregate()));
                note(List.of(writes, effect(target, true).map(Set::of).orElse(Set.of())), place);
            }
        }

        private boolean mayMatter() {
            return starts.size() > 1
                    && effects.lastChange > starts.getFirst()
                    && !context.isLibrary
                    && !context.function.isUnevaluated;
        }

        private void note(List<Set<Effect>> operands, Range place) {
            List<Set<Effect>> active = Lists.filter(operands, operand -> !operand.isEmpty());
            if (active.size() > 1) {
                context.assembly.order.suspect(context.at(place).bound("evaluationOrders", 1), active);
            }
        }
    }

    private final Context context;

    Sequencing(Context context) {
        this.context = context;
    }

    Operands operands() {
        return new Operands();
    }

    void declare(Expr.Var address) {
        context.function.effects.objects.add(address);
        context.assembly.order.addObject(address, false);
    }

    void access(Meaning target, boolean writes) {
        effect(target, writes).ifPresent(effect -> context.function.effects.add(effect, writes));
    }

    void assign(Meaning.InRegister variable, Meaning.Operand value) {
        Effects effects = context.function.effects;
        effects.isFresh.merge(
                variable.variable(),
                context.flow().origin(value.term()).equals(effects.allocated),
                Boolean::logicalAnd);
        access(variable, true);
    }

    private Optional<Effect> effect(Meaning target, boolean writes) {
        if (target instanceof Meaning.InMemory object) {
            boolean isInUnion = object.member() != null && object.member().name() == null;
            int width = object.type().isScalar() && !isInUnion
                    ? context.layout.cell(object.type()).width()
                    : 0;
            return Optional.of(new Effect.OnMemory(
                    context.flow().origin(object.address()),
                    object.member() == null || width == 0
                            ? null
                            : object.member().name(),
                    width > 1 ? width : 0,
                    width == 0,
                    writes));
        }
        return target instanceof Meaning.InRegister register
                ? Optional.of(new Effect.OnRegister(register.variable(), writes))
                : Optional.empty();
    }

    void pointTo(Meaning.InMemory object) {
        if (!context.function.isUnevaluated && !context.isLibrary) {
            context.assembly.order.expose(
                    context.flow().origin(object.address()),
                    object.member() == null ? null : object.member().name());
        }
    }

    void pointTo(Link function) {
        if (!context.isLibrary) {
            context.assembly.order.expose(function.procedure);
        }
    }

    /** The library is judged by its prototypes, as its own records are none of the program's business. */
    void call(@Nullable Link link, List<Meaning.Operand> arguments, Meaning.Operand result) {
        Effects effects = context.function.effects;
        effects.add(link == null ? Effect.Plain.INDIRECT_CALL : new Effect.Call(link.procedure), true);
        if (link == null || !link.isModelled()) {
            return;
        }
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).type() instanceof CType.Pointer pointer
                    && !(pointer.target() instanceof CType.Struct struct && struct.tag.equals("$file"))) {
                boolean writes = i < link.type.parameters().size()
                        && !pointer.qualifiers().contains(Qualifier.CONST);
                effects.add(
                        pointer.target() instanceof CType.Function
                                ? Effect.Plain.INDIRECT_CALL
                                : new Effect.OnMemory(
                                        context.flow().origin(arguments.get(i).term()), null, 0, true, writes),
                        true);
            }
        }
        effects.add(Effect.Plain.SETS_ERRNO, true);
        if (WITH_STATE.contains(link.name) || link.name.startsWith("omp_set_") || link.name.startsWith("omp_test_")) {
            effects.add(Effect.Plain.LIBRARY_STATE, true);
        }
        if (ENDING.contains(link.name)) {
            effects.add(Effect.Plain.EXITS, true);
        }
        effects.allocated = ALLOCATORS.contains(link.name) ? result.term() : null;
    }
}
