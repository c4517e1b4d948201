package strata.frontends.java.encode;

import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** A term with its Java type. */
public record Value(JavaType type, Expr term) {
    /** What a call of a method without a result gives. */
    public static final Value NOTHING = new Value(Primitive.VOID, Literal.TRUE);

    public static Value truth(Expr term) {
        return new Value(Primitive.BOOLEAN, term);
    }

    /** Whether it is an integer literal that the type can hold. */
    public boolean isConstantIn(Primitive target) {
        return term instanceof Literal.Int
                && target.isBounded()
                && Integers.fits(term, target).equals(Literal.TRUE);
    }
}
