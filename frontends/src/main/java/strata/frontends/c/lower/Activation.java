package strata.frontends.c.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Type;

/** A function while it is lowered: its code, where its jumps go, and what a jump must undo and redo on the way. */
final class Activation {
    /** What is in force in a stretch of code, such as a variable, and what a jump in or out of it must do. */
    static final class Extent {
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

    record Target(String label, Extent extent) {}

    /** The labels of a switch. */
    static final class Cases {
        final CType type;
        final Map<Expr, Target> byValue = new LinkedHashMap<>();

        @Nullable
        Target otherwise;

        Cases(CType type) {
            this.type = type;
        }
    }

    final String name;
    final Flow flow;
    final CType resultType;
    final Expr.Var result;

    /** Whether its code is thrown away, since only the types in it are wanted. */
    final boolean isUnevaluated;

    final Effects effects = new Effects();
    final Map<String, Target> labels = new HashMap<>();
    final Extent outermost = new Extent(() -> {}, () -> {}, null);
    Extent extent = outermost;

    @Nullable
    Target breakTarget;

    @Nullable
    Target continueTarget;

    @Nullable
    Cases cases;

    Expr.@Nullable Var variableArguments;

    Activation(String name, Flow flow, CType resultType, Type core, boolean isUnevaluated) {
        this.name = name;
        this.flow = flow;
        this.resultType = resultType;
        this.isUnevaluated = isUnevaluated;
        result = new Expr.Var("$result'", core);
    }

    void open(Runnable enter, Runnable exit) {
        extent = new Extent(enter, exit, extent);
    }

    Target target() {
        return new Target(flow.label(), extent);
    }

    /** Ends all that was opened since. */
    void closeTo(Extent outer) {
        cross(extent, outer);
        extent = outer;
    }

    void jump(Extent from, Target to) {
        cross(from, to.extent());
        flow.jump(to.label());
    }

    void cross(Extent from, Extent to) {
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
