package strata.transforms.symbolic;

import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;

/** One path through a procedure, or several merged. A dead one goes on, so that the checks that it passes get their results. */
record SymbolicPath(Store store, @Nullable Guard guard, Influence influence) {
    boolean isLive() {
        return guard != null;
    }

    Expr condition() {
        return guard == null ? Literal.FALSE : guard.term();
    }

    SymbolicPath under(@Nullable Guard changed) {
        return new SymbolicPath(store.copy(), changed, influence);
    }

    SymbolicPath influencedBy(Influence more) {
        return new SymbolicPath(store, guard, influence.plus(more));
    }
}
