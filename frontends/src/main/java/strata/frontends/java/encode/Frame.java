package strata.frontends.java.encode;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/**
 * What a method or a loop may write.
 *
 * @param everything whether that is, beside the locations, all that is not final
 * @param whole the heaps that it covers at every object
 */
public record Frame(boolean everything, Set<Heap> whole, List<Location> locations) {
    public static final Frame EVERYTHING = new Frame(true, List.of());
    public static final Frame NOTHING = new Frame(false, List.of());

    public Frame {
        locations = List.copyOf(new LinkedHashSet<>(locations));
    }

    public Frame(boolean everything, List<Location> locations) {
        this(everything, Set.of(), locations);
    }

    /** The heaps that it names. */
    public List<Heap> heaps() {
        return Stream.concat(whole.stream(), locations.stream().map(Location::heap))
                .distinct()
                .toList();
    }

    public Frame plus(List<Location> more) {
        return new Frame(everything, whole, Lists.concat(locations, more));
    }

    public boolean touches(Heap heap) {
        return coversAll(heap)
                || locations.stream().anyMatch(location -> location.heap().equals(heap));
    }

    public boolean coversAll(Heap heap) {
        return (everything && !heap.isFinal()) || whole.contains(heap);
    }

    public Expr allows(Location written) {
        return everything || whole.contains(written.heap())
                ? Literal.TRUE
                : Terms.any(Lists.map(locations, location -> location.includes(written)));
    }

    /**
     * That a heap differs from an earlier state of it only inside this frame.
     *
     * @param next if objects that were made since may have been written, the number of the first
     */
    public Expr confines(Heap heap, Expr before, @Nullable Expr next, NameSupply names) {
        List<Location> own = Lists.filter(locations, location -> location.heap().equals(heap));
        Expr now = heap.variable();
        if (coversAll(heap) || heap.isStatic()) {
            return touches(heap) ? Literal.TRUE : Terms.equal(now, before);
        }
        List<Expr> objects = own.stream()
                .map(location -> requireNonNull(location.object()))
                .distinct()
                .toList();
        if (next == null
                && objects.size() == 1
                && own.stream()
                        .allMatch(each -> each.span() != null && each.span().isSingle())) {
            Expr array = objects.getFirst();
            Expr row = Op.SELECT.of(before, array);
            for (Location each : own) {
                Expr index = requireNonNull(each.span()).first();
                row = Op.STORE.of(row, index, Op.SELECT.of(Op.SELECT.of(now, array), index));
            }
            return Terms.equal(now, Op.STORE.of(before, array, row));
        }
        Expr others;
        if (next == null) {
            // Without a quantifier, a solver can find counterexamples as well as proofs.
            others = Terms.equal(
                    now,
                    objects.stream()
                            .reduce(before, (map, object) -> Op.STORE.of(map, object, Op.SELECT.of(now, object))));
        } else {
            Expr.Var object = names.freshVariable("$o", Refs.TYPE);
            Expr isOutside = Exprs.and(
                    Terms.less(Refs.id(object), next), Exprs.all(Lists.map(objects, each -> Op.NE.of(object, each))));
            others = unchanged(object, isOutside, now, before);
        }
        for (Expr array : objects) {
            if (!own.contains(new Location(heap, array, null))) {
                Expr.Var index = names.freshVariable("$i", Basic.INT);
                Expr isInside = allows(new Location(heap, array, new Location.Span(index, index)));
                Expr isOutside = Exprs.and(Refs.isIndex(array, index), Exprs.not(isInside));
                others = Exprs.and(
                        others, unchanged(index, isOutside, Op.SELECT.of(now, array), Op.SELECT.of(before, array)));
            }
        }
        return others;
    }

    /** A free clause that the code bears out. The machine cannot evaluate one that speaks of all objects, and need not. */
    public static Clause fact(Expr formula, Range place) {
        boolean isOverObjects = formula.contains(term -> term instanceof Expr.Quantifier all
                && all.variables().stream().anyMatch(each -> each.type().equals(Refs.TYPE)));
        return new Clause(
                null, true, formula, isOverObjects ? Metadata.at(place).with(Key.ENTAILED) : Metadata.at(place));
    }

    private static Expr unchanged(Expr.Var key, Expr where, Expr now, Expr before) {
        return Exprs.forall(
                List.of(key),
                List.of(),
                Exprs.implies(where, Op.EQ.of(Op.SELECT.of(now, key), Op.SELECT.of(before, key))));
    }
}
