package strata.transforms.calls;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Components;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Spelling;

/** Who calls whom. */
public final class CallGraph {
    private final Map<String, List<String>> callees = new LinkedHashMap<>();

    public CallGraph(Program program) {
        program.procedures()
                .forEach(procedure -> callees.put(
                        procedure.name(),
                        Lists.map(Stmts.find(procedure.body().statements(), Stmt.Call.class), Stmt.Call::procedure)));
    }

    public Set<String> recursive() {
        return Components.onCycles(callees.keySet(), this::calleesOf);
    }

    public Set<String> reachableFrom(Collection<String> roots) {
        return Components.reachable(roots, this::calleesOf);
    }

    public List<String> calleesOf(String procedure) {
        return callees.getOrDefault(procedure, List.of());
    }

    /** A mistyped name must not pass as a procedure with nothing to check. */
    public static void requireDeclared(List<String> names, Set<String> declared, Program program) {
        for (String name : names) {
            if (!declared.contains(name)) {
                throw Refusal.of(
                        Code.USAGE,
                        Range.startOf(program.file()),
                        "there is no procedure `" + name + "`" + Spelling.suggest(name, declared));
            }
        }
    }
}
