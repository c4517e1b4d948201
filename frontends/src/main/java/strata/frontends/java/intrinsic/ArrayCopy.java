package strata.frontends.java.intrinsic;

import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Terms;

/**
 * The procedure that gives the elements of an array after {@code System.arraycopy}. As with {@link Rows}, a verifier takes
 * its contract and the machine runs its body.
 *
 * @param row the type of the elements of one array
 */
public record ArrayCopy(String name, Type row) {
    /** The inputs are the source's elements and first index, the target's, the count, and the target's length. */
    public Stmt call(List<Expr> inputs, Expr.Var result, Range place) {
        List<Stmt.Argument> arguments = Lists.map(inputs, input -> new Stmt.Argument(Procedure.Mode.IN, input));
        return new Stmt.Call(
                name,
                List.of(),
                Lists.append(arguments, new Stmt.Argument(Procedure.Mode.OUT, result)),
                Metadata.at(place));
    }

    public Procedure procedure(Range place) {
        Metadata at = Metadata.at(place);
        Expr.Var source = new Expr.Var("source", row);
        Expr.Var from = new Expr.Var("from", Basic.INT);
        Expr.Var target = new Expr.Var("target", row);
        Expr.Var to = new Expr.Var("to", Basic.INT);
        Expr.Var count = new Expr.Var("count", Basic.INT);
        Expr.Var length = new Expr.Var("length", Basic.INT);
        Expr.Var result = new Expr.Var("result", row);
        Expr last = Terms.minus(count, Terms.ONE);
        Expr withLast = Op.STORE.of(target, Terms.plus(to, last), Op.SELECT.of(source, Terms.plus(from, last)));
        Stmt body = new Stmt.If(
                Terms.less(Terms.ZERO, count),
                List.of(call(List.of(source, from, withLast, to, last, length), result, place)),
                List.of(new Stmt.Assign(result, target, at)),
                at);

        Expr.Var index = new Expr.Var("i", Basic.INT);
        Expr cell = Op.SELECT.of(result, index);
        Expr content = Terms.choose(
                Terms.between(to, index, Terms.plus(to, last)),
                Op.SELECT.of(source, Terms.plus(Terms.minus(index, to), from)),
                Op.SELECT.of(target, index));
        Expr copied = Exprs.forall(
                List.of(index),
                List.of(List.of(cell)),
                Terms.implies(
                        Terms.and(Terms.atMost(Terms.ZERO, index), Terms.less(index, length)),
                        Op.EQ.of(cell, content)));
        return new Procedure(
                name,
                List.of(),
                Lists.append(
                        Lists.map(
                                List.of(source, from, target, to, count, length),
                                each -> new Procedure.Parameter(Procedure.Mode.IN, each)),
                        new Procedure.Parameter(Procedure.Mode.OUT, result)),
                new Contract(List.of(), List.of(new Clause(null, true, copied, at)), List.of()),
                new Body.Structured(List.of(body)),
                at);
    }
}
