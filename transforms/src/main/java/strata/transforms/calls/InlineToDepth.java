package strata.transforms.calls;

import java.util.Optional;
import strata.dsl.ir.Body;
import strata.dsl.ir.Index;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Program;
import strata.transforms.Pass;

/**
 * Inlines every call of one procedure, and drops the runs that recurse deeper. The other procedures keep only their contracts.
 *
 * @param maxStatements the size beyond which the pass refuses
 */
public record InlineToDepth(String entry, int depth, int maxStatements) implements Pass {
    @Override
    public Program run(Program program) {
        Index index = new Index(program);
        Inliner.Policy policy =
                new Inliner.Policy(false, true, (call, callee) -> Optional.of((long) depth), maxStatements);
        return program.mapProcedures(procedure -> procedure.name().equals(entry)
                ? procedure.mapStatements(new Inliner(procedure, index, NameSupply.avoiding(program), policy)::expand)
                : procedure.withBody(new Body.Absent()));
    }
}
