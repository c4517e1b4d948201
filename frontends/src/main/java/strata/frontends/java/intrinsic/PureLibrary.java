package strata.frontends.java.intrinsic;

import java.util.List;
import java.util.Optional;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Evaluator;
import strata.frontends.java.expression.Library;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** The methods of the JDK that are terms, and so serve specifications as well as code. */
public record PureLibrary(Evaluator in) implements Library {
    @Override
    public Optional<Value> call(JavaType.Named holder, Expression.Call call, List<Value> arguments) {
        return new NumericMethods(in, call.place()).call(holder, call.name(), arguments);
    }

    @Override
    public Optional<Value> call(Value receiver, Expression.Call call, List<Value> arguments) {
        if (receiver.type().equals(JavaType.Named.STRING)) {
            return StringMethods.call(in, receiver.term(), call, arguments);
        }
        return in.program
                .classes
                .find(receiver.type())
                .filter(type -> type.is(Declaration.Form.ENUM) && call.name().equals("ordinal") && arguments.isEmpty())
                .map(type -> new Value(Primitive.INT, Refs.length(receiver.term())));
    }

    @Override
    public Optional<Value> print(Expression.Call call, List<Value> arguments) {
        return Optional.empty();
    }

    @Override
    public Value concatenate(Value left, Value right, Range place) {
        throw Refusal.unsupported(place, "joining strings in a specification");
    }
}
