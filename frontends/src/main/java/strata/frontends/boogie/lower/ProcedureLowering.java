package strata.frontends.boogie.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Components;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;
import strata.dsl.ir.Unifier;
import strata.dsl.meta.Assumption;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.frontends.boogie.check.Environment;
import strata.frontends.boogie.check.Formal;
import strata.frontends.boogie.check.Types;
import strata.frontends.boogie.check.Unit;
import strata.frontends.boogie.read.Attributes;
import strata.frontends.boogie.read.Declarations;
import strata.frontends.boogie.read.Places;
import strata.frontends.boogie.syntax.BoogieParser.BodyContext;
import strata.frontends.boogie.syntax.BoogieParser.CallCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.DeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.ImplementationDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.ProcedureDeclarationContext;
import strata.frontends.boogie.syntax.BoogieParser.SignatureContext;

/** Pairs procedures with their implementations. The first implementation is the procedure in Core; further ones report under its name. */
public final class ProcedureLowering {
    private record Written(SignatureContext signature, BodyContext body, DeclarationContext declaration) {}

    private final Unit unit;
    private final Places places;
    private final Map<String, Specification> specifications = new LinkedHashMap<>();
    private final Map<String, List<Written>> implementations = new HashMap<>();
    private final Map<Expr.Var, Clause> globalWheres = new LinkedHashMap<>();

    private final boolean infersModifies;

    public ProcedureLowering(Unit unit, boolean infersModifies) {
        this.infersModifies = infersModifies;
        this.unit = unit;
        this.places = unit.places;
    }

    public List<Decl> lower() {
        Function<String, Set<String>> written = infersModifies
                ? new WrittenGlobals(unit.declarations, unit.symbols.globals.keySet())::of
                : name -> Set.of();
        unit.symbols
                .globals
                .values()
                .forEach(global -> SpecificationReader.wheres(
                                List.of(global.formal()), new Environment(unit), Environment.State.CURRENT)
                        .values()
                        .forEach(where -> globalWheres.put(global.variable(), where)));
        unit.declarations
                .byName(unit.declarations.of(ProcedureDeclarationContext.class).stream()
                        .map(node -> new Declarations.Named<>(
                                node.signature().name(),
                                new Attributes(node.signature().attribute()),
                                node)))
                .forEach((name, named) -> specifications.put(
                        name, new SpecificationReader(named.syntax(), unit, globalWheres).read(written.apply(name))));
        unit.declarations.all().forEach(this::findImplementation);
        Map<String, String> cycles = new HashMap<>();
        if (specifications.values().stream()
                .anyMatch(specification -> !specification.measure().isEmpty())) {
            Components.of(specifications.keySet(), this::callees)
                    .forEach(component -> component.forEach(name -> cycles.put(name, component.getFirst())));
        }
        Procedures procedures = new Procedures(specifications, globalWheres, cycles);
        return Lists.flatMap(List.copyOf(specifications.values()), specification -> lower(specification, procedures));
    }

    private void findImplementation(DeclarationContext declaration) {
        BodyContext body = declaration.getRuleContext(BodyContext.class, 0);
        SignatureContext signature = declaration.getRuleContext(SignatureContext.class, 0);
        if (body == null || new Attributes(signature.attribute()).isOn("ignore")) {
            return;
        }
        if (!specifications.containsKey(Places.name(signature.name()))) {
            Unit.undeclared(places, "procedure", signature.name(), specifications.keySet());
        }
        implementations
                .computeIfAbsent(Places.name(signature.name()), unused -> new ArrayList<>())
                .add(new Written(signature, body, declaration));
    }

    private List<String> callees(String procedure) {
        return Lists.map(
                Lists.flatMap(
                        implementations.getOrDefault(procedure, List.of()),
                        written -> Declarations.below(written.body(), CallCommandContext.class)),
                call -> Places.name(call.name()));
    }

    private List<Decl> lower(Specification specification, Procedures procedures) {
        Procedure header = specification.header();
        List<Decl> result = new ArrayList<>();
        for (Written written : implementations.getOrDefault(header.name(), List.of())) {
            implement(specification, written, procedures)
                    .ifPresent(procedure -> result.add(
                            result.isEmpty()
                                    ? procedure
                                    : new Procedure(
                                            header.name() + "@" + result.size(),
                                            procedure.typeParameters(),
                                            procedure.parameters(),
                                            procedure.contract(),
                                            procedure.body(),
                                            procedure
                                                    .metadata()
                                                    .without(Key.INLINE_DEPTH)
                                                    .with(Key.OWNER, header.name()))));
        }
        return result.isEmpty() ? List.of(header.withMetadata(header.metadata().with(Key.TRUSTED))) : result;
    }

