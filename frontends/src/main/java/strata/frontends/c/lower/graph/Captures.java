package strata.frontends.c.lower.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.CheckKind;

/** Makes the variables that a nested function uses from around it its last parameters, and passes them wherever it is named. */
public final class Captures {
    private final Map<String, Procedure> procedures = new HashMap<>();
    private final Map<String, Set<Expr.Var>> captured = new HashMap<>();
    private final Map<String, Set<Expr.Var>> owned = new HashMap<>();

    private Captures(List<Procedure> all, Set<Expr.Var> globals) {
        for (Procedure procedure : all) {
            Set<Expr.Var> own = new HashSet<>(procedure.variables());
            Stmts.find(procedure.body().statements(), Stmt.Declare.class)
                    .forEach(declare -> own.add(declare.variable()));
            Set<Expr.Var> free = new TreeSet<>(Comparator.comparing(Expr.Var::name));
            procedure
                    .expressions()
                    .forEach(expr -> expr.walk(node -> {
                        if (node instanceof Expr.Var variable
                                && !own.contains(variable)
                                && !globals.contains(variable)) {
                            free.add(variable);
                        }
                    }));
            procedures.put(procedure.name(), procedure);
            owned.put(procedure.name(), own);
            captured.put(procedure.name(), free);
        }
    }

    public static List<Procedure> close(List<Procedure> all, Set<Expr.Var> globals) {
        Captures captures = new Captures(all, globals);
        for (boolean grows = true; grows; ) {
            grows = false;
            for (Procedure procedure : all) {
                grows |= captures.inherit(procedure);
            }
        }
        return Lists.map(all, captures::closed);
    }

    private static Optional<String> callee(Stmt statement) {
        return Optional.ofNullable(
                statement instanceof Stmt.Call call
                        ? call.procedure()
                        : statement instanceof Stmt.Concurrent made && made.intrinsic() == Intrinsic.CLOSURE
                                ? made.text(0)
                                : null);
    }

    private List<Expr.Var> of(String procedure) {
        return List.copyOf(requireNonNull(captured.get(procedure), procedure));
    }

    private boolean inherit(Procedure procedure) {
        Set<Expr.Var> own = requireNonNull(owned.get(procedure.name()));
        return requireNonNull(captured.get(procedure.name()))
                .addAll(procedure.body().statements().stream()
                        .flatMap(statement -> callee(statement).stream())
                        .flatMap(callee -> of(callee).stream())
                        .filter(variable -> !own.contains(variable))
                        .toList());
    }

    private Procedure closed(Procedure procedure) {
        Procedure passing = procedure.mapStatements(statements -> Lists.flatMap(
                statements,
                statement -> statement instanceof Stmt.Call call ? fitted(call) : List.of(passing(statement))));
        return new Procedure(
                passing.name(),
                List.of(),
                Lists.concat(
                        passing.parameters(),
                        Lists.map(
                                of(passing.name()), variable -> new Procedure.Parameter(Procedure.Mode.IN, variable))),
                passing.contract(),
                passing.body(),
                passing.metadata());
    }

    /**
     * A call without a prototype may not fit the definition, which is an error if it runs. Where that check is off, further
     * arguments are dropped, as gcc drops them.
     */
    private List<Stmt> fitted(Stmt.Call call) {
        Procedure callee = requireNonNull(procedures.get(call.procedure()));
        List<Type> wanted = Lists.map(
                Lists.filter(callee.parameters(), each -> each.mode().isInput()),
                each -> each.variable().type());
        List<Type> results = Lists.map(
                Lists.filter(callee.parameters(), each -> each.mode().isOutput()),
                each -> each.variable().type());
        List<Stmt.Argument> given =
                Lists.filter(call.arguments(), each -> each.mode().isInput());
        List<Stmt.Argument> taken = given.subList(0, Math.min(given.size(), wanted.size()));
        String owner = "`" + callee.owner() + "`";
        if (!Lists.map(taken, each -> each.value().type()).equals(wanted)
                || !(results.isEmpty() || results.equals(Lists.map(call.targets(), Expr.Var::type)))) {
            return List.of(new Stmt.Concurrent(
                    Intrinsic.FAIL,
                    List.of(),
                    List.of(
                            new Literal.Text(CheckKind.CAST.id()),
                            new Literal.Text(owner + " is called with another type than it has")),
                    call.metadata()));
        }
        List<Stmt> statements = new ArrayList<>();
        if (given.size() > wanted.size()) {
            statements.add(Stmt.Check.asserting(
                    "cast_" + call.place().line() + "_" + call.place().column(),
                    Literal.FALSE,
                    call.metadata().describing(CheckKind.CAST, owner + " takes as many arguments as it is given")));
        }
        List<Stmt.Argument> arguments = new ArrayList<>(taken);
        arguments.addAll(Lists.filter(call.arguments(), each -> each.mode().isOutput() && !results.isEmpty()));
        arguments.addAll(Lists.map(of(call.procedure()), variable -> new Stmt.Argument(Procedure.Mode.IN, variable)));
        statements.add(new Stmt.Call(call.procedure(), List.of(), arguments, call.metadata()));
        if (results.isEmpty() && !call.targets().isEmpty()) {
            statements.add(new Stmt.Concurrent(Intrinsic.UNDEFINED, call.targets(), List.of(), call.metadata()));
        }
        return statements;
    }

    private Stmt passing(Stmt statement) {
        return statement instanceof Stmt.Concurrent made && made.intrinsic() == Intrinsic.CLOSURE
                ? new Stmt.Concurrent(
                        made.intrinsic(),
                        made.targets(),
                        Lists.concat(made.operands(), of(made.text(0))),
                        made.metadata())
                : statement;
    }
}
