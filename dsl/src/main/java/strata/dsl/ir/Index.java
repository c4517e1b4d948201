package strata.dsl.ir;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program's declarations by name. */
public final class Index {
    private final Map<String, Procedure> procedures = new HashMap<>();
    private final Map<String, FunctionDef> functions = new HashMap<>();
    private final Map<String, Decl> homes = new HashMap<>();
    private final Map<String, Datatype> datatypes = new HashMap<>();
    private final Map<String, Decl.Datatypes> datatypeGroups = new HashMap<>();

    private final Map<String, Integer> axiomsBefore = new HashMap<>();
    private final Program program;
    private volatile @Nullable Set<String> inTriggers;

    public Index(Program program) {
        this.program = program;
        int axioms = 0;
        for (Decl declaration : program.declarations()) {
            for (FunctionDef function : declaration.functions()) {
                functions.put(function.name(), function);
                homes.put(function.name(), declaration);
            }
            if (declaration instanceof Procedure procedure) {
                procedures.put(procedure.name(), procedure);
                axiomsBefore.put(procedure.name(), axioms);
            } else if (declaration.isAxiom()) {
                axioms++;
            } else if (declaration instanceof Decl.Datatypes group) {
                for (Datatype datatype : group.group()) {
                    datatypes.put(datatype.name(), datatype);
                    datatypeGroups.put(datatype.name(), group);
                }
            }
        }
    }

    public String file() {
        return program.file();
    }

    public Procedure procedure(String name) {
        return requireNonNull(procedures.get(name), name);
    }

    /** How many of the program's axioms, counted from the first, hold in a procedure. */
    public int axiomsBefore(String procedure) {
        return requireNonNull(axiomsBefore.get(procedure), procedure);
    }

    public FunctionDef function(String name) {
        return requireNonNull(functions.get(name), name);
    }

    /** The declaration that holds a function: the function alone, or its recursive group. */
    public Decl home(String function) {
        return requireNonNull(homes.get(function), function);
    }

    public boolean isRecursive(String function) {
        return homes.get(function) instanceof Decl.RecGroup;
    }

    public Optional<Datatype> datatype(Type type) {
        return type instanceof Type.Named named ? Optional.ofNullable(datatypes.get(named.name())) : Optional.empty();
    }

    /** The datatypes declared together with this one, itself included. */
    public List<Datatype> groupOf(Datatype datatype) {
        return requireNonNull(datatypeGroups.get(datatype.name())).group();
    }

    /** The constructors of a datatype at its arguments; none for any other type. */
    public List<Datatype.Constructor> constructors(Type type) {
        return datatype(type)
                .map(datatype -> datatype.constructorsAt(type.children()))
                .orElse(List.of());
    }

    /** The position of the selected field among its constructor's. */
    public int position(Head.Select selector) {
        return requireNonNull(datatypes.get(selector.datatype())).constructors().stream()
                .filter(constructor -> constructor.name().equals(selector.constructor()))
                .findFirst()
                .orElseThrow()
                .indexOf(selector.field());
    }

    /** The given functions and all that their definitions mention. */
    public Set<String> reachableFunctions(Collection<String> roots) {
        return Components.reachable(
                roots, name -> homes.containsKey(name) ? List.copyOf(home(name).mentionedFunctions()) : List.of());
    }

    /** Whether some trigger applies the function, which must then keep its name in the solver's terms. */
    public boolean isInTrigger(String function) {
        if (inTriggers == null) {
            Set<String> found = new HashSet<>();
            program.declarations().forEach(declaration -> found.addAll(declaration.triggerFunctions()));
            inTriggers = found;
        }
        return inTriggers.contains(function);
    }
}
