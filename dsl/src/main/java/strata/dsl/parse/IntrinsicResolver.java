package strata.dsl.parse;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.xtext.core.QuantitativeStatement;

/** Checks a statement of the concurrent layer against its signature. */
final class IntrinsicResolver {
    private final Resolution resolution;
    private final Targets targets;

    IntrinsicResolver(Resolution resolution, Targets targets) {
        this.resolution = resolution;
        this.targets = targets;
    }

    List<Stmt> resolve(Intrinsic intrinsic, QuantitativeStatement node, Metadata metadata) {
        List<Expr.Var> written = Lists.map(node.getTargets(), targets::resolve);
        List<Expr> operands = Lists.map(node.getOperands(), resolution::infer);
        Stmt.Concurrent statement = new Stmt.Concurrent(intrinsic, written, operands, metadata);
        String name = "`#" + intrinsic.spelling() + "`";
        if (!node.getBodies().isEmpty()
                || !fit(intrinsic.targets(written.size()), written)
                || !fit(intrinsic.operands(operands.size()), operands)) {
            resolution.file().error(Code.MISMATCH, node, name + " does not take these variables and operands");
        } else if (!fitsCell(statement)) {
            resolution.file().error(Code.MISMATCH, node, "the cell of " + name + " holds values of another type");
        } else if (intrinsic == Intrinsic.CLOSURE
                && !resolution.environment().procedures.containsKey(statement.text(0))) {
            resolution.file().error(Code.UNDECLARED, node, "there is no procedure `" + statement.text(0) + "`");
        } else if (intrinsic == Intrinsic.FAIL
                && CheckKind.byId(statement.text(0)).isEmpty()) {
            resolution.file().error(Code.UNDECLARED, node, "there is no kind of check `" + statement.text(0) + "`");
        }
        return List.of(statement);
    }

    private static boolean fit(Optional<List<Intrinsic.Slot>> slots, List<? extends Expr> given) {
        return slots.isPresent()
                && IntStream.range(0, given.size())
                        .allMatch(i -> slots.get().get(i).admits(given.get(i)));
    }

    private static boolean fitsCell(Stmt.Concurrent statement) {
        return switch (statement.intrinsic()) {
            case LOAD, ARBITRARY, WRAP, FIT ->
                statement.targets().getFirst().type().equals(statement.cell().type());
            case STORE ->
                statement.operands().get(1).type().equals(statement.cell().type());
            default -> true;
        };
    }
}
