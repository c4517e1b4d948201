package strata.frontends.java.expression;

import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.scope.Local;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;

/** What an expression names before it is read or assigned. Its parts are evaluated, but not yet checked. */
public sealed interface Place {
    /** Something that has a value and no storage. */
    record Fixed(Value value) implements Place {}

    record OfConstant(JavaClass enumeration, int ordinal) implements Place {}

    /** A field of a class from outside the program, which is not followed. */
    record Outside(JavaType type, String name) implements Place {}

    record OfLocal(String name, Local local) implements Place {}

    /** The holder is where the object is written, if it may be null. */
    record OfField(
            JavaField field,
            @Nullable Expr object,
            @Nullable Range holder) implements Place {}

    record OfElement(JavaType type, Expr array, Expr index, Expression.Element source) implements Place {}
}
