package strata.transforms.quantitative;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Rewrites functions and axioms without {@code ereal}: such a parameter or result becomes a flag and a real. */
final class SplitFunctions {
    private final Index index;
    private final NameSupply names;
    private final Map<String, List<FunctionDef>> headers = new HashMap<>();

    SplitFunctions(Program program, NameSupply names) {
        this.index = new Index(program);
        this.names = names;
    }

    static boolean isUnsigned(FunctionDef function) {
        return function.result() == Basic.EREAL
                || ((function.result() == Basic.INT || function.result() == Basic.REAL)
                        && function.metadata().unsigned().contains(function.name()));
    }

    FunctionDef original(String name) {
        FunctionDef function = index.function(name);
        if (!function.typeParameters().isEmpty()
                || function.isPartial()
                || function.measure() != null
                || function.cases().isPresent()) {
            throw Refusal.unsupported(
                    function.metadata().place(),
                    "beside quantitative procedures a function has no type parameter, checked precondition or measure");
        }
        return function;
    }

    /** The one or two functions that stand for this one, without bodies. */
    List<FunctionDef> headers(String name) {
        return headers.computeIfAbsent(name, unused -> {
            FunctionDef function = original(name);
            List<Expr.Var> parameters = Lists.flatMap(
                    function.parameters(),
                    parameter -> parameter.type() != Basic.EREAL
                            ? List.of(parameter)
                            : List.of(
                                    names.freshVariable(parameter.name() + ".infinite", Basic.BOOL),
                                    new Expr.Var(parameter.name(), Basic.REAL)));
            Metadata metadata = function.metadata().without(Key.UNSIGNED);
            return function.result() != Basic.EREAL
                    ? List.of(FunctionDef.of(name, List.of(), parameters, function.result(), null, metadata))
                    : List.of(
                            FunctionDef.of(
                                    names.fresh(name + ".infinite"), List.of(), parameters, Basic.BOOL, null, metadata),
                            FunctionDef.of(name, List.of(), parameters, Basic.REAL, null, metadata));
        });
    }

    List<Decl> split(Decl declaration) {
        List<FunctionDef> parts = Lists.flatMap(declaration.functions(), this::define);
        if (parts.isEmpty()) {
            Evaluator evaluator = new Evaluator(this, names.local(), declaration.place());
            return List.of(declaration.mapExprs(
                    expr -> closed(evaluator, evaluator.plain(expr, Map.of()), declaration.place())));
        }
        boolean recursive = declaration instanceof Decl.RecGroup;
        return Lists.concat(
                recursive
                        ? List.of(new Decl.RecGroup(parts, declaration.metadata()))
                        : Lists.<FunctionDef, Decl>map(parts, Decl.Func::new),
                Lists.map(
                        Lists.filter(
                                declaration.functions(),
                                function -> isUnsigned(function) && (recursive || function.body() == null)),
                        this::range));
    }

    private Decl range(FunctionDef function) {
        FunctionDef number = headers(function.name()).getLast();
        Expr call = number.apply(List.of(), number.parameters());
        return new Decl.Axiom(
                null,
                Exprs.forall(
                        number.parameters(),
                        List.of(List.of(call)),
                        (number.result() == Basic.INT ? Op.INT_GE : Op.REAL_GE)
                                .of(call, Numbers.zero(number.result()))),
                function.metadata().origin());
    }

    private List<FunctionDef> define(FunctionDef function) {
        List<FunctionDef> parts = headers(function.name());
        Expr body = function.body();
        if (body == null) {
            return parts;
        }
        Range place = function.metadata().place();
        Evaluator evaluator = new Evaluator(this, names.local(), place);
        Map<String, Value> state = new HashMap<>();
        Iterator<Expr.Var> flat = parts.getFirst().parameters().iterator();
        for (Expr.Var parameter : function.parameters()) {
            state.put(
                    parameter.name(),
                    parameter.type() == Basic.EREAL
                            ? new Value.Extended(flat.next(), evaluator.numbers.truncate(flat.next()))
                            : new Value.Plain(flat.next()));
        }
        Value value = evaluator.value(body, state, Position.OTHER);
        List<Expr> bodies = (isUnsigned(function) ? evaluator.truncate(value) : value).parts();
        List<Clause> domain = Lists.map(
                function.requires(),
                clause -> clause.map(expr -> closed(evaluator, evaluator.plain(expr, state), place)));
        // Where the value is infinite its finite part is 0, or else a recursive definition might have no solution.
        return IntStream.range(0, parts.size())
                .mapToObj(i -> parts.get(i)
                        .withRequires(domain)
                        .withBody(closed(
                                evaluator,
                                i == 0
                                        ? bodies.get(0)
                                        : evaluator.numbers.ite(bodies.get(0), Numbers.zero(Basic.REAL), bodies.get(1)),
                                place)))
                .toList();
    }

    private static Expr closed(Evaluator evaluator, Expr term, Range place) {
        if (evaluator.terms.below(List.of(term)).stream()
                .anyMatch(variable -> !evaluator.extrema.factsOf(variable).isEmpty())) {
            throw Refusal.unsupported(place, "an infimum or supremum in a function or an axiom is not supported");
        }
        return evaluator.terms.close(term);
    }
}
