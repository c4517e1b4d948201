import java.util.List;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Approximation;
import strata.transforms.Pass;
import strata.transforms.PassInfo;
import strata.transforms.PassProvider;

/** A pass that keeps only the runs which enter no loop. With fewer runs, its failures are real and its proofs are not. */
public final class SkipLoops implements PassProvider, Pass {
    @Override
    public List<PassInfo> passes() {
        return List.of(new PassInfo(
                "skipLoops", Approximation.OVER, List.of(), "drops the runs that enter a loop", options -> this));
    }

    @Override
    public Program run(Program program) {
        return program.mapProcedures(
                procedure -> procedure.mapStatements(body -> Stmts.rewrite(body, Stmt.While.class, SkipLoops::skip)));
    }

    private static List<Stmt> skip(Stmt.While loop) {
        Expr condition = loop.condition();
        return condition == null
                ? List.of()
                : List.of(new Stmt.Assume(null, Exprs.not(condition), loop.metadata().origin()));
    }
}
