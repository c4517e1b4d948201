package strata.backends.smt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Metadata;

/** Turns all the asserts of a slice into one, which is valid only if each of them is. A solver proves it faster than them in turn. */
final class Conjunction {
    private Conjunction() {}

    /**
     * What is assumed after an assert holds under a flag that says the run is past it. Each assert is claimed only under the flag
     * before it, so a run that stops there refutes it whatever follows.
     */
    static Procedure of(Procedure slice) {

        NameSupply names = new NameSupply(NameSupply.localNames(slice));
        Metadata at = Metadata.at(slice.place());
        List<Stmt> body = new ArrayList<>();
        List<Expr> claims = new ArrayList<>();
        Expr reached = Literal.TRUE;
        boolean passedAssert = false;
        for (Stmt statement : slice.body().statements()) {
            if (statement instanceof Stmt.If guarded) {
                Stmt.Check check = Slicer.checkIn(guarded);
                claims.add(Exprs.implies(Exprs.and(reached, requireNonNull(guarded.condition())), check.condition()));
                passedAssert = true;
            } else if (statement instanceof Stmt.Assume assume) {
                if (passedAssert) {
                    Expr.Var past = new Expr.Var(names.numbered("$past"), Basic.BOOL);
                    body.add(new Stmt.Declare(past, null, at));
                    body.add(new Stmt.Assume(null, Op.IMPLIES.of(past, reached), at));
                    reached = past;
                    passedAssert = false;
                }
                body.add(new Stmt.Assume(null, Exprs.implies(reached, assume.condition()), assume.metadata()));
            } else {
                body.add(statement);
            }
        }
        body.add(Stmt.Check.asserting("all", Exprs.all(claims), at));
        body.add(new Stmt.Assume(null, reached, at));
        return slice.withBody(new Body.Structured(body));
    }
}
