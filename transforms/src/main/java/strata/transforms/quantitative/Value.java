package strata.transforms.quantitative;

import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.meta.Direction;

/** The symbolic value of an expression, in ordinary terms. */
sealed interface Value {
    List<Expr> parts();

    record Plain(Expr term) implements Value {
        @Override
        public List<Expr> parts() {
            return List.of(term);
        }
    }

    /** An {@code ereal}. Its finite part is never negative, and means nothing where it is infinite. */
    record Extended(Expr infinite, Expr finite) implements Value {
        static final Extended ZERO = new Extended(Literal.FALSE, Numbers.zero(Basic.REAL));
        static final Extended INFINITY = new Extended(Literal.TRUE, Numbers.zero(Basic.REAL));

        static Extended neutral(Direction direction) {
            return direction == Direction.LOWER ? INFINITY : ZERO;
        }

        /** Whether it can only be 0 or infinite. */
        boolean isBoolean() {
            return finite.equals(ZERO.finite);
        }

        @Override
        public List<Expr> parts() {
            return List.of(infinite, finite);
        }
    }
}
