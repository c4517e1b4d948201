package strata.transforms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Approximation;
import strata.dsl.source.Spelling;
import strata.transforms.calls.CallElimination;
import strata.transforms.calls.ContractElimination;
import strata.transforms.calls.FilterProcedures;
import strata.transforms.calls.InlineAnnotated;
import strata.transforms.calls.InlineProcedures;
import strata.transforms.functions.LiftLambdas;
import strata.transforms.functions.LiftLocalDeclarations;
import strata.transforms.functions.MonomorphizeFunctions;
import strata.transforms.functions.MonomorphizeProcedures;
import strata.transforms.functions.PreconditionElimination;
import strata.transforms.functions.RemoveIrrelevantAxioms;
import strata.transforms.functions.TerminationCheck;
import strata.transforms.loops.CfgToStructured;
import strata.transforms.loops.InsertLoopInvariantAsserts;
import strata.transforms.loops.KInduction;
import strata.transforms.loops.LoopElimination;
import strata.transforms.loops.Unroll;
import strata.transforms.quantitative.ExpectationCalls;
import strata.transforms.quantitative.PairEntailments;
import strata.transforms.quantitative.ProofRules;
import strata.transforms.quantitative.ReduceExpectations;
import strata.transforms.symbolic.SymbolicEvaluation;
import strata.transforms.types.EncodeTypes;

/** Every pass that a pipeline can name. */
public final class Catalogue {
    private static final List<PassInfo> PASSES = List.of(
            new PassInfo(
                    "expectationCalls",
                    Approximation.UNDER,
                    List.of(),
                    "replaces each call of a quantitative procedure by the callee's bounds",
                    options -> new ExpectationCalls()),
            new PassInfo(
                    "proofRules",
                    Approximation.UNKNOWN,
                    List.of(),
                    "replaces each quantitative loop by its proof rule; the rule and the calculus decide how that approximates",
                    options -> new ProofRules()),
            exact(
                    "pairEntailments",
                    "joins each upper bound with the lower bound after it, to check that the first is at most the second",
                    new PairEntailments()),
            exact(
                    "reduceExpectations",
                    "turns quantitative procedures without calls and loops into ordinary checks",
                    new ReduceExpectations()),
            exact(
                    "liftInternalFuncDecls",
                    "moves local functions and types to the top level; a function's captured values become arguments",
                    new LiftLocalDeclarations()),
            exact(
                    "cfgToStructured",
                    "turns control-flow graphs into blocks and loops; the asserts that open a loop's head become its invariants",
                    new CfgToStructured()),
            exact(
                    "precondElim",
                    "asserts the preconditions of functions and checked operators where they are applied",
                    new PreconditionElimination()),
            exact("termCheck", "asserts that each recursive function call lowers its measure", new TerminationCheck()),
            new PassInfo(
                    "inlineProcedures",
                    Approximation.EXACT,
                    List.of(new PassInfo.Option("procedures", "the callees to inline (default: all)")),
                    "replaces calls by the callee's body, unless it is recursive or has none",
                    options -> new InlineProcedures(options.words("procedures"))),
            new PassInfo(
                    "inlineAnnotated",
                    Approximation.OVER,
                    List.of(),
                    "inlines the procedures and calls marked `inlineDepth`, and drops runs that recurse deeper",
                    options -> new InlineAnnotated()),
            new PassInfo(
                    "callElim",
                    Approximation.UNDER,
                    List.of(),
                    "replaces each call by the callee's contract",
                    options -> new CallElimination()),
            exact(
                    "insertLoopInvariantAsserts",
                    "turns invariants and measures into asserts and assumes around a bare loop",
                    new InsertLoopInvariantAsserts()),
            new PassInfo(
                    "loopElim",
                    Approximation.UNDER,
                    List.of(),
                    "replaces each bare loop by one arbitrary iteration",
                    options -> new LoopElimination()),
            new PassInfo(
                    "unroll",
                    Approximation.OVER,
                    List.of(new PassInfo.Option("k", "the most iterations a loop may make")),
                    "copies each loop's body k times and drops longer runs",
                    options -> new Unroll(options.number("k", 0))),
            new PassInfo(
                    "kInduction",
                    Approximation.UNDER,
                    List.of(new PassInfo.Option("k", "the depth; 1 is ordinary induction")),
                    "proves each loop's invariants and asserts by induction over k iterations",
                    options -> new KInduction(options.number("k", 1))),
            exact(
                    "contractElim",
                    "assumes each procedure's preconditions and asserts its postconditions at every exit",
                    new ContractElimination()),
            new PassInfo(
                    "filterProcedures",
                    Approximation.EXACT,
                    List.of(new PassInfo.Option("procedures", "the procedures to keep")),
                    "keeps the named procedures, and their callees as trusted",
                    options -> new FilterProcedures(options.requiredWords("procedures"))),
            new PassInfo(
                    "removeIrrelevantAxioms",
                    Approximation.UNDER,
                    List.of(new PassInfo.Option(
                            "functions", "the functions that matter (default: those that procedures use)")),
                    "drops the axioms that share no function, even indirectly, with the given ones",
                    options -> new RemoveIrrelevantAxioms(options.words("functions"))),
            new PassInfo(
                    "encodeTypes",
                    Approximation.UNDER,
                    List.of(),
                    "turns types into values, if the program quantifies over them",
                    options -> new EncodeTypes()),
            exact(
                    "monomorphizeProcedures",
                    "checks each polymorphic procedure once, over fresh opaque types",
                    new MonomorphizeProcedures()),
            exact(
                    "monomorphizeFunctions",
                    "copies each polymorphic function for the types at which it is used",
                    new MonomorphizeFunctions()),
            new PassInfo(
                    "symbolicEval",
                    Approximation.EXACT,
                    List.of(
                            new PassInfo.Option("pathCap", "how many paths stay apart at a join (default 1)"),
                            new PassInfo.Option("cse", "whether equal terms share one name (default true)")),
                    "folds constants, merges paths and leaves only definitions, assumptions and checks",
                    options -> new SymbolicEvaluation(options.number("pathCap", 1, 1), options.flag("cse", true))),
            exact("liftLambdas", "gives each remaining lambda a top-level function of its own", new LiftLambdas()));

