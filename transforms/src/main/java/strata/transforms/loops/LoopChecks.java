package strata.transforms.loops;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.LoopTargets;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.transforms.Construct;
import strata.transforms.Numbering;
import strata.transforms.Parallel;

/** The statements that stand for one loop's invariants and measure, which every loop rule arranges in its own way. */
final class LoopChecks {
    private final Stmt.While loop;
    private final String name;
    private final NameSupply names;

    private LoopChecks(Stmt.While loop, int number, NameSupply names) {
        this.loop = loop;
        this.name = "loop_" + number;
        this.names = names;
    }

    /** Replaces every loop of the program, innermost first. */
    static Program replaceLoops(Program program, BiFunction<Stmt.While, LoopChecks, List<Stmt>> rule) {
        if (!Construct.LOOP.occursIn(program)) {
            return program;
        }
        NameSupply global = NameSupply.avoiding(program);
        return Parallel.mapProcedures(program, procedure -> {
            NameSupply names = global.local();
            Numbering numbering = new Numbering();
            Stmts.find(procedure.body().statements(), Stmt.While.class).forEach(numbering::of);
            return procedure.mapStatements(body -> Stmts.rewrite(
                    body, Stmt.While.class, loop -> rule.apply(loop, new LoopChecks(loop, numbering.of(loop), names))));
        });
    }

    String freshLabel() {
        return names.fresh("$" + name);
    }

    List<Stmt> onEntry() {
        return asserts("entry_invariant", "the invariant holds on entry");
    }

    /** Assumes all invariants. */
    List<Stmt> assumed() {
        return Lists.map(loop.invariants(), LoopChecks::assume);
    }

    /** Assumes the free invariants only. */
    List<Stmt> granted() {
        return Lists.map(Lists.filter(loop.invariants(), Clause::free), LoopChecks::assume);
    }

    private static Stmt assume(Clause invariant) {
        Metadata origin = invariant.metadata().origin();
        return new Stmt.Assume(
                invariant.label(),
                invariant.expr(),
                invariant.free() ? origin : origin.with(Key.RELIES_ON, invariant.place()));
    }

    /** The body, then the checks that it kept the invariants and lowered the measure. */
    List<Stmt> iteration() {
        List<Stmt> kept = Lists.concat(
                loop.body(), asserts("arbitrary_iter_maintain_invariant", InsertLoopInvariantAsserts.MAINTAINED));
        Clause measure = loop.measure();
        if (measure == null) {
            return kept;
        }
        Expr.Var before = names.freshVariable("$measure", Basic.INT);
        Metadata at = measure.metadata()
                .checkedAt(loop.metadata().movedTo(loop.place().last()));
        List<Stmt> statements = new ArrayList<>();
        statements.add(new Stmt.Declare(
                before, measure.expr(), measure.metadata().origin().with(Key.SOURCE_NAME, "measure before")));
        statements.add(Stmt.Check.asserting(
                "insertLoopInvAssert_measure_lb_" + name,
                Op.INT_LE.of(Literal.of(0), before),
                at.describing(CheckKind.TERMINATION, "the measure is not negative")));
        statements.addAll(kept);
        statements.add(Stmt.Check.asserting(
                "insertLoopInvAssert_measure_decrease_" + name,
                Op.INT_LT.of(measure.expr(), before),
                at.describing(CheckKind.TERMINATION, "the measure decreases")));
        return statements;
    }

    private List<Stmt> asserts(String role, String summary) {
        List<Stmt> checks = new ArrayList<>();
        for (int i = 0; i < loop.invariants().size(); i++) {
            Clause invariant = loop.invariants().get(i);
            if (!invariant.free()) {
                // The author's summary alone would not tell the two checks of an invariant apart.
                String text = invariant
                        .metadata()
                        .summary()
                        .map(own -> own + " (" + summary + ")")
                        .orElse(summary);
                checks.add(Stmt.Check.asserting(
                        invariant.labelOr("insertLoopInvAssert_" + role + "_" + name + "_" + i),
                        invariant.expr(),
                        invariant
                                .metadata()
                                .without(Key.SUMMARY)
                                .describing(invariant.metadata().kind().orElse(CheckKind.INVARIANT), text)));
            }
        }
        return checks;
    }

    /** Runs the statements if the loop goes on, and otherwise leaves the labelled block. */
    Stmt step(List<Stmt> statements, String label) {
        return new Stmt.If(loop.condition(), statements, List.of(new Stmt.Exit(label, origin())), origin());
    }

    /** Runs the statements if the loop goes on, and ends every run that completes them. */
    Stmt lastStep(List<Stmt> statements) {
        return new Stmt.If(
                loop.condition(), Lists.append(statements, Stmt.Assume.never(origin())), List.of(), origin());
    }

    /** Forgets what any number of iterations may have changed. */
    Stmt forget(Index index, String reason) {
        return Stmts.forget(
                LoopTargets.of(
                        loop.body(),
                        call -> index.procedure(call.procedure()).contract().modifies()),
                origin().with(Key.APPROX, Mark.under(loop.place(), reason)));
    }

    Metadata origin() {
        return loop.metadata().origin();
    }
}
