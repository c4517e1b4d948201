package strata.dsl.ir;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;

/**
 * A well-typed Core program.
 *
 * @param file the source file that most of its places lie in
 */
public record Program(String file, List<Decl> declarations) {
    public Program {
        declarations = List.copyOf(declarations);
    }

    public <D extends Decl> List<D> all(Class<D> wanted) {
        return declarations.stream()
                .filter(wanted::isInstance)
                .map(wanted::cast)
                .toList();
    }

    public List<Procedure> procedures() {
        return all(Procedure.class);
    }

    public Program with(List<Decl> changed) {
        return new Program(file, changed);
    }

    public Program flatMap(Function<Decl, List<? extends Decl>> change) {
        return with(Lists.flatMap(declarations, change));
    }

    public Program mapProcedures(UnaryOperator<Procedure> change) {
        return with(Lists.map(
                declarations,
                declaration -> declaration instanceof Procedure procedure ? change.apply(procedure) : declaration));
    }

    /** Where the program first uses the concurrent layer, which makes it the explorer's to check. */
    public Optional<Range> concurrency() {
        for (Procedure procedure : procedures()) {
            List<Stmt.Concurrent> found = Stmts.find(procedure.body().statements(), Stmt.Concurrent.class);
            if (!found.isEmpty() || procedure.metadata().has(Key.ENTRY)) {
                return Optional.of(
                        found.isEmpty() ? procedure.place() : found.getFirst().place());
            }
        }
        return Optional.empty();
    }
}
