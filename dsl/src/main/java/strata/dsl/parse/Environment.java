package strata.dsl.parse;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Signature;
import strata.dsl.ir.Type;
import strata.dsl.source.Spelling;

/** What names mean at the point being resolved. */
final class Environment {
    enum Role {
        INPUT,
        OUTPUT,
        INOUT,
        LOCAL,
        BOUND,
        GLOBAL
    }

    record Variable(Expr.Var variable, Role role) {}

    /** A function, constructor, tester or selector. {@code placed} ones may owe a check where they are applied. */
    record Callable(Signature signature, boolean placed) {}

    /** A type constructor: its body with the parameters replaced by the arguments. */
    record TypeName(List<String> parameters, Type body) {}

    /** Where an expression stands, which decides the state that it may read. */
    enum Context {
        PURE,
        PRECONDITION,
        PROCEDURE
    }

    private record Ranked<T>(T meaning, int rank) {}

    final Map<String, Procedure> procedures = new LinkedHashMap<>();
    final Map<String, Expr.Var> globals = new LinkedHashMap<>();
    final Set<String> datatypes = new HashSet<>();
    final Scope<Variable> variables = new Scope<>();
    final Scope<Callable> localFunctions = new Scope<>();
    final Scope<TypeName> localTypes = new Scope<>();
    private final Map<String, Ranked<Callable>> functions = new LinkedHashMap<>();
    private final Map<String, Ranked<TypeName>> types = new LinkedHashMap<>();
    private int rank;
    private Context context = Context.PURE;

    /** Moves to the declaration at this position; later ones are out of sight. */
    void moveTo(int position) {
        rank = position;
    }

    Context context() {
        return context;
    }

    void enter(Context entered) {
        context = entered;
    }

    <R> R nested(Supplier<R> action) {
        return variables.nested(() -> localFunctions.nested(() -> localTypes.nested(action)));
    }

    void declareFunction(String name, Callable function) {
        functions.put(name, new Ranked<>(function, rank));
    }

    void declareType(String name, TypeName type) {
        types.put(name, new Ranked<>(type, rank));
    }

    /** Whether a top-level or local function, a global or an operator has this name, in sight or not. */
    boolean isValueTaken(String name) {
        return functions.containsKey(name)
                || localFunctions.has(name)
                || globals.containsKey(name)
                || Op.named(name).isPresent();
    }

    boolean isTypeTaken(String name) {
        return types.containsKey(name) || localTypes.has(name);
    }

    Optional<Variable> variable(String name) {
        return variables
                .find(name)
                .or(() -> Optional.ofNullable(globals.get(name)).map(global -> new Variable(global, Role.GLOBAL)));
    }

    Optional<Callable> callable(String name) {
        return localFunctions
                .find(name)
                .or(() -> inSight(functions.get(name)))
                .or(() ->
                        Op.named(name).map(signature -> new Callable(signature, ((Op) signature.head()).isChecked())));
    }

    Optional<TypeName> type(String name) {
        return localTypes.find(name).or(() -> topLevelType(name));
    }

    Optional<TypeName> topLevelType(String name) {
        return inSight(types.get(name));
    }

    String explainUnknownValue(String name) {
        if (functions.containsKey(name)) {
            return "`" + name + "` is used before its declaration";
        }
        return "`" + name + "` is not declared"
                + Spelling.suggest(
                        name,
                        Stream.of(variables.names(), globals.keySet(), functions.keySet(), Op.spellings())
                                .flatMap(Set::stream)
                                .toList());
    }

    String explainUnknownType(String name) {
        return types.containsKey(name)
                ? "type `" + name + "` is used before its declaration"
                : "type `" + name + "` is not declared"
                        + Spelling.suggest(
                                name,
                                Stream.of(types.keySet(), localTypes.names(), TypeResolver.BUILT_IN)
                                        .flatMap(Set::stream)
                                        .toList());
    }

    private <T> Optional<T> inSight(@Nullable Ranked<T> entry) {
        return entry == null || entry.rank() > rank ? Optional.empty() : Optional.of(entry.meaning());
    }
}
