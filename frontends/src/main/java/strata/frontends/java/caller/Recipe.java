package strata.frontends.java.caller;

import java.util.List;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** How a caller makes a value from inputs of primitive types, each of which goes by its name. */
public sealed interface Recipe {
    JavaType type();

    record Scalar(Primitive type, String input) implements Recipe {}

    record Boxed(JavaType type, Scalar value) implements Recipe {}

    /** A string. The characters beyond those given are spaces. */
    record Text(JavaType type, String length, List<Scalar> characters) implements Recipe {}

    /** An array. One of primitive values may be longer than its cells, and then goes on with zeros. */
    record Cells(JavaType.Array type, String length, List<Recipe> cells) implements Recipe {}

    /** An {@code ArrayList}. */
    record Items(JavaType type, String length, List<Recipe> items) implements Recipe {}

    record Constant(JavaClass enumeration, String ordinal) implements Recipe {
        @Override
        public JavaType type() {
            return enumeration.type();
        }
    }

    record Instance(JavaType type, Call constructor) implements Recipe {}

    record Call(JavaMethod method, List<Recipe> arguments) {}
}
