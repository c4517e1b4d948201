package strata.frontends.heyvl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import strata.dsl.ir.Body;
import strata.dsl.ir.CallRules;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Components;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Decl;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.Lowering;
import strata.frontends.notation.ExpectationNotation;
import strata.frontends.notation.Notation;

/** Lowers HeyVL to Core's quantitative layer. */
public final class HeyvlFrontend implements Frontend {
    @Override
    public void parse(List<Source> sources) {
        sources.forEach(HeyvlReader::read);
    }

    @Override
    public Program lower(List<Source> sources, Lowering options) {
        return lower(sources.getLast().name(), Lists.flatMap(sources, HeyvlReader::read));
    }

    @Override
    public Notation notation(Program program) {
        return ExpectationNotation.HEYVL;
    }

    /**
     * Lowers a syntax tree.
     *
     * @throws Refusal with the first error of each declaration
     */
    public static Program lower(String file, List<Declaration> declarations) {
        Globals globals = new Globals(declarations);
        Diagnostics errors = new Diagnostics();
        List<Decl> theory = new ArrayList<>();
        List<Decl> procedures = new ArrayList<>();
        for (Declaration declaration : declarations) {
            try {
                switch (declaration) {
                    case Declaration.Domain domain -> theory.addAll(domain(domain, globals));
                    case Declaration.Proc proc -> procedures.add(procedure(proc, new Locals(globals)));
                }
            } catch (Refusal refusal) {
                refusal.diagnostics().forEach(errors::add);
            }
        }
        errors.refuseOnError();
        Program program = new Program(file, Lists.concat(Lists.concat(globals.types, theory), procedures));
        CallRules.check(program);
        return program;
    }

    private static List<Decl> domain(Declaration.Domain domain, Globals globals) {
        domain.functions()
                .forEach(function -> globals.functions.put(
                        function.name(), new Globals.Callee(function, header(function, new Locals(globals)))));
        Map<String, FunctionDef> defined = Lists.zip(
                Lists.map(domain.functions(), Declaration.Func::name),
                Lists.map(domain.functions(), function -> function(function, new Locals(globals))));
        Function<String, List<String>> callees = name -> Lists.filter(
                List.copyOf(new Decl.Func(requireNonNull(defined.get(name))).mentionedFunctions()),
                defined::containsKey);
        List<Decl> functions =
                Lists.map(Components.of(Lists.map(domain.functions(), Declaration.Func::name), callees), component -> {
                    List<FunctionDef> group = Lists.map(component, name -> requireNonNull(defined.get(name)));
                    // HeyVL takes a recursive definition as an axiom, on the parameters' own types.
                    return Components.isCyclic(component, callees)
                            ? new Decl.RecGroup(
                                    group, group.getFirst().metadata().origin().with(Key.TERMINATION_CHECKED))
                            : new Decl.Func(group.getFirst().withRequires(List.of()));
                });
        return Lists.concat(
                functions,
                Lists.map(
                        domain.axioms(),
                        axiom -> new Decl.Axiom(
                                axiom.name(),
                                new TermLowering(new Locals(globals)).check(axiom.condition(), Sort.Scalar.BOOL),
                                Metadata.at(axiom.place()))));
    }

    private static FunctionDef header(Declaration.Func function, Locals locals) {
        return FunctionDef.of(
                function.name(),
                List.of(),
                Lists.map(function.parameters(), parameter -> locals.declare(parameter, false)),
                locals.globals.type(function.result(), function.place()),
                null,
                Metadata.at(function.place())
                        .withUnsigned(function.result().isUnsigned() ? List.of(function.name()) : List.of()));
    }

    private static FunctionDef function(Declaration.Func function, Locals locals) {
        FunctionDef header = header(function, locals);
        return function.body() == null
                ? header
                : header.withRequires(List.of(new Clause(
                                null, true, locals.inRange(header.parameters()), Metadata.at(function.place()))))
                        .withBody(new TermLowering(locals).check(function.body(), function.result()));
    }

    private static Procedure procedure(Declaration.Proc proc, Locals locals) {
        TermLowering terms = new TermLowering(locals);
        Function<Term, Clause> clause =
                term -> new Clause(null, false, terms.expectation(term), Metadata.at(term.place()));
        List<Procedure.Parameter> inputs = Lists.map(
                proc.inputs(), input -> new Procedure.Parameter(Procedure.Mode.IN, locals.declare(input, false)));
        List<Procedure.Parameter> parameters = new ArrayList<>(inputs);
        List<Clause> pres = Lists.map(proc.pres(), clause);
        proc.outputs()
                .forEach(output ->
                        parameters.add(new Procedure.Parameter(Procedure.Mode.OUT, locals.declare(output, true))));
        Contract contract = new Contract(
                pres,
                Lists.map(
                        proc.direction() == Direction.LOWER
                                ? Lists.flatMap(proc.posts(), HeyvlFrontend::apart)
                                : proc.posts(),
                        clause),
                List.of());
        Body body = proc.body()
                .<Body>map(commands -> new Body.Structured(
                        new CommandLowering(locals, terms, proc.calculus(), proc.direction()).block(commands)))
                .orElse(new Body.Absent());
        Metadata metadata = Metadata.at(proc.place())
                .with(proc.direction().key())
                .withUnsigned(locals.unsigned)
                .withMarks(
                        Key.APPROX,
                        locals.globals.functions.isEmpty()
                                ? List.of()
                                : Lists.map(
                                        locals.listComparisons,
                                        place -> new Mark(
                                                proc.direction().proving(),
                                                place,
                                                "a func may tell equal lists apart by what lies beyond their length",
                                                null)));
        return new Procedure(
                proc.name(),
                List.of(),
                parameters,
                contract,
                body,
                proc.calculus()
                        .map(calculus -> metadata.with(Key.CALCULUS, calculus.id()))
                        .orElse(metadata));
    }

    /** A lower bound's {@code ?(a && b)} as two clauses, if one is quantified: the solver then has the first while it proves the second. */
    private static List<Term> apart(Term post) {
        List<Term> parts = post instanceof Term.Unary embed && embed.operator() == Operator.EMBED
                ? conjuncts(embed.operand())
                : List.of();
        return parts.size() > 1 && parts.stream().anyMatch(Term.Quantified.class::isInstance)
                ? Lists.map(parts, part -> new Term.Unary(Operator.EMBED, part, part.place()))
                : List.of(post);
    }

    private static List<Term> conjuncts(Term term) {
        return term instanceof Term.Binary both && both.operator() == Operator.AND
                ? Lists.concat(conjuncts(both.left()), conjuncts(both.right()))
                : List.of(term);
    }
}
