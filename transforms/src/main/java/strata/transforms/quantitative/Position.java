package strata.transforms.quantitative;

import strata.dsl.ir.Literal;
import strata.dsl.meta.Direction;

/**
 * Which extremum may become a free variable here. In "a &le; F(inf x. g)" that is sound if F keeps infima, as the claim is then
 * "a &le; F(g) for every x".
 */
enum Position {
    KEEPS_INFIMA,
    KEEPS_SUPREMA,
    OTHER;

    static Position of(Direction direction) {
        return direction == Direction.LOWER ? KEEPS_INFIMA : KEEPS_SUPREMA;
    }

    /** The position inside an operation that keeps only this direction's extrema. */
    Position only(Direction direction) {
        return this == of(direction) ? this : OTHER;
    }

    /** The position inside an operation that turns the other direction's extrema into this one's. */
    Position against(Direction direction) {
        return this == of(direction) ? of(direction.dual()) : OTHER;
    }

    /** The position of a factor. Infinity times an infimum of 0 is 0, though no product is. */
    Position times(Value.Extended factor) {
        return factor.infinite().equals(Literal.FALSE) ? this : only(Direction.UPPER);
    }
}
