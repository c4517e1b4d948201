package strata.frontends.boogie.lower;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Substitution;
import strata.frontends.boogie.check.Environment;
import strata.frontends.boogie.read.Attributes;

/**
 * A procedure's declaration, lowered over its own names.
 *
 * @param outputWheres the {@code where} clauses of the outputs, which an implementation assumes at its start
 * @param atCalls the free preconditions that callers assume too, each on condition of the checked ones before it
 * @param atFreeCalls the same without those conditions, for a call that checks nothing
 * @param atExits the free postconditions that implementations assume too, each on condition of the checked ones before it
 */
record Specification(
        Procedure header,
        boolean pure,
        Attributes attributes,
        List<Clause> measure,
        List<Clause> atCalls,
        List<Clause> atFreeCalls,
        List<Clause> atExits,
        Map<Expr.Var, Clause> outputWheres) {
    List<Expr.Var> variables(Procedure.Mode mode) {
        return Lists.map(
                Lists.filter(header.parameters(), parameter -> parameter.mode() == mode),
                Procedure.Parameter::variable);
    }

    Environment.State state() {
        return pure ? Environment.State.NONE : Environment.State.CURRENT_AND_OLD;
    }

    /** The clauses over an implementation's names for the parameters. */
    Specification renamed(Substitution names) {
        UnaryOperator<List<Clause>> all = clauses -> Lists.map(clauses, clause -> clause.map(names));
        Map<Expr.Var, Clause> wheres = new LinkedHashMap<>();
        outputWheres.forEach((output, where) -> wheres.put((Expr.Var) names.apply(output), where.map(names)));
        return new Specification(
                header.withContract(header.contract().map(names)),
                pure,
                attributes,
                all.apply(measure),
                all.apply(atCalls),
                all.apply(atFreeCalls),
                all.apply(atExits),
                wheres);
    }
}
