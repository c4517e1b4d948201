package strata.transforms.calls;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;
import strata.transforms.Pass;

/**
 * Keeps the named procedures with their side conditions, and their callees as trusted. The termination checks of the
 * functions that they use stay too, since a definition that does not terminate can prove anything.
 */
public record FilterProcedures(List<String> procedures) implements Pass {
    public FilterProcedures {
        procedures = List.copyOf(procedures);
    }

    @Override
    public Program run(Program program) {
        Set<String> declared = new HashSet<>(Lists.map(program.procedures(), Procedure::owner));
        program.declarations()
                .forEach(declaration -> declaration.functions().forEach(function -> declared.add(function.name())));
        CallGraph.requireDeclared(procedures, declared, program);
        Set<String> needed = new CallGraph(program)
                .reachableFrom(Lists.map(Lists.filter(program.procedures(), this::isWanted), Procedure::name));
        Set<String> used = new Index(program)
                .reachableFunctions(program.declarations().stream()
                        .filter(declaration -> declaration instanceof Procedure procedure
                                ? needed.contains(procedure.name())
                                : declaration.functions().isEmpty())
                        .flatMap(declaration -> declaration.mentionedFunctions().stream())
                        .toList());
        Set<Range> definitions = program.all(Decl.RecGroup.class).stream()
                .filter(group -> !Collections.disjoint(group.names(), used))
                .map(Decl::place)
                .collect(Collectors.toSet());
        return program.flatMap(declaration -> {
            if (!(declaration instanceof Procedure procedure)
                    || isWanted(procedure)
                    || establishesAny(procedure, definitions)) {
                // Some of a private procedure's callers may be gone.
                return List.of(
                        declaration instanceof Procedure kept
                                ? kept.withMetadata(kept.metadata().without(Key.PRIVATE))
                                : declaration);
            }
            return needed.contains(procedure.name())
                    ? List.of(procedure.withMetadata(procedure.metadata().with(Key.TRUSTED)))
                    : List.of();
        });
    }

    private boolean isWanted(Procedure procedure) {
        return procedures.contains(procedure.owner());
    }

    private static boolean establishesAny(Procedure procedure, Set<Range> definitions) {
        return Stmts.find(procedure.body().statements(), Stmt.Check.class).stream()
                .anyMatch(check -> !Collections.disjoint(check.metadata().places(Key.ESTABLISHES), definitions));
    }
}
