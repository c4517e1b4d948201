package strata.driver.confirm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import strata.backends.limit.Deadline;
import strata.backends.machine.sequential.Execution;
import strata.backends.machine.sequential.Machine;
import strata.backends.machine.sequential.RunSetup;
import strata.backends.machine.sequential.Value;
import strata.driver.limit.Workers;
import strata.driver.run.Runner;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.Confirmation;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.transforms.calls.CallGraph;

/** Runs callers on seeded inputs. That finds most failures for far less than a solver would take, and through loops of any depth. */
final class Trials {
    /** The rounds of {@link Draws} from the first up to the last, which is left out. */
    record Rounds(int first, int last) {
        static final Rounds EARLY = new Rounds(0, 24);
        static final Rounds LATE = new Rounds(EARLY.last, 104);
        static final Rounds ALL = new Rounds(0, LATE.last);
    }

    private static final long FUEL = 6_000;

    /** A caller whose runs are mostly too long is given up. */
    private static final long FUEL_A_CALLER = 150_000;

    private final Runner runner;
    private final List<String> command;
    private final Set<CheckKind> kinds;
    private final Deadline deadline;
    private final Index index;
    private final CallGraph calls;
    private final List<Decl> shared;

    /** @param command the start of the command line that runs the program */
    Trials(Runner runner, List<String> command, Set<CheckKind> kinds, Deadline deadline) {
        this.runner = runner;
        this.command = command;
        this.kinds = kinds;
        this.deadline = deadline;
        index = new Index(runner.prepared());
        calls = new CallGraph(runner.prepared());
        shared = Lists.filter(runner.prepared().declarations(), each -> !(each instanceof Procedure));
    }

    /**
     * For each check, the failing run of the first caller that has one.
     *
     * @param targets by their procedures' owners
     */
    Map<CheckId, Confirmation> search(Map<String, List<CheckId>> targets, Rounds rounds, int threads) {
        List<Procedure> callers = Lists.filter(
                runner.prepared().procedures(), each -> each.metadata().has(Key.CALLER));
        Map<CheckId, Confirmation> found = new HashMap<>();
        Workers.map(threads, callers, caller -> search(caller, targets, rounds))
                .forEach(own -> own.forEach(found::putIfAbsent));
        return found;
    }

    private Map<CheckId, Confirmation> search(Procedure caller, Map<String, List<CheckId>> targets, Rounds rounds) {
        List<Procedure> reached = Lists.map(List.copyOf(calls.reachableFrom(List.of(caller.name()))), index::procedure);
        Set<CheckId> open =
                new LinkedHashSet<>(Lists.flatMap(reached, each -> targets.getOrDefault(each.owner(), List.of())));
        Map<CheckId, Confirmation> found = new HashMap<>();
        if (open.isEmpty()) {
            return found;
        }
        Program program = runner.prepared().with(Lists.concat(shared, reached));
        Draws draws = new Draws(caller, reached);
        long used = 0;
        for (int round = rounds.first();
                round < (draws.isEmpty() ? 1 : rounds.last())
                        && used < FUEL_A_CALLER
                        && !open.isEmpty()
                        && !deadline.hasPassed();
                round++) {
            Map<String, Literal> inputs = draws.of(round);
            RunSetup setup = new RunSetup(
                    caller.name(), Map.copyOf(inputs), List.of(), OptionalLong.empty(), kinds, false, FUEL, deadline);
            Execution run = Machine.run(program, setup);
            used += run.steps();
            for (Range place : failures(run)) {
                for (CheckId id :
                        Lists.filter(List.copyOf(open), each -> each.place().equals(place))) {
                    new Reproducer(runner, command, caller, id, deadline)
                            .attempt(texts(inputs), List.of(), shown(program, setup, place))
                            .ifPresent(reproduced -> found.put(id, reproduced));
                }
            }
            open.removeAll(found.keySet());
        }
        return found;
    }

    /** The values that the failing check's author wants shown. The machine tells those of a condition's variables, so each gets one. */
    private static Map<String, String> shown(Program program, RunSetup setup, Range place) {
        Program showing = program.mapProcedures(procedure -> procedure.mapStatements(body -> Stmts.rewrite(
                body, Stmt.Check.class, check -> List.of(check.place().equals(place) ? naming(check) : check))));
        Map<String, String> values = new LinkedHashMap<>();
        for (Execution.Observation seen : Machine.run(showing, setup).checks()) {
            if (seen.finding() instanceof Execution.Violated violated) {
                seen.check().metadata().shown().keySet().stream()
                        .filter(violated.values()::containsKey)
                        .forEach(name -> values.put(
                                name,
                                requireNonNull(violated.values().get(name)).text()));
            }
        }
        return values;
    }

    private static Stmt naming(Stmt.Check check) {
        Metadata at = Metadata.at(check.place());
        List<Stmt> statements = new ArrayList<>();
        Expr condition = check.condition();
        for (Map.Entry<String, Expr> term : check.metadata().shown().entrySet()) {
            Expr.Var copy =
                    new Expr.Var("$shown@" + statements.size(), term.getValue().type());
            statements.add(new Stmt.Declare(copy, term.getValue(), at.with(Key.SOURCE_NAME, term.getKey())));
            condition = Op.AND.of(condition, Op.OR.of(Literal.TRUE, Op.EQ.of(copy, copy)));
        }
        statements.add(new Stmt.Check(check.goal(), check.label(), condition, check.metadata()));
        return new Stmt.If(Literal.TRUE, statements, List.of(), at);
    }

    private static List<Range> failures(Execution run) {
        return run.checks().stream()
                .filter(seen -> seen.finding() instanceof Execution.Violated violated
                        && violated.doubts().isEmpty())
                .map(seen -> seen.check().place())
                .toList();
    }

    private static Map<String, String> texts(Map<String, Literal> inputs) {
        Map<String, String> texts = new LinkedHashMap<>();
        inputs.forEach((name, value) -> texts.put(name, new Value.Scalar(value).text()));
        return texts;
    }
}
