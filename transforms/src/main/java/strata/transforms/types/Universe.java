package strata.transforms.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Datatype;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.print.TypePrinter;

/** The sort that holds the values of every type, the datatype of types, and the boxing of native values. */
final class Universe {
    private record Boxing(FunctionDef box, FunctionDef unbox) {}

    private final NativeTypes natives;
    private final NameSupply names;
    private final Metadata origin;
    private final Type.Named any;
    private final Type.Named types;
    private final FunctionDef typeOf;
    private final FunctionDef isOf;
    private final Map<Type, Datatype.Constructor> constructors = new LinkedHashMap<>();
    private final Map<Type, Expr.Var> variables = new HashMap<>();
    private final Map<Type, Boxing> boxings = new LinkedHashMap<>();

    Universe(NativeTypes natives, NameSupply names, Metadata origin) {
        this.natives = natives;
        this.names = names;
        this.origin = origin;
        any = new Type.Named(names.fresh("$Any"), List.of());
        types = new Type.Named(names.fresh("$Type"), List.of());
        typeOf =
                FunctionDef.of(names.fresh("$typeOf"), List.of(), List.of(new Expr.Var("x", any)), types, null, origin);
        isOf = FunctionDef.of(
                names.fresh("$isOf"),
                List.of(),
                List.of(new Expr.Var("x", any), new Expr.Var("t", types)),
                Basic.BOOL,
                null,
                origin);
    }

    boolean isNative(Type type) {
        return natives.isNative(type);
    }

    Type erase(Type type) {
        return isNative(type) ? type : any;
    }

    Expr.Var erase(Expr.Var variable) {
        return new Expr.Var(variable.name(), erase(variable.type()));
    }

    /** The variable that holds a type parameter's or bound type's value. */
    Expr.Var variableFor(Type variable) {
        return variables.computeIfAbsent(
                variable,
                unused -> names.freshVariable("$" + TypePrinter.print(variable).replace("|", ""), types));
    }

    Expr termFor(Type type) {
        if (natives.isVariable(type)) {
            return variableFor(type);
        }
        Datatype.Constructor constructor = constructors.computeIfAbsent(type.mapChildren(child -> Basic.BOOL), head -> {
            String name = names.fresh("$"
                    + (head instanceof Type.Named named
                            ? named.name()
                            : head.children().isEmpty()
                                    ? TypePrinter.print(head)
                                    : head.getClass().getSimpleName()));
            return new Datatype.Constructor(
                    name,
                    IntStream.range(0, head.children().size())
                            .mapToObj(i -> new Expr.Var(name + "." + i, types))
                            .toList());
        });
        return new Expr.App(new Head.Construct(constructor.name()), Lists.map(type.children(), this::termFor), types);
    }

    Expr hasType(Expr value, Type type) {
        return Op.EQ.of(typeOf.apply(List.of(), List.of(value)), termFor(type));
    }

    Expr hasItsType(Expr.Var variable) {
        return hasType(erase(variable), variable.type());
    }

    /**
     * Like {@link #hasItsType}, for a bound variable. One whose type is a variable may become a witness of a native type, and patterns
     * match that only once it is known as a box.
     */
    Expr admits(Expr.Var variable) {
        return natives.isVariable(variable.type())
                ? isOf.apply(List.of(), List.of(erase(variable), termFor(variable.type())))
                : hasItsType(variable);
    }

    /** An erased value in the shared sort. */
    Expr box(Expr value) {
        return value.type().equals(any) ? value : boxing(value.type()).box().apply(List.of(), List.of(value));
    }

    /** An erased value in the sort of the given type. */
    Expr convert(Expr value, Type type) {
        if (!isNative(type)) {
            return box(value);
        }
        return value.type().equals(any) ? boxing(type).unbox().apply(List.of(), List.of(value)) : value;
    }

    /** The shared value that this is the unboxing of, or else the term itself. */
    Expr withoutUnboxing(Expr value) {
        Boxing boxing = boxings.get(value.type());
        return boxing != null
                        && value instanceof Expr.App app
                        && app.head().equals(boxing.unbox().signature().head())
                ? app.argument(0)
                : value;
    }

    private Boxing boxing(Type type) {
        return boxings.computeIfAbsent(
                type,
                unused -> new Boxing(
                        FunctionDef.of(
                                names.fresh("$box<" + TypePrinter.print(type) + ">"),
                                List.of(),
                                List.of(new Expr.Var("x", type)),
                                any,
                                null,
                                origin),
                        FunctionDef.of(
                                names.fresh("$unbox<" + TypePrinter.print(type) + ">"),
                                List.of(),
                                List.of(new Expr.Var("x", any)),
                                type,
                                null,
                                origin)));
    }

    /** Call this last. */
    List<Decl> declarations() {
        List<Decl> result =
                new ArrayList<>(List.of(new Decl.Sort(any.name(), List.of(), origin), new Decl.Func(typeOf)));
        Expr test = isOf.apply(List.of(), isOf.parameters());
        result.add(new Decl.Func(isOf));
        result.add(new Decl.Axiom(
                null,
                Exprs.forall(
                        isOf.parameters(),
                        List.of(List.of(test)),
                        Op.EQ.of(
                                test,
                                Op.EQ.of(
                                        typeOf.apply(
                                                List.of(), isOf.parameters().subList(0, 1)),
                                        isOf.parameters().getLast()))),
                origin));
        boxings.forEach((type, boxing) -> {
            Expr.Var plain = boxing.box().parameters().getFirst();
            Expr.Var shared = boxing.unbox().parameters().getFirst();
            result.addAll(List.of(new Decl.Func(boxing.box()), new Decl.Func(boxing.unbox())));
            result.add(axiom(
                    plain,
                    box(plain),
                    Op.AND.of(Op.EQ.of(convert(box(plain), type), plain), hasType(box(plain), type))));
            result.add(new Decl.Axiom(
                    null,
                    Exprs.forall(
                            List.of(shared),
                            List.of(
                                    List.of(convert(shared, type)),
                                    List.of(isOf.apply(List.of(), List.of(shared, termFor(type))))),
                            Op.IMPLIES.of(hasType(shared, type), Op.EQ.of(box(convert(shared, type)), shared))),
                    origin));
        });
        // There are types that the program never names.
        String other = names.fresh("$other");
        Datatype.Constructor unnamed =
                new Datatype.Constructor(other, List.of(new Expr.Var(other + ".number", Basic.INT)));
        result.addFirst(new Decl.Datatypes(
                List.of(new Datatype(
                        types.name(), List.of(), Lists.append(List.copyOf(constructors.values()), unnamed))),
                origin));
        return result;
    }

    private Decl axiom(Expr.Var variable, Expr trigger, Expr body) {
        return new Decl.Axiom(null, Exprs.forall(List.of(variable), List.of(List.of(trigger)), body), origin);
    }

    /** The type variables that an expression mentions and does not bind. */
    List<Type> freeTypes(Expr expr) {
        Set<Type> found = new LinkedHashSet<>(Exprs.types(expr));
        expr.walk(node -> {
            if (node instanceof Expr.Quantifier quantifier) {
                quantifier.types().forEach(name -> found.remove(new Type.Named(name, List.of())));
            }
        });
        return found.stream().filter(natives::isVariable).toList();
    }
}
