package strata.frontends.c.check;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Components;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.source.Range;

/**
 * Finds the expressions whose operands may affect each other, once all functions are known. Operands are evaluated from
 * left to right, so a run through one of those is bounded. Two accesses are apart if they name different objects or
 * members, if one names something whose address is never taken, or if they go through pointers to scalars of two sizes.
 */
public final class EvaluationOrder {
    private record Function(Set<Effect> effects, Range place) {}

    private final Map<String, Function> functions = new LinkedHashMap<>();
    private final Map<String, Set<Effect>> withCallees = new HashMap<>();

    /** By the statement that bounds a run through it. Equal statements are at one place, and stand or fall together. */
    private final Map<Stmt, Set<List<Set<Effect>>>> suspects = new LinkedHashMap<>();

    private final Set<Expr> objects = new HashSet<>();
    private final Set<Expr> errno = new HashSet<>();
    private final Set<Expr> exposedObjects = new HashSet<>();
    private final Set<String> exposedMembers = new HashSet<>();
    private final Set<String> exposedFunctions = new HashSet<>();

    public void define(String procedure, Effects effects, Range place) {
        functions.put(procedure, new Function(effects.visible(), place));
    }

    public void addObject(Expr address, boolean isErrno) {
        objects.add(address);
        if (isErrno) {
            errno.add(address);
        }
    }

    public void expose(Expr origin, @Nullable String member) {
        exposedObjects.add(origin);
        if (member != null) {
            exposedMembers.add(member);
        }
    }

    public void expose(String procedure) {
        exposedFunctions.add(procedure);
    }

    public void suspect(Stmt bound, List<Set<Effect>> operands) {
        suspects.computeIfAbsent(bound, unused -> new HashSet<>()).add(operands);
    }

    /** Removes the bounds of the expressions whose order does not matter. */
    public List<Procedure> settle(List<Procedure> procedures) {
        Set<Stmt> cleared = new HashSet<>(suspects.keySet());
        cleared.removeIf(bound -> requireNonNull(suspects.get(bound)).stream().anyMatch(this::interfere));
        return cleared.isEmpty()
                ? procedures
                : Lists.map(
                        procedures,
                        procedure -> procedure.mapStatements(statements -> Lists.filter(
                                statements,
                                statement -> !(statement instanceof Stmt.Concurrent made
                                        && made.intrinsic() == Intrinsic.BOUND
                                        && cleared.contains(made)))));
    }

    public Optional<Range> firstRecursive() {
        return functions.entrySet().stream()
                .filter(function -> reached(function.getKey()).contains(new Effect.Call(function.getKey())))
                .map(function -> function.getValue().place())
                .findFirst();
    }

    /** An expression in which an operand may end the program before another shows its fault. */
    public Optional<Range> firstCutShort() {
        return suspects.entrySet().stream()
                .filter(suspect -> suspect.getValue().stream()
                        .flatMap(operands -> operands.subList(0, operands.size() - 1).stream())
                        .anyMatch(operand -> expanded(operand).contains(Effect.Plain.EXITS)))
                .map(suspect -> suspect.getKey().place())
                .findFirst();
    }

    private boolean interfere(List<Set<Effect>> operands) {
        Set<Effect> earlier = new HashSet<>();
        for (Set<Effect> operand : operands) {
            Set<Effect> later = expanded(operand);
            if (later.stream()
                    .anyMatch(one -> earlier.stream().anyMatch(other -> changes(one, other) || changes(other, one)))) {
                return true;
            }
            earlier.addAll(later);
        }
        return false;
    }

    private Set<Effect> expanded(Set<Effect> effects) {
        Set<Effect> all = new HashSet<>(effects);
        callees(effects).forEach(callee -> all.addAll(reached(callee)));
        return all;
    }

    private Set<Effect> reached(String procedure) {
        return withCallees.computeIfAbsent(procedure, unused -> {
            Set<Effect> all = new HashSet<>();
            Components.reachable(List.of(procedure), each -> callees(own(each))).forEach(each -> all.addAll(own(each)));
            return all;
        });
    }

    private Set<Effect> own(String procedure) {
        Function function = functions.get(procedure);
        return function == null ? Set.of() : function.effects();
    }

    private List<String> callees(Set<Effect> effects) {
        return effects.stream()
                .flatMap(effect -> effect instanceof Effect.Call call
                        ? Stream.of(call.procedure())
                        : effect == Effect.Plain.INDIRECT_CALL ? exposedFunctions.stream() : Stream.empty())
                .toList();
    }

    private boolean changes(Effect cause, Effect other) {
        return switch (cause) {
            case Effect.Call call -> false;
            case Effect.OnRegister write ->
                write.writes()
                        && other instanceof Effect.OnRegister access
                        && access.variable().equals(write.variable());
            case Effect.OnMemory write ->
                write.writes() && other instanceof Effect.OnMemory access && overlap(write, access);
            case Effect.Plain plain ->
                switch (plain) {
                    case LIBRARY_STATE -> other == plain;
                    case SETS_ERRNO -> other instanceof Effect.OnMemory access && errno.contains(access.origin());
                    case INDIRECT_CALL, EXITS -> false;
                };
        };
    }

    private boolean overlap(Effect.OnMemory first, Effect.OnMemory second) {
        boolean areNamed = objects.contains(first.origin()) && objects.contains(second.origin());
        boolean mayShareObject = areNamed
                ? first.origin().equals(second.origin())
                : isReachable(first)
                        && isReachable(second)
                        && (first.width() == second.width() || first.width() == 0 || second.width() == 0);
        if (first.member() != null && second.member() != null) {
            return mayShareObject && first.member().equals(second.member());
        }
        return mayShareObject && (areNamed || (covers(first, second.member()) && covers(second, first.member())));
    }

    private boolean isReachable(Effect.OnMemory access) {
        return !objects.contains(access.origin()) || exposedObjects.contains(access.origin());
    }

    private boolean covers(Effect.OnMemory access, @Nullable String member) {
        return member == null || access.isAggregate() || exposedMembers.contains(member);
    }
}
