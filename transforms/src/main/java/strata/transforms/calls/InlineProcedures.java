package strata.transforms.calls;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;
import strata.transforms.Pass;

/**
 * Replaces calls by the callee's body, between its preconditions and its free postconditions. A call to a recursive or
 * bodiless procedure stays.
 */
public record InlineProcedures(List<String> procedures) implements Pass {
    public InlineProcedures {
        procedures = List.copyOf(procedures);
    }

    @Override
    public Program run(Program program) {
        CallGraph.requireDeclared(procedures, Set.copyOf(Lists.map(program.procedures(), Procedure::name)), program);
        Index index = new Index(program);
        Set<String> recursive = new CallGraph(program).recursive();
        NameSupply global = NameSupply.avoiding(program);
        Inliner.Policy policy = new Inliner.Policy(
                false,
                (call, callee) -> Optional.of(1L)
                        .filter(depth -> (procedures.isEmpty() || procedures.contains(callee.name()))
                                && !recursive.contains(callee.name())
                                && !callee.metadata().has(Key.INLINE_DEPTH)));
        InlinedSize.requireSmall(program, index, policy);
        return program.mapProcedures(
                procedure -> procedure.mapStatements(new Inliner(procedure, index, global.local(), policy)::expand));
    }
}
