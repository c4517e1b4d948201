package strata.frontends.boogie.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.syntax.BoogieLexer;
import strata.frontends.boogie.syntax.BoogieParser.BinderAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.LetAtomContext;
import strata.frontends.boogie.syntax.BoogieParser.TriggerContext;

/** Quantifiers, lambdas and lets. */
final class Binders {
    private static final Set<Head> NOT_IN_TRIGGERS = Set.of(
            Op.NOT,
            Op.AND,
            Op.OR,
            Op.IMPLIES,
            Op.IFF,
            Op.EQ,
            Op.SAME,
            Op.INT_LT,
            Op.INT_LE,
            Op.INT_GT,
            Op.INT_GE,
            Op.REAL_LT,
            Op.REAL_LE,
            Op.REAL_GT,
            Op.REAL_GE);

    private final Environment environment;
    private final ExprLowering lowering;
    private final Unit unit;

    Binders(Environment environment, ExprLowering lowering) {
        this.environment = environment;
        this.lowering = lowering;
        this.unit = environment.unit;
    }

    /** Call this in a scope of its own. */
    Expr binder(BinderAtomContext node) {
        List<Type> types = unit.types.bind(
                Types.parameterNames(node.typeParameters()),
                environment.types,
                name -> unit.support.boundTypes(List.of(name)).getFirst());
        List<Formal> formals = Formal.of(node.variables(), unit.places, unit.types, environment.types, false);
        formals.forEach(formal -> environment.bind(formal, false));
        formals.forEach(formal -> environment.attributes(formal.attributes().all()));
        List<Expr.Var> variables = Lists.map(formals, Formal::variable);
        Attributes attributes = environment.attributes(node.attribute());
        List<Expr> pooled = formals.stream()
                .filter(formal -> environment.isGround(formal.type()))
                .flatMap(formal -> formal
                        .attributes()
                        .string("pool")
                        .map(pool -> unit.support.inPool(pool, formal.variable(), unit.places.of(node)))
                        .stream())
                .toList();
        boolean isPooled = !pooled.isEmpty() && pooled.size() == variables.size();
        if (node.binder.getType() == BoogieLexer.LAMBDA) {
            node.trigger().forEach(trigger -> unit.places.error(Code.MISPLACED, trigger, "a lambda has no triggers"));
            return types.isEmpty() && !isPooled
                    ? lambda(variables, lowering.infer(node.expr()), node)
                    : liftedLambda(
                            types,
                            variables,
                            isPooled ? pooled : List.of(),
                            lowering.typing.settle(lowering.infer(node.expr())),
                            node);
        }
        boolean universal = node.binder.getType() == BoogieLexer.FORALL;
        Expr hints = Exprs.all(environment.poolTerms(attributes, term -> lowering.typing.settle(lowering.infer(term))));
        Expr written = lowering.check(node.expr(), Basic.BOOL);
        Expr body = universal ? Exprs.implies(hints, written) : Exprs.and(hints, written);
        List<String> names = Lists.map(types, type -> ((Type.Named) type).name());
        List<List<Expr>> triggers = Lists.map(node.trigger(), trigger -> trigger(trigger, types, variables));
        if (!isPooled) {
            return new Expr.Quantifier(universal, names, variables, triggers, body);
        }
        Expr fromPools = new Expr.Quantifier(universal, names, variables, Lists.append(triggers, pooled), body);
        // A first trigger would stop the solver from choosing its own, so the quantifier then stands twice.
        return triggers.isEmpty()
                ? (universal ? Op.AND : Op.OR)
                        .of(new Expr.Quantifier(universal, names, variables, triggers, body), fromPools)
                : fromPools;
    }

    private List<Expr> trigger(TriggerContext node, List<Type> types, List<Expr.Var> variables) {
        List<Expr> terms = Lists.map(node.exprs().expr(), term -> {
            Expr lowered = lowering.infer(term);
            if (lowered.contains(part -> part instanceof Expr.Quantifier
                    || (part instanceof Expr.App app && NOT_IN_TRIGGERS.contains(app.head())))) {
                unit.places.error(
                        Code.MISPLACED, term, "a trigger cannot hold Boolean operators, comparisons or quantifiers");
            } else if (lowered instanceof Expr.Var variable && !variable.equals(Typing.erroneous())) {
                unit.places.error(Code.MISPLACED, term, "a trigger must be more than a variable");
            }
            return lowered;
        });
        List<Expr.Var> mentioned = Lists.flatMap(terms, term -> List.copyOf(Exprs.freeVariables(term)));
        List<Type> typed =
                Lists.flatMap(terms, term -> Lists.map(List.copyOf(Exprs.types(term)), lowering.typing::known));
        boolean coversTypes =
                types.stream().allMatch(type -> typed.stream().anyMatch(part -> part.contains(type::equals)));
        if (!(mentioned.containsAll(variables) && coversTypes) && !mentioned.contains(Typing.erroneous())) {
            unit.places.error(Code.MISPLACED, node, "a trigger must mention every bound variable and type");
        }
        return terms;
    }

