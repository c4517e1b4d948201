package strata.frontends.java.expression;

import strata.dsl.source.Range;
import strata.frontends.java.encode.Value;

/** The methods from outside the program, as far as an evaluator can call them. */
public interface Library {
    Value call(OutsideCall call);

    Value concatenate(Value left, Value right, Range place);

    /** Turns a value into text that the program never sees. */
    void describe(Value value, Range place);
}
