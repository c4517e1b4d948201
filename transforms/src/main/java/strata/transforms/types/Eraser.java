package strata.transforms.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Erases the types from expressions, and from each function when it is first used. A generic function takes its types as arguments. */
final class Eraser {
    private final Index index;
    private final Universe universe;
    private final NameSupply names;
    private final Metadata origin;
    private final GenericOperations operations;
    private final Map<String, FunctionDef> headers = new HashMap<>();
    private final Deque<FunctionDef> pending = new ArrayDeque<>();
    private final Map<String, FunctionDef> lifted = new HashMap<>();
    private final Set<Decl> groups = new LinkedHashSet<>();
    private Range place;
    private boolean inTrigger;

    Eraser(Index index, Universe universe, NameSupply names, Metadata origin) {
        this.index = index;
        this.universe = universe;
        this.names = names;
        this.origin = origin;
        operations = new GenericOperations(index, names, origin);
        place = origin.place();
    }

    Decl axiom(Decl.Axiom axiom) {
        return axiom.mapExprs(condition -> erase(condition, axiom.place()));
    }

    Expr erase(Expr expr, Range at) {
        place = at;
        return erase(expr);
    }

    /** The functions used so far, with their axioms. */
    List<Decl> declarations() {
        List<Decl> result = new ArrayList<>();
        Map<String, FunctionDef> recursive = new HashMap<>();
        while (!pending.isEmpty() || !operations.pendingAxioms().isEmpty()) {
            if (pending.isEmpty()) {
                result.add(new Decl.Axiom(null, erase(operations.pendingAxioms().pop()), origin));
            } else if (index.isRecursive(pending.getFirst().name())) {
                recursive.put(pending.getFirst().name(), define(pending.pop()));
            } else {
                result.add(new Decl.Func(define(pending.getFirst())));
                resultType(pending.pop()).ifPresent(result::add);
            }
        }
        groups.forEach(group -> result.add(new Decl.RecGroup(
                group.names().stream()
                        .map(recursive::get)
                        .filter(Objects::nonNull)
                        .toList(),
                group.metadata())));
        return result;
    }

    private FunctionDef header(FunctionDef function) {
        return headers.computeIfAbsent(function.name(), name -> {
            boolean generic = !function.typeParameters().isEmpty()
                    || !function.parameters().stream().allMatch(parameter -> universe.isNative(parameter.type()));
            // Erased, a definition also speaks of arguments of the wrong type, on which it need not terminate.
            if ((generic || !universe.isNative(function.result()))
                    && (function.metadata().has(Key.BUILTIN) || index.isRecursive(name))) {
                throw Refusal.unsupported(
                        function.metadata().place(),
                        "a recursive or built-in function over generic types is not supported in a program that quantifies over types");
            }
            if (index.isRecursive(name)) {
                groups.add(index.home(name));
            }
            pending.add(function);
            return FunctionDef.of(
                    name,
                    List.of(),
                    Lists.concat(
                            Lists.map(Type.variables(function.typeParameters()), universe::variableFor),
                            Lists.map(function.parameters(), universe::erase)),
                    universe.erase(function.result()),
                    null,
                    function.metadata());
        });
    }

    private FunctionDef define(FunctionDef function) {
        FunctionDef header = header(function);
        FunctionDef erased =
                function.mapExprs(expr -> erase(expr, function.metadata().place()));
        return new FunctionDef(
                header.name(),
                List.of(),
                header.parameters(),
                header.result(),
                erased.requires(),
                erased.cases(),
                erased.measure(),
                erased.body(),
                erased.inline(),
                erased.metadata());
    }

    /** A defined function needs none: its body shows its type, for the arguments that matter. */
    private Optional<Decl> resultType(FunctionDef function) {
        FunctionDef header = header(function);
        Expr call = header.apply(List.of(), header.parameters());
        return function.body() != null || universe.isNative(function.result())
                ? Optional.empty()
                : Optional.of(new Decl.Axiom(
                        null,
                        Exprs.forall(
                                header.parameters(), List.of(List.of(call)), universe.hasType(call, function.result())),
                        function.metadata().origin()));
    }

    private Expr erase(Expr expr) {
        return switch (expr) {
            case Literal literal -> expr;
            case Expr.Var variable -> universe.erase(variable);
            case Expr.Old old -> new Expr.Old(universe.erase(old.variable()));
            case Expr.At at -> erase(at.inner());
            case Expr.Let let -> new Expr.Let(universe.erase(let.variable()), erase(let.value()), erase(let.body()));
            case Expr.Quantifier quantifier -> quantifier(quantifier);
            case Expr.Lambda lambda ->
                universe.isNative(lambda.type())
                        ? lambda.mapChildren(this::erase)
                        : lift(lambda, lambda.type(), Op.APPLY);
            case Expr.App app -> application(app);
        };
    }

