package strata.frontends.java.encode;

import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** References. What never changes about an object, its class and its length, is part of the reference and needs no heap. */
public final class Refs {
    public static final Type.Named TYPE = new Type.Named("$Ref", List.of());
    public static final int OBJECT_TAG = 1;
    public static final int STRING_TAG = 2;
    public static final Expr NULL = of(Literal.of(-1), Terms.ZERO, 0);

    /** The number of the next object. What exists from the start, null included, has a negative one. */
    public static final Expr.Var NEXT = new Expr.Var("$next", Basic.INT);

    private static final String CONSTRUCTOR = "$ref";
    private static final List<String> FIELDS = List.of("id", "length", "class");

    private Refs() {}

    public static Decl declaration(Range place) {
        Datatype.Constructor constructor =
                new Datatype.Constructor(CONSTRUCTOR, Lists.map(FIELDS, field -> new Expr.Var(field, Basic.INT)));
        return new Decl.Datatypes(
                List.of(new Datatype(TYPE.name(), List.of(), List.of(constructor))), Metadata.at(place));
    }

    public static Expr of(Expr id, Expr length, int tag) {
        return of(id, length, Literal.of(tag));
    }

    public static Expr of(Expr id, Expr length, Expr tag) {
        return new Expr.App(new Head.Construct(CONSTRUCTOR), List.of(id, length, tag), TYPE);
    }

    public static Expr id(Expr reference) {
        return select(reference, "id");
    }

    /** For a constant of an enum, its ordinal; for a boxed integer, character or truth value, its value. */
    public static Expr length(Expr reference) {
        return select(reference, "length");
    }

    public static Expr tag(Expr reference) {
        return select(reference, "class");
    }

    public static Expr isNull(Expr reference) {
        return reference instanceof Expr.App app && app.head() instanceof Head.Construct
                ? Literal.of(reference.equals(NULL))
                : Op.EQ.of(reference, NULL);
    }

    public static Expr nonNull(Expr reference) {
        return Exprs.not(isNull(reference));
    }

    public static Expr isIndex(Expr array, Expr index) {
        return Terms.and(Terms.atMost(Terms.ZERO, index), Terms.less(index, length(array)));
    }

    private static Expr select(Expr reference, String field) {
        return reference instanceof Expr.App app && app.head() instanceof Head.Construct
                ? app.argument(FIELDS.indexOf(field))
                : new Expr.App(new Head.Select(TYPE.name(), CONSTRUCTOR, field, false), List.of(reference), Basic.INT);
    }
}
