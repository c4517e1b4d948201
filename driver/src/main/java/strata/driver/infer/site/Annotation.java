package strata.driver.infer.site;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.frontends.notation.ClauseKind;

/** Adds clauses at sites, behind the author's. */
public final class Annotation {
    private Annotation() {}

    /** The program with the clauses, in which only the procedures that the sites involve are still to be verified. */
    public static Program apply(Sites sites, Function<Site, List<Clause>> clauses) {
        Map<String, List<Site>> byProcedure = sites.byProcedure();
        Set<String> involved = Set.copyOf(Lists.map(sites.procedures(), Procedure::name));
        Set<String> called = sites.procedures().stream()
                .flatMap(procedure -> Stmts.find(procedure.body().statements(), Stmt.Call.class).stream())
                .map(Stmt.Call::procedure)
                .collect(Collectors.toSet());
        return sites.program().flatMap(declaration -> {
            if (!(declaration instanceof Procedure procedure)) {
                return List.of(declaration);
            }
            if (involved.contains(procedure.name())) {
                return List.of(annotated(procedure, byProcedure.getOrDefault(procedure.name(), List.of()), clauses));
            }
            return called.contains(procedure.name())
                    ? List.of(procedure
                            .withBody(new Body.Absent())
                            .withMetadata(procedure.metadata().with(Key.TRUSTED)))
                    : List.of();
        });
    }

    /** A clause that the pipeline checks like any other. */
    public static Clause clause(Site site, String label, Expr formula) {
        Metadata metadata = Metadata.at(site.clausePlace()).with(Key.INFERRED);
        // An author's precondition is the callers' affair. This one is only as good as its proofs at the calls.
        return new Clause(
                label,
                false,
                formula,
                site.kind() == ClauseKind.PRECONDITION
                        ? metadata.with(Key.ESTABLISHES, site.clausePlace()).with(Key.RELIES_ON, site.clausePlace())
                        : metadata);
    }

    private static Procedure annotated(Procedure procedure, List<Site> sites, Function<Site, List<Clause>> clauses) {
        Function<ClauseKind, List<Site>> of = kind -> Lists.filter(sites, site -> site.kind() == kind);
        Contract own = procedure.contract();
        Iterator<Site> loops = of.apply(ClauseKind.INVARIANT).iterator();
        return procedure
                .withContract(new Contract(
                        Lists.concat(own.requires(), Lists.flatMap(of.apply(ClauseKind.PRECONDITION), clauses::apply)),
                        Lists.concat(own.ensures(), Lists.flatMap(of.apply(ClauseKind.POSTCONDITION), clauses::apply)),
                        own.modifies()))
                .mapStatements(body -> withInvariants(body, loops, clauses));
    }

    /** The sites are in the order of the text. */
    private static List<Stmt> withInvariants(
            List<Stmt> statements, Iterator<Site> loops, Function<Site, List<Clause>> clauses) {
        return Lists.map(statements, statement -> {
            if (!(statement instanceof Stmt.While loop)) {
                return Stmts.mapBodies(statement, body -> withInvariants(body, loops, clauses));
            }
            List<Clause> invariants = Lists.concat(loop.invariants(), clauses.apply(loops.next()));
            return new Stmt.While(
                    loop.condition(),
                    loop.measure(),
                    invariants,
                    withInvariants(loop.body(), loops, clauses),
                    loop.metadata());
        });
    }
}
