package strata.driver.infer.site;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import strata.dsl.ir.Components;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.LoopTargets;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Notation;

/**
 * Where inference may add clauses, to prove the open checks of some procedures.
 *
 * @param procedures those that must be proved again with the clauses: the ones with open checks, the ones with sites, and every
 *     caller of one with a site at its entry. In the program's order
 * @param needs for each of them by name, the others whose sites or calls its proof may need
 */
public record Sites(Program program, List<Procedure> procedures, Map<String, List<String>> needs, List<Site> all) {
    /** Each costs a pass over the whole program. */
    private static final int MAX_PARTS = 48;

    /**
     * The sites that can help some procedures.
     *
     * @param open the names of procedures with structured bodies
     */
    public static Sites find(Program program, Set<String> open, Notation notation) {
        Calls calls = new Calls(program, notation.freeClausesAreFacts());
        Map<String, List<String>> needs = new HashMap<>();
        Set<String> involved = Components.reachable(
                open,
                name -> needs.computeIfAbsent(
                        name,
                        unused -> Lists.concat(
                                Lists.filter(calls.callees(name), calls::takesPostcondition),
                                calls.takesPrecondition(name) ? calls.callers(name) : List.of())));
        List<Procedure> procedures =
                Lists.filter(program.procedures(), procedure -> involved.contains(procedure.name()));
        Set<Expr.Var> globals = Set.copyOf(Lists.map(program.all(Decl.Global.class), Decl.Global::variable));
        List<Site> sites = new ArrayList<>();
        for (Procedure procedure : procedures) {
            Finder finder = new Finder(procedure, calls, globals, notation, sites);
            if (calls.takesPrecondition(procedure.name())) {
                finder.entry();
            }
            finder.loops(procedure.body().statements(), finder.outermost, List.of());
            if (calls.takesPostcondition(procedure.name())
                    && calls.callers(procedure.name()).stream().anyMatch(involved::contains)) {
                finder.exit();
            }
        }
        return new Sites(program, procedures, needs, sites);
    }

    private List<String> needsOf(String procedure) {
        return needs.getOrDefault(procedure, List.of());
    }

    /** Those that can help the checks of the procedures with these owners. */
    public List<Site> bearingOn(Set<String> owners) {
        Set<String> reached = Components.reachable(
                Lists.map(Lists.filter(procedures, procedure -> owners.contains(procedure.owner())), Procedure::name),
                this::needsOf);
        return Lists.filter(all, site -> reached.contains(site.procedure().name()));
    }

    /** Parts that can be searched and proved apart, so that a hard one holds no other up. Each has a site. */
    public List<Sites> independentParts() {
        Map<String, List<String>> neighbours = new HashMap<>();
        for (Procedure procedure : procedures) {
            // Procedures with one owner share their checks' results.
            for (String other : Lists.append(needsOf(procedure.name()), procedure.owner())) {
                neighbours
                        .computeIfAbsent(procedure.name(), unused -> new ArrayList<>())
                        .add(other);
                neighbours.computeIfAbsent(other, unused -> new ArrayList<>()).add(procedure.name());
            }
        }
        Map<String, Integer> partOf = new HashMap<>();
        int found = 0;
        for (Site site : all) {
            if (!partOf.containsKey(site.procedure().name())) {
                int part = found++ % MAX_PARTS;
                Components.reachable(List.of(site.procedure().name()), name -> neighbours.getOrDefault(name, List.of()))
                        .forEach(name -> partOf.put(name, part));
            }
        }
        return IntStream.range(0, Math.min(found, MAX_PARTS))
                .mapToObj(part -> new Sites(
                        program,
                        Lists.filter(procedures, procedure -> partOf.getOrDefault(procedure.name(), -1) == part),
                        needs,
                        Lists.filter(
                                all,
                                site -> partOf.getOrDefault(site.procedure().name(), -1) == part)))
                .toList();
    }

