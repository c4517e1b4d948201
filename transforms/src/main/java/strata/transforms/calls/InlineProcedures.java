package strata.transforms.calls;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Refusal;
import strata.transforms.Construct;
import strata.transforms.Numbering;
import strata.transforms.Pass;

/**
 * Replaces calls by the callee's body, between its preconditions and its free postconditions. A call to a recursive or
 * bodiless procedure stays.
 */
public record InlineProcedures(List<String> procedures) implements Pass {
    public InlineProcedures {
        procedures = List.copyOf(procedures);
    }

    @Override
    public Program run(Program program) {
        CallGraph.requireDeclared(procedures, Set.copyOf(Lists.map(program.procedures(), Procedure::name)), program);
        Index index = new Index(program);
        Set<String> recursive = new CallGraph(program).recursive();
        NameSupply global = NameSupply.avoiding(program);
        Predicate<Procedure> wanted = callee -> (procedures.isEmpty() || procedures.contains(callee.name()))
                && !recursive.contains(callee.name())
                && !(callee.body() instanceof Body.Absent)
                && !callee.metadata().has(Key.UNSUPPORTED);
        return program.mapProcedures(
                procedure -> procedure.mapStatements(new Inliner(program, index, global.local(), wanted)::expand));
    }

    private static final class Inliner {
        private static final int MAX_STATEMENTS = 2_000_000;

        private final Program program;
        private final Index index;
        private final NameSupply names;
        private final Predicate<Procedure> wanted;
        private final Numbering numbering = new Numbering();
        private int size;

        Inliner(Program program, Index index, NameSupply names, Predicate<Procedure> wanted) {
            this.program = program;
            this.index = index;
            this.names = names;
            this.wanted = wanted;
        }

        List<Stmt> expand(List<Stmt> statements) {
            return Stmts.rewrite(
                    statements,
                    Stmt.Call.class,
                    call -> List.of(wanted.test(index.procedure(call.procedure())) ? inline(call) : call));
        }

        private Stmt inline(Stmt.Call call) {
            CallSite site = new CallSite(call, index.procedure(call.procedure()), names);
            Procedure callee = site.callee();
            Construct.GRAPH.forbid(program.with(List.of(callee)));
            Construct.LOCAL_DECLARATION.forbid(callee.body().statements());
            size += Stmts.find(callee.body().statements(), Stmt.class).size() + 1;
            if (size > MAX_STATEMENTS) {
                throw Refusal.unsupported(
                        call.place(), "inlining makes this procedure longer than " + MAX_STATEMENTS + " statements");
            }
            int number = numbering.of(call);
            Stmts.find(callee.body().statements(), Stmt.Declare.class)
                    .forEach(declare -> site.adopt(declare.variable()));
            List<Stmt> middle = new ArrayList<>(site.preconditions(number));
            middle.addAll(expand(copy(site, call)));
            callee.contract().ensures().stream()
                    .filter(Clause::free)
                    .forEach(clause -> middle.add(site.assume(clause, number)));
            return new Stmt.Block(
                    names.fresh(site.qualified("inlined")),
                    Lists.concat(Lists.concat(site.prologue(true), middle), site.epilogue()),
                    call.metadata().withMarks(Key.APPROX, callee.metadata().marks(Key.APPROX)));
        }

        private List<Stmt> copy(CallSite site, Stmt.Call call) {
            List<Stmt> body = site.callee().body().statements();
            String end = names.fresh(site.qualified("body"));
            Map<String, String> labels = new HashMap<>();
            UnaryOperator<String> relabel =
                    label -> labels.computeIfAbsent(label, unused -> names.fresh(site.qualified(label)));
            UnaryOperator<Metadata> via = metadata -> metadata.with(Key.RELATED, call.place())
                    .withAll(Key.RELATED, call.metadata().related());
            UnaryOperator<Clause> viaClause =
                    clause -> new Clause(clause.label(), clause.free(), clause.expr(), via.apply(clause.metadata()));
            List<Stmt> copied = Stmts.rewrite(body, statement -> {
                Metadata at = via.apply(statement.metadata());
                Stmt moved = switch (statement) {
                    case Stmt.Block block -> new Stmt.Block(relabel.apply(block.label()), block.body(), at);
                    case Stmt.Exit exit -> new Stmt.Exit(relabel.apply(exit.label()), at);
                    case Stmt.Return exit -> new Stmt.Exit(end, at);
                    case Stmt.While loop ->
                        new Stmt.While(
                                loop.condition(),
                                loop.measure() == null ? null : viaClause.apply(loop.measure()),
                                Lists.map(loop.invariants(), viaClause),
                                loop.body(),
                                at);
                    case Stmt.Declare declare ->
                        Stmts.withMetadata(
                                declare,
                                at.displayName(declare.variable())
                                        .map(name -> at.with(Key.SOURCE_NAME, site.qualified(name)))
                                        .orElse(at));
                    default -> Stmts.withMetadata(statement, at);
                };
                return List.of(Stmts.mapOwnExprs(moved, site::translate));
            });
            return Stmts.find(body, Stmt.Return.class).isEmpty()
                    ? copied
                    : List.of(new Stmt.Block(end, copied, call.metadata().origin()));
        }
    }
}
