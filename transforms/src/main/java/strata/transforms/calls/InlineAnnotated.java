package strata.transforms.calls;

import java.util.List;
import strata.dsl.ir.Index;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.transforms.Pass;

/**
 * Inlines the calls that ask for it, or whose callee does, to the depth given; a run that needs more is dropped. Each copy
 * asserts the callee's checked clauses and ignores its free ones, and the callee is not verified on its own.
 */
public final class InlineAnnotated implements Pass {
    @Override
    public Program run(Program program) {
        if (program.procedures().stream()
                .noneMatch(procedure -> procedure.metadata().has(Key.INLINE_DEPTH)
                        || Stmts.find(procedure.body().statements(), Stmt.Call.class).stream()
                                .anyMatch(call -> call.metadata().has(Key.INLINE_DEPTH)))) {
            return program;
        }
        Index index = new Index(program);
        NameSupply global = NameSupply.avoiding(program);
        Inliner.Policy policy = new Inliner.Policy(
                true,
                (call, callee) ->
                        call.metadata().inlineDepth().or(() -> callee.metadata().inlineDepth()));
        InlinedSize.requireSmall(program, index, policy);
        return program.flatMap(declaration -> !(declaration instanceof Procedure procedure)
                ? List.of(declaration)
                : procedure.metadata().has(Key.INLINE_DEPTH) && Inliner.canInline(procedure)
                        ? List.of()
                        : List.of(procedure.mapStatements(
                                new Inliner(procedure, index, global.local(), policy)::expand)));
    }
}
