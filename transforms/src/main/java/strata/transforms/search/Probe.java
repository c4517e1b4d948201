package strata.transforms.search;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;

/**
 * An {@link Expansion} that only records what happens in a run. It ends in one assert for each target and {@link Wish}, in that
 * order, whose counterexamples are the runs wished for. The maps and choices say under which keys their models hold what.
 *
 * @param inputs the parameters, globals and constants, by name
 * @param shown for each target, the terms that its author wants shown, by name
 */
public record Probe(
        Program program, Map<String, String> inputs, List<Choice> choices, List<Map<String, String>> shown) {
    /** A choice that a run may come to, in the order in which it would. */
    public record Choice(int line, String madeKey, String valueKey) {}

    /** What is asked of a run beside failing its target. After the first, the most welcome come first. */
    public enum Wish {
        ANY(false, 0),
        TINY_AND_CLEAN(true, 3),
        SMALL_AND_CLEAN(true, 100),
        CLEAN(true, 0),
        SMALL(false, 10);

        /** No other check fails before the target, and no approximation is passed. */
        final boolean clean;

        /** The greatest magnitude of an input, or 0 for no limit. */
        final int magnitude;

        Wish(boolean clean, int magnitude) {
            this.clean = clean;
            this.magnitude = magnitude;
        }
    }

    /** Each target picks out the copies of one assert. Checks of other kinds than the given ones do not count. */
    public static Probe of(Program expansion, List<Predicate<Stmt.Check>> targets, Set<CheckKind> kinds) {
        return new ProbeWriter(expansion, targets, kinds).write();
    }
}
