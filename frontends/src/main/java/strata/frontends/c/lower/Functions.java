package strata.frontends.c.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Link;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Names;
import strata.frontends.c.check.QualifiedType;
import strata.frontends.c.check.Symbol;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Activation;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tokens.Bundled;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.Qualifier;
import strata.frontends.c.read.tree.TypeName;

/** Declares and lowers functions. A nested one becomes a procedure of its own, which uses the variables around it in memory. */
final class Functions {
    /** Marks the site of a variable that a nested function uses. */
    static final String CAPTURED = "captured ";

    /** By SV-COMP's convention, a function with such a name runs as one step. */
    private static final String ATOMIC_PREFIX = "__VERIFIER_atomic_";

    private final Context context;

    /** The procedures of the outermost function in progress, which may have to be lowered again. */
    private final List<Procedure> pending = new ArrayList<>();

    Functions(Context context) {
        this.context = context;
    }

    Meaning.Callee declare(
            CStmt.Declaration declaration, CStmt.Declarator declarator, CType.Function type, boolean defines) {
        String name = declarator.name();
        Range place = declarator.place();
        Link link = link(
                name,
                type,
                declaration.specifiers().contains(CStmt.Specifier.STATIC)
                        || declaration.specifiers().contains(CStmt.Specifier.ABSTRACT),
                defines,
                place);
        boolean wasGuessed = link.isImplicit && type.result() == CType.Plain.VOID;
        link.isImplicit = false;
        if (!link.type.fits(type) && !wasGuessed && !link.isLibrary && !Bundled.owns(place)) {
            throw TypeRules.mismatch(
                    place,
                    "`" + name + "` is `" + link.type.show() + "` at " + link.place + ", and `" + type.show()
                            + "` here");
        }
        boolean yields = context.isLibrary && link.isDefined;
        boolean keepsPrototype = link.type.hasPrototype()
                && !type.hasPrototype()
                && !link.isLibrary
                && link.type.parameters().size() == type.parameters().size();
        link.type = !yields && !keepsPrototype && (defines || (!link.type.hasPrototype() && !link.isDefined))
                ? type
                : link.type;
        link.isLibrary |= Bundled.owns(place);
        link.neverReturns |= !Bundled.owns(place) && declaration.specifiers().contains(CStmt.Specifier.NO_RETURN);
        link.isAtomic |= !yields && declaration.specifiers().contains(CStmt.Specifier.ATOMIC);
        if (declaration.specifiers().contains(CStmt.Specifier.SYSTEM) && !link.isDefined) {
            link.intrinsic = Intrinsic.named(declaration.attribute())
                    .orElseThrow(() -> Refusal.unsupported(place, "strata has no system function `" + name + "`"));
        }
        if (declaration.specifiers().contains(CStmt.Specifier.ABSTRACT)) {
            link.uninterpreted = uninterpreted(link, declaration.attribute(), place);
        }
        Meaning.Callee callee = new Meaning.Callee(type, link);
        context.declarations.bind(name, new Symbol.Constant(callee), place);
        if (link.uninterpreted != null && !declaration.attribute().isEmpty()) {
            assumeOrder(name, type, place);
        }
        return callee;
    }

    /** A relation on two different types cannot be an order, and the attribute then says nothing. */
    private void assumeOrder(String name, CType.Function type, Range place) {
        if (type.parameters().size() == 2
                && type.parameters().get(0).equals(type.parameters().get(1))) {
            String laws =
                    "$assume($forall (T $x, $y, $z) R($x, $x) && (R($x, $y) && R($y, $x) => $x == $y) && (R($x, $y) && R($y, $z) => R($x, $z)));";
            context.statements.lower(CParser.statement(
                    place,
                    laws.replace("T ", type.parameters().getFirst().show() + " ")
                            .replace("R(", name + "(")));
        }
    }

    private Link link(String name, CType.Function type, boolean isStatic, boolean defines, Range place) {
        if (!context.isAtFileScope() && (defines || context.names.nested.containsKey(name))) {
            Link link = context.names
                    .nested
                    .getOrDefault(name, Optional.empty())
                    .orElseGet(() -> new Link(
                            name, context.assembly.names.fresh(context.function.name + "." + name), type, place));
            context.names.nested.put(name, Optional.of(link));
            return link;
        }
        if (context.names.find(name).orElse(null) instanceof Symbol.Constant(Meaning.Callee earlier)
                && !(isStatic && earlier.link().isLibrary && !context.isLibrary)) {
            return earlier.link();
        }
        return isStatic
                ? new Link(name, context.assembly.names.fresh(name), type, place)
                : context.linkage.function(name, type, place);
    }

