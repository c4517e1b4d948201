package strata.transforms.functions;

import java.util.function.UnaryOperator;
import strata.dsl.ir.Expr;
import strata.dsl.meta.Metadata;

/** A condition that one application owes. */
record Obligation(Expr condition, String function, Metadata metadata) {
    Obligation within(UnaryOperator<Expr> context) {
        return new Obligation(context.apply(condition), function, metadata);
    }
}
