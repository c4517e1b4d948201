package strata.transforms.functions;

import java.util.List;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Substitution;

/** Builds the procedure that holds a function's side conditions. */
final class CheckProcedures {
    private CheckProcedures() {}

    static Procedure forFunction(FunctionDef function, String suffix, List<Stmt> body, NameSupply names) {
        // A function's parameter may share its name with a global; a procedure's may not.
        List<Expr.Var> inputs = Lists.map(
                function.parameters(),
                parameter -> names.isGlobal(parameter.name())
                        ? names.freshVariable(parameter.name(), parameter.type())
                        : parameter);
        return Procedure.ofChecks(
                names.fresh(function.name() + suffix),
                function.typeParameters(),
                inputs,
                Stmts.mapExprs(body, Substitution.of(function.parameters(), inputs)),
                function.metadata().ownedBy(function.metadata().owner().orElse(function.name())));
    }
}
