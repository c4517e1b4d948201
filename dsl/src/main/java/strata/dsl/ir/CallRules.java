package strata.dsl.ir;

import java.util.List;
import java.util.Set;
import strata.dsl.meta.Direction;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostics;

/** The calls that have no meaning once a quantitative procedure takes part. */
public final class CallRules {
    private CallRules() {}

    /**
     * Checks every call.
     *
     * @throws Refusal if one changes the direction or the calculus, or recursion would prove anything
     */
    public static void check(Program program) {
        Index index = new Index(program);
        Set<String> recursive = recursive(program, index);
        Diagnostics errors = new Diagnostics();
        for (Procedure caller : program.procedures()) {
            Metadata own = caller.metadata();
            for (Stmt.Call call : Stmts.find(caller.body().statements(), Stmt.Call.class)) {
                Metadata other = index.procedure(call.procedure()).metadata();
                if (!own.direction().equals(other.direction())) {
                    errors.error(
                            Code.MISMATCH,
                            call.place(),
                            "`" + caller.name() + "` states " + claim(own) + ", so it cannot call `" + call.procedure()
                                    + "`, which states " + claim(other));
                } else if (own.calculus().isPresent()
                        && other.calculus().isPresent()
                        && !own.calculus().equals(other.calculus())) {
                    errors.error(
                            Code.MISMATCH,
                            call.place(),
                            "`" + caller.name() + "` and `" + call.procedure() + "` have different calculi");
                }
            }
            own.direction()
                    .ifPresent(direction -> own.calculus()
                            .filter(calculus -> calculus.inductive() != direction && recursive.contains(caller.name()))
                            .ifPresent(calculus -> errors.error(
                                    Code.RECURSION,
                                    caller.place(),
                                    "`" + caller.name() + "` is recursive, and recursion cannot prove "
                                            + direction.description() + " on " + calculus.id())));
        }
        errors.refuseOnError();
    }

    private static String claim(Metadata procedure) {
        return procedure.direction().map(Direction::description).orElse("an ordinary contract");
    }

    public static List<String> callees(Procedure procedure) {
        return Lists.map(Stmts.find(procedure.body().statements(), Stmt.Call.class), Stmt.Call::procedure);
    }

    public static Set<String> recursive(Program program, Index index) {
        return Components.onCycles(
                Lists.map(program.procedures(), Procedure::name), name -> callees(index.procedure(name)));
    }
}
