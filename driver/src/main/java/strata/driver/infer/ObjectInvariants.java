package strata.driver.infer;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import strata.backends.limit.Deadline;
import strata.driver.Pace;
import strata.driver.limit.Workers;
import strata.driver.prove.Findings;
import strata.driver.prove.ProofListener;
import strata.driver.prove.Prover;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Evidence;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Body;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Phrase;
import strata.transforms.Pipeline;

/**
 * Proves what it can of the invariants that a front end proposes for objects, with {@link Key#KEEPS}, and then assumes those. Each is
 * asserted wherever it is owed, and the ordinary pipeline must prove all that are kept in one go.
 */
public record ObjectInvariants(Pipeline flattening, Prover prover) {
    private static final String GUESSER = "ranges of fields";
    private static final Duration BUDGET_A_CLASS = Duration.ofSeconds(8);

    /**
     * What holds of one class.
     *
     * @param members with the invariants assumed
     * @param proofs for the open checks that now pass
     */
    record Settled(List<Procedure> members, List<Inferred.Clause> clauses, Map<CheckId, List<Evidence>> proofs) {}

    /** The program without the proposals. */
    public static Program without(Program program) {
        return program.mapProcedures(procedure -> proposal(procedure).isEmpty()
                ? procedure
                : procedure.mapStatements(body -> body.subList(1, body.size())));
    }

    private static Optional<Metadata> proposal(Procedure procedure) {
        return procedure.body().statements().stream()
                .findFirst()
                .map(Stmt::metadata)
                .filter(metadata -> metadata.has(Key.KEEPS));
    }

