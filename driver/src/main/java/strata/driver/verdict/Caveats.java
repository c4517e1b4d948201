package strata.driver.verdict;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import strata.driver.Shard;
import strata.driver.io.SourceFiles;
import strata.dsl.ir.Body;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.transforms.Construct;

/** The warnings and notes about what a verification took on trust or left out. */
public final class Caveats {
    private Caveats() {}

    /** What the source program has believed rather than proved. */
    public static List<Diagnostic> believed(Program program) {
        Set<String> called = program.procedures().stream()
                .flatMap(procedure -> Stmts.find(procedure.body().statements(), Stmt.Call.class).stream()
                        .map(Stmt.Call::procedure)
                        .filter(callee -> !callee.equals(procedure.name())))
                .collect(Collectors.toSet());
        List<Diagnostic> warnings = new ArrayList<>();
        program.procedures()
                .forEach(procedure -> whyUnchecked(procedure, called.contains(procedure.name()))
                        .ifPresent(reason -> warnings.add(Diagnostic.warning(
                                Code.NOT_CHECKED, procedure.place(), "`" + procedure.owner() + "` " + reason))));
        Lists.flatMap(
                        program.all(Decl.Global.class),
                        global -> global.metadata().places(Key.LOOKALIKE))
                .forEach(place -> warnings.add(Diagnostic.warning(
                        Code.NOT_CHECKED,
                        place,
                        "this comment starts like an annotation but is none, and was ignored")));
        // Axioms often stand for definitions here, and a slip in one shifts every bound without any contradiction.
        List<Decl> axioms = Lists.filter(program.declarations(), Decl::isAxiom);
        if (!axioms.isEmpty() && Construct.EXPECTATION.occursIn(program)) {
            warnings.add(Diagnostic.warning(
                    Code.NOT_CHECKED,
                    axioms.getFirst().place(),
                    axioms.size() == 1
                            ? "this axiom is believed, not proved"
                            : "this axiom and " + (axioms.size() - 1) + " more are believed, not proved"));
        }
        return warnings;
    }

    private static Optional<String> whyUnchecked(Procedure procedure, boolean called) {
        Metadata metadata = procedure.metadata();
        if (procedure.body() instanceof Body.Absent) {
            return metadata.direction().map(direction -> "has no body, so its bound is believed, not proved");
        }
        if (metadata.has(Key.TRUSTED) && !metadata.has(Key.LIBRARY)) {
            return Optional.of("is trusted, and was not verified");
        }
        return metadata.has(Key.INLINE_DEPTH) && !called
                ? Optional.of("is verified only where it is inlined, and nothing calls it")
                : Optional.empty();
    }

    /** A warning for each kind of check that the passive program has and that is switched off. */
    public static List<Diagnostic> skipped(Program passive, Set<CheckKind> kinds) {
        Map<CheckKind, Range> first = new EnumMap<>(CheckKind.class);
        passive.procedures()
                .forEach(procedure -> Stmts.find(procedure.body().statements(), Stmt.Check.class).stream()
                        .filter(check -> !kinds.contains(check.kind()))
                        .forEach(check -> first.putIfAbsent(check.kind(), check.place())));
        return Lists.map(
                List.copyOf(first.entrySet()),
                kind -> Diagnostic.warning(
                        Code.NOT_CHECKED,
                        kind.getValue(),
                        "checks of kind `" + kind.getKey().id()
                                + "` were switched off, this one first; the other results may rely on them"));
    }

    static Diagnostic nothingToCheck(String file) {
        return new Diagnostic(
                Diagnostic.Severity.NOTE, Code.NOTHING_TO_CHECK, "there was nothing to check", Range.startOf(file));
    }

    public static Optional<Diagnostic> ofShard(String file, Shard shard) {
        return shard.equals(Shard.ALL)
                ? Optional.empty()
                : Optional.of(new Diagnostic(
                        Diagnostic.Severity.NOTE,
                        Code.NOT_CHECKED,
                        "this is shard " + shard
                                + "; its results may rely on the contracts that the other shards check",
                        Range.startOf(file)));
    }

    static Diagnostic unwritableCache(String file, IOException problem) {
        return Diagnostic.warning(
                Code.CACHE,
                Range.startOf(file),
                "some answers could not be kept in the cache: " + SourceFiles.explain(problem));
    }
}