    private Expr lambda(List<Expr.Var> variables, Expr body, ParserRuleContext node) {
        if (variables.size() == 1) {
            return Op.MAP_OF.of(new Expr.Lambda(variables.getFirst(), body));
        }
        List<Type> indices = Lists.map(variables, Expr.Var::type);
        Expr.Var key = new Expr.Var("$key@", unit.support.key(indices, unit.places.of(node)));
        return unit.maps.of(
                Op.MAP_OF.of(new Expr.Lambda(key, bindAll(variables, unit.support.components(key), body))),
                indices,
                unit.places.of(node));
    }

    /** The values may not mention the variables. */
    static Expr bindAll(List<Expr.Var> variables, List<? extends Expr> values, Expr body) {
        Expr result = body;
        for (int i = variables.size() - 1; i >= 0; i--) {
            result = new Expr.Let(variables.get(i), values.get(i), result);
        }
        return result;
    }

    /** Core's lambdas have neither types nor pools, so this one becomes a function of what it captures, with an axiom for its elements. */
    private Expr liftedLambda(
            List<Type> bound, List<Expr.Var> variables, List<Expr> pools, Expr written, ParserRuleContext node) {
        Type type = unit.types.map(bound, Lists.map(variables, Expr.Var::type), written.type(), node);
        Map<Expr, Expr.Var> captured = new LinkedHashMap<>();
        Expr body = written.rewrite(part -> part instanceof Expr.Old old
                ? captured.computeIfAbsent(old, unused -> new Expr.Var("old@" + captured.size(), old.type()))
                : part);
        Exprs.freeVariables(body).stream()
                .filter(free -> !variables.contains(free) && !captured.containsValue(free))
                .forEach(free -> captured.put(free, free));
        Set<Type> outer = new LinkedHashSet<>(environment.variablesIn(type));
        Exprs.types(body).forEach(part -> outer.addAll(environment.variablesIn(part)));
        bound.forEach(outer::remove);
        List<String> parameters =
                IntStream.range(0, outer.size()).mapToObj(i -> "t@" + i).toList();
        List<Type> quantified = unit.support.boundTypes(Collections.nCopies(outer.size(), "t"));
        Metadata at = unit.places.at(node);
        FunctionDef function = FunctionDef.of(
                        unit.support.freshName("lambda"), parameters, List.copyOf(captured.values()), type, null, at)
                .mapTypes(part -> part.replace(List.copyOf(outer), Type.variables(parameters)));
        List<Type> order = new ArrayList<>();
        Lists.append(Lists.map(variables, Expr.Var::type), written.type())
                .forEach(part -> PolymorphicMap.abstracted(part, bound, order, new ArrayList<>()));
        Expr map = function.apply(List.copyOf(outer), List.copyOf(captured.values()));
        Expr element = unit.support
                .asPolymorphicMap(type)
                .map(shape -> shape.select()
                        .apply(Lists.concat(type.children(), order), Lists.concat(List.of(map), variables)))
                .orElseGet(() ->
                        unit.maps.select(map, unit.maps.shape(type).orElseThrow(), List.copyOf(variables), at.place()));
        Expr axiom = new Expr.Quantifier(
                true,
                Lists.map(Lists.concat(quantified, bound), each -> ((Type.Named) each).name()),
                Lists.concat(List.copyOf(captured.values()), variables),
                pools.isEmpty()
                        ? List.of(List.of(element))
                        : List.of(List.of(element), captured.isEmpty() ? pools : Lists.append(pools, map)),
                Op.EQ.of(element, body));
        unit.support.add(new Decl.Func(function));
        unit.support.add(new Decl.Axiom(
                null, Exprs.mapTypes(axiom, part -> part.replace(List.copyOf(outer), quantified)), at));
        return function.apply(List.copyOf(outer), List.copyOf(captured.keySet()));
    }

    /** All values are computed before any variable is bound. */
    Expr let(LetAtomContext node) {
        List<Expr> values = Lists.map(node.exprs().expr(), value -> lowering.typing.settle(lowering.infer(value)));
        if (values.size() != node.name().size()) {
            return lowering.typing.fail(Code.ARITY, node, "the numbers of variables and of values differ");
        }
        return environment.nested(() -> {
            List<Formal> formals = IntStream.range(0, values.size())
                    .mapToObj(i -> new Formal(node.name(i), values.get(i).type(), null, new Attributes(List.of())))
                    .toList();
            Formal.requireDistinct(formals, unit.places);
            formals.forEach(formal -> environment.bind(formal, false));
            environment.attributes(node.attribute());
            return bindAtOnce(Lists.map(formals, Formal::variable), values, lowering.infer(node.expr()));
        });
    }

    static Expr bindAtOnce(List<Expr.Var> variables, List<Expr> values, Expr body) {
        if (variables.size() == 1) {
            return bindAll(variables, values, body);
        }
        List<Expr.Var> saved = Support.variables("$let@", Lists.map(variables, Expr.Var::type));
        return bindAll(saved, values, bindAll(variables, saved, body));
    }
}
