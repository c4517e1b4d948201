package strata.transforms.calls;

import java.util.ArrayList;
import java.util.List;
import strata.dsl.ir.Body;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.transforms.Construct;
import strata.transforms.Numbering;
import strata.transforms.Parallel;
import strata.transforms.Pass;

/** Replaces each call by its contract: check the preconditions, forget the outputs, assume the postconditions. */
public final class CallElimination implements Pass {
    @Override
    public Program run(Program program) {
        if (!Construct.CALL.occursIn(program)) {
            return program;
        }
        Index index = new Index(program);
        NameSupply global = NameSupply.avoiding(program);
        return Parallel.mapProcedures(program, procedure -> {
            NameSupply names = global.local();
            Numbering numbering = new Numbering();
            return procedure.mapStatements(body -> Stmts.rewrite(
                    body,
                    Stmt.Call.class,
                    call -> replace(
                            call,
                            index.procedure(call.procedure()).withBody(new Body.Absent()),
                            names,
                            numbering.of(call))));
        });
    }

    private static List<Stmt> replace(Stmt.Call call, Procedure generic, NameSupply names, int number) {
        CallSite site = new CallSite(call, generic, names);
        Procedure callee = site.callee();
        List<Stmt> middle = new ArrayList<>(site.preconditions(number));
        List<Expr.Var> forgotten = new ArrayList<>(callee.contract().modifies());
        callee.parameters().stream()
                .filter(parameter -> parameter.mode() == Procedure.Mode.INOUT)
                .forEach(parameter -> forgotten.add(site.local(parameter.variable())));
        middle.add(Stmts.forget(
                forgotten,
                call.metadata()
                        .with(
                                Key.APPROX,
                                Mark.under(
                                        call.place(),
                                        "the call to `" + callee.owner() + "` was replaced by its contract"))));
        callee.contract().ensures().forEach(clause -> middle.add(site.assume(clause, number)));
        return Lists.concat(Lists.concat(site.prologue(false), middle), site.epilogue());
    }
}