    private Optional<Procedure> implement(Specification specification, Written written, Procedures procedures) {
        Environment environment = new Environment(unit);
        Optional<List<Formal>> formals = formals(specification, written, environment);
        if (formals.isEmpty()) {
            return Optional.empty();
        }
        Procedure header = specification.header();
        List<Expr.Var> variables = Lists.map(formals.get(), Formal::variable);
        List<Procedure.Parameter> parameters = IntStream.range(0, variables.size())
                .mapToObj(
                        i -> new Procedure.Parameter(header.parameters().get(i).mode(), variables.get(i)))
                .toList();
        IntStream.range(0, variables.size())
                .forEach(i -> environment.bind(
                        formals.get().get(i), parameters.get(i).mode().isOutput()));
        boolean separate = written.declaration() instanceof ImplementationDeclarationContext;
        Attributes attributes = new Attributes(Lists.concat(
                specification.attributes().all(),
                separate
                        ? environment
                                .attributes(written.signature().attribute())
                                .all()
                        : List.of()));
        Specification own = specification.renamed(Substitution.of(header.variables(), variables));
        Body body = new BodyLowering(environment, own, procedures, formals.get()).lower(written.body());
        // Generated preludes count on their triggers: instantiated freely, some contradict themselves and prove
        // anything.
        Metadata metadata = attributes.onto(places.at(written.declaration())).with(Key.TRIGGERS_ONLY);
        if (attributes.isOn("entrypoint")) {
            metadata = metadata.with(Key.ENTRY_POINT);
        }
        if (attributes.isOff("verify")) {
            metadata = metadata.with(Key.TRUSTED);
        }
        if (attributes.isOn("selective_checking")) {
            body = SelectiveChecking.apply(body, metadata);
            metadata = metadata.trusting(new Assumption(
                    "in `" + header.name() + "`, what no `:start_checking_here` leads to holds without a check",
                    metadata.place()));
        }
        if (attributes.isOn("selective_checking") && unit.isInlined(header.name())) {
            places.error(
                    Code.UNSUPPORTED, written.signature().name(), "an inlined procedure cannot be checked selectively");
        }
        if (attributes.number("kInductionDepth").isPresent()) {
            metadata = metadata.with(
                    Key.UNSUPPORTED, "`:kInductionDepth` is not supported; the pass `kInduction` does its job");
        }
        return Optional.of(new Procedure(
                header.name(),
                header.typeParameters(),
                parameters,
                own.header().contract(),
                body,
                attributes.number("inline").map(metadata::withInlineDepth).orElse(metadata)));
    }

    /** An implementation's parameters. It may rename them, and rename and reorder the type parameters. */
    private Optional<List<Formal>> formals(Specification specification, Written written, Environment environment) {
        SignatureContext signature = written.signature();
        Procedure header = specification.header();
        boolean own = written.declaration() instanceof ProcedureDeclarationContext;
        Unifier unifier = new Unifier();
        Scope<Type> scope = new Scope<>();
        List<Type> unknowns =
                unit.types.bind(Types.parameterNames(signature.typeParameters()), scope, name -> unifier.fresh());
        List<Formal> inputs = Formal.of(signature.inputs, places, unit.types, scope, own);
        List<Formal> all = Lists.concat(inputs, Formal.of(signature.outputs, places, unit.types, scope, own));
        Formal.requireDistinct(all, places);
        boolean matches = unknowns.size() == header.typeParameters().size()
                && inputs.size() == specification.variables(Procedure.Mode.IN).size()
                && all.size() == header.parameters().size()
                && IntStream.range(0, all.size())
                        .allMatch(i -> unifier.unify(
                                all.get(i).type(), header.variables().get(i).type()))
                && Set.copyOf(Lists.map(unknowns, unifier::resolve))
                        .equals(Set.copyOf(Type.variables(header.typeParameters())));
        if (!matches) {
            places.error(
                    Code.MISMATCH, signature.name(), "the parameters are not those of the procedure's declaration");
            return Optional.empty();
        }
        scope.names()
                .forEach(name -> environment.types.bind(
                        name, unifier.resolve(scope.find(name).orElseThrow())));
        return Optional.of(Lists.map(
                all, formal -> new Formal(formal.node(), unifier.resolve(formal.type()), null, formal.attributes())));
    }
}
