package strata.driver.prove;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strata.backends.limit.Deadline;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Query;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.backends.smt.Slicer;
import strata.backends.solver.QuickSession;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.source.Range;

/**
 * The first, cheap attempt at a procedure's asserts: on slices, with the nearby axioms, in a session that procedures share. Only its
 * proofs count, so it makes no false alarm; what it leaves is asked again with all the facts.
 */
final class SliceProver implements AutoCloseable {
    private static final Duration QUERY_LIMIT = Duration.ofMillis(500);
    /** Under a prelude each query repeats the instances of the one before, so one for all checks is worth more time. */
    private static final Duration FIRST_WHOLE_LIMIT = Duration.ofSeconds(1);

    private static final Duration APART_LIMIT = Duration.ofMillis(600);

    private static final Set<Side> VALIDITY = Set.of(Side.VALIDITY);

    /**
     * What was proved.
     *
     * @param proofs for the position of each proved check, the recursive definitions that the solver had been given
     * @param axioms all that the proofs used
     * @param seemsConsistent whether the proofs were also tested for being empty, and were not found so
     */
    record Proofs(Map<Integer, List<Range>> proofs, List<Decl> axioms, boolean seemsConsistent) {
        static final Proofs NONE = new Proofs(Map.of(), List.of(), false);
    }

    private final Prover settings;
    private final Encoder encoder;
    private final QuickSession session;
    private final Deadline deadline;
    private final boolean shared;
    private final boolean cached;

    /** @param shared whether several procedures will use this, which then gains even where nothing can be left out */
    SliceProver(Prover settings, Encoder encoder, boolean shared) {
        this.settings = settings;
        this.encoder = encoder;
        this.session = new QuickSession(settings.solver());
        this.deadline = settings.deadline();
        this.shared = shared;
        this.cached = settings.solver().cache().isPresent();
    }

    /** @param triggered the axioms to state in place of the nearby ones, which the later attempts will have too */
    Proofs prove(int number, Procedure procedure, Optional<List<Decl>> triggered) {
        Slicer slicer = new Slicer(
                procedure,
                check -> check.goal() == Stmt.Goal.ASSERT
                        && settings.questions().sides(check).equals(VALIDITY),
                triggered.isPresent());
        // For a cache, a check must be asked in the same way whatever else the program holds.
        if (!slicer.hasNext()
                || !(shared || cached || triggered.isPresent() || !slicer.keepsWhole() || leavesOutAxioms(procedure))) {
            return Proofs.NONE;
        }
        Attempt attempt =
                new Attempt(number, procedure.owner(), slicer.keepsWhole() && settings.flagsEmptyProofs(), triggered);
        while (slicer.hasNext() && !attempt.stuck) {
            attempt.prove(slicer.next(attempt.proofs::containsKey));
        }
        return new Proofs(attempt.proofs, List.copyOf(attempt.axioms), attempt.seemsConsistent);
    }

    private boolean leavesOutAxioms(Procedure procedure) {
        return !encoder.nearbyAxioms().of(procedure).equals(encoder.axiomsOf(procedure));
    }

    private final class Attempt {
        private final int number;
        private final String owner;
        private final boolean testsConsistency;
        private final Optional<List<Decl>> triggered;
        private final Map<Integer, List<Range>> proofs = new HashMap<>();
        private final Set<Decl> axioms = new LinkedHashSet<>();
        private final Set<Range> recursiveGroups = new LinkedHashSet<>();
        private int scripts;
        private boolean seemsConsistent;
        private boolean stuck;

        Attempt(int number, String owner, boolean testsConsistency, Optional<List<Decl>> triggered) {
            this.triggered = triggered;
            this.number = number;
            this.owner = owner;
            this.testsConsistency = testsConsistency;
        }

