package strata.transforms.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Signature;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;

/** Polymorphic functions, with axioms, that stand for the operations on maps and datatypes that have lost their own sort. */
final class GenericOperations {
    private final Index index;
    private final NameSupply names;
    private final Metadata origin;
    private final Map<Map.Entry<Type, Head>, FunctionDef> functions = new HashMap<>();
    private final Set<Type> axiomatised = new HashSet<>();
    private final Deque<Expr> axioms = new ArrayDeque<>();

    GenericOperations(Index index, NameSupply names, Metadata origin) {
        this.index = index;
        this.names = names;
        this.origin = origin;
    }

    /** Axioms that have not been handed out yet. They use the built-in operations, which erasing replaces. */
    Deque<Expr> pendingAxioms() {
        return axioms;
    }

    /** The function for an operation on a type, whose type arguments are that type's. */
    FunctionDef of(Head operation, Type subject) {
        List<String> parameters = IntStream.range(0, subject.children().size())
                .mapToObj(i -> "t" + i)
                .toList();
        Type generic = withArguments(subject, Type.variables(parameters));
        if (axiomatised.add(generic)) {
            List<Type> bound =
                    Lists.map(parameters, parameter -> new Type.Named(names.fresh("$" + parameter), List.of()));
            Type instance = withArguments(subject, bound);
            axioms.addAll(
                    instance instanceof Type.Named
                            ? datatypeAxioms(instance, bound)
                            : instance instanceof Type.MapOf ? mapAxioms(instance, bound) : List.of());
        }
        return functions.computeIfAbsent(Map.entry(generic, operation), unused -> {
            Signature signature = signature(operation, generic, parameters);
            List<Expr.Var> variables = IntStream.range(0, signature.parameters().size())
                    .mapToObj(i -> new Expr.Var("x" + i, signature.parameters().get(i)))
                    .toList();
            return FunctionDef.of(
                    names.fresh("$" + hint(operation)),
                    signature.typeParameters(),
                    variables,
                    signature.result(),
                    null,
                    origin);
        });
    }

    private static Type withArguments(Type type, List<Type> arguments) {
        Iterator<Type> next = arguments.iterator();
        return type.mapChildren(child -> next.next());
    }

    private static String hint(Head operation) {
        return switch (operation) {
            case Op op -> op.spelling();
            case Head.Construct construct -> construct.constructor();
            case Head.Is tester -> tester.spelling();
            case Head.Select selector -> selector.spelling();
            case Head.Defined function -> function.name();
        };
    }

    private Signature signature(Head operation, Type generic, List<String> parameters) {
        if (!(operation instanceof Op op)) {
            return index.datatype(generic).orElseThrow().members().stream()
                    .map(Map.Entry::getValue)
                    .filter(member -> member.head().equals(operation))
                    .findFirst()
                    .orElseThrow();
        }
        Type key = generic.children().get(0);
        Type value = generic.children().get(1);
        return new Signature(
                op,
                parameters,
                op == Op.STORE
                        ? List.of(generic, key, value)
                        : op == Op.CONST_MAP
                                ? List.of(value)
                                : op == Op.MAP_OF ? List.of(new Type.Arrow(key, value)) : List.of(generic, key),
                op == Op.SELECT || op == Op.APPLY ? value : generic);
    }

    private static List<Expr> mapAxioms(Type type, List<Type> bound) {
        Expr.Var map = new Expr.Var("m", type);
        Expr.Var key = new Expr.Var("k", bound.get(0));
        Expr.Var other = new Expr.Var("j", bound.get(0));
        Expr.Var value = new Expr.Var("v", bound.get(1));
        Expr.Var function = new Expr.Var("f", new Type.Arrow(bound.get(0), bound.get(1)));
        Expr stored = Op.STORE.of(map, key, value);
        Expr elsewhere = Op.SELECT.of(stored, other);
        Expr constant = Op.SELECT.of(new Expr.App(Op.CONST_MAP, List.of(value), type), key);
        Expr tabulated = Op.SELECT.of(Op.MAP_OF.of(function), key);
        return List.of(
                Exprs.forallTypes(
                        bound, List.of(map, key, value), List.of(stored), Op.EQ.of(Op.SELECT.of(stored, key), value)),
                Exprs.forallTypes(
                        bound,
                        List.of(map, key, value, other),
                        List.of(elsewhere),
                        Op.OR.of(Op.EQ.of(key, other), Op.EQ.of(elsewhere, Op.SELECT.of(map, other)))),
                Exprs.forallTypes(bound, List.of(value, key), List.of(constant), Op.EQ.of(constant, value)),
                Exprs.forallTypes(
                        bound,
                        List.of(function, key),
                        List.of(tabulated),
                        Op.EQ.of(tabulated, Op.APPLY.of(function, key))));
    }

    private List<Expr> datatypeAxioms(Type type, List<Type> bound) {
        String datatype = ((Type.Named) type).name();
        List<Datatype.Constructor> constructors = index.constructors(type);
        Expr.Var subject = new Expr.Var("$x", type);
        BiFunction<Datatype.Constructor, Expr, Expr> is = (constructor, value) ->
                new Expr.App(new Head.Is(datatype, constructor.name()), List.of(value), Basic.BOOL);
        List<Expr> result = new ArrayList<>();
        List<Expr> uses = new ArrayList<>(Lists.map(constructors, constructor -> is.apply(constructor, subject)));
        for (Datatype.Constructor constructor : constructors) {
            Head construct = new Head.Construct(constructor.name());
            BiFunction<Expr.Var, Expr, Expr> read = (field, value) -> new Expr.App(
                    new Head.Select(datatype, constructor.name(), field.name(), false), List.of(value), field.type());
            Expr built = new Expr.App(construct, List.copyOf(constructor.fields()), type);
            result.add(Exprs.forallTypes(
                    bound,
                    constructor.fields(),
                    List.of(built),
                    Exprs.all(Lists.concat(
                            Lists.map(
                                    constructors,
                                    other -> other.equals(constructor)
                                            ? is.apply(other, built)
                                            : Op.NOT.of(is.apply(other, built))),
                            Lists.map(constructor.fields(), field -> Op.EQ.of(read.apply(field, built), field))))));
            List<Expr> fields = Lists.map(constructor.fields(), field -> read.apply(field, subject));
            result.add(Exprs.forallTypes(
                    bound,
                    List.of(subject),
                    List.of(is.apply(constructor, subject)),
                    Op.IMPLIES.of(
                            is.apply(constructor, subject), Op.EQ.of(subject, new Expr.App(construct, fields, type)))));
            if (constructors.size() == 1) {
                uses.addAll(fields);
            }
        }
        return Lists.append(
                result,
                Exprs.forallTypes(
                        bound,
                        List.of(subject),
                        uses,
                        Exprs.any(Lists.map(constructors, constructor -> is.apply(constructor, subject)))));
    }
}
