package strata.frontends.boogie.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Components;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.frontends.boogie.check.Environment;
import strata.frontends.boogie.check.Symbols;
import strata.frontends.boogie.check.Types;
import strata.frontends.boogie.check.Unit;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.AttributeContext;
import strata.frontends.boogie.syntax.BoogieParser.AxiomContext;
import strata.frontends.boogie.syntax.BoogieParser.FunctionDeclarationContext;

/** Lowers functions and axioms. */
public final class FunctionLowering {
    private final Unit unit;
    private final Places places;

    public FunctionLowering(Unit unit) {
        this.unit = unit;
        this.places = unit.places;
    }

    public List<Decl> lower() {
        checkDeclarationAttributes();
        Map<String, FunctionDef> functions = new LinkedHashMap<>();
        unit.symbols.functions.forEach(
                function -> functions.put(function.header().name(), define(function)));
        Set<String> expanded = unit.symbols.functions.stream()
                .filter(function -> isExpanded(new Attributes(function.syntax().attribute())))
                .map(function -> function.header().name())
                .collect(Collectors.toSet());
        Function<String, List<String>> callees = name -> functions.containsKey(name)
                ? List.copyOf(new Decl.Func(requireNonNull(functions.get(name))).mentionedFunctions())
                : List.of();
        Set<String> recursive = Components.onCycles(functions.keySet(), callees);
        Components.onCycles(
                        Lists.filter(List.copyOf(functions.keySet()), expanded::contains),
                        name -> Lists.filter(callees.apply(name), expanded::contains))
                .forEach(name -> places.error(
                        Code.MISMATCH,
                        requireNonNull(functions.get(name)).metadata().place(),
                        "a function marked `:inline` or `:define` cannot be recursive"));
        List<Decl> result = new ArrayList<>();
        functions
                .values()
                .forEach(function -> result.addAll(
                        recursive.contains(function.name()) && !expanded.contains(function.name())
                                ? axiomatised(function)
                                : List.of(new Decl.Func(function))));
        for (AxiomContext axiom : unit.declarations.axioms()) {
            Environment environment = new Environment(unit);
            Attributes attributes = environment.attributes(axiom.attribute());
            unit.claimId(attributes, axiom);
            if (!attributes.isOn("ignore")) {
                result.add(new Decl.Axiom(
                        null,
                        environment.lower(axiom.expr(), Basic.BOOL, Environment.State.NONE),
                        attributes.onto(places.at(axiom))));
            }
        }
        return result;
    }

    private void checkDeclarationAttributes() {
        unit.declarations.all().stream()
                .filter(declaration -> !(declaration instanceof FunctionDeclarationContext))
                .forEach(declaration ->
                        new Environment(unit).attributes(declaration.getRuleContexts(AttributeContext.class)));
    }

    private static boolean isExpanded(Attributes attributes) {
        return attributes.isOn("inline") || attributes.isOn("define");
    }

    private FunctionDef define(Symbols.FunctionHeader function) {
        FunctionDeclarationContext node = function.syntax();
        FunctionDef header = function.header();
        Environment environment = new Environment(unit);
        Lists.zip(
                        Lists.map(Types.parameterNames(node.typeParameters()), Places::name),
                        Type.variables(header.typeParameters()))
                .forEach(environment.types::bind);
        for (int i = 0; i < header.parameters().size(); i++) {
            Environment.Local local = new Environment.Local(header.parameters().get(i), false);
            function.parameterNames().get(i).ifPresent(name -> environment.locals.bind(name, local));
        }
        Attributes attributes = environment.attributes(node.attribute());
        node.formal().forEach(formal -> environment.attributes(formal.attribute()));
        if (attributes.isOn("define")
                && (attributes.isOn("inline") || !header.typeParameters().isEmpty())) {
            places.error(
                    Code.MISPLACED,
                    places.of(node.getStop()),
                    "a function marked `:define` can be neither `:inline` nor polymorphic");
            places.error(Code.MISPLACED, node.name(), "`:define` is given here");
        }
        Optional<String> builtin = attributes.string("builtin").or(() -> attributes.string("bvbuiltin"));
        if (node.expr() == null) {
            if (isExpanded(attributes) && builtin.isEmpty()) {
                places.error(Code.MISMATCH, node.name(), "a function marked `:inline` or `:define` needs a body");
            }
            return builtin.map(name -> Builtins.define(header, name, places)).orElse(header);
        }
        Expr body = environment.lower(node.expr(), header.result(), Environment.State.NONE);
        return builtin.map(name -> Builtins.define(header, name, places))
                .orElseGet(() -> new FunctionDef(
                        header.name(),
                        header.typeParameters(),
                        header.parameters(),
                        header.result(),
                        List.of(),
                        OptionalInt.empty(),
                        null,
                        body,
                        attributes.isOn("inline"),
                        isExpanded(attributes)
                                ? header.metadata()
                                : header.metadata().with(Key.TRIGGERED)));
    }

    /** Boogie does not check that functions terminate, so a recursive body is an axiom, and believed like any other. */
    private List<Decl> axiomatised(FunctionDef function) {
        List<Type> types = unit.support.boundTypes(function.typeParameters());
        Map<String, Type> bindings = Lists.zip(function.typeParameters(), types);
        FunctionDef instance = function.mapTypes(type -> type.substitute(bindings));
        Expr call = function.apply(types, instance.parameters());
        return List.of(
                new Decl.Func(FunctionDef.of(
                        function.name(),
                        function.typeParameters(),
                        function.parameters(),
                        function.result(),
                        null,
                        function.metadata().without(Key.TRIGGERED))),
                new Decl.Axiom(
                        null,
                        Exprs.forallTypes(
                                types,
                                instance.parameters(),
                                List.of(call),
                                Op.EQ.of(call, requireNonNull(instance.body()))),
                        function.metadata().origin()));
    }
}