        void prove(Slicer.Slice slice) {
            if (slice.positions().isEmpty()) {
                return;
            }
            List<Stmt.Check> checks = Stmts.find(slice.procedure().body().statements(), Stmt.Check.class);
            List<Decl> nearby = triggered.orElseGet(() -> encoder.nearbyAxioms().of(slice.procedure()));
            axioms.addAll(nearby);
            // A cache is to know each check by itself.
            boolean joins = !cached && checks.size() > 1;
            if (joins) {
                if (proveTogether(slice, nearby, checks, triggered.isPresent() ? FIRST_WHOLE_LIMIT : QUERY_LIMIT)
                        || (triggered.isPresent() && !stuck)) {
                    // Under a prelude the next attempt asks them apart, with the same axioms.
                    return;
                }
                // They may be quick apart.
                stuck = deadline.hasPassed();
            }
            List<Query> queries = begin(slice.procedure(), nearby, checks.getLast());
            // Under a prelude, checks that are not quick apart are quicker together after all.
            Deadline apart = joins && triggered.isPresent() ? Deadline.after(APART_LIMIT) : Deadline.NEVER;
            for (int i = 0; i < checks.size() && !stuck; i++) {
                if (ask(queries.get(i), List.of(checks.get(i)), QUERY_LIMIT)) {
                    // A later slice may assume this check, and so rest on what its proof did.
                    recursiveGroups.addAll(queries.get(i).recursiveGroups());
                    proofs.put(slice.positions().get(i), List.copyOf(recursiveGroups));
                }
                stuck |= apart.hasPassed();
            }
            if (proofs.size() == checks.size()) {
                testConsistency(queries, checks.getLast());
            } else if (joins && stuck && triggered.isPresent()) {
                // What the solver has seen since would send its search another way.
                session.close();
                proveTogether(slice, nearby, checks, settings.solving().timeout());
            }
        }

        private boolean proveTogether(Slicer.Slice slice, List<Decl> nearby, List<Stmt.Check> checks, Duration limit) {
            List<Query> together = begin(slice.asOneCheck(), nearby, checks.getLast());
            // A definition that a later check needs, and that may not terminate, must not prove an earlier one.
            if (!together.getFirst().recursiveGroups().isEmpty() || !ask(together.getFirst(), checks, limit)) {
                return false;
            }
            slice.positions().forEach(position -> proofs.put(position, List.copyOf(recursiveGroups)));
            testConsistency(together, checks.getLast());
            return true;
        }

        /** If the last check can be true under all that is assumed, that is no contradiction. */
        private List<Query> begin(Procedure slice, List<Decl> nearby, Stmt.Check last) {
            List<Stmt> test = testsConsistency
                    ? List.of(new Stmt.Check(Stmt.Goal.COVER, "consistent", last.condition(), last.metadata()))
                    : List.of();
            Script script = encoder.encode(
                    slice.mapStatements(body -> Lists.concat(body, test)),
                    nearby,
                    Aim.PROOFS,
                    check -> check.goal() == Stmt.Goal.COVER ? Set.of(Side.SATISFIABILITY) : VALIDITY);
            settings.listener().encodedSlice(number, ++scripts, script);
            session.beginScript();
            return script.queries();
        }

        private void testConsistency(List<Query> queries, Stmt.Check last) {
            seemsConsistent = testsConsistency && !ask(queries.getLast(), List.of(last), QUERY_LIMIT);
        }

        /** Whether the answer is {@code unsat}. The checks share the time that it took. */
        private boolean ask(Query query, List<Stmt.Check> checks, Duration limit) {
            if (deadline.hasPassed()) {
                stuck = true;
                return false;
            }
            long start = System.nanoTime();
            QuickSession.Outcome outcome = session.ask(
                    query,
                    deadline.cap(
                            Collections.min(List.of(limit, settings.solving().timeout()))));
            Duration each = Duration.ofNanos((System.nanoTime() - start) / checks.size());
            checks.forEach(check -> settings.listener().asked(owner, check, each));
            stuck = outcome == QuickSession.Outcome.STUCK;
            return outcome == QuickSession.Outcome.UNSAT;
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