    private Catalogue() {}

    private static PassInfo exact(String name, String description, Pass pass) {
        return new PassInfo(name, Approximation.EXACT, List.of(), description, options -> pass);
    }

    /**
     * strata's own passes, then those of each {@link PassProvider}.
     *
     * @throws PipelineException if a provider does not load, or gives a name that is taken or that no pipeline could spell
     */
    public static List<PassInfo> passes() {
        List<PassInfo> all = new ArrayList<>(PASSES);
        try {
            for (PassProvider provider : ServiceLoader.load(PassProvider.class)) {
                for (PassInfo pass : provider.passes()) {
                    if (!pass.name().matches("\\w+") || named(pass.name(), all).isPresent()) {
                        throw new PipelineException(provider.getClass().getName() + " cannot add a pass `" + pass.name()
                                + "`: the name must be one word, and not taken");
                    }
                    all.add(OutsidePass.entry(pass));
                }
            }
        } catch (ServiceConfigurationError e) {
            throw new PipelineException("a provider of passes does not load: " + e.getMessage());
        }
        return List.copyOf(all);
    }

    /** Providers are searched only for a name that strata does not know. */
    public static PassInfo find(String name) {
        return named(name, PASSES)
                .or(() -> named(name, passes()))
                .orElseThrow(() -> new PipelineException("there is no pass `" + name + "`"
                        + Spelling.suggest(name, Lists.map(passes(), PassInfo::name))));
    }

    private static Optional<PassInfo> named(String name, List<PassInfo> passes) {
        return passes.stream().filter(pass -> pass.name().equals(name)).findFirst();
    }
}
