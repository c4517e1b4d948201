package strata.frontends.boogie.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import strata.dsl.ir.Expr;
import strata.dsl.source.Code;
import strata.frontends.boogie.syntax.BoogieParser.AssignCommandContext;
import strata.frontends.boogie.syntax.BoogieParser.ExprContext;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;
import strata.frontends.boogie.syntax.BoogieParser.SelectorContext;
import strata.frontends.boogie.syntax.BoogieParser.TargetContext;

/** Parallel assignments to variables and to their parts. */
public final class Assignments {
    private Assignments() {}

    /** The new value of each assigned variable, in terms of the state before. */
    public static Map<Expr.Var, Expr> of(
            AssignCommandContext node, ExprLowering lowering, Function<NameContext, Expr.Var> targets) {
        Map<Expr.Var, Expr> writes = new LinkedHashMap<>();
        List<ExprContext> values = node.exprs().expr();
        if (values.size() != node.target().size()) {
            lowering.typing.fail(Code.ARITY, node, "the numbers of targets and of values differ");
            return writes;
        }
        for (int i = 0; i < values.size(); i++) {
            TargetContext target = node.target(i);
            Expr.Var variable = targets.apply(target.name());
            if (writes.put(variable, updated(variable, target.selector(), values.get(i), lowering)) != null
                    && !variable.equals(Typing.erroneous())) {
                lowering.typing.fail(Code.DUPLICATE, target, "`" + target.name().getText() + "` is assigned twice");
            }
        }
        return writes;
    }

    private static Expr updated(Expr whole, List<SelectorContext> path, ExprContext value, ExprLowering lowering) {
        if (path.isEmpty()) {
            return lowering.check(value, whole.type());
        }
        SelectorContext first = path.getFirst();
        Accesses.Part part = first.name() != null
                ? lowering.accesses.field(whole, first.name())
                : lowering.accesses.element(whole, ExprLowering.list(first.exprs()), lowering::infer, first);
        return part.replace().apply(updated(part.read(), path.subList(1, path.size()), value, lowering));
    }
}
