package strata.dsl.parse;

import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Procedure;
import strata.dsl.source.Code;
import strata.dsl.xtext.core.NameNode;

/** Decides which variables a procedure may write. */
final class Targets {
    private final Resolution resolution;
    private final Set<Expr.Var> frame;

    Targets(Resolution resolution, Procedure procedure) {
        this.resolution = resolution;
        this.frame = Set.copyOf(procedure.contract().modifies());
    }

    Expr.Var resolve(NameNode node) {
        String name = ParsedFile.name(node.getName());
        Environment environment = resolution.environment();
        Optional<Environment.Variable> found = environment.variable(name);
        if (found.isEmpty()) {
            boolean constant = environment.callable(name).isPresent();
            resolution
                    .file()
                    .error(
                            constant ? Code.READ_ONLY : Code.UNDECLARED,
                            node,
                            constant ? "`" + name + "` is not a variable" : environment.explainUnknownValue(name));
            return new Expr.Var(name, TypeResolver.ERRONEOUS);
        }
        if (found.get().role() == Environment.Role.INPUT) {
            resolution
                    .file()
                    .error(
                            Code.READ_ONLY,
                            node,
                            "parameter `" + name + "` is read-only; declare it `inout` to change it");
        } else if (found.get().role() == Environment.Role.GLOBAL) {
            requireInFrame(found.get().variable(), node);
        }
        return found.get().variable();
    }

    void requireInFrame(Expr.Var global, EObject node) {
        if (!frame.contains(global)) {
            resolution
                    .file()
                    .error(
                            Code.MODIFIES,
                            node,
                            "this changes the global `" + global.name()
                                    + "`, which the procedure's `modifies` does not list");
        }
    }
}
