package strata.transforms.quantitative;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.transforms.Construct;

/** Turns quantitative procedures without calls and loops into ordinary checks, and removes {@code ereal} from the program. */
public final class ReduceExpectations implements QuantitativePass {
    /** Where no procedure is quantitative nothing removes these, and no back end takes them. */
    @Override
    public Program run(Program program) {
        if (Construct.EXPECTATION.occursIn(program)) {
            return transform(program);
        }
        for (Decl declaration : program.declarations()) {
            if (declaration.expressions().stream()
                    .anyMatch(expr -> expr.contains(node -> node.type() == Basic.EREAL
                            || (node instanceof Expr.App app && app.head() instanceof Op op && op.isQuantitative())))) {
                if (program.procedures().isEmpty()) {
                    return transform(program);
                }
                throw Refusal.unsupported(
                        declaration.place(), "`ereal` and the truncations are for quantitative procedures only");
            }
        }
        return program;
    }

    @Override
    public Program transform(Program program) {
        NameSupply names = NameSupply.avoiding(program);
        SplitFunctions functions = new SplitFunctions(program, names);
        program.declarations()
                .forEach(
                        declaration -> declaration.functions().forEach(function -> functions.headers(function.name())));
        Map<String, NameSupply> labels = new HashMap<>();
        Display display = new Display(names);
        Program reduced = program.flatMap(declaration -> {
            if (!(declaration instanceof Procedure procedure)) {
                return functions.split(declaration);
            }
            if (procedure.metadata().direction().isEmpty()
                    || !procedure.typeParameters().isEmpty()
                    || procedure.body() instanceof Body.Graph) {
                throw Refusal.unsupported(
                        procedure.place(),
                        "beside a quantitative procedure, every procedure is quantitative, monomorphic and structured");
            }
            if (procedure.body() instanceof Body.Absent || procedure.metadata().has(Key.TRUSTED)) {
                return List.of();
            }
            QuantitativePass.requireExpanded(procedure, true);
            return List.of(new BoundChecks(
                            procedure,
                            new Evaluator(functions, names.local(), procedure.place()),
                            labels.computeIfAbsent(procedure.owner(), unused -> new NameSupply()),
                            display)
                    .reduce());
        });
        return reduced.with(
                Lists.concat(List.of(display.declaration(Range.startOf(program.file()))), reduced.declarations()));
    }
}
