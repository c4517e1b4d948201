package strata.driver.whole;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.backends.solver.Answer;
import strata.backends.solver.Conversation;
import strata.backends.solver.SolverSetup;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.transforms.Pipeline;

/** Asks in one query whether any check of a summarised entry can fail, and through which open calls. The answer only guides the search. */
record FailingPath(Runs runs, OpenCalls open, Set<CheckKind> kinds, SolverSetup solver, int depth) {
    private static final Pipeline TO_PASSIVE =
            Pipeline.parse("encodeTypes,monomorphizeProcedures,monomorphizeFunctions,symbolicEval,liftLambdas");
    private static final String FAILED = "$failed@";

    /** Empty if none can. If the solver does not say, all the calls are suspects. */
    Optional<List<OpenCalls.Site>> through(Procedure entry, Duration limit) {
        List<OpenCalls.Site> sites = open.in(entry);
        Map<OpenCalls.Site, Expr.Var> flags = Lists.zip(
                sites,
                IntStream.range(0, sites.size())
                        .mapToObj(i -> new Expr.Var("$passed@" + i, Basic.BOOL))
                        .toList());
        Metadata at = Metadata.at(entry.place());
        Procedure flagged = open.before(
                entry,
                call -> List.of(new Stmt.Assign(requireNonNull(flags.get(OpenCalls.Site.of(call))), Literal.TRUE, at)));
        Program straight = Pipeline.parse("precondElim,termCheck,callElim,unroll(k=" + depth + "),contractElim")
                .run(runs.checking(List.of(open.summarised(flagged))));

        Map<String, Expr> shown =
                Lists.zip(Lists.map(List.copyOf(flags.values()), Expr.Var::name), List.copyOf(flags.values()));
        Procedure single = new Index(straight)
                .procedure(entry.name())
                .mapStatements(body -> Lists.concat(
                        Lists.map(List.copyOf(flags.values()), flag -> new Stmt.Declare(flag, Literal.FALSE, at)),
                        List.of(
                                new Stmt.Block(FAILED, Lists.append(leavingOnFailure(body), Stmt.Assume.never(at)), at),
                                Stmt.Check.asserting("any", Literal.FALSE, at.showing(shown)))));
        Program passive = TO_PASSIVE.run(straight.flatMap(declaration -> !(declaration instanceof Procedure other)
                ? List.of(declaration)
                : other.name().equals(entry.name()) ? List.of(single) : List.of()));
        Script script = new Encoder(passive)
                .encode(passive.procedures().getFirst(), Aim.PROOFS, check -> Set.of(Side.VALIDITY));
        try (Conversation conversation = new Conversation(solver, script)) {
            Answer answer = script.queries().isEmpty() ? new Answer.Unsat() : conversation.guess(limit);
            return answer instanceof Answer.Unsat
                    ? Optional.empty()
                    : Optional.of(Lists.filter(
                            sites,
                            site -> !(answer instanceof Answer.Sat(Map<String, String> model)
                                    && "false"
                                            .equals(model.get(requireNonNull(flags.get(site))
                                                    .name())))));
        }
    }

    private List<Stmt> leavingOnFailure(List<Stmt> body) {
        return Stmts.rewrite(
                body,
                Stmt.Check.class,
                check -> check.goal() == Stmt.Goal.ASSERT && kinds.contains(check.kind())
                        ? List.of(new Stmt.If(
                                check.condition(),
                                List.of(),
                                List.of(new Stmt.Exit(FAILED, check.metadata().origin())),
                                check.metadata().origin()))
                        : List.of());
    }
}