    private FunctionDef uninterpreted(Link link, String attribute, Range place) {
        CType.Function type = link.type;
        if (Lists.append(type.parameters(), type.result()).stream()
                .anyMatch(each -> !(each instanceof CType.Numeric))) {
            throw Refusal.unsupported(place, "an abstract function is of numbers only");
        }
        boolean isRelation = type.result().equals(new CType.Numeric(ArithmeticType.BOOL));
        if (!attribute.isEmpty() && !attribute.equals("partial-order")) {
            throw Refusal.unsupported(place, "the attribute \"" + attribute + "\" is not supported");
        }
        return context.assembly.uninterpreted(
                link,
                IntStream.range(0, type.parameters().size())
                        .mapToObj(i -> new Expr.Var(
                                "x'" + i, context.layout.core(type.parameters().get(i))))
                        .toList(),
                isRelation ? Basic.BOOL : context.layout.core(type.result()));
    }

    Meaning.Callee define(CStmt.Definition definition) {
        CStmt.Declarator declarator = definition.declarator();
        CType.Function written = (CType.Function) context.types
                .derive(context.types.base(definition.header().base(), false), declarator.derivations())
                .type();
        Meaning.Callee callee = declare(definition.header(), declarator, written, true);
        Link link = callee.link();
        Names scope = context.names;
        if (context.isLibrary && context.isAtFileScope()) {
            link.fallback = () -> context.within(context.assembly.start, scope, () -> outermost(link, definition));
            return callee;
        }
        if (link.isDefined) {
            throw Refusal.of(Code.DUPLICATE, declarator.place(), "`" + link.name + "` is already defined");
        }
        link.isDefined = true;
        link.intrinsic = null;
        link.isAtomic =
                definition.header().specifiers().contains(CStmt.Specifier.ATOMIC) || (link.isAtomic && !link.isLibrary);
        if (context.function.equals(context.assembly.start)) {
            outermost(link, definition);
        } else {
            lower(link, definition);
        }
        return callee;
    }

    /** Lowers it until no more variables turn out to need memory. */
    private Link outermost(Link link, CStmt.Definition definition) {
        for (int known = -1; known != context.materialized.size(); ) {
            known = context.materialized.size();
            pending.clear();
            lower(link, definition);
        }
        pending.forEach(context.assembly::add);
        return link;
    }

    private void lower(Link link, CStmt.Definition definition) {
        CType.Function type = link.type;
        Flow flow = new Flow(definition.place(), context.assembly.interleaves && !context.isLibrary);
        String name = link.name.startsWith("$") && !context.isAtFileScope() ? context.function.name : link.name;
        Activation function = new Activation(
                name, flow, type.result(), context.layout.core(type.result()), context.function.isUnevaluated);
        List<Procedure.Parameter> parameters = signature(type, function.result, context.layout);
        Body body = context.within(function, new Names(context.names), () -> body(link, definition, parameters));
        Metadata metadata = Metadata.at(definition.place());
        metadata = name.equals(link.procedure) ? metadata : metadata.with(Key.OWNER, name);
        if (!function.isUnevaluated) {
            if (!context.isLibrary) {
                context.assembly.order.define(
                        link.procedure,
                        function.effects,
                        definition.declarator().place());
            }
            pending.add(new Procedure(
                    link.procedure,
                    List.of(),
                    parameters,
                    Contract.NONE,
                    body,
                    context.isLibrary ? metadata.with(Key.LIBRARY) : metadata));
        }
    }

    static List<Procedure.Parameter> signature(CType.Function type, Expr.Var result, Layout layout) {
        List<Expr.Var> inputs = new ArrayList<>(type.result().isAggregate() ? List.of(result) : List.of());
        type.parameters()
                .forEach(parameter -> inputs.add(new Expr.Var("$in'" + inputs.size(), layout.core(parameter))));
        if (type.isVariadic()) {
            inputs.add(new Expr.Var("$rest'", Basic.POINTER));
        }
        return Lists.concat(
                Lists.map(inputs, input -> new Procedure.Parameter(Procedure.Mode.IN, input)),
                type.result().isScalar() ? List.of(new Procedure.Parameter(Procedure.Mode.OUT, result)) : List.of());
    }

