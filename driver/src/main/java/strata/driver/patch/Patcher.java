package strata.driver.patch;

import java.util.List;
import strata.driver.Inferring;
import strata.driver.api.Strata;
import strata.driver.infer.Existentials;
import strata.driver.infer.ObjectInvariants;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Source;
import strata.frontends.Frontend;
import strata.frontends.notation.Notation;
import strata.transforms.Pipeline;

/** Infers clauses, writes them into the sources, and verifies those without inference. */
public record Patcher(Strata strata, Frontend frontend, List<Source> sources) {
    /**
     * The patches, and what they prove.
     *
     * @param patches empty if the patched sources would not do what the report says
     * @param report of the sources as they are, with inference
     */
    public record Outcome(List<Patch> patches, Report report) {}

    public Outcome patch(String file, Program lowered) {
        // No patch states an object's invariant, so no clause may rest on one.
        Program program = ObjectInvariants.without(lowered);
        Notation notation = frontend.notation(program);
        Report report = strata.verify(file, notation.forgetsAtUnenteredLoops() ? forgetting(program) : program);
        if (notation.forgetsAtUnenteredLoops() && report.status() != Status.VERIFIED) {
            Report plain = strata.verify(file, program);
            report = open(plain) < open(report) || report.inferred().clauses().isEmpty() ? plain : report;
        }
        List<Inferred.Clause> clauses = report.inferred().clauses();
        List<Patch> patches = Lists.map(sources, source -> Patch.of(source, clauses, notation));
        if (report.inferred().proved().isEmpty()) {
            return new Outcome(List.of(), report);
        }
        // The author's own candidates still need their constants settled.
        Strata asWritten = new Strata(strata.lowering(), strata.verifier().with(Inferring.NONE), strata.deadline());
        Report patched = strata.load(frontend, Lists.map(patches, Patch::result))
                .report(changed ->
                        (Existentials.constantsOf(changed).isEmpty() ? asWritten : strata).verify(file, changed));
        if (!patched.results().isEmpty() && open(patched) <= open(report)) {
            return new Outcome(
                    Lists.filter(patches, patch -> !patch.insertions().isEmpty()), report);
        }
        return new Outcome(
                List.of(),
                Report.of(
                        file,
                        Status.UNSUPPORTED,
                        List.of(
                                Diagnostic.error(
                                        Code.UNSUPPORTED,
                                        clauses.getFirst().place(),
                                        "the inferred clauses cannot be written into this source so that it verifies; `strata verify` lists them"))));
    }

    private static long open(Report report) {
        return report.results().stream()
                .filter(result -> result.verdict() != Verdict.PASS)
                .count();
    }

    /** Each loop tests its condition inside its body, so that only its invariants speak of the state after it. */
    private static Program forgetting(Program program) {
        return Pipeline.parse("cfgToStructured").run(program).mapProcedures(procedure -> {
            NameSupply labels = new NameSupply(NameSupply.localNames(procedure));
            return procedure.mapStatements(body -> Stmts.rewrite(body, Stmt.While.class, loop -> {
                if (loop.measure() != null) {
                    return List.of(loop);
                }
                String label = labels.numbered("left");
                Metadata at = loop.metadata().origin();
                Stmt test = new Stmt.If(loop.condition(), List.of(), List.of(new Stmt.Exit(label, at)), at);
                return List.of(new Stmt.Block(
                        label,
                        List.of(new Stmt.While(
                                Literal.TRUE,
                                null,
                                loop.invariants(),
                                Lists.concat(List.of(test), loop.body()),
                                loop.metadata())),
                        at));
            }));
        });
    }
}
