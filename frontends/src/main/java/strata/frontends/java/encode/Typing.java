package strata.frontends.java.encode;

import java.math.BigInteger;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Type;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** What a Java type means in Core. */
public final class Typing {
    private final Classes classes;

    public Typing(Classes classes) {
        this.classes = classes;
    }

    public static Type sort(JavaType type) {
        if (!(type instanceof Primitive primitive)) {
            return Refs.TYPE;
        }
        return switch (primitive) {
            case VOID, BOOLEAN -> Basic.BOOL;
            case BYTE, SHORT, CHAR, INT, LONG, BIGINT -> Basic.INT;
            case FLOAT -> Type.Floating.SINGLE;
            case DOUBLE -> Type.Floating.DOUBLE;
        };
    }

    /** The value that a new field or element has. */
    public static Expr zero(JavaType type) {
        Type sort = sort(type);
        if (sort instanceof Type.Floating format) {
            return new Literal.Floating(BigInteger.ZERO, format);
        }
        return sort == Basic.INT ? Terms.ZERO : sort == Basic.BOOL ? Literal.FALSE : Refs.NULL;
    }

    /** The constants of an enum exist from the start, and differ in their ordinals. */
    public static Expr constant(JavaClass enumeration, int ordinal) {
        return Refs.of(Literal.of(-1), Literal.of(ordinal), enumeration.tag());
    }

    /**
     * What holds of every value of its type.
     *
     * @param next the number of the next object to be made
     */
    public Expr holds(Value value, Expr next) {
        Expr term = value.term();
        if (value.type() instanceof Primitive primitive) {
            return Integers.fits(term, primitive);
        }
        Expr shape = classes.find(value.type())
                .filter(type -> !type.is(Declaration.Form.INTERFACE))
                .map(type -> Terms.or(Refs.isNull(term), isMember(term, type)))
                .orElseGet(() -> Terms.between(Terms.ZERO, Refs.length(term), Terms.of(Primitive.INT.max())));
        return Terms.and(Terms.less(Refs.id(term), next), shape);
    }

    /** What holds of a receiver, which is never null. */
    public Expr holdsOfObject(JavaClass type, Expr object, Expr next) {
        return Terms.and(
                Terms.less(Refs.id(object), next),
                type.is(Declaration.Form.INTERFACE) ? Refs.nonNull(object) : isMember(object, type));
    }

    private Expr isMember(Expr reference, JavaClass type) {
        if (!type.is(Declaration.Form.ENUM)) {
            return isInstance(reference, type);
        }
        return Terms.any(IntStream.range(0, type.declaration().constants().size())
                .mapToObj(ordinal -> Terms.equal(reference, constant(type, ordinal)))
                .toList());
    }

    /** An instance of a subclass from outside the program counts as one of its nearest ancestor inside. */
    public Expr isInstance(Expr reference, JavaClass type) {
        return Terms.any(
                Lists.map(classes.subtypes(type), each -> Terms.equal(Refs.tag(reference), Literal.of(each.tag()))));
    }
}
