package strata.frontends.boogie.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;

/**
 * One shape of map whose keys or values are polymorphic, as an opaque type with {@code select} and {@code store}. The parts
 * without a bound variable are the type's arguments, so that instantiating them keeps the shape. Both functions take those
 * types first, then the bound ones.
 */
record PolymorphicMap(String name, List<String> bound, FunctionDef select, FunctionDef store, FunctionDef equal) {
    /** The type with {@code bN} for the Nth bound variable met, and {@code fN} for the Nth part without any. */
    static Type abstracted(Type type, List<Type> bound, List<Type> order, List<Type> free) {
        if (bound.contains(type)) {
            if (!order.contains(type)) {
                order.add(type);
            }
            return new Type.Variable("b" + order.indexOf(type));
        }
        if (type.contains(bound::contains)) {
            return type.mapChildren(child -> abstracted(child, bound, order, free));
        }
        free.add(type);
        return new Type.Variable("f" + (free.size() - 1));
    }

    static PolymorphicMap declare(List<Type> shape, int freeCount, int boundCount, Support support, Metadata at) {
        List<String> free = IntStream.range(0, freeCount).mapToObj(i -> "f" + i).toList();
        List<String> bound =
                IntStream.range(0, boundCount).mapToObj(i -> "b" + i).toList();
        String name = support.freshTypeName("PolyMap");
        Expr.Var map = new Expr.Var("m", new Type.Named(name, Type.variables(free)));
        List<Expr.Var> reading = Lists.concat(List.of(map), Support.variables("k", shape.subList(0, shape.size() - 1)));
        PolymorphicMap result = new PolymorphicMap(
                name,
                bound,
                FunctionDef.of(
                        support.freshName("select"), Lists.concat(free, bound), reading, shape.getLast(), null, at),
                FunctionDef.of(
                        support.freshName("store"),
                        Lists.concat(free, bound),
                        Lists.append(reading, new Expr.Var("v", shape.getLast())),
                        map.type(),
                        null,
                        at),
                FunctionDef.of(
                        support.freshName("equal"),
                        free,
                        List.of(map, new Expr.Var("n", map.type())),
                        Basic.BOOL,
                        null,
                        at));
        support.add(new Decl.Sort(name, free, at));
        support.add(new Decl.Func(result.select));
        support.add(new Decl.Func(result.store));
        support.add(new Decl.Func(result.equal));
        result.axioms(support.boundTypes(free), support, at)
                .forEach(axiom -> support.add(new Decl.Axiom(null, axiom, at)));
        return result;
    }

    List<Type> keyTypes(List<Type> typeArguments) {
        Map<String, Type> bindings = Lists.zip(select.typeParameters(), typeArguments);
        return Lists.map(
                select.parameters().subList(1, select.parameters().size()),
                key -> key.type().substitute(bindings));
    }

    private List<Expr> axioms(List<Type> free, Support support, Metadata at) {
        List<Type> written = support.boundTypes(bound);
        List<Type> read = support.boundTypes(bound);
        List<Type> writing = Lists.concat(free, written);
        List<Type> reading = Lists.concat(free, read);
        Expr.Var map = new Expr.Var("m", new Type.Named(name, free));
        List<Expr.Var> keys = Support.variables("k", keyTypes(writing));
        List<Expr.Var> others = Support.variables("j", keyTypes(reading));
        Expr.Var value = new Expr.Var("v", select.result().substitute(Lists.zip(select.typeParameters(), writing)));
        List<Expr.Var> variables = Lists.append(Lists.concat(List.of(map), keys), value);
        Expr stored = store.apply(writing, variables);
        Expr elsewhere = select.apply(reading, Lists.concat(List.of(stored), others));
        List<Expr> sameSlot = new ArrayList<>(IntStream.range(0, keys.size())
                .mapToObj(i -> (keys.get(i).type().equals(others.get(i).type()) ? Op.EQ : Op.SAME)
                        .of(keys.get(i), others.get(i)))
                .toList());
        for (int i = 0; i < bound.size(); i++) {
            Type variable = written.get(i);
            if (keys.stream().noneMatch(key -> key.type().contains(variable::equals))) {
                sameSlot.add(sameType(variable, read.get(i), support, at));
            }
        }
        return List.of(
                extensionality(free, read, others),
                Exprs.forallTypes(
                        writing,
                        variables,
                        List.of(stored),
                        Op.EQ.of(select.apply(writing, Lists.concat(List.of(stored), keys)), value)),
                Exprs.forallTypes(
                        Lists.concat(writing, read),
                        Lists.concat(variables, others),
                        List.of(elsewhere),
                        Op.OR.of(
                                Exprs.all(sameSlot),
                                Op.EQ.of(elsewhere, select.apply(reading, Lists.concat(List.of(map), others))))));
    }

    /** Two types are equal exactly if some fixed value of the one is that of the other. */
    private static Expr sameType(Type one, Type other, Support support, Metadata at) {
        FunctionDef witness =
                FunctionDef.of(support.freshName("some"), List.of("t"), List.of(), new Type.Variable("t"), null, at);
        support.add(new Decl.Func(witness));
        return Op.SAME.of(witness.apply(List.of(one), List.of()), witness.apply(List.of(other), List.of()));
    }

    /** {@code equal} is equality. Having a name of its own lets it trigger the search for a key at which two maps differ. */
    private Expr extensionality(List<Type> free, List<Type> keyTypes, List<Expr.Var> keys) {
        List<Expr.Var> maps =
                Lists.map(equal.parameters(), map -> new Expr.Var(map.name(), new Type.Named(name, free)));
        Expr test = equal.apply(free, maps);
        Expr differ = new Expr.Quantifier(
                false,
                Lists.map(keyTypes, type -> ((Type.Named) type).name()),
                keys,
                List.of(),
                Op.NE.of(Lists.<Expr.Var, Expr>map(
                        maps, map -> select.apply(Lists.concat(free, keyTypes), Lists.concat(List.of(map), keys)))));
        return Exprs.forallTypes(free, maps, List.of(test), Op.ITE.of(test, Op.EQ.of(List.<Expr>copyOf(maps)), differ));
    }
}