    private Expr quantifier(Expr.Quantifier quantifier) {
        List<Expr.Var> types =
                Lists.map(quantifier.types(), name -> universe.variableFor(new Type.Named(name, List.of())));
        Expr guard = Exprs.all(Lists.map(
                Lists.filter(quantifier.variables(), variable -> !universe.isNative(variable.type())),
                variable ->
                        quantifier.triggers().isEmpty() || !quantifier.types().isEmpty()
                                ? universe.hasItsType(variable)
                                : universe.admits(variable)));
        Expr body = erase(quantifier.body());
        boolean before = inTrigger;
        inTrigger = true;
        List<List<Expr>> triggers = Lists.map(
                quantifier.triggers(), terms -> Lists.map(terms, term -> universe.withoutUnboxing(erase(term))));
        inTrigger = before;
        return new Expr.Quantifier(
                quantifier.universal(),
                List.of(),
                Lists.concat(types, Lists.map(quantifier.variables(), universe::erase)),
                triggers,
                quantifier.universal() ? Exprs.implies(guard, body) : Exprs.and(guard, body));
    }

    private Expr application(Expr.App app) {
        Head head = app.head();
        if (head instanceof Head.Defined function) {
            return call(
                    lifted.containsKey(function.name())
                            ? requireNonNull(lifted.get(function.name()))
                            : index.function(function.name()),
                    function.typeArguments(),
                    app);
        }
        if (head == Op.SAME) {
            Expr left = erase(app.argument(0));
            Expr right = erase(app.argument(1));
            return left.type().equals(right.type())
                    ? Op.EQ.of(left, right)
                    : Op.EQ.of(universe.box(left), universe.box(right));
        }
        if (head == Op.MAP_OF && app.argument(0) instanceof Expr.Lambda lambda) {
            return universe.isNative(app.type())
                    ? Op.MAP_OF.of(lambda.mapChildren(this::erase))
                    : lift(lambda, app.type(), Op.SELECT);
        }
        Type subject = head instanceof Head.Construct
                        || head == Op.CONST_MAP
                        || head == Op.MAP_OF
                        || app.arguments().isEmpty()
                ? app.type()
                : app.argument(0).type();
        if (head == Op.EQ
                || head == Op.NE
                || head == Op.ITE
                || Stream.concat(Stream.of(app), app.arguments().stream())
                        .allMatch(part -> universe.isNative(part.type()))) {
            return new Expr.App(head, Lists.map(app.arguments(), this::erase), universe.erase(app.type()));
        }
        if (subject instanceof Type.SequenceOf || universe.isNative(subject)) {
            throw Refusal.unsupported(
                    place,
                    "this operation on generic sequences or functions is not supported in a program that quantifies over types");
        }
        return call(operations.of(head, subject), subject.children(), app);
    }

    private Expr call(FunctionDef function, List<Type> types, Expr.App app) {
        List<Expr> arguments = new ArrayList<>(Lists.map(types, universe::termFor));
        for (int i = 0; i < app.arguments().size(); i++) {
            Expr argument = erase(app.argument(i));
            // A trigger should match whether or not the value was ever unboxed.
            arguments.add(universe.convert(
                    inTrigger ? universe.withoutUnboxing(argument) : argument,
                    function.parameters().get(i).type()));
        }
        return universe.convert(header(function).apply(List.of(), arguments), app.type());
    }

    /** A lambda of an erased type becomes a generic function of what it captures, with an axiom for reading it. */
    private Expr lift(Expr.Lambda lambda, Type type, Op read) {
        Map<Expr, Expr.Var> captured = new LinkedHashMap<>();
        Expr.Lambda closed = (Expr.Lambda) lambda.rewrite(part -> part instanceof Expr.Old old
                ? captured.computeIfAbsent(old, unused -> names.freshVariable("$old", old.type()))
                : part);
        Exprs.freeVariables(closed).stream()
                .filter(free -> !captured.containsValue(free))
                .forEach(free -> captured.put(free, free));
        List<Type> variables = universe.freeTypes(closed);
        List<String> parameters = Lists.map(variables, variable -> names.fresh("$t"));
        List<Type> bound = Lists.map(variables, variable -> new Type.Named(names.fresh("$t"), List.of()));
        List<Expr.Var> inputs = List.copyOf(captured.values());
        FunctionDef function = FunctionDef.of(
                        names.numbered("$lambda"), parameters, inputs, type, null, origin.movedTo(place))
                .mapTypes(part -> part.replace(variables, Type.variables(parameters)));
        Expr element = read.of(function.apply(variables, inputs), closed.parameter());
        lifted.put(function.name(), function);
        operations
                .pendingAxioms()
                .add(Exprs.mapTypes(
                        Exprs.forallTypes(
                                bound,
                                Lists.append(inputs, closed.parameter()),
                                List.of(element),
                                Op.EQ.of(element, closed.body())),
                        part -> part.replace(variables, bound)));
        return erase(function.apply(variables, List.copyOf(captured.keySet())));
    }
}