    /** The members of each class in which an open check may depend on a field. */
    static List<List<Procedure>> wanting(Program program, List<CheckResult> results) {
        Set<String> owners = Set.copyOf(Lists.map(open(results), CheckId::procedure));
        return program.procedures().stream()
                .filter(procedure -> proposal(procedure).isPresent())
                .collect(Collectors.groupingBy(
                        procedure -> proposal(procedure).orElseThrow().place(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(members ->
                        members.stream().anyMatch(member -> owners.contains(member.owner()) && readsField(member)))
                .toList();
    }

    private static List<CheckId> open(List<CheckResult> results) {
        return results.stream()
                .filter(result -> result.id().goal() == Stmt.Goal.ASSERT
                        && result.verdict() != Verdict.PASS
                        && result.certainty() != Certainty.CONCRETE)
                .map(CheckResult::id)
                .toList();
    }

    private static boolean readsField(Procedure member) {
        Set<Expr.Var> heaps = new HashSet<>(Exprs.freeVariables(
                List.copyOf(proposal(member).orElseThrow().shown().values())));
        member.variables().forEach(heaps::remove);
        return member.mapStatements(body -> body.subList(1, body.size())).contains(heaps::contains);
    }

    /** @param program it must have all its procedures, as one that was left out could break an invariant */
    List<Settled> settle(Program program, List<CheckResult> results) {
        Set<CheckId> open = Set.copyOf(open(results));
        return Lists.flatMap(
                Workers.map(
                        prover.solving().workers(),
                        wanting(program, results),
                        members -> settle(program, members, open)),
                settled -> settled.stream().toList());
    }

    private Optional<Settled> settle(Program program, List<Procedure> members, Set<CheckId> open) {
        Metadata proposal = proposal(members.getFirst()).orElseThrow();
        Map<String, Expr> alive = new LinkedHashMap<>(proposal.shown());
        Deadline end = prover.deadline().within(BUDGET_A_CLASS);
        // What builds the object rules most candidates out.
        holding(
                program,
                Lists.filter(members, member -> !proposal(member).orElseThrow().has(Key.KEPT)),
                alive,
                end);
        List<Range> reliances = holding(program, members, alive, end);
        Map<String, Expr> kept = new LinkedHashMap<>(alive);
        kept.values()
                .removeIf(formula -> alive.values().stream()
                        .anyMatch(other -> !other.equals(formula) && Attempts.implies(other, formula)));
        if (kept.isEmpty()) {
            return Optional.empty();
        }
        List<Procedure> assuming = Lists.map(
                members, member -> expanded(member, Map.of(), Exprs.all(List.copyOf(kept.values())), reliances));
        Map<CheckId, List<Evidence>> proofs = answers(
                        program, assuming, (owner, check) -> open.contains(CheckId.of(owner, check)), prover.deadline())
                .stream()
                .collect(Collectors.groupingBy(Evidence::id));
        proofs.values().removeIf(copies -> !copies.stream().allMatch(Certificate::isProved));
        return Optional.of(new Settled(
                assuming,
                Lists.map(
                        List.copyOf(kept.keySet()),
                        text -> new Inferred.Clause(
                                members.getFirst().owner(),
                                ClauseKind.INVARIANT,
                                new Phrase(text, Phrase.Form.FOREIGN),
                                proposal.place(),
                                GUESSER)),
                proofs));
    }

    /** Drops candidates until the members keep all that are left, and gives what their proofs rely on. */
    private List<Range> holding(Program program, List<Procedure> members, Map<String, Expr> alive, Deadline end) {
        List<Procedure> owing = Lists.filter(
                members,
                member -> Stmts.find(member.body().statements(), Stmt.class).stream()
                        .anyMatch(statement -> statement.metadata().has(Key.OWES)));
        while (!alive.isEmpty() && !owing.isEmpty()) {
            Expr all = Exprs.all(List.copyOf(alive.values()));
            List<Evidence> answers = answers(
                    program,
                    Lists.map(owing, member -> expanded(member, alive, all, List.of())),
                    (owner, check) -> check.metadata().has(Key.INFERRED),
                    end);
            List<Evidence> failed = Lists.filter(
                    answers,
                    copy -> !Certificate.isProved(copy)
                            || !Mark.combine(copy.check().metadata().marks(Key.BEHIND))
                                    .keepsProofs());
            if (!answers.isEmpty() && failed.isEmpty()) {
                return answers.stream()
                        .flatMap(copy -> (copy.check().metadata().has(Key.RELIES_ON_ALL)
                                        ? copy.origin().assumed()
                                        : copy.check().metadata().places(Key.RELIES_ON))
                                .stream())
                        .distinct()
                        .toList();
            }
            if (!alive.keySet()
                    .removeAll(failed.stream().map(copy -> copy.check().label()).collect(Collectors.toSet()))) {
                alive.clear();
            }
        }
        return List.of();
    }

    /** Has the pipeline answer some checks of some procedures. There are no answers if it cannot take one of them. */
    private List<Evidence> answers(
            Program program, List<Procedure> members, BiPredicate<String, Stmt.Check> wanted, Deadline end) {
        Map<String, Procedure> byName = Lists.zip(Lists.map(members, Procedure::name), members);
        Set<String> called = Set.copyOf(Lists.map(
                Lists.flatMap(members, member -> Stmts.find(member.body().statements(), Stmt.Call.class)),
                Stmt.Call::procedure));
        Program part = program.flatMap(declaration -> switch (declaration) {
            case Procedure own when byName.containsKey(own.name()) -> List.of(requireNonNull(byName.get(own.name())));
            case Procedure callee
            when called.contains(callee.name()) ->
                List.of(callee.withBody(new Body.Absent())
                        .withMetadata(callee.metadata().without(Key.UNSUPPORTED).with(Key.TRUSTED)));
            case Procedure other -> List.of();
            default -> List.of(declaration);
        });
        try {
            Findings findings = new Prover(
                            prover.questions(),
                            prover.solving(),
                            prover.solver(),
                            false,
                            ProofListener.NONE,
                            end,
                            Pace.BRISK)
                    .prove(
                            flattening
                                    .run(part)
                                    .mapProcedures(passive -> passive.mapStatements(body -> Stmts.rewrite(
                                            body,
                                            Stmt.Check.class,
                                            check ->
                                                    wanted.test(passive.owner(), check) ? List.of(check) : List.of()))),
                            Set.of());
            return findings.diagnostics().stream().anyMatch(Diagnostic::isError) ? List.of() : findings.evidence();
        } catch (Refusal beyondThePasses) {
            return List.of();
        }
    }

    /** With an assert for each of the owed formulas and an assumption of the given one, where the marks say. */
    private static Procedure expanded(Procedure member, Map<String, Expr> owed, Expr given, List<Range> reliances) {
        return member.mapStatements(body -> Stmts.rewrite(body, statement -> {
            Metadata marks = statement.metadata();
            Metadata at = Metadata.at(statement.place());
            List<Stmt> before = !marks.has(Key.OWES)
                    ? List.of()
                    : Lists.map(
                            List.copyOf(owed.entrySet()),
                            each -> Stmt.Check.asserting(
                                    each.getKey(),
                                    statement instanceof Stmt.Check check
                                            ? Op.OR.of(check.condition(), each.getValue())
                                            : each.getValue(),
                                    at.with(Key.INFERRED)));
            List<Stmt> after = marks.has(Key.KEPT)
                    ? List.of(new Stmt.Assume(null, given, at.withAll(Key.RELIES_ON, reliances)))
                    : List.of();
            Stmt own = marks.has(Key.KEEPS)
                    ? Stmts.withMetadata(statement, at)
                    : statement instanceof Stmt.While
                            ? Stmts.mapBodies(statement, round -> Lists.concat(Lists.concat(after, round), before))
                            : statement;
            return Lists.concat(Lists.append(before, own), after);
        }));
    }
}
