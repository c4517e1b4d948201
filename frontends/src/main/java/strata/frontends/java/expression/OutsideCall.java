package strata.frontends.java.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.encode.Value;
import strata.frontends.java.tree.JavaType;

/**
 * A call of a method or a constructor from outside the program, with its arguments converted.
 *
 * @param method absent if its class is missing
 * @param receiver not null; for a constructor, present if the object is one of a subclass in the program
 * @param dispatches whether an override may run in its place
 * @param isPacked whether the last argument is an array that the call itself has made
 */
public record OutsideCall(
        Symbol.@Nullable Method method,
        String title,
        @Nullable Value receiver,
        List<Value> arguments,
        JavaType result,
        boolean dispatches,
        boolean isPacked,
        Range place) {
    public List<Value> inputs() {
        return receiver == null ? arguments : Lists.concat(List.of(receiver), arguments);
    }

    public boolean isConstructor() {
        return method != null && method.isConstructor();
    }
}
