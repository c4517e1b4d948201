package strata.frontends.java.expression;

import java.util.List;
import java.util.Optional;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Value;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;

/** The methods from outside the program, as far as an evaluator can call them. */
public interface Library {
    /** A static method. Absent if nothing is known of it. */
    Optional<Value> call(JavaType.Named holder, Expression.Call call, List<Value> arguments);

    /** A method of an object that is not null. */
    Optional<Value> call(Value receiver, Expression.Call call, List<Value> arguments);

    /** A method of {@code System.out} or {@code System.err}. */
    Optional<Value> print(Expression.Call call, List<Value> arguments);

    Value concatenate(Value left, Value right, Range place);
}
