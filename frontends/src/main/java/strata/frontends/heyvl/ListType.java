package strata.frontends.heyvl;

import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** A list in Core: a length and a map. Reads are truncated, so no axiom is needed to keep them in their type. */
record ListType(Sort.ListOf sort) {
    private String name() {
        return Globals.nameOf(sort);
    }

    private Type itemsType() {
        return new Type.MapOf(Basic.INT, sort.element().core());
    }

    Decl declaration(Range place) {
        if (sort.element() == Sort.Scalar.EUREAL) {
            throw Refusal.unsupported(place, "a list of EUReal is not supported");
        }
        Datatype.Constructor constructor = new Datatype.Constructor(
                name() + ".of", List.of(new Expr.Var("length", Basic.INT), new Expr.Var("items", itemsType())));
        return new Decl.Datatypes(List.of(new Datatype(name(), List.of(), List.of(constructor))), Metadata.at(place));
    }

    private Expr field(String field, Type type, Expr list) {
        return new Expr.App(new Head.Select(name(), name() + ".of", field, false), List.of(list), type);
    }

    Expr length(Expr list) {
        return Op.INT_TRUNCATE.of(field("length", Basic.INT, list));
    }

    Expr select(Expr list, Expr index) {
        return Typed.truncated(Op.SELECT.of(field("items", itemsType(), list), index), sort.element());
    }

    Expr store(Expr.Var list, Expr index, Expr value) {
        return new Expr.App(
                new Head.Construct(name() + ".of"),
                List.of(field("length", Basic.INT, list), Op.STORE.of(field("items", itemsType(), list), index, value)),
                sort.core());
    }
}
