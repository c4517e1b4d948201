package strata.driver.whole;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strata.dsl.ir.Body;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.transforms.Pipeline;
import strata.transforms.calls.CallGraph;

/** The part of a program that runs from its entry reach, with structured bodies and with one body behind each call. */
record Runs(Program program, Procedure entry) {
    static Runs from(Program whole, Optional<String> named) {
        Program structured =
                Pipeline.parse("liftInternalFuncDecls,cfgToStructured").run(whole.mapProcedures(Runs::plain));
        String entry = entry(structured, named);
        Index index = new Index(structured);
        Map<String, List<String>> others = structured.procedures().stream()
                .filter(procedure -> implementsItsOwner(procedure, structured))
                .collect(Collectors.groupingBy(
                        Procedure::owner, Collectors.mapping(Procedure::name, Collectors.toList())));
        if (others.containsKey(entry)) {
            throw Refusal.unsupported(
                    index.procedure(entry).place(), "an entry with several implementations is not supported");
        }
        Program linked = structured.mapProcedures(procedure -> procedure.mapStatements(body -> Stmts.rewrite(
                body,
                Stmt.Call.class,
                call -> doesNothing(index.procedure(call.procedure()))
                        ? List.of()
                        : List.of(anyOf(call, others.getOrDefault(call.procedure(), List.of()))))));
        Set<String> reached = new CallGraph(linked).reachableFrom(List.of(entry));
        Program program = DefiningAxioms.inlined(linked, entry)
                .flatMap(
                        declaration -> declaration instanceof Procedure procedure && !reached.contains(procedure.name())
                                ? List.of()
                                : List.of(declaration));
        for (Procedure callee : program.procedures()) {
            // Such a body drops runs that its callers have.
            if (!callee.name().equals(entry)
                    && callee.metadata().has(Key.TAKES_ON_TRUST)
                    && !(callee.body() instanceof Body.Absent)) {
                throw Refusal.unsupported(
                        callee.place(),
                        "a call cannot be followed into `" + callee.owner() + "`, which is checked only in part");
            }
        }
        return new Runs(program, new Index(program).procedure(entry));
    }

    /** Every call is followed, whatever it asks for. A trusted body stays behind its contract. Generators write many empty assumptions. */
    private static Procedure plain(Procedure procedure) {
        Procedure unmarked = procedure.withMetadata(procedure
                .metadata()
                .without(Key.INLINE_DEPTH)
                .without(Key.OVERRIDABLE)
                .without(Key.PRIVATE));
        return procedure.metadata().has(Key.TRUSTED)
                ? unmarked.withBody(new Body.Absent())
                : unmarked.mapStatements(body -> Stmts.rewrite(
                        body,
                        statement -> statement instanceof Stmt.Assume assume
                                        && assume.condition().equals(Literal.TRUE)
                                        && !assume.metadata().has(Key.APPROX)
                                ? List.of()
                                : List.of(
                                        statement instanceof Stmt.Call
                                                ? Stmts.withMetadata(
                                                        statement,
                                                        statement.metadata().without(Key.INLINE_DEPTH))
                                                : statement)));
    }

    private static boolean doesNothing(Procedure callee) {
        return callee.body() instanceof Body.Absent && callee.isIdle();
    }

    /** A further body has its owner's parameters and clauses, where a procedure of side conditions or an overload has its own. */
    private static boolean implementsItsOwner(Procedure procedure, Program program) {
        return !procedure.owner().equals(procedure.name())
                && !procedure.metadata().has(Key.GENERATED)
                && program.procedures().stream()
                        .anyMatch(owner -> owner.name().equals(procedure.owner())
                                && outline(owner).equals(outline(procedure))
                                && !owner.place().equals(procedure.place()));
    }

    private record Outline(List<Procedure.Mode> modes, List<Type> types, List<Range> clauses) {}

    private static Outline outline(Procedure procedure) {
        return new Outline(
                Lists.map(procedure.parameters(), Procedure.Parameter::mode),
                Lists.map(procedure.variables(), Expr.Var::type),
                Lists.map(
                        Lists.concat(
                                procedure.contract().requires(),
                                procedure.contract().ensures()),
                        Clause::place));
    }

    private static Stmt anyOf(Stmt.Call call, List<String> others) {
        Stmt choice = call;
        for (String other : others) {
            choice = new Stmt.If(
                    null,
                    List.of(choice),
                    List.of(new Stmt.Call(other, call.typeArguments(), call.arguments(), call.metadata())),
                    call.metadata().origin());
        }
        return choice;
    }

    private static String entry(Program program, Optional<String> named) {
        List<Procedure> all = program.procedures();
        named.ifPresent(
                name -> CallGraph.requireDeclared(List.of(name), Set.copyOf(Lists.map(all, Procedure::name)), program));
        List<Procedure> found = Stream.<Predicate<Procedure>>of(
                        procedure -> named.equals(Optional.of(procedure.name())),
                        procedure -> procedure.metadata().has(Key.ENTRY_POINT),
                        procedure -> procedure.name().equals("main"),
                        procedure -> procedure.name().equals("Main"),
                        procedure -> procedure.name().endsWith(".main"))
                .map(test -> Lists.filter(all, test))
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (found.size() != 1) {
            throw Refusal.of(
                    Code.USAGE,
                    Range.startOf(program.file()),
                    (found.isEmpty() ? "no procedure is the entry" : "several procedures could be the entry")
                            + "; name one with `--entry`");
        }
        if (found.getFirst().body() instanceof Body.Absent
                && !found.getFirst().metadata().has(Key.UNSUPPORTED)) {
            throw Refusal.of(
                    Code.USAGE,
                    found.getFirst().place(),
                    "the entry `" + found.getFirst().name() + "` has no body to check");
        }
        return found.getFirst().name();
    }

    /** The program in which just these procedures are verified. Of the rest, those that they call keep their contracts. */
    Program checking(List<Procedure> checked) {
        Map<String, Procedure> byName = Lists.zip(Lists.map(checked, Procedure::name), checked);
        Set<String> called = checked.stream()
                .flatMap(procedure -> Stmts.find(procedure.body().statements(), Stmt.Call.class).stream())
                .map(Stmt.Call::procedure)
                .collect(Collectors.toSet());
        return program.flatMap(declaration -> !(declaration instanceof Procedure procedure)
                ? List.of(declaration)
                : byName.containsKey(procedure.name())
                        ? List.of(byName.get(procedure.name()))
                        : called.contains(procedure.name())
                                ? List.of(
                                        procedure.metadata().has(Key.UNSUPPORTED)
                                                ? procedure
                                                : procedure
                                                        .withBody(new Body.Absent())
                                                        .withMetadata(procedure
                                                                .metadata()
                                                                .with(Key.TRUSTED)))
                                : List.of());
    }
}
