package strata.frontends.java.encode;

import strata.dsl.ir.Expr;
import strata.dsl.ir.Type;

/**
 * A global that holds one part of the state: a static field, a field of all objects, or the elements of all arrays of one kind.
 *
 * @param isFinal whether only initialisation writes it
 * @param number its place in the order in which the program's heaps are listed
 */
public record Heap(Expr.Var variable, boolean isFinal, int number) {
    public boolean isStatic() {
        return !(variable.type() instanceof Type.MapOf);
    }
}
