package strata.frontends.boogie.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.ExprContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;

/** Reads and updates of maps and of datatypes' fields. */
record Accesses(Unit unit, Typing typing) {
    /** A part of a value: what it holds, and the whole with something else in its place. */
    record Part(Expr read, UnaryOperator<Expr> replace) {
        static Part erroneous() {
            return new Part(Typing.erroneous(), value -> Typing.erroneous());
        }
    }

    Part element(Expr map, List<ExprContext> nodes, Function<ExprContext, Expr> lower, ParserRuleContext whole) {
        List<Expr> indices = Lists.map(nodes, lower);
        Range place = unit.places.of(whole);
        if (typing.isUnknown(map)) {
            typing.expect(
                    map,
                    unit.maps.type(
                            Lists.map(indices, Expr::type), typing.fresh(1).getFirst(), place),
                    whole);
        }
        Type type = typing.head(map);
        Optional<PolymorphicMap> polymorphic = unit.support.asPolymorphicMap(type);
        if (polymorphic.isPresent()) {
            PolymorphicMap shape = polymorphic.get();
            List<Type> types =
                    Lists.concat(type.children(), typing.fresh(shape.bound().size()));
            List<Expr> arguments = Lists.concat(List.of(map), indices);
            return fit(indices, shape.keyTypes(types), nodes, whole)
                    ? new Part(
                            shape.select().apply(types, arguments),
                            value -> shape.store().apply(types, Lists.append(arguments, value)))
                    : Part.erroneous();
        }
        Optional<PlainMaps.Shape> plain = unit.maps.shape(typing.known(type));
        if (plain.isEmpty()) {
            typing.mismatch(map, whole, "a map");
            return Part.erroneous();
        }
        return fit(indices, plain.get().indices(), nodes, whole)
                ? new Part(
                        unit.maps.select(map, plain.get(), indices, place),
                        value -> unit.maps.store(map, plain.get(), indices, value, place))
                : Part.erroneous();
    }

    private boolean fit(List<Expr> indices, List<Type> types, List<ExprContext> nodes, ParserRuleContext whole) {
        if (indices.size() != types.size()) {
            typing.fail(Code.MISMATCH, whole, "this map takes " + types.size() + " indices, not " + indices.size());
            return false;
        }
        IntStream.range(0, indices.size()).forEach(i -> typing.expect(indices.get(i), types.get(i), nodes.get(i)));
        return true;
    }

    Part field(Expr value, NameContext node) {
        String name = Places.name(node);
        Type type = typing.head(value);
        List<Datatypes.Case> having = Lists.filter(
                unit.symbols.datatypes.casesOf(type), each -> each.fields().contains(name));
        if (having.isEmpty()) {
            typing.mismatch(value, node, "a datatype with a field `" + name + "`");
            return Part.erroneous();
        }
        BiFunction<Datatypes.Case, Expr, Expr> read = (each, subject) ->
                each.read(subject, type.children()).get(each.fields().indexOf(name));
        Expr current = having.size() == 1
                ? read.apply(having.getFirst(), value)
                : once(
                        value,
                        "$d@",
                        subject -> byCase(
                                having.subList(0, having.size() - 1),
                                subject,
                                each -> read.apply(each, subject),
                                read.apply(having.getLast(), subject)));
        return new Part(
                current,
                replacement -> once(
                        replacement,
                        "$v@",
                        fresh -> once(value, "$d@", subject -> {
                            Function<Datatypes.Case, Expr> rebuilt = each -> {
                                List<Expr> fields = new ArrayList<>(each.read(subject, type.children()));
                                fields.set(each.fields().indexOf(name), fresh);
                                return new Expr.App(
                                        new Head.Construct(each.constructor().name()), fields, type);
                            };
                            return unit.symbols.datatypes.casesOf(type).size() == 1
                                    ? rebuilt.apply(having.getFirst())
                                    : byCase(having, subject, rebuilt, subject);
                        })));
    }

    private static Expr byCase(
            List<Datatypes.Case> cases, Expr subject, Function<Datatypes.Case, Expr> branch, Expr otherwise) {
        Expr result = otherwise;
        for (Datatypes.Case each : cases.reversed()) {
            result = Op.ITE.of(each.test(subject), branch.apply(each), result);
        }
        return result;
    }

    /** Names a term that the body uses several times. The term and the body's other parts cannot mention that name. */
    private static Expr once(Expr term, String name, UnaryOperator<Expr> body) {
        Expr.Var variable = new Expr.Var(name, term.type());
        return term instanceof Expr.Var || term instanceof Literal
                ? body.apply(term)
                : new Expr.Let(variable, term, body.apply(variable));
    }

    Expr test(Expr value, NameContext node) {
        return unit.symbols.datatypes.casesOf(typing.head(value)).stream()
                .filter(each -> each.name().equals(Places.name(node)))
                .findFirst()
                .map(each -> each.test(value))
                .orElseGet(
                        () -> typing.mismatch(value, node, "a datatype with a constructor `" + node.getText() + "`"));
    }
}