    /**
     * Smaller parts, which overlap: each has its own copy of the callees, so that a common helper does not tie all its users together.
     *
     * @param owners those of the procedures with open checks
     */
    public List<Part> overlappingParts(Set<String> owners) {
        Map<String, List<Procedure>> byOwner = procedures.stream().collect(Collectors.groupingBy(Procedure::owner));
        Map<String, Procedure> byName = Lists.zip(Lists.map(procedures, Procedure::name), procedures);
        Function<String, List<String>> needed = name -> Lists.concat(
                needsOf(name),
                Lists.map(byOwner.getOrDefault(requireNonNull(byName.get(name)).owner(), List.of()), Procedure::name));
        List<Part> parts = new ArrayList<>();
        for (List<String> cycle : Components.of(Lists.map(procedures, Procedure::name), needed)) {
            Set<String> served = cycle.stream()
                    .map(name -> requireNonNull(byName.get(name)).owner())
                    .filter(owners::contains)
                    .collect(Collectors.toSet());
            Set<String> reached = served.isEmpty() ? Set.of() : Components.reachable(cycle, needed);
            List<Procedure> own = Lists.filter(procedures, procedure -> reached.contains(procedure.name()));
            Set<String> called = Set.copyOf(Lists.flatMap(own, Sites::callees));
            List<Site> sites = Lists.filter(
                    all,
                    site -> reached.contains(site.procedure().name())
                            && (site.kind() != ClauseKind.POSTCONDITION
                                    || called.contains(site.procedure().name())));
            if (!sites.isEmpty()) {
                Program near = program.with(Lists.filter(
                        program.declarations(),
                        each -> !(each instanceof Procedure procedure)
                                || reached.contains(procedure.name())
                                || called.contains(procedure.name())));
                parts.add(new Part(new Sites(near, own, needs, sites), served));
            }
        }
        return parts;
    }

    /** Some sites, with the owners of the procedures whose checks they are there to prove. */
    public record Part(Sites sites, Set<String> owners) {}

    private static List<String> callees(Procedure caller) {
        return Lists.map(Stmts.find(caller.body().statements(), Stmt.Call.class), Stmt.Call::procedure);
    }

    /** Whether a run of the verifier checks the procedure's body. */
    public static boolean isVerified(Procedure procedure) {
        return Calls.isVerified(procedure);
    }

    /** Each procedure's sites, by its name. */
    public Map<String, List<Site>> byProcedure() {
        return all.stream()
                .collect(Collectors.groupingBy(site -> site.procedure().name()));
    }

    private static final class Finder {
        private final Procedure procedure;
        private final Calls calls;
        private final Notation notation;
        private final List<Site> found;
        private final List<Expr.Var> globals;
        private final List<Expr.Var> outermost;
        private final Liveness liveness;

        Finder(Procedure procedure, Calls calls, Set<Expr.Var> allGlobals, Notation notation, List<Site> found) {
            this.procedure = procedure;
            this.calls = calls;
            this.notation = notation;
            this.found = found;
            List<Expr> mentioned = new ArrayList<>(procedure.expressions());
            calls.callees(procedure.name())
                    .forEach(callee -> calls.procedure(callee).contract().map(expr -> {
                        mentioned.addAll(Lists.filter(
                                List.copyOf(Exprs.freeVariables(expr)),
                                variable -> !calls.procedure(callee).variables().contains(variable)));
                        return expr;
                    }));
            globals = Lists.filter(List.copyOf(Exprs.freeVariables(mentioned)), allGlobals::contains);
            outermost = Lists.concat(procedure.variables(), globals);
            liveness = new Liveness(procedure, globals);
        }

        private List<Expr.Var> parameters(Predicate<Procedure.Mode> test) {
            return Lists.map(
                    Lists.filter(procedure.parameters(), parameter -> test.test(parameter.mode())),
                    Procedure.Parameter::variable);
        }

        void entry() {
            List<Expr.Var> known = Lists.concat(parameters(Procedure.Mode::isInput), globals);
            found.add(new Site(ClauseKind.PRECONDITION, procedure, null, known, known, List.of(), notation));
        }

        void exit() {
            List<Expr.Var> results = Lists.concat(
                    parameters(Procedure.Mode::isOutput), procedure.contract().modifies());
            found.add(new Site(ClauseKind.POSTCONDITION, procedure, null, outermost, results, List.of(), notation));
        }

        void loops(List<Stmt> statements, List<Expr.Var> outer, List<Site> enclosing) {
            List<Expr.Var> scope = new ArrayList<>(outer);
            for (Stmt statement : statements) {
                if (statement instanceof Stmt.Declare declare) {
                    scope.add(declare.variable());
                } else if (statement instanceof Stmt.While loop) {
                    List<Expr.Var> changed = LoopTargets.of(
                            loop.body(),
                            call -> calls.procedure(call.procedure()).contract().modifies());
                    Site site = new Site(
                            ClauseKind.INVARIANT,
                            procedure,
                            loop,
                            Lists.filter(
                                    scope, variable -> !changed.contains(variable) || liveness.isLive(variable, loop)),
                            changed,
                            enclosing,
                            notation);
                    found.add(site);
                    loops(loop.body(), scope, Lists.append(enclosing, site));
                } else {
                    Stmts.bodies(statement).forEach(body -> loops(body, scope, enclosing));
                }
            }
        }
    }
}
