package strata.dsl.ir;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** A precondition, postcondition, invariant or measure. A free clause is assumed but never checked. */
public record Clause(@Nullable String label, boolean free, Expr expr, Metadata metadata) {
    public Range place() {
        return metadata.place();
    }

    public Clause map(UnaryOperator<Expr> change) {
        return new Clause(label, free, change.apply(expr), metadata.mapExprs(change));
    }

    public Clause asFree() {
        return new Clause(label, true, expr, metadata);
    }

    public String labelOr(String generated) {
        return label == null ? generated : label;
    }
}
