package strata.frontends.java.notation;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Substitution;
import strata.dsl.ir.Type;
import strata.frontends.java.encode.Refs;

/** Guesses from their text what methods write of the objects that their callers can name. Any other object is taken to be new. */
final class WrittenPlaces {
    /** A static field, or one object's part of a heap. */
    record Place(Expr.Var heap, Optional<Expr> object) {}

    private static final int MAX_OBJECT_DEPTH = 2;

    private final Index index;
    private final Set<Expr.Var> globals;
    private final Map<String, Set<Place>> known = new HashMap<>();

    WrittenPlaces(Program program, Set<Expr.Var> globals) {
        index = new Index(program);
        this.globals = globals;
    }

    /** Over the method's parameters and the heaps on entry. A recursive call adds what has been found so far. */
    Set<Place> of(Procedure method) {
        Set<Place> places = known.get(method.name());
        if (places != null) {
            return places;
        }
        Set<Place> found = new LinkedHashSet<>();
        known.put(method.name(), found);
        Map<String, Expr> aliases = new HashMap<>();
        Stmts.walk(method.body().statements(), statement -> {
            Substitution resolve = new Substitution(aliases, Map.of());
            if (statement instanceof Stmt.Declare local
                    && local.value() != null
                    && local.variable().type().equals(Refs.TYPE)) {
                aliases.put(local.variable().name(), resolve.apply(local.value()));
            } else if (statement instanceof Stmt.Assign assign && globals.contains(assign.target())) {
                add(
                        found,
                        method,
                        assign.target(),
                        assign.value() instanceof Expr.App store && store.head() == Op.STORE
                                ? Optional.of(resolve.apply(store.argument(1)))
                                : Optional.empty());
            } else if (statement instanceof Stmt.Call call) {
                Procedure callee = index.procedure(call.procedure());
                Substitution passed = Substitution.of(
                        callee.variables(), Lists.map(call.arguments(), argument -> resolve.apply(argument.value())));
                List.copyOf(of(callee))
                        .forEach(place ->
                                add(found, method, place.heap(), place.object().map(passed)));
            }
        });
        return found;
    }

    private void add(Set<Place> found, Procedure method, Expr.Var heap, Optional<Expr> object) {
        if (object.map(term -> isNameable(term, method, MAX_OBJECT_DEPTH))
                .orElse(!(heap.type() instanceof Type.MapOf) && !JmlNames.isGenerated(heap.name()))) {
            found.add(new Place(heap, object));
        }
    }

    private static boolean isNameable(Expr object, Procedure method, int depth) {
        return (object instanceof Expr.App read && read.head() == Op.SELECT)
                ? (depth > 0
                        && JmlNames.holdsField(read.argument(0))
                        && isNameable(read.argument(1), method, depth - 1))
                : (object instanceof Expr.Var variable
                        && method.parameters().contains(new Procedure.Parameter(Procedure.Mode.IN, variable)));
    }
}
