package strata.frontends.boogie.lower;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.frontends.boogie.check.Environment;
import strata.frontends.boogie.check.Formal;
import strata.frontends.boogie.check.Symbols;
import strata.frontends.boogie.check.Unit;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.ClauseSpecContext;
import strata.frontends.boogie.syntax.BoogieParser.ExprContext;
import strata.frontends.boogie.syntax.BoogieParser.MeasureSpecContext;
import strata.frontends.boogie.syntax.BoogieParser.ModifiesSpecContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.ProcedureDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.SignatureContext;
import strata.frontends.boogie.syntax.BoogieParser.SpecContext;

/** Lowers a procedure's declaration. {@code where} clauses become free clauses, and a measure's integers non-negative. */
final class SpecificationReader {
    private final ProcedureDeclarationContext node;
    private final Unit unit;
    private final Environment environment;
    private final Map<Expr.Var, Clause> globalWheres;
    private final Environment.State before;
    private final boolean inlined;
    private final List<Clause> requires = new ArrayList<>();
    private final List<Clause> ensures = new ArrayList<>();
    private final List<Clause> measure = new ArrayList<>();
    private final List<Clause> atCalls = new ArrayList<>();
    private final List<Clause> atFreeCalls = new ArrayList<>();
    private final List<Clause> atExits = new ArrayList<>();

    SpecificationReader(ProcedureDeclarationContext node, Unit unit, Map<Expr.Var, Clause> globalWheres) {
        this.node = node;
        this.unit = unit;
        this.globalWheres = globalWheres;
        environment = new Environment(unit);
        inlined = unit.isInlined(Places.name(node.signature().name()));
        before = node.pure == null ? Environment.State.CURRENT : Environment.State.NONE;
    }

    /** @param written the globals that the procedure may change although it does not list them */
    Specification read(Set<String> written) {
        SignatureContext signature = node.signature();
        List<String> typeParameters = unit.types.bindParameters(signature.typeParameters(), environment.types);
        List<Formal> inputs = Formal.of(signature.inputs, unit.places, unit.types, environment.types, true);
        List<Formal> outputs = Formal.of(signature.outputs, unit.places, unit.types, environment.types, true);
        List<Formal> all = Lists.concat(inputs, outputs);
        Formal.requireDistinct(all, unit.places);
        unit.types.requireOccurrences(Type.variables(typeParameters), Lists.map(all, Formal::type), signature.name());
        List<Expr.Var> modifies = modifies(written);
        requires.addAll(node.pure == null ? globalWheres.values() : List.of());
        inputs.forEach(input -> environment.bind(input, false));
        requires.addAll(wheres(inputs, environment, before).values());
        clauses(false);
        measure();
        outputs.forEach(output -> environment.bind(output, true));
        Map<Expr.Var, Clause> outputWheres = wheres(outputs, environment, before);
        modifies.stream().map(globalWheres::get).filter(Objects::nonNull).forEach(ensures::add);
        ensures.addAll(outputWheres.values());
        clauses(true);
        all.forEach(formal -> environment.attributes(formal.attributes().all()));
        Attributes attributes = environment.attributes(signature.attribute());
        List<Procedure.Parameter> parameters = Lists.concat(
                Lists.map(inputs, input -> new Procedure.Parameter(Procedure.Mode.IN, input.variable())),
                Lists.map(outputs, output -> new Procedure.Parameter(Procedure.Mode.OUT, output.variable())));
        Procedure header = new Procedure(
                Places.name(signature.name()),
                typeParameters,
                parameters,
                new Contract(requires, ensures, modifies),
                new Body.Absent(),
                attributes.onto(unit.places.at(node)));
        return new Specification(
                header, node.pure != null, attributes, measure, atCalls, atFreeCalls, atExits, outputWheres);
    }

    /** The {@code where} clauses of variables that are all in scope. */
    static Map<Expr.Var, Clause> wheres(List<Formal> formals, Environment environment, Environment.State state) {
        Map<Expr.Var, Clause> wheres = new LinkedHashMap<>();
        for (Formal formal : formals) {
            ExprContext where = formal.where();
            if (where != null) {
                wheres.put(
                        formal.variable(),
                        new Clause(
                                null,
                                true,
                                environment.lower(where, Basic.BOOL, state),
                                environment.unit.places.at(where)));
            }
        }
        return wheres;
    }

    private <S extends SpecContext> List<S> specs(Class<S> kind) {
        return node.spec().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private List<Expr.Var> modifies(Set<String> written) {
        Set<Expr.Var> modifies = new LinkedHashSet<>();
        for (NameContext name : Lists.flatMap(
                specs(ModifiesSpecContext.class),
                spec -> spec.names() == null ? List.of() : spec.names().name())) {
            Symbols.Global global = unit.symbols.globals.get(Places.name(name));
            if (global == null) {
                unit.places.error(Code.UNDECLARED, name, "`" + name.getText() + "` is not a global variable");
            } else if (node.pure != null) {
                unit.places.error(Code.MISPLACED, node, "a pure procedure modifies nothing");
            } else {
                modifies.add(global.variable());
            }
        }
        if (node.pure == null) {
            written.forEach(name ->
                    modifies.add(requireNonNull(unit.symbols.globals.get(name)).variable()));
        }
        return List.copyOf(modifies);
    }

    private void clauses(boolean postconditions) {
        for (ClauseSpecContext spec :
                Lists.filter(specs(ClauseSpecContext.class), each -> (each.ensures != null) == postconditions)) {
            Attributes attributes = environment.attributes(spec.attribute());
            unit.claimId(attributes, spec);
            Expr condition = environment.lower(
                    spec.expr(),
                    Basic.BOOL,
                    postconditions && node.pure == null ? Environment.State.CURRENT_AND_OLD : before);
            Metadata at = unit.places.at(spec);
            boolean assumedInline = postconditions && inlined && attributes.isOn("InlineAssume");
            boolean free = spec.free != null || assumedInline;
            Clause clause =
                    new Clause(null, free, condition, free ? attributes.onto(at) : attributes.ontoCheck(at, condition));
            List<Clause> clauses = postconditions ? ensures : requires;
            // Boogie's inliner drops free clauses, whatever they say.
            if (assumedInline || (free && !inlined && attributes.isOn("always_assume"))) {
                // Clauses count in text order, so this one must not help those before it.
                Expr earlier = Exprs.all(Lists.map(Lists.filter(clauses, other -> !other.free()), Clause::expr));
                (postconditions ? atExits : atCalls)
                        .add(new Clause(null, true, Exprs.implies(earlier, condition), clause.metadata()));
                atFreeCalls.addAll(postconditions ? List.of() : List.of(clause));
            }
            clauses.add(clause);
        }
    }

    private void measure() {
        List<MeasureSpecContext> written = specs(MeasureSpecContext.class);
        written.stream()
                .skip(1)
                .limit(1)
                .forEach(second -> unit.places.error(Code.MISMATCH, second, "a procedure has one measure at most"));
        written.stream().limit(1).forEach(spec -> measure.addAll(Measures.lower(spec.measure(), environment, before)));
        requires.addAll(Measures.lowerBounds(measure));
    }
}
