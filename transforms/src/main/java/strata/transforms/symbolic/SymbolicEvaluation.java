package strata.transforms.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.transforms.Construct;
import strata.transforms.Parallel;
import strata.transforms.Pass;

/**
 * Leaves each procedure as a flat list of definitions, assumptions and checks. A check that only some paths reach stands
 * in an {@code if} of its own, and carries the approximations that can influence it.
 *
 * @param pathCap how many paths may stay apart after a join
 * @param sharesTerms whether equal terms get one name
 */
public record SymbolicEvaluation(int pathCap, boolean sharesTerms) implements Pass {
    @Override
    public List<Construct> forbids() {
        return Lists.append(Construct.BEFORE_STRAIGHT_CODE, Construct.TYPE_QUANTIFIER);
    }

    @Override
    public Program run(Program program) {
        Index index = new Index(program);
        Set<String> functions = Set.copyOf(Lists.flatMap(
                program.declarations(),
                declaration -> declaration instanceof Decl.Global ? List.of() : declaration.names()));
        Map<String, Decl.Global> globals = new HashMap<>();
        program.all(Decl.Global.class)
                .forEach(global -> globals.put(global.variable().name(), global));
        List<List<Decl>> evaluated = Parallel.map(program.declarations(), declaration -> switch (declaration) {
            case Procedure procedure ->
                List.of(new Executor(index, new Definitions(new NameSupply(functions), sharesTerms), pathCap)
                        .run(procedure, globals));
            case Decl.Global global -> List.of();
            default ->
                List.of(declaration.mapExprs(
                        expr -> Simplifier.simplifyOpen(expr, index, functions, declaration.place())));
        });
        return program.with(Lists.flatMap(evaluated, declarations -> declarations));
    }
}
