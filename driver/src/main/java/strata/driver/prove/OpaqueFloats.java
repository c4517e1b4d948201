package strata.driver.prove;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** Hides what floating-point arithmetic computes. Few checks depend on that, and a solver pays for it in every query that passes it. */
public final class OpaqueFloats {
    private static final Set<Head> COSTLY = Set.of(
            Op.FP_ADD,
            Op.FP_SUB,
            Op.FP_MUL,
            Op.FP_DIV,
            Op.FP_SQRT,
            Op.FP_ROUND,
            Op.FP_FROM_SIGNED,
            Op.FP_FROM_REAL,
            Op.FP_TO_SIGNED);

    private record Shape(Head operator, List<Type> operands, Type result) {}

    private final NameSupply names;
    private final Metadata nowhere;
    private final Map<Shape, FunctionDef> functions = new LinkedHashMap<>();

    private OpaqueFloats(Program program) {
        names = NameSupply.avoiding(program);
        nowhere = Metadata.at(Range.startOf(program.file()));
    }

    /** Changes only procedures whose failures count for nothing until a caller reproduces them. */
    public static Program in(Program program) {
        OpaqueFloats hiding = new OpaqueFloats(program);
        Program hidden = program.mapProcedures(hiding::hidden);
        return hidden.with(
                Lists.concat(Lists.map(List.copyOf(hiding.functions.values()), Decl.Func::new), hidden.declarations()));
    }

    private Procedure hidden(Procedure procedure) {
        if (!procedure.metadata().has(Key.NEEDS_CALLER) || !procedure.contains(OpaqueFloats::isCostly)) {
            return procedure;
        }
        Mark mark = Mark.under(procedure.place(), "in a large program, floating-point arithmetic may give any value");
        return procedure
                .mapStatements(body -> Stmts.mapExprs(
                        body, expr -> expr.rewrite(node -> isCostly(node) ? hidden((Expr.App) node) : node)))
                .withMetadata(procedure.metadata().with(Key.APPROX, mark));
    }

    private static boolean isCostly(Expr term) {
        return term instanceof Expr.App app
                && COSTLY.contains(app.head())
                && !Exprs.freeVariables(app).isEmpty();
    }

    /** An integer that is converted need not be turned into bits first. */
    private Expr hidden(Expr.App app) {
        List<Expr> operands = Lists.map(
                app.arguments(),
                operand ->
                        operand instanceof Expr.App bits && bits.head() == Op.BV_FROM_INT ? bits.argument(0) : operand);
        return functions
                .computeIfAbsent(
                        new Shape(
                                app.head(),
                                Lists.concat(Lists.map(app.arguments(), Expr::type), Lists.map(operands, Expr::type)),
                                app.type()),
                        shape -> declare(operands, shape.result()))
                .apply(List.of(), operands);
    }

    private FunctionDef declare(List<Expr> operands, Type result) {
        List<Expr.Var> parameters = IntStream.range(0, operands.size())
                .mapToObj(i -> new Expr.Var("x" + i, operands.get(i).type()))
                .toList();
        return FunctionDef.of(names.numbered("$float"), List.of(), parameters, result, null, nowhere);
    }
}
