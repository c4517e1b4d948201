package strata.driver;

import java.util.List;
import java.util.OptionalInt;
import strata.transforms.Pipeline;

/**
 * How a program is brought to passive form.
 *
 * @param passes run first; the default passes then deal with whatever they leave
 * @param procedures the procedures to check; all if empty
 */
public record Plan(
        Pipeline passes,
        List<String> procedures,
        OptionalInt unroll,
        int pathCap,
        boolean sharesTerms,
        boolean prunesAxioms,
        Shard shard) {
    public static final Plan DEFAULT =
            new Plan(Pipeline.EMPTY, List.of(), OptionalInt.empty(), 1, true, false, Shard.ALL);

    public Plan {
        procedures = List.copyOf(procedures);
    }

    public Pipeline pipeline() {
        return structuring().then(flattening());
    }

    private Pipeline filter() {
        return procedures.isEmpty()
                ? Pipeline.EMPTY
                : Pipeline.parse("filterProcedures").withOption("procedures", procedures);
    }

    /** The named passes and the first of the default ones, which leave structured bodies with all their loops. */
    Pipeline structuring() {
        return passes.then("expectationCalls,proofRules,reduceExpectations")
                .then(filter())
                .then("liftInternalFuncDecls,cfgToStructured,inlineAnnotated");
    }

    /** The rest of the default passes. */
    Pipeline flattening() {
        // The second filter drops the side conditions of the functions that the first had no reason to touch.
        Pipeline pipeline = Pipeline.parse("precondElim,termCheck")
                .then(filter())
                .then("callElim")
                .then(
                        unroll.isPresent()
                                ? "unroll(k=" + unroll.getAsInt() + ")"
                                : "insertLoopInvariantAsserts,loopElim")
                .then("contractElim,encodeTypes,monomorphizeProcedures,monomorphizeFunctions");
        return (prunesAxioms ? pipeline.then("removeIrrelevantAxioms") : pipeline)
                .then("symbolicEval(pathCap=" + pathCap + ",cse=" + sharesTerms + "),liftLambdas");
    }
}
