package strata.transforms.quantitative;

import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** The datatype in which a counterexample shows a value that may be infinite. */
record Display(String type, String infinity, String finite) {
    Display(NameSupply names) {
        this(names.fresh("Extended"), names.fresh("infinity"), names.fresh("finite"));
    }

    Decl declaration(Range place) {
        return new Decl.Datatypes(
                List.of(new Datatype(
                        type,
                        List.of(),
                        List.of(
                                new Datatype.Constructor(infinity, List.of()),
                                new Datatype.Constructor(finite, List.of(new Expr.Var("value", Basic.REAL)))))),
                Metadata.at(place));
    }

    Expr of(Value.Extended value) {
        Type shown = new Type.Named(type, List.of());
        return value.infinite().equals(Literal.FALSE)
                ? value.finite()
                : Op.ITE.of(
                        value.infinite(),
                        new Expr.App(new Head.Construct(infinity), List.of(), shown),
                        new Expr.App(new Head.Construct(finite), List.of(value.finite()), shown));
    }
}
