package strata.dsl.ir;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Hands out names that collide with no other, whatever the program's author chose. */
public final class NameSupply {
    private final Predicate<String> takenOutside;
    private final Set<String> taken = new HashSet<>();
    private final Set<String> globals = new HashSet<>();
    private final Map<String, Integer> counters = new HashMap<>();

    public NameSupply() {
        this(Set.of());
    }

    /** Avoids the given names, which are not copied. */
    public NameSupply(Set<String> reserved) {
        this.takenOutside = reserved::contains;
    }

    /** Avoids every name in the program, global or local. */
    public static NameSupply avoiding(Program program) {
        NameSupply names = new NameSupply();
        for (Decl declaration : program.declarations()) {
            names.taken.addAll(declaration.names());
            names.reserveInside(declaration);
            if (declaration instanceof Decl.Global) {
                names.globals.addAll(declaration.names());
            }
        }
        return names;
    }

    /** A supply for one procedure's locals, which avoids this one's names and leaves it unchanged. */
    public NameSupply local() {
        return new NameSupply(taken);
    }

    public boolean isGlobal(String name) {
        return globals.contains(name);
    }

    public void reserve(String name) {
        taken.add(name);
    }

    public void reserve(Expr expr) {
        expr.walk(node -> {
            if (node instanceof Expr.Var variable) {
                taken.add(variable.name());
            } else if (!(node instanceof Expr.App)) {
                node.binds().forEach(variable -> taken.add(variable.name()));
                if (node instanceof Expr.Quantifier quantifier) {
                    taken.addAll(quantifier.types());
                }
            }
        });
    }

    /** The names that a declaration uses for variables, labels and other local things. */
    public static Set<String> localNames(Decl declaration) {
        NameSupply names = new NameSupply();
        names.reserveInside(declaration);
        return names.taken;
    }

    private void reserveInside(Decl declaration) {
        declaration.functions().forEach(this::reserveLocals);
        declaration.expressions().forEach(this::reserve);
        if (declaration instanceof Procedure procedure) {
            taken.addAll(procedure.typeParameters());
            procedure
                    .parameters()
                    .forEach(parameter -> taken.add(parameter.variable().name()));
            if (procedure.body() instanceof Body.Graph graph) {
                graph.blocks().forEach(block -> taken.add(block.label()));
            }
            Stmts.walk(procedure.body().statements(), this::reserveDeclared);
        }
    }

    private void reserveDeclared(Stmt statement) {
        if (statement instanceof Stmt.Declare declare) {
            taken.add(declare.variable().name());
        } else if (statement instanceof Stmt.Block block) {
            taken.add(block.label());
        } else if (statement instanceof Stmt.LocalType local) {
            taken.addAll(local.declaration().names());
        } else if (statement instanceof Stmt.LocalFunction local) {
            taken.add(local.function().name());
            reserveLocals(local.function());
        }
    }

    private void reserveLocals(FunctionDef function) {
        taken.addAll(function.typeParameters());
        function.parameters().forEach(parameter -> taken.add(parameter.name()));
    }

    /** The wanted name if it is free, else a numbered one. */
    public String fresh(String wanted) {
        return claim(wanted) ? wanted : numbered(wanted);
    }

    /** The next free name of the form {@code base@N}. */
    public String numbered(String base) {
        while (true) {
            String name = base + "@" + counters.merge(base, 1, Integer::sum);
            if (claim(name)) {
                return name;
            }
        }
    }

    public Expr.Var freshVariable(String wanted, Type type) {
        return new Expr.Var(fresh(wanted), type);
    }

    private boolean claim(String name) {
        return !takenOutside.test(name) && Op.named(name).isEmpty() && taken.add(name);
    }
}
