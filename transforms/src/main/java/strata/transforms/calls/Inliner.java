package strata.transforms.calls;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Scope;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.transforms.Construct;
import strata.transforms.Numbering;

/** Inlines the calls in one procedure. */
final class Inliner {
    static final int MAX_STATEMENTS = 2_000_000;

    /**
     * Which calls to inline, and how.
     *
     * @param checksPostconditions whether a copy asserts the checked postconditions; otherwise it assumes the free preconditions
     * @param believesFreeClauses whether it assumes the free postconditions
     * @param depth how many copies of the callee may be open at once, if the call is to be inlined
     */
    record Policy(
            boolean checksPostconditions,
            boolean believesFreeClauses,
            BiFunction<Stmt.Call, Procedure, Optional<Long>> depth,
            int maxStatements) {
        Policy(boolean checksPostconditions, BiFunction<Stmt.Call, Procedure, Optional<Long>> depth) {
            this(checksPostconditions, !checksPostconditions, depth, MAX_STATEMENTS);
        }

        Refusal tooLong(Range place) {
            return Refusal.unsupported(
                    place, "inlining makes this procedure longer than " + maxStatements + " statements");
        }
    }

    private final Procedure caller;
    private final Index index;
    private final NameSupply names;
    private final Policy policy;
    private final Numbering numbering = new Numbering();
    /** For each callee being copied, how many more copies may open inside. */
    private final Scope<Long> remaining = new Scope<>();

    private final List<Mark> cuts = new ArrayList<>();
    private int size;

    Inliner(Procedure caller, Index index, NameSupply names, Policy policy) {
        this.caller = caller;
        this.index = index;
        this.names = names;
        this.policy = policy;
    }

    static boolean canInline(Procedure callee) {
        return !(callee.body() instanceof Body.Absent) && !callee.metadata().has(Key.UNSUPPORTED);
    }

    List<Stmt> expand(List<Stmt> statements) {
        return Stmts.rewrite(statements, Stmt.Call.class, call -> {
            Procedure callee = index.procedure(call.procedure());
            return List.of(policy.depth()
                    .apply(call, callee)
                    .filter(depth -> canInline(callee))
                    .map(depth -> remaining.nested(() -> inline(call, callee, depth)))
                    .orElse(call));
        });
    }

    private Stmt inline(Stmt.Call call, Procedure generic, long depth) {
        CallSite site = new CallSite(call, generic, names);
        Procedure callee = site.callee();
        int number = numbering.of(call);
        int earlierCuts = cuts.size();
        long left = remaining.find(callee.name()).orElse(depth);
        remaining.bind(callee.name(), left - 1);
        List<Stmt> middle = new ArrayList<>(site.preconditions(number));
        if (left == 0) {
            cuts.add(Mark.bounded(
                    call.place(), "calls to `" + callee.owner() + "` were inlined to depth " + depth, "inline", depth));
            middle.add(Stmt.Assume.never(call.metadata().origin()));
        } else {
            middle.addAll(body(site, call, number));
        }
        // The mark goes on every copy around the cut, since their checks can be reached beyond it.
        List<Mark> marks = Lists.concat(
                callee.metadata().marks(Key.APPROX),
                cuts.subList(earlierCuts, cuts.size()).stream().distinct().toList());
        if (index.axiomsBefore(callee.name()) > index.axiomsBefore(caller.name())) {
            marks = Lists.append(
                    marks,
                    Mark.under(
                            call.place(),
                            "`" + callee.owner()
                                    + "` was inlined without the axioms that stand between the two procedures"));
        }
        return new Stmt.Block(
                names.fresh(site.qualified("inlined")),
                Lists.concat(Lists.concat(site.prologue(true), middle), site.epilogue()),
                call.metadata().without(Key.INLINE_DEPTH).withMarks(Key.APPROX, marks));
    }

    private List<Stmt> body(CallSite site, Stmt.Call call, int number) {
        Procedure callee = site.callee();
        Construct.GRAPH.forbid(new Program(callee.place().file(), List.of(callee)));
        Construct.LOCAL_DECLARATION.forbid(callee.body().statements());
        size += Stmts.find(callee.body().statements(), Stmt.class).size() + 1;
        if (size > policy.maxStatements()) {
            throw policy.tooLong(call.place());
        }
        Stmts.find(callee.body().statements(), Stmt.Declare.class).forEach(declare -> site.adopt(declare.variable()));
        Metadata end = Metadata.at(callee.end())
                .with(Key.RELATED, call.place())
                .withAll(Key.RELATED, call.metadata().related());
        List<Clause> ensures = Lists.filter(
                callee.contract().ensures(),
                clause -> clause.free() ? policy.believesFreeClauses() : policy.checksPostconditions());
        List<Stmt> granted = Lists.map(
                Lists.filter(callee.contract().requires(), clause -> clause.free() && !policy.checksPostconditions()),
                clause -> site.assume(clause, number));
        return Lists.concat(
                Lists.concat(granted, expand(copy(site, call))),
                Lists.map(
                        ensures,
                        clause -> clause.free()
                                ? site.assume(clause, number)
                                : Stmts.mapOwnExprs(callee.postcondition(clause, end), site::translate)));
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
