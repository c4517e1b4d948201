package strata.driver;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.backends.limit.Deadline;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Query;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.backends.smt.Slicer;
import strata.backends.solver.QuickSession;
import strata.backends.solver.SolverSetup;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.source.Range;

/**
 * The first, cheap attempt at a procedure's checks: on slices, with the nearby axioms, in a session that procedures share. Only its
 * proofs count, so it makes no false alarm; what it leaves is asked again with all the facts.
 */
final class Sweep implements AutoCloseable {
    private static final Duration QUERY_LIMIT = Duration.ofMillis(500);
    private static final Set<Side> VALIDITY = Set.of(Side.VALIDITY);

    /**
     * What was proved.
     *
     * @param proofs for the position of each proved check, the recursive definitions that the solver had been given
     * @param axioms all that the proofs used
     * @param seemsConsistent whether the last check was also tested for an empty proof, and none was found
     */
    record Proofs(Map<Integer, List<Range>> proofs, List<Decl> axioms, boolean seemsConsistent) {
        static final Proofs NONE = new Proofs(Map.of(), List.of(), false);
    }

    private final Verifier verifier;
    private final Encoder encoder;
    private final QuickSession session;
    private final Deadline deadline;
    private final boolean alwaysPays;

    /** @param alwaysPays whether a procedure gains from this even if nothing of it can be left out */
    Sweep(Verifier verifier, Encoder encoder, SolverSetup setup, Deadline deadline, boolean alwaysPays) {
        this.verifier = verifier;
        this.encoder = encoder;
        this.session = new QuickSession(setup);
        this.deadline = deadline;
        this.alwaysPays = alwaysPays;
    }

    Proofs prove(int number, Procedure procedure) {
        Slicer slicer = new Slicer(
                procedure,
                check -> check.goal() == Stmt.Goal.ASSERT
                        && verifier.questions().sides(check).equals(VALIDITY));
        if (!slicer.hasNext()
                || (!alwaysPays
                        && slicer.keepsWhole()
                        && encoder.nearbyAxioms().of(procedure).equals(encoder.axiomsOf(procedure)))) {
            return Proofs.NONE;
        }
        Attempt attempt = new Attempt(procedure);
        boolean testsConsistency = slicer.keepsWhole() && verifier.scrutiny().flagsEmptyProofs();
        boolean goesOn = true;
        for (int part = 1; goesOn && slicer.hasNext(); part++) {
            Slicer.Slice slice = slicer.next(attempt.proofs::containsKey);
            if (!slice.positions().isEmpty()) {
                Script script = attempt.encode(slice, testsConsistency);
                verifier.listener().encodedSlice(number, part, script);
                goesOn = attempt.ask(script, slice.positions());
            }
        }
        return new Proofs(attempt.proofs, List.copyOf(attempt.axioms), attempt.seemsConsistent);
    }

    private final class Attempt {
        private final Procedure procedure;
        private final Map<Integer, List<Range>> proofs = new HashMap<>();
        private final Set<Decl> axioms = new LinkedHashSet<>();
        private final Set<Range> recursiveGroups = new LinkedHashSet<>();
        private boolean seemsConsistent;

        Attempt(Procedure procedure) {
            this.procedure = procedure;
        }

        /** If the last check can be true under all that is assumed, that is no contradiction. */
        Script encode(Slicer.Slice slice, boolean testsConsistency) {
            Stmt.Check last = Stmts.find(slice.procedure().body().statements(), Stmt.Check.class)
                    .getLast();
            List<Stmt> test = testsConsistency
                    ? List.of(new Stmt.Check(Stmt.Goal.COVER, last.label(), last.condition(), last.metadata()))
                    : List.of();
            List<Decl> nearby = encoder.nearbyAxioms().of(slice.procedure());
            axioms.addAll(nearby);
            return encoder.encode(
                    slice.procedure().mapStatements(body -> Lists.concat(body, test)),
                    nearby,
                    Aim.PROOFS,
                    check -> check.goal() == Stmt.Goal.COVER ? Set.of(Side.SATISFIABILITY) : VALIDITY);
        }

        /** Whether later slices are worth trying. */
        boolean ask(Script script, List<Integer> positions) {
            session.beginScript();
            Iterator<Integer> position = positions.iterator();

            for (Query query : script.queries()) {
                if (deadline.hasPassed() || (query.side() == Side.SATISFIABILITY && proofs.size() < positions.size())) {
                    return false;
                }
                long start = System.nanoTime();
                QuickSession.Outcome outcome = session.ask(query, limit());
                verifier.listener().asked(procedure, query.check(), Duration.ofNanos(System.nanoTime() - start));
                if (query.side() == Side.SATISFIABILITY) {
                    seemsConsistent = outcome != QuickSession.Outcome.UNSAT;
                } else if (outcome == QuickSession.Outcome.UNSAT) {
                    // A later slice may assume this check, and so rest on what its proof did.
                    recursiveGroups.addAll(query.recursiveGroups());
                    proofs.put(position.next(), List.copyOf(recursiveGroups));
                } else {
                    position.next();
                }
                if (outcome == QuickSession.Outcome.STUCK) {
                    return false;
                }
            }
            return true;
        }
    }

    private Duration limit() {
        return deadline.cap(
                Collections.min(List.of(QUERY_LIMIT, verifier.solving().timeout())));
    }

    @Override
    public void close() {
        session.close();
    }
}