    private Body body(Link link, CStmt.Definition definition, List<Procedure.Parameter> inputs) {
        Activation function = context.function;
        Flow flow = function.flow;
        int next = function.resultType.isAggregate() ? 1 : 0;
        context.statements.openScope(definition.body());
        if (link.isAtomic) {
            context.statements.openAtomic();
        }
        for (TypeName.Parameter parameter : definition.signature().parameters()) {
            QualifiedType declared = context.types.parameter(parameter);
            if (!parameter.type().derivations().isEmpty()
                    && parameter.type().derivations().getLast() instanceof TypeName.ArrayOf array
                    && array.length() != null
                    && !(array.length() instanceof CExpr.Name || array.length() instanceof CExpr.Numeral)) {
                // The type forgets this length, and the function still evaluates it.
                context.expressions.effect(array.length());
            }
            CType type = declared.type();
            if (type instanceof CType.Pointer(CType.Array row, Set<Qualifier> qualifiers)
                    && !Layout.isComplete(row)
                    && parameter.type().derivations().stream()
                                    .filter(TypeName.ArrayOf.class::isInstance)
                                    .count()
                            > 1
                    && parameter.type().derivations().getLast() instanceof TypeName.ArrayOf) {
                type = new CType.Pointer(measured(row, inputs.get(next).variable()), qualifiers);
            }
            Meaning variable = context.storage.local(
                    parameter.name().isEmpty() ? "$unnamed" : parameter.name(),
                    declared.withType(type),
                    parameter.place());
            Expr.Var given = inputs.get(next++).variable();
            context.storage.write(
                    variable,
                    definition.signature().hasPrototype() || !(type instanceof CType.Numeric)
                            ? new Meaning.Operand(type, given)
                            : unpromoted(given, type, parameter.place()),
                    parameter.place());
            context.storage.seal(variable);
            if (!parameter.name().isEmpty()) {
                context.declarations.bind(
                        parameter.name(), new Symbol.Local(variable, function, parameter.place()), parameter.place());
            }
        }
        if (link.name.startsWith(ATOMIC_PREFIX) && !link.name.matches(ATOMIC_PREFIX + "(begin|end)")) {
            context.calls.library("$enter_atomic_function", definition.place());
            function.open(() -> {}, () -> context.calls.library("$leave_atomic_function", flow.place));
        }
        if (link.neverReturns) {
            function.open(
                    () -> {},
                    () -> context.operators.check(
                            CheckKind.UNDEFINED,
                            Literal.FALSE,
                            "`" + link.name + "` does not return, as it is declared"));
        }
        function.variableArguments = link.type.isVariadic() ? inputs.get(next).variable() : null;
        context.storage.pauseBeforeEnd();
        flow.isHeld = link.isAtomic;
        context.statements.all(definition.body().statements());
        flow.place = definition.body().place().last();
        if (link.name.equals("main") && function.result.type() == Basic.INT && function.resultType.isScalar()) {
            flow.assign(function.result, Layout.ZERO);
        } else if (function.resultType.isScalar()) {
            flow.into(function.result, Intrinsic.UNDEFINED, List.of());
        }
        function.closeTo(function.outermost);
        return flow.finish();
    }

    /** Without a prototype an integer arrives in whatever type the caller had, and a float as a double. */
    private Meaning.Operand unpromoted(Expr.Var given, CType type, Range place) {
        if (type.isInteger() && given.type() == Basic.INT) {
            return new Meaning.Operand(type, context.conversions.narrowed(given, context.layout.cell(type), false));
        }
        CType promoted = TypeRules.promoted(type);
        return context.conversions.cast(
                new Meaning.Operand(context.layout.core(promoted).equals(given.type()) ? promoted : type, given),
                type,
                place);
    }

    /** CIVL-C lets a parameter leave out an array's inner lengths, which the array that is passed then has. */
    private CType measured(CType type, Expr.Var argument) {
        if (!(type instanceof CType.Array array)) {
            return type;
        }
        CType element = measured(array.element(), argument);
        Flow flow = context.flow();
        Expr.Var length = context.variable("$length", Basic.INT, false);
        Expr size = flow.compute(
                Basic.INT,
                Intrinsic.STRIDE,
                argument,
                Literal.of(Layout.strides(element, flow.place).size() + 1L));
        flow.assign(length, Op.INT_DIV.of(size, Layout.size(element, flow.place)));
        return new CType.Array(element, length);
    }
}
