package strata.transforms.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Refusal;
import strata.transforms.calls.CallElimination;
import strata.transforms.calls.CallGraph;
import strata.transforms.calls.ContractElimination;
import strata.transforms.calls.InlineToDepth;
import strata.transforms.loops.Unroll;

/** Writes out one procedure's runs up to a depth, without loops, calls or contract. Every choice in it is a havoc or a {@code *}. */
public final class Expansion {
    private static final int MAX_STATEMENTS = 4_000;

    private final Program program;
    private final CallGraph calls;

    /** The program's bodies must be structured, its loops bare, and its partial operations and recursion checked. */
    public Expansion(Program program) {
        this.program = program.mapProcedures(Expansion::withExplicitChoices);
        calls = new CallGraph(program);
    }

    /** The choices stand where the machine makes them. */
    private static Procedure withExplicitChoices(Procedure procedure) {
        List<Expr.Var> outputs = Lists.map(
                Lists.filter(
                        procedure.parameters(), parameter -> !parameter.mode().isInput()),
                Procedure.Parameter::variable);
        return procedure.mapStatements(body -> Lists.concat(
                List.of(Stmts.forget(outputs, Metadata.at(procedure.place()))),
                Stmts.rewrite(
                        body,
                        Stmt.Declare.class,
                        declare -> declare.value() != null
                                ? List.of(declare)
                                : List.of(
                                        declare,
                                        new Stmt.Havoc(List.of(declare.variable()), Metadata.at(declare.place()))))));
    }

    /** The program with the entry as its only procedure, or nothing if that would be too long. */
    public Optional<Program> of(String entry, int depth) {
        Program inlined;
        try {
            inlined = new CallElimination()
                    .run(new InlineToDepth(entry, depth, MAX_STATEMENTS)
                            .run(keeping(calls.reachableFrom(List.of(entry)), program)));
        } catch (Refusal tooLong) {
            return Optional.empty();
        }
        Program alone = keeping(Set.of(entry), inlined);
        return unrolledSize(alone.procedures().getFirst().body().statements(), depth) > MAX_STATEMENTS
                ? Optional.empty()
                : Optional.of(new ContractElimination().run(new Unroll(depth).run(alone)));
    }

    private static Program keeping(Set<String> procedures, Program program) {
        return program.with(Lists.filter(
                program.declarations(),
                declaration -> !(declaration instanceof Procedure other) || procedures.contains(other.name())));
    }

    private static double unrolledSize(List<Stmt> statements, int depth) {
        return statements.stream()
                .mapToDouble(statement -> (statement instanceof Stmt.While ? depth : 1)
                        * (1
                                + Stmts.bodies(statement).stream()
                                        .mapToDouble(body -> unrolledSize(body, depth))
                                        .sum()))
                .sum();
    }
}
