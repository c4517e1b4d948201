package strata.frontends.java.encode;

import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;

/**
 * A static field, a field of an object, or elements of an array.
 *
 * @param object absent for a static field
 * @param span absent unless only some elements are meant
 */
public record Location(
        Heap heap, @Nullable Expr object, @Nullable Span span) {
    /** The indices from the first to the last. */
    public record Span(Expr first, Expr last) {
        boolean isSingle() {
            return first.equals(last);
        }

        Expr includes(Span other) {
            return isSingle() && other.isSingle()
                    ? Terms.equal(first, other.first)
                    : Terms.and(Terms.atMost(first, other.first), Terms.atMost(other.last, last));
        }
    }

    Expr includes(Location other) {
        if (!heap.equals(other.heap)) {
            return Literal.FALSE;
        }
        if (object == null || other.object == null) {
            return Literal.TRUE;
        }
        // A write to a whole array also changes the cells beyond its length, which a frame of single cells leaves
        // alone.
        if (other.span == null && span != null && span.isSingle()) {
            return Literal.FALSE;
        }
        Span wanted = other.span != null
                ? other.span
                : new Span(Terms.ZERO, Terms.minus(Refs.length(other.object), Terms.ONE));
        return Terms.and(Terms.equal(object, other.object), span == null ? Literal.TRUE : span.includes(wanted));
    }

    /** Whether writing it changes nothing that existed when {@code next} was the number of the next object. */
    public Expr isInvisibleBefore(Expr next) {
        if (object == null) {
            return Literal.FALSE;
        }
        Expr isEmpty = span == null || span.isSingle() ? Literal.FALSE : Terms.less(span.last(), span.first());
        return Terms.or(Terms.atMost(next, Refs.id(object)), isEmpty);
    }
}
