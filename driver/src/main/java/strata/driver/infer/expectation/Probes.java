package strata.driver.infer.expectation;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import strata.backends.limit.Deadline;
import strata.driver.verdict.Report;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Contract;
import strata.dsl.ir.Ereals;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Metadata;

/**
 * Asks the verifier for a state at which a candidate invariant is wrong.
 *
 * @param verify gives the results of the program with this procedure alone to check
 */
record Probes(LoopClaim claim, BiFunction<Procedure, Deadline, Report> verify) {
    Optional<Map<Expr.Var, Literal>> exceedingTheBound(Expr candidate, Deadline deadline) {
        Procedure start = claim.procedure
                .withContract(new Contract(claim.procedure.contract().requires(), clause(candidate), List.of()))
                .withBody(new Body.Structured(claim.before));
        return counterexample(start, claim.inputs, deadline);
    }

    /** One round, from inputs that stand for the loop's variables. */
    Optional<Map<Expr.Var, Literal>> notInductive(Expr candidate, Deadline deadline) {

        Metadata at = claim.loop.metadata().origin();
        NameSupply names = new NameSupply(NameSupply.localNames(claim.procedure));
        List<Expr.Var> starts = Lists.map(
                claim.variables, variable -> names.freshVariable("start_" + variable.name(), variable.type()));
        Map<Expr.Var, Expr.Var> startOf = Lists.zip(claim.variables, starts);
        List<Stmt> copies = Lists.map(
                claim.variables, variable -> new Stmt.Assign(variable, requireNonNull(startOf.get(variable)), at));
        List<String> unsigned = claim.procedure.metadata().unsigned();
        Procedure round = new Procedure(
                claim.procedure.name(),
                List.of(),
                Lists.concat(
                        Lists.map(starts, start -> new Procedure.Parameter(Procedure.Mode.IN, start)),
                        Lists.map(claim.variables, variable -> new Procedure.Parameter(Procedure.Mode.OUT, variable))),
                new Contract(
                        clause(Substitution.of(claim.variables, starts)
                                .apply(Op.ITE.of(claim.guard(), candidate, Ereals.INFINITY))),
                        clause(candidate),
                        List.of()),
                new Body.Structured(Lists.concat(copies, claim.body())),
                claim.procedure
                        .metadata()
                        .withUnsigned(Lists.map(
                                Lists.filter(claim.variables, variable -> unsigned.contains(variable.name())),
                                variable ->
                                        requireNonNull(startOf.get(variable)).name())));
        return counterexample(round, starts, deadline)
                .map(state -> Lists.zip(claim.variables, Lists.map(starts, start -> requireNonNull(state.get(start)))));
    }

    private List<Clause> clause(Expr expectation) {
        return List.of(
                new Clause(null, false, expectation, claim.loop.metadata().origin()));
    }

    private Optional<Map<Expr.Var, Literal>> counterexample(
            Procedure procedure, List<Expr.Var> inputs, Deadline deadline) {
        return verify.apply(procedure, deadline).results().stream()
                .filter(result -> result.verdict() == Verdict.FAIL)
                .findFirst()
                .map(failure -> Lists.zip(
                        inputs,
                        Lists.map(inputs, input -> value(input, failure.model().get(input.name())))));
    }

    /** A variable that the model leaves out does not matter. */
    private static Literal value(Expr.Var variable, @Nullable String text) {
        return variable.type() == Basic.BOOL
                ? Literal.of(Boolean.parseBoolean(text))
                : new Literal.Int(text == null ? BigInteger.ZERO : new BigInteger(text));
    }
}
