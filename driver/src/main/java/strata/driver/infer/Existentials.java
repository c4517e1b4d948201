package strata.driver.infer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strata.driver.verdict.CheckResult;
import strata.driver.verdict.Inferred;
import strata.driver.verdict.Verdict;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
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
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Range;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Notation;
import strata.frontends.notation.Phrase;
import strata.frontends.notation.Spot;

/**
 * Settles the constants that switch on the author's own candidates, as in {@code invariant b ==> P}. All start as true, and each
 * whose clause does not pass becomes false, until the rest pass.
 *
 * @param results gives each check of a program its result
 */
public record Existentials(Function<Program, List<CheckResult>> results, Notation notation) {
    /** The program with a value for each such constant, and the clauses that are then switched on. */
    public record Settled(Program program, Inferred inferred) {}

    /** A clause or an assert that a constant switches on. */
    private record Guarded(String constant, Expr claim, Procedure procedure, ClauseKind kind, Range place) {}

    /** Not those that an axiom speaks of, which a value might contradict. */
    public static Set<String> constantsOf(Program program) {
        Set<String> marked = marked(program);
        if (!marked.isEmpty()) {
            marked.removeAll(new Index(program)
                    .reachableFunctions(program.declarations().stream()
                            .filter(declaration ->
                                    declaration instanceof Decl.Axiom || declaration instanceof Decl.Distinct)
                            .flatMap(axiom -> axiom.mentionedFunctions().stream())
                            .toList()));
        }
        return marked;
    }

    private static Set<String> marked(Program program) {
        return program.all(Decl.Func.class).stream()
                .map(Decl.Func::function)
                .filter(function -> function.metadata().has(Key.EXISTENTIAL)
                        && function.isUndefinedConstant()
                        && function.result() == Basic.BOOL)
                .map(FunctionDef::name)
                .collect(Collectors.toCollection(HashSet::new));
    }

    public Settled settle(Program program) {
        Set<String> all = constantsOf(program);
        List<Guarded> guarded = Lists.flatMap(program.procedures(), procedure -> guardedIn(procedure, all));
        Set<String> on = new HashSet<>(all);
        boolean dropped = !guarded.isEmpty();
        while (dropped) {
            Set<Range> open = results.apply(defined(program, all, on)).stream()
                    .filter(result -> result.verdict() != Verdict.PASS)
                    .flatMap(result -> Stream.concat(
                            Stream.of(result.id().place()),
                            result.id().related().stream().limit(1)))
                    .collect(Collectors.toSet());
            dropped = on.removeAll(Set.copyOf(
                    Lists.map(Lists.filter(guarded, clause -> open.contains(clause.place())), Guarded::constant)));
        }
        List<Inferred.Clause> kept = Lists.map(
                Lists.filter(
                        Lists.concat(guarded, unguarding(program, all, guarded)),
                        clause -> on.contains(clause.constant())),
                clause -> new Inferred.Clause(
                        clause.procedure().owner(),
                        clause.kind(),
                        notation.speller(new Spot(clause.procedure(), clause.kind(), Optional.empty()))
                                .spell(clause.claim())
                                .orElseGet(() -> new Phrase(CorePrinter.print(clause.claim()), Phrase.Form.FOREIGN)),
                        clause.place(),
                        Inferred.Clause.AUTHOR));
        return new Settled(defined(program, all, on), new Inferred(kept, Set.of(), Map.of()));
    }

    /** A constant that guards no checked clause stays true, and the report shows it for itself. */
    private static List<Guarded> unguarding(Program program, Set<String> all, List<Guarded> guarded) {
        Index index = new Index(program);
        Set<String> seen = new HashSet<>(Lists.map(guarded, Guarded::constant));
        return Lists.flatMap(
                program.procedures(),
                procedure -> procedure.mentionedFunctions().stream()
                        .filter(name -> all.contains(name) && seen.add(name))
                        .map(index::function)
                        .map(constant -> new Guarded(
                                constant.name(),
                                constant.apply(List.of(), List.of()),
                                procedure,
                                ClauseKind.PRECONDITION,
                                constant.metadata().place()))
                        .toList());
    }

    private static Program defined(Program program, Set<String> all, Set<String> on) {
        return program.flatMap(declaration -> List.of(
                declaration instanceof Decl.Func(FunctionDef constant) && all.contains(constant.name())
                        ? new Decl.Func(constant.withBody(Literal.of(on.contains(constant.name()))))
                        : declaration));
    }

    private static List<Guarded> guardedIn(Procedure procedure, Set<String> constants) {
        List<Guarded> found = new ArrayList<>();
        BiConsumer<ClauseKind, Clause> add = (kind, clause) -> {
            if (!clause.free()
                    && clause.expr() instanceof Expr.App implication
                    && implication.head() == Op.IMPLIES
                    && implication.argument(0) instanceof Expr.App guard
                    && guard.head() instanceof Head.Defined constant
                    && constants.contains(constant.name())) {
                found.add(new Guarded(constant.name(), implication.argument(1), procedure, kind, clause.place()));
            }
        };
        procedure.contract().requires().forEach(clause -> add.accept(ClauseKind.PRECONDITION, clause));
        procedure.contract().ensures().forEach(clause -> add.accept(ClauseKind.POSTCONDITION, clause));
        Stmts.walk(procedure.body().statements(), statement -> {
            if (statement instanceof Stmt.While loop) {
                loop.invariants().forEach(clause -> add.accept(ClauseKind.INVARIANT, clause));
            } else if (statement instanceof Stmt.Check check) {
                add.accept(ClauseKind.INVARIANT, new Clause(null, false, check.condition(), check.metadata()));
            }
        });
        return found;
    }
}
