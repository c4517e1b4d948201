package strata.frontends.boogie.lower;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Stmt;

/**
 * What bodies need to know of the program's procedures and globals.
 *
 * @param cycles for each procedure, one member of its cycle of calls; empty if no procedure has a measure
 */
record Procedures(
        Map<String, Specification> specifications, Map<Expr.Var, Clause> globalWheres, Map<String, String> cycles) {
    boolean callEachOther(String caller, String callee) {
        return cycles.containsKey(caller) && Objects.equals(cycles.get(caller), cycles.get(callee));
    }

    List<Expr.Var> frame(Stmt.Call call) {
        return requireNonNull(specifications.get(call.procedure()))
                .header()
                .contract()
                .modifies();
    }
}
