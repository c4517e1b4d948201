package strata.transforms.quantitative;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import strata.dsl.ir.CallRules;
import strata.dsl.ir.Components;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Substitution;
import strata.dsl.meta.Approximation;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Refusal;

/** Replaces each call of a quantitative procedure by the callee's bounds, and carries over what their proofs are worth. */
public final class ExpectationCalls implements QuantitativePass {
    @Override
    public Program transform(Program program) {
        CallRules.check(program);
        Index index = new Index(program);
        Set<String> recursive = CallRules.recursive(program, index);
        NameSupply names = NameSupply.avoiding(program);
        return program.mapProcedures(
                procedure -> procedure.metadata().direction().isEmpty()
                        ? procedure
                        : new Caller(procedure, index, recursive, names.local()).expand());
    }

    private static final class Caller {
        private final Procedure procedure;
        private final Claim claim;
        private final Index index;
        private final Set<String> recursive;
        private final NameSupply names;
        private Metadata metadata;

        Caller(Procedure procedure, Index index, Set<String> recursive, NameSupply names) {
            this.procedure = procedure;
            this.claim = Claim.of(procedure);
            this.index = index;
            this.recursive = recursive;
            this.names = names;
            this.metadata = procedure.metadata();
        }

        Procedure expand() {
            Procedure expanded = procedure.mapStatements(body -> Stmts.rewrite(body, Stmt.Call.class, this::call));
            for (String name : Components.reachable(
                    CallRules.callees(procedure), callee -> CallRules.callees(index.procedure(callee)))) {
                Procedure callee = index.procedure(name);
                metadata = metadata.with(Key.RELIES_ON, callee.place())
                        .withMarks(
                                Key.APPROX,
                                Lists.filter(
                                        inherited(callee),
                                        mark -> mark.kind() != claim.direction().proving()));
            }
            return expanded.withMetadata(metadata);
        }

        /** A callee without a calculus is read in the caller's, where its proof may be worth less. */
        private List<Mark> inherited(Procedure callee) {
            Claim own = Claim.of(callee);
            Claim read = new Claim(own.direction(), own.calculus().or(claim::calculus), own.hasPost());
            List<Stmt.Quantitative> steps = Stmts.find(callee.body().statements(), Stmt.Quantitative.class);
            List<Mark> marks = Lists.flatMap(
                    steps, step -> RuleWorth.of(step, read).stream().toList());
            boolean inducts = recursive.contains(callee.name())
                    || steps.stream().anyMatch(step -> step.effect() == Effect.K_INDUCTION);
            return claim.calculus()
                    .filter(calculus -> !own.calculus().equals(claim.calculus())
                            && (own.calculus().isPresent()
                                    || (inducts
                                            && (calculus.inductive() != own.direction()
                                                    || (claim.isLiberal() && own.hasPost())))))
                    .map(calculus -> Lists.append(
                            marks,
                            new Mark(
                                    Approximation.UNKNOWN,
                                    callee.place(),
                                    "the proof of `" + callee.name() + "` does not give "
                                            + own.direction().description() + " on " + calculus.id(),
                                    null)))
                    .orElse(marks);
        }

        private List<Stmt> call(Stmt.Call call) {
            Procedure callee = index.procedure(call.procedure());
            if (!callee.typeParameters().isEmpty()
                    || !callee.contract().modifies().isEmpty()
                    || callee.parameters().stream().anyMatch(parameter -> parameter.mode() == Procedure.Mode.INOUT)) {
                throw Refusal.unsupported(call.place(), "a quantitative procedure has only plain inputs and outputs");
            }
            Metadata at = call.metadata().origin();
            List<Stmt> before = new ArrayList<>();
            List<Stmt> after = new ArrayList<>();
            List<Expr.Var> copies =
                    Lists.map(callee.variables(), variable -> names.freshVariable(variable.name(), variable.type()));
            List<Expr.Var> results = new ArrayList<>();
            for (int i = 0; i < copies.size(); i++) {
                Stmt.Argument argument = call.arguments().get(i);
                boolean input = argument.mode().isInput();
                before.add(new Stmt.Declare(copies.get(i), input ? argument.value() : null, at.with(Key.GENERATED)));
                if (!input) {
                    results.add(copies.get(i));
                    after.add(new Stmt.Assign(argument.target(), copies.get(i), at));
                }
                if (callee.metadata()
                        .unsigned()
                        .contains(callee.variables().get(i).name())) {
                    metadata = metadata.withUnsigned(List.of(copies.get(i).name()));
                }
            }
            Substitution here = Substitution.of(callee.variables(), copies);
            Claim promised = Claim.of(callee);
            Expr stated = claim.combine(Lists.map(callee.contract().requires(), clause -> here.apply(clause.expr())));
            Expr pre = promised.hasPost() ? promised.hypothesis(stated) : stated;
            before.add(claim.step(
                    Effect.ASSERT,
                    pre,
                    call.metadata()
                            .describing(
                                    CheckKind.PRECONDITION,
                                    "the precondition of `" + callee.name() + "` gives the bound")));
            before.add(claim.havoc(results, at));
            before.add(claim.step(
                    Effect.COMPARE,
                    claim.combine(Lists.map(callee.contract().ensures(), clause -> here.apply(clause.expr()))),
                    at));
            metadata = metadata.with(
                    Key.APPROX,
                    new Mark(
                            claim.direction().proving(),
                            call.place(),
                            "the call of `" + callee.name() + "` was replaced by its bounds",
                            null));
            return Lists.concat(before, after);
        }
    }
}
