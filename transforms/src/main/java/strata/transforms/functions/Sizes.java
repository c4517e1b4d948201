package strata.transforms.functions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** Declares, on demand, the functions that count the constructors in a datatype's value. */
final class Sizes {
    private final Index index;
    private final NameSupply names;
    private final Map<String, String> functions = new HashMap<>();
    private final List<Decl> pending = new ArrayList<>();

    Sizes(Index index, NameSupply names) {
        this.index = index;
        this.names = names;
    }

    /** The declarations made since the last call. */
    List<Decl> drain() {
        List<Decl> made = List.copyOf(pending);
        pending.clear();
        return made;
    }

    /** A size that is plainly non-negative, so that a solver needs no induction to see it. */
    Expr of(Expr value, Range place) {
        Datatype datatype = index.datatype(value.type()).orElseThrow();
        if (!functions.containsKey(datatype.name())) {
            List<Datatype> group = index.groupOf(datatype);
            group.forEach(member -> functions.put(member.name(), names.fresh(member.name() + "$size")));
            List<FunctionDef> sizes = Lists.map(group, member -> define(member, place));
            pending.add(new Decl.RecGroup(sizes, Metadata.at(place).with(Key.TERMINATION_CHECKED)));
        }
        Expr.Var size = new Expr.Var("$n", Basic.INT);
        Expr call = new Expr.App(
                new Head.Defined(
                        requireNonNull(functions.get(datatype.name())),
                        value.type().children()),
                List.of(value),
                Basic.INT);
        return new Expr.Let(size, call, Op.ITE.of(Op.INT_LT.of(size, Literal.of(0)), Literal.of(0), size));
    }

    private FunctionDef define(Datatype datatype, Range place) {
        Expr.Var value = new Expr.Var("x", datatype.type());
        Expr body = Literal.of(0);
        for (Datatype.Constructor constructor : datatype.constructors().reversed()) {
            Expr size = Literal.of(1);
            for (Expr.Var field : Lists.filter(
                    constructor.fields(),
                    candidate -> index.datatype(candidate.type()).isPresent())) {
                Head selector = new Head.Select(datatype.name(), constructor.name(), field.name(), false);
                size = Op.INT_ADD.of(size, of(new Expr.App(selector, List.of(value), field.type()), place));
            }
            body = Op.ITE.of(
                    new Expr.App(new Head.Is(datatype.name(), constructor.name()), List.of(value), Basic.BOOL),
                    size,
                    body);
        }
        return new FunctionDef(
                requireNonNull(functions.get(datatype.name())),
                datatype.parameters(),
                List.of(value),
                Basic.INT,
                List.of(),
                OptionalInt.of(0),
                null,
                body,
                false,
                Metadata.at(place));
    }
}
