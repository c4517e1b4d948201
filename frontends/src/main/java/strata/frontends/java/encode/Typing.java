package strata.frontends.java.encode;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** What a Java type means in Core. */
public final class Typing {
    public static final int LONGEST_ON_HOTSPOT = Integer.MAX_VALUE - 2;

    private final boolean limitsLengths;
    private final Classes classes;

    private final Tags tags;
    private final Globals globals;
    private boolean countsObjects;

    /** @param limitsLengths whether arrays and strings are only as long as a real JVM makes them */
    public Typing(Classes classes, Globals globals, boolean limitsLengths) {
        this.limitsLengths = limitsLengths;
        this.classes = classes;
        this.globals = globals;
        this.tags = new Tags(classes, globals);
    }

    public Tags tags() {
        return tags;
    }

    /** Changes whenever it learns something that facts already stated depend on. */
    public int progress() {
        return tags.size() + (countsObjects ? 1 : 0);
    }

    /** That a reference is one of the objects that a quantifier ranges over, once it has been made. */
    public Expr isObject(Expr reference) {
        countsObjects = true;
        return Terms.choose(
                Terms.less(Refs.id(reference), Terms.ZERO),
                globals.applyUnknown("existed", List.of(reference), Basic.BOOL),
                Op.EQ.of(reference, globals.applyUnknown("made", List.of(Refs.id(reference)), Refs.TYPE)));
    }

    /** The same as a fact, which only a program with such a quantifier needs. */
    public Expr exists(Expr reference) {
        return countsObjects ? isObject(reference) : Literal.TRUE;
    }

    public static Type sort(JavaType type) {
        if (type instanceof JavaType.Table(JavaType key, JavaType value)) {
            return new Type.MapOf(sort(key), sort(value));
        }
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
        if (type instanceof JavaType.Table table) {
            return new Expr.App(Op.CONST_MAP, List.of(zero(table.value())), sort);
        }
        if (sort instanceof Type.Floating format) {
            return new Literal.Floating(BigInteger.ZERO, format);
        }
        return sort == Basic.INT ? Terms.ZERO : sort == Basic.BOOL ? Literal.FALSE : Refs.NULL;
    }

    /** The constants of an enum exist from the start, and differ in their ordinals. */
    public static Expr constant(JavaClass enumeration, int ordinal) {
        return Refs.of(
                Literal.of(-1),
                Literal.of(ordinal),
                enumeration.classOfConstant(ordinal).tag());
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
        if (!value.type().isReference()) {
            return Literal.TRUE;
        }
        Expr shape = classes.find(value.type())
                .filter(type -> !type.is(Declaration.Form.INTERFACE))
                .map(type -> Terms.or(Refs.isNull(term), isMember(term, type)))
                .orElseGet(() ->
                        Terms.and(lengthFits(term, value.type().erasure()), tags.ofStaticType(term, value.type())));
        return Terms.and(Terms.and(Terms.less(Refs.id(term), next), shape), exists(term));
    }

    private Expr lengthFits(Expr reference, JavaType type) {
        Expr length = Refs.length(reference);
        if (type instanceof JavaType.Array || type.equals(JavaType.Named.STRING)) {
            return Terms.between(
                    Terms.ZERO, length, Literal.of(limitsLengths ? LONGEST_ON_HOTSPOT : Integer.MAX_VALUE));
        }
        return Primitive.boxedIn(type)
                .map(held -> held == Primitive.BOOLEAN
                        ? Terms.between(Terms.ZERO, length, Terms.ONE)
                        : Integers.fits(length, held))
                .orElse(Literal.TRUE);
    }

    /** What holds of a receiver, which is never null. */
    public Expr holdsOfObject(JavaClass type, Expr object, Expr next) {
        return Terms.and(
                Terms.and(Terms.less(Refs.id(object), next), exists(object)),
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

    public Expr isInstance(Expr reference, JavaClass type) {
        return tags.isInstance(reference, type);
    }
}
