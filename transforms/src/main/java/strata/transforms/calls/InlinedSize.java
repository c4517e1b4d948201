package strata.transforms.calls;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import strata.dsl.ir.Index;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;

/** Reckons how long inlining makes each procedure, without doing it. Recursion counts once, however deep it is followed. */
final class InlinedSize {
    private final Index index;
    private final Inliner.Policy policy;
    private final Map<String, Double> sizes = new HashMap<>();

    private InlinedSize(Index index, Inliner.Policy policy) {
        this.index = index;
        this.policy = policy;
    }

    /** @throws Refusal if inlining would add more statements to some procedure than the policy allows */
    static void requireSmall(Program program, Index index, Inliner.Policy policy) {
        InlinedSize reckoning = new InlinedSize(index, policy);
        for (Procedure procedure : program.procedures()) {
            if (reckoning.added(procedure) > policy.maxStatements()) {
                throw policy.tooLong(procedure.place());
            }
        }
    }

    private double added(Procedure caller) {
        double total = 0;
        for (Stmt.Call call : Stmts.find(caller.body().statements(), Stmt.Call.class)) {
            Procedure callee = index.procedure(call.procedure());
            if (Inliner.canInline(callee) && policy.depth().apply(call, callee).orElse(0L) > 0) {
                total += size(callee);
            }
        }
        return total;
    }

    private double size(Procedure callee) {
        if (sizes.putIfAbsent(callee.name(), 0.0) == null) {
            sizes.put(
                    callee.name(),
                    1 + Stmts.find(callee.body().statements(), Stmt.class).size() + added(callee));
        }
        return requireNonNull(sizes.get(callee.name()));
    }
}
