package strata.frontends.c.lower.graph;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Type;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Effects;
import strata.frontends.c.check.Symbol;

/** A function while it is lowered: its code, where its jumps go, and what a jump must undo and redo on the way. */
public final class Activation implements Symbol.Owner {
    /** What is in force in a stretch of code, such as a variable, and what a jump in or out of it must do. */
    public static final class Extent {
        final Runnable enter;
        final Runnable exit;
        final @Nullable Extent outer;
        final int depth;

        Extent(Runnable enter, Runnable exit, @Nullable Extent outer) {
            this.enter = enter;
            this.exit = exit;
            this.outer = outer;
            depth = outer == null ? 0 : outer.depth + 1;
        }
    }

    public record Target(String label, Extent extent) {}

    /** The labels of a switch. */
    public static final class Cases {
        public final CType type;
        /** The values from one to another, which are the same unless the label is a range. */
        public record Span(BigInteger first, BigInteger last, Target target) {}

        public final List<Span> spans = new ArrayList<>();

        public @Nullable Target otherwise;

        public Cases(CType type) {
            this.type = type;
        }
    }

    public final String name;
    public final Flow flow;
    public final CType resultType;
    public final Expr.Var result;

    /** Whether its code is thrown away, since only the types in it are wanted. */
    public final boolean isUnevaluated;

    public final Effects effects = new Effects();
    public final Map<String, Target> labels = new HashMap<>();
    public final Extent outermost = new Extent(() -> {}, () -> {}, null);
    public Extent extent = outermost;

    public @Nullable Target breakTarget;

    public @Nullable Target continueTarget;

    public @Nullable Cases cases;

    public Expr.@Nullable Var variableArguments;

    public Activation(String name, Flow flow, CType resultType, Type core, boolean isUnevaluated) {
        this.name = name;
        this.flow = flow;
        this.resultType = resultType;
        this.isUnevaluated = isUnevaluated;
        result = new Expr.Var("$result'", core);
    }

    public void open(Runnable enter, Runnable exit) {
        extent = new Extent(enter, exit, extent);
    }

    public Target target() {
        return new Target(flow.label(), extent);
    }

    /** Ends all that was opened since. */
    public void closeTo(Extent outer) {
        cross(extent, outer);
        extent = outer;
    }

    public void jump(Extent from, Target to) {
        cross(from, to.extent());
        flow.jump(to.label());
    }

    public void cross(Extent from, Extent to) {
        Deque<Extent> entered = new ArrayDeque<>();
        Extent left = from;
        Extent reached = to;
        while (!left.equals(reached)) {
            if (left.depth >= reached.depth) {
                left.exit.run();
                left = requireNonNull(left.outer);
            } else {
                entered.push(reached);
                reached = requireNonNull(reached.outer);
            }
        }
        entered.forEach(each -> each.enter.run());
    }
}
