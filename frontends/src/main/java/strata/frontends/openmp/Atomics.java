package strata.frontends.openmp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Lists;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.CParser;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CExprPrinter;
import strata.frontends.c.read.tree.COperator;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;

/** The atomic construct. Only the accesses to its one location are atomic, so that location's address is taken first. */
final class Atomics {
    private final Clauses clauses;
    private final CStmt statement;
    private final List<CStmt> before = new ArrayList<>();
    private final CExpr location;
    private int uses;

    Atomics(Clauses clauses, CStmt statement) {
        this.clauses = clauses;
        this.statement = statement;
        location = location(statement);
    }

    CStmt rewrite() {
        before.addAll(clauses.code("typeof(@0) *$location = &@0;", location));
        CStmt access = replaced(statement);
        if (!clauses.has("compare")
                && uses > (clauses.has("write") || clauses.has("read") ? 1 : clauses.has("capture") ? 3 : 2)) {
            throw Refusal.of(
                    Code.MISPLACED,
                    statement.place(),
                    "the operand of an atomic statement must not read `" + CExprPrinter.print(location) + "`");
        }
        boolean reads = !clauses.has("write");
        boolean writes = !clauses.has("read");
        boolean isSequential = clauses.has("seq_cst");
        boolean isStrong = clauses.has("seq_cst") || clauses.has("acq_rel");
        String flags = Stream.of(
                        reads,
                        writes,
                        isStrong || clauses.has("acquire"),
                        isStrong || clauses.has("release"),
                        isSequential)
                .map(flag -> flag ? "1" : "0")
                .collect(joining(", "));
        return clauses.block(Lists.concat(
                before,
                clauses.code(
                        (isSequential || (reads && writes) ? "" : "$relax();")
                                + (isSum() ? "$omp_sum_begin($location);" : "$omp_atomic_begin($location, 1);")
                                + " @0 $omp_atomic_end($location, " + flags + ");",
                        access)));
    }

    /** Whether it only adds to its location, which commutes with other such updates. */
    private boolean isSum() {
        return clauses.all().stream()
                        .allMatch(clause -> Set.of("update", "relaxed", "hint").contains(clause.name()))
                && statement instanceof CStmt.Evaluation(CExpr update, Range unused)
                && (update instanceof CExpr.Unary
                        || (update instanceof CExpr.Assignment assignment
                                && (assignment.operator() != null
                                        ? adds(assignment.operator())
                                        : assignment.value() instanceof CExpr.Binary sum
                                                && adds(sum.operator())
                                                && isSame(sum.left(), location))));
    }

    private static boolean adds(COperator operator) {
        return operator == COperator.ADD || operator == COperator.SUBTRACT;
    }

    private CExpr location(CStmt written) {
        if (written instanceof CStmt.Block block && block.statements().size() == 1) {
            return location(block.statements().getFirst());
        }
        if (written instanceof CStmt.If branch && clauses.has("compare")) {
            return updated(
                    branch.whenTrue() instanceof CStmt.Block block
                                    && !block.statements().isEmpty()
                            ? block.statements().getFirst()
                            : branch.whenTrue());
        }
        if (written instanceof CStmt.Block block
                && clauses.has("capture")
                && block.statements().size() == 2) {
            // One of the two reads the location into a variable, and the other updates it.
            CStmt first = block.statements().get(0);
            CStmt second = block.statements().get(1);
            return second instanceof CStmt.Evaluation(CExpr.Assignment copy, Range place)
                            && copy.operator() == null
                            && !(first instanceof CStmt.If)
                            && isSame(copy.value(), updated(first))
                    ? updated(first)
                    : first instanceof CStmt.If
                            ? location(first)
                            : second instanceof CStmt.If ? location(second) : updated(second);
        }
        if ((clauses.has("read") || clauses.has("capture"))
                && written instanceof CStmt.Evaluation(CExpr.Assignment copy, Range place)
                && copy.operator() == null) {
            return clauses.has("read") ? copy.value() : updated(new CStmt.Evaluation(copy.value(), place));
        }
        return updated(written);
    }

    private static CExpr updated(CStmt update) {
        if (update instanceof CStmt.Evaluation(CExpr.Assignment assignment, Range place)) {
            return assignment.target();
        }
        if (update instanceof CStmt.Evaluation(CExpr.Unary step, Range place)
                && step.operator().steps()) {
            return step.operand();
        }
        throw Refusal.of(Code.MISPLACED, update.place(), "this is not a statement that `atomic` can apply to");
    }

    private static boolean isSame(CExpr first, CExpr second) {
        return CExprPrinter.print(first).equals(CExprPrinter.print(second));
    }

    private CStmt replaced(CStmt written) {
        return switch (written) {
            case CStmt.Evaluation step -> new CStmt.Evaluation(replaced(step.expression()), step.place());
            case CStmt.If branch ->
                CTrees.mapBodies(
                        new CStmt.If(
                                replaced(branch.condition()), branch.whenTrue(), branch.whenFalse(), branch.place()),
                        this::replaced);
            default -> CTrees.mapBodies(written, this::replaced);
        };
    }

    /** An operand is evaluated beforehand, as its accesses are not atomic and a call in it may take locks. */
    private CExpr replaced(CExpr written) {
        Range place = written.place();
        if (isSame(written, location)) {
            uses++;
            return CParser.expression(
                    place,
                    clauses.has("read")
                            ? "$or_stale(*$location, " + (clauses.has("seq_cst") ? "1)" : "0)")
                            : "*$location");
        }
        return switch (written) {
            case CExpr.Assignment e -> {
                // A compound assignment reads its target too.
                uses += e.operator() != null && isSame(e.target(), location) ? 1 : 0;
                yield new CExpr.Assignment(
                        e.operator(),
                        isSame(e.target(), location) ? replaced(e.target()) : e.target(),
                        replaced(e.value()),
                        place);
            }
            case CExpr.Unary e when e.operator().steps() -> new CExpr.Unary(e.operator(), replaced(e.operand()), place);
            case CExpr.Binary e
            when !e.operator().isLogical() ->
                new CExpr.Binary(e.operator(), replaced(e.left()), replaced(e.right()), place);
            case CExpr.Call e -> beforehand(e);
            case CExpr.Numeral e -> written;
            default ->
                clauses.has("compare")
                                || CTrees.contains(
                                        written, node -> node instanceof CExpr part && isSame(part, location))
                        ? written
                        : beforehand(written);
        };
    }

    private CExpr beforehand(CExpr operand) {
        String name = "$operand" + before.size();
        before.addAll(CParser.statements(operand.place(), "__auto_type " + name + " = @0;", operand));
        return new CExpr.Name(name, operand.place());
    }
}
