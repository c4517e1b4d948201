package strata.driver.whole;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import strata.dsl.ir.Components;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.meta.Mark;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.transforms.calls.CallGraph;
import strata.transforms.calls.FollowCalls;

/** The calls of an entry that have not been followed yet. Each stands for its contract, and for any failure if its callee has checks. */
final class OpenCalls {
    /** One call on one chain of calls. */
    record Site(String callee, Range place, List<Range> callers) {
        static Site of(Stmt.Call call) {
            return new Site(call.procedure(), call.place(), call.metadata().related());
        }
    }

    private final FollowCalls follow;
    private final Set<String> fallible;

    OpenCalls(Program program, FollowCalls follow) {
        this.follow = follow;
        Index index = new Index(program);
        CallGraph calls = new CallGraph(program);
        Map<String, List<String>> callers = new HashMap<>();
        program.procedures()
                .forEach(caller -> calls.calleesOf(caller.name())
                        .forEach(callee -> callers.computeIfAbsent(callee, unused -> new ArrayList<>())
                                .add(caller.name())));
        fallible = Components.reachable(
                Lists.map(
                        Lists.filter(program.procedures(), procedure -> hasChecks(procedure, index)), Procedure::name),
                name -> callers.getOrDefault(name, List.of()));
    }

    private static boolean hasChecks(Procedure procedure, Index index) {
        List<Stmt> body = procedure.body().statements();
        return procedure.metadata().has(Key.UNSUPPORTED)
                || Lists.concat(
                                procedure.contract().requires(),
                                procedure.contract().ensures())
                        .stream()
                        .anyMatch(clause -> !clause.free())
                || !Stmts.find(body, Stmt.Check.class).isEmpty()
                || Stmts.find(body, Stmt.While.class).stream()
                        .anyMatch(loop -> loop.measure() != null
                                || loop.invariants().stream().anyMatch(clause -> !clause.free()))
                || procedure.contains(node -> node instanceof Expr.App app && isPartial(app.head(), index));
    }

    private static boolean isPartial(Head head, Index index) {
        return switch (head) {
            case Op op -> op.unchecked() != op;
            case Head.Select selector -> selector.checked();
            case Head.Defined function -> index.function(function.name()).isPartial();
            case Head.Construct construct -> false;
            case Head.Is tester -> false;
        };
    }

    List<Site> in(Procedure entry) {
        return Stmts.find(entry.body().statements(), Stmt.Call.class).stream()
                .filter(follow::canFollow)
                .map(Site::of)
                .distinct()
                .toList();
    }

    /** With more runs than the program: a proof of this is one of the program. */
    Procedure summarised(Procedure entry) {
        return before(
                entry,
                call -> !fallible.contains(call.procedure())
                        ? List.of()
                        : List.of(Stmt.Check.asserting(
                                "unreached",
                                Literal.FALSE,
                                Metadata.at(call.place())
                                        .withAll(Key.RELATED, call.metadata().related())
                                        .with(
                                                Key.SUMMARY,
                                                "no run gets to this call of `" + call.procedure()
                                                        + "`, which was not followed"))));
    }

    /** With fewer runs: a failure of this is one of the program. */
    Procedure blocked(Procedure entry, int followed) {
        return replace(
                entry,
                call -> List.of(
                        Stmts.forget(
                                List.of(),
                                call.metadata()
                                        .origin()
                                        .with(
                                                Key.APPROX,
                                                Mark.bounded(
                                                        call.place(),
                                                        "calls were followed only as far as the failure needed",
                                                        "calls",
                                                        followed))),
                        Stmt.Assume.never(call.metadata().origin())));
    }

    Procedure before(Procedure entry, Function<Stmt.Call, List<Stmt>> added) {
        return replace(entry, call -> Lists.append(added.apply(call), call));
    }

    private Procedure replace(Procedure entry, Function<Stmt.Call, List<Stmt>> replacement) {
        return entry.mapStatements(body -> Stmts.rewrite(
                body, Stmt.Call.class, call -> follow.canFollow(call) ? replacement.apply(call) : List.of(call)));
    }
}
