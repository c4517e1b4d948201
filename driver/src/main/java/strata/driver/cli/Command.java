package strata.driver.cli;

import java.util.Locale;
import java.util.Set;

/** The commands. */
enum Command {
    VERIFY("check a program", """
            strata verify examples/sum.core.st
            strata verify --unroll 5 --format json examples/sum_bug.core.st
            strata verify --format html examples/java > report.html
            strata verify --check-mode bugFinding --check-level full examples/sum_bug.core.st"""),
    INFER("print a patch that writes the inferred invariants and contracts into the source", """
            strata infer examples/java/Lookup.java
            strata infer --write Lookup.java"""),
    ENTAILMENT("check that each coproc entails the proc after it", "strata entailment examples/entailment/lots.heyvl"),
    TRANSLATE("print a program as Core, SMT-LIB or a Graphviz graph, OpenMP as CIVL-C, or pGCL as HeyVL", """
            strata translate examples/sum.core.st | strata verify -
            strata translate --to smt2 examples/sum.core.st -o sum.smt2"""),
    TRANSFORM("apply passes and print the result as Core", """
            strata transform --pass inlineProcedures --pass callElim examples/sum.core.st
            strata transform --passes 'unroll(k=3)' examples/sum.core.st | strata verify -"""),
    CHECK("parse and type-check", "strata check examples/*.core.st"),
    PRINT("pretty-print as Core, without source places or comments", "strata print examples/sum.core.st"),
    PASSES("list the passes, with their options and how they approximate", "strata passes"),
    RUN("execute one procedure on given inputs, or a concurrent program under a random schedule", """
            strata run --entry Sum --input n=3 examples/sum.core.st
            strata run --seed 7 examples/concurrent/messages.cvl"""),
    REPLAY("show the run that a saved trace describes", """
            strata verify --trace bug.trace examples/concurrent/philosophers_bug.cvl
            strata replay --states bug.trace"""),
    COMPARE(
            "check that two C programs give the same outputs for all inputs",
            "strata compare --spec examples/compare/sum_loop.cvl --impl examples/compare/sum_formula.cvl"),
    BOOGIE(
            "take Boogie's flags and print Boogie's lines, to stand in for it in scripts",
            "strata boogie /nologo /timeLimit:20 examples/boogie/binary_search.bpl"),
    LSP("serve an editor, on standard input and output", "strata lsp --timeout 60"),
    GOLDEN("run the golden-file tests in a folder", "strata golden tests\nstrata golden --update tests"),
    COMPLETION("print the completion script for bash or zsh", "eval \"$(strata completion bash)\"");

    final String summary;
    final String examples;

    Command(String summary, String examples) {
        this.summary = summary;
        this.examples = examples;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean takes(Flag flag) {
        if (this == LSP) {
            return flag.group == Flag.Group.ANY
                    || Set.of(
                                    Flag.DEFINE,
                                    Flag.INCLUDE,
                                    Flag.TIMEOUT,
                                    Flag.UNROLL,
                                    Flag.CHECK_ONLY,
                                    Flag.NO_CHECK,
                                    Flag.SOLVER,
                                    Flag.SOLVER_TIMEOUT,
                                    Flag.MEMORY_LIMIT,
                                    Flag.PARALLEL,
                                    Flag.NO_INFER,
                                    Flag.INFER_TIMEOUT,
                                    Flag.CACHE,
                                    Flag.CACHE_LIMIT,
                                    Flag.SOURCE_PATH,
                                    Flag.CLASS_PATH,
                                    Flag.STDIO)
                            .contains(flag);
        }
        if (!readsPrograms()) {
            return flag.group == Flag.Group.ANY
                    || (this == PASSES && flag == Flag.PLUGIN)
                    || (this == GOLDEN && flag == Flag.UPDATE);
        }
        if (this == INFER) {
            return flag.group == Flag.Group.ANY
                    || flag.group == Flag.Group.INPUT
                    || Set.of(
                                    Flag.WRITE,
                                    Flag.INFER_TIMEOUT,
                                    Flag.PROCEDURES,
                                    Flag.CHECK_ONLY,
                                    Flag.NO_CHECK,
                                    Flag.SOLVER,
                                    Flag.SOLVER_TIMEOUT,
                                    Flag.MEMORY_LIMIT,
                                    Flag.PARALLEL)
                            .contains(flag);
        }
        if (this == REPLAY) {
            return flag.group == Flag.Group.ANY
                    || Set.of(Flag.FORMAT, Flag.VERBOSE, Flag.TIMEOUT, Flag.STATES)
                            .contains(flag);
        }
        return ((this == RUN || this == COMPARE) && flag.shapesProgram())
                || (this == RUN && (flag == Flag.THREADS || flag == Flag.WHOLE_PROGRAM))
                || (this == VERIFY && flag == Flag.ENTRY)
                || (this == COMPARE
                        && Set.of(Flag.SOLVER, Flag.SOLVER_TIMEOUT, Flag.MEMORY_LIMIT, Flag.SET_OPTION)
                                .contains(flag))
                || (flag == Flag.INPUT && this != ENTAILMENT)
                || switch (flag.group) {
                    case ANY, INPUT -> true;
                    case PROOF -> this != RUN && this != ENTAILMENT && this != COMPARE;
                    case PRINTING -> printsProgram();
                    case TRANSLATION -> this == TRANSLATE;
                    case PASSES -> this == VERIFY || this == TRANSLATE || this == TRANSFORM;
                    case ENCODING -> this == VERIFY || this == ENTAILMENT || this == TRANSLATE;
                    case SOLVING -> this == VERIFY || this == ENTAILMENT;
                    case EXPLORING -> this == VERIFY || this == COMPARE;
                    case COMPARING -> this == COMPARE;
                    case REPLAYING, TESTING, PATCHING, SERVING -> false;
                    case RUNNING -> this == RUN;
                };
    }

    /** Whether this makes a report on each of its files. */
    private boolean readsPrograms() {
        return this != PASSES && this != COMPLETION && this != GOLDEN && this != LSP && this != BOOGIE;
    }

    /** What follows the command's name. */
    String operands() {
        return switch (this) {
            case PASSES -> "";
            case COMPLETION -> " bash|zsh";
            case GOLDEN -> " [--update] DIR...";
            case LSP -> " [flags]";
            case BOOGIE -> " [Boogie's flags] FILE...";
            default -> " [flags] FILE...";
        };
    }

    boolean printsProgram() {
        return this == TRANSLATE || this == TRANSFORM || this == PRINT;
    }
}
