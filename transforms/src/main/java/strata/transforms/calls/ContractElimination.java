package strata.transforms.calls;

import java.util.ArrayList;
import java.util.List;
import strata.dsl.ir.Body;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.transforms.Construct;
import strata.transforms.Pass;

/** Moves each contract into its procedure's body, and drops trusted procedures, which nothing calls any more. */
public final class ContractElimination implements Pass {
    @Override
    public List<Construct> forbids() {
        return List.of(Construct.GRAPH, Construct.CALL);
    }

    @Override
    public Program run(Program program) {
        return program.flatMap(declaration -> !(declaration instanceof Procedure procedure)
                ? List.of(declaration)
                : procedure.metadata().has(Key.TRUSTED) ? List.of() : List.of(eliminate(procedure)));
    }

    private static Procedure eliminate(Procedure procedure) {
        Contract contract = procedure.contract();
        List<Stmt> statements = procedure.body().statements();
        List<Stmt> body = new ArrayList<>(Lists.map(
                contract.requires(),
                clause -> new Stmt.Assume(contract.label(procedure.name(), clause), clause.expr(), clause.metadata())));
        body.addAll(Stmts.rewrite(
                statements, Stmt.Return.class, exit -> Lists.append(postconditions(procedure, exit.metadata()), exit)));
        if (Stmts.canComplete(statements)) {
            body.addAll(postconditions(procedure, Metadata.at(procedure.end())));
        }
        return procedure
                .withContract(new Contract(List.of(), List.of(), contract.modifies()))
                .withBody(new Body.Structured(body));
    }

    private static List<Stmt> postconditions(Procedure procedure, Metadata exit) {
        return Lists.map(
                Lists.filter(procedure.contract().ensures(), clause -> !clause.free()),
                clause -> procedure.postcondition(clause, exit));
    }
}
