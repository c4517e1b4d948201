package strata.driver.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Every flag, in the group that says which commands take it. */
enum Flag {
    HELP(Group.ANY, "help", "", "show help, for a command if one is given"),
    VERSION(Group.ANY, "version", "", "show the version"),

    FROM(Group.INPUT, "from", "LANGUAGE", "the input language, where the extension does not say"),
    LINK(Group.INPUT, "link", "FILE", "add a file to each program, ahead of it; repeatable"),
    DEFINE(Group.INPUT, "define", "NAME[=VALUE]", "define a name for the preprocessor; repeatable, and also -D"),
    INFER_MODIFIES(Group.INPUT, "infer-modifies", "", "work out the `modifies` clauses"),
    LIB(Group.INPUT, "lib", "base", "add the standard library"),
    ARITHMETIC(
            Group.INPUT,
            "arithmetic",
            "machine|ideal",
            "fixed widths (default for .c), or unbounded integers and reals (for .cvl)"),
    ARGUMENT_ORDER(
            Group.INPUT,
            "argument-order",
            "left|right",
            "which argument of a call comes first (default: both are tried)"),
    ARG(Group.INPUT, "arg", "TEXT", "an argument for `main`; repeatable"),
    FORMAT(Group.INPUT, "format", "text|json|html|sarif|code-scanning", "the form of the report"),
    QUIET(Group.INPUT, "quiet", "", "leave out the checks that pass"),
    VERBOSE(Group.INPUT, "verbose", "", "explain every check, also those that pass"),
    TIMEOUT(Group.INPUT, "timeout", "SECONDS", "the limit for each program as a whole (default none)"),
    INCLUDE(Group.INPUT, "include", "DIR", "look for headers in this folder; repeatable, and also -I"),
    COMPILE_COMMANDS(
            Group.INPUT, "compile-commands", "FILE", "take the sources, -I and -D from a compilation database"),
    MPI_PROCS(Group.INPUT, "mpi-procs", "N", "run a program that uses MPI with N ranks (default 2 to 4)"),
    SOURCE_PATH(
            Group.INPUT, "source-path", "DIR", "sources and specifications that are read and not checked; repeatable"),
    CLASS_PATH(Group.INPUT, "class-path", "PATH", "the folders and archives of compiled classes that the program uses"),
    EMIT_TESTS(
            Group.INPUT,
            "emit-tests",
            "DIR",
            "write a class for each concrete failure, whose `main` makes the JVM throw"),

    ENCODING(
            Group.PROOF,
            "encoding",
            "NAME",
            "encode-k-induction, -bmc, -omega-invariant, -ost-rule, -past-rule or -ast"),
    CALCULUS(Group.PROOF, "calculus", "wp|wlp|ert", "the calculus of the claim"),
    PRE(Group.PROOF, "pre", "EXPR", "the bound, over the initial values"),
    POST(Group.PROOF, "post", "EXPR", "the quantity whose expected value is bounded"),
    K(Group.PROOF, "k", "N", "the depth, once a loop; for encode-past-rule the threshold"),
    INVARIANT(Group.PROOF, "invariant", "EXPR", "the invariant, once a loop"),
    PAST_INVARIANT(Group.PROOF, "past-invariant", "EXPR", "a bound on the expected number of rounds"),
    C(Group.PROOF, "c", "NUMBER", "a bound on the invariant's expected change in a round"),
    EPS(Group.PROOF, "eps", "NUMBER", "the ranking function's least expected decrease"),
    VARIANT(Group.PROOF, "variant", "EXPR", "the variant for almost-sure termination"),
    PROB(Group.PROOF, "prob", "EXPR", "the probability of a decrease, over the variant `v`"),
    DECREASE(Group.PROOF, "decrease", "EXPR", "the size of a decrease, over the variant `v`"),
    OUTPUT(Group.PRINTING, "output", "FILE", "write to this file, not to standard output; also -o"),
    TO(Group.TRANSLATION, "to", "core|smt2|civl|heyvl|dot", "the form to print (default core)"),

    PASS(Group.PASSES, "pass", "PASS", "run this pass; repeatable, and see `strata passes`"),
    PASSES(Group.PASSES, "passes", "LIST", "run these passes, as in 'callElim,unroll(k=3)'"),
    PLUGIN(Group.PASSES, "plugin", "JAR", "take further passes from this jar or folder of classes; repeatable"),
    PROCEDURES(Group.PASSES, "procedures", "A,B", "check only these; after a pass that has this option, set that"),
    FUNCTIONS(Group.PASSES, "functions", "F,G", "set this option of the pass before it"),
    KEEP_ALL_FILES(Group.PASSES, "keep-all-files", "DIR", "save the program after each pass"),
    RECHECK(Group.PASSES, "recheck", "", "print and read the program again after each pass, to find a faulty pass"),
    PROFILE(Group.PASSES, "profile", "", "show the time of each phase and the slowest checks on standard error"),

    CHECK_MODE(
            Group.ENCODING, "check-mode", "MODE", "deductive (default), bugFinding or bugFindingAssumingCompleteSpec"),
    CHECK_LEVEL(
            Group.ENCODING, "check-level", "LEVEL", "minimal (default), minimalVerbose or full; also --check-amount"),
    CHECK_ONLY(Group.ENCODING, "check-only", "KINDS", "verify only checks of these kinds"),
    NO_CHECK(Group.ENCODING, "no-check", "KINDS", "skip checks of these kinds"),
    UNROLL(Group.ENCODING, "unroll", "N", "follow each loop for at most N iterations; a pass is then `bounded`"),
    PATH_CAP(Group.ENCODING, "path-cap", "N|none", "keep up to N paths apart at a join (default 1)"),
    NO_CSE(Group.ENCODING, "no-cse", "", "do not give equal terms one name"),
    REMOVE_IRRELEVANT_AXIOMS(
            Group.ENCODING,
            "remove-irrelevant-axioms",
            "off|aggressive|precise",
            "leave out axioms that no procedure's functions lead to"),
    USE_ARRAY_THEORY(Group.ENCODING, "use-array-theory", "", "no effect: maps are always SMT arrays"),
    OVERFLOW_CHECKS(
            Group.ENCODING, "overflow-checks", "LIST", "no effect: in Core the operator says whether it is checked"),

    SOLVER(
            Group.SOLVING,
            "solver",
            "NAME|PATH",
            "z3 (embedded, default), smtinterpol (embedded) or an SMT-LIB executable"),
    SOLVER_TIMEOUT(Group.SOLVING, "solver-timeout", "SECONDS", "the limit for one query (default 10)"),
    MEMORY_LIMIT(Group.SOLVING, "memory-limit", "MB", "the most memory that the solver may hold (default 4096)"),
    WHOLE_PROGRAM(
            Group.SOLVING, "whole-program", "", "check only the runs from the entry, following calls into bodies"),
    NO_INFER(Group.SOLVING, "no-infer", "", "use only the invariants and contracts that the author wrote"),
    INFER_TIMEOUT(
            Group.SOLVING,
            "infer-timeout",
            "SECONDS",
            "the budget of the costly guessers (default 10), which then try annotated loops too"),
    NO_CONFIRM(Group.SOLVING, "no-confirm", "", "do not search for a run behind a check that did not pass"),
    EXPLAIN(Group.SOLVING, "explain", "", "pGCL and HeyVL: note the expectation before each statement"),
    ALLOW_EMPTY_PROOFS(
            Group.SOLVING, "allow-empty-proofs", "", "do not look for assumptions that contradict each other"),
    SET_OPTION(Group.SOLVING, "set-option", "KEY=VALUE", "set a solver option; repeatable"),
    PARALLEL(Group.SOLVING, "parallel", "N", "solve up to N procedures at once (default: one a core)"),
    CACHE(Group.SOLVING, "cache", "DIR", "keep the solver's answers here, and ask only what has changed"),
    CACHE_LIMIT(Group.SOLVING, "cache-limit", "MB", "evict the cache's oldest answers beyond this size (default 256)"),
    SHARD(Group.SOLVING, "shard", "K/N", "check only the Kth of N parts of the procedures"),
    NO_SLICING(Group.SOLVING, "no-slicing", "", "do not first try each check with only the facts near it"),
    STOP_ON_FIRST_ERROR(Group.SOLVING, "stop-on-first-error", "", "leave the checks after the first error unknown"),
    INCREMENTAL(Group.SOLVING, "incremental", "", "no effect: solving is always incremental"),
    VC_DIRECTORY(Group.SOLVING, "vc-directory", "DIR", "save each procedure's SMT-LIB"),
    NO_SOLVE(Group.SOLVING, "no-solve", "", "stop after saving the SMT-LIB; needs --vc-directory"),
    PARSE_ONLY(Group.SOLVING, "parse-only", "", "stop after parsing"),
    TYPE_CHECK(Group.SOLVING, "type-check", "", "stop after type checking"),
    CHECK(Group.SOLVING, "check", "", "stop before solving"),
    WATCH(Group.SOLVING, "watch", "", "verify again whenever a file changes, until Ctrl-C"),
    SARIF(Group.SOLVING, "sarif", "", "also write FILE.sarif"),
    OUTPUT_FORMAT(Group.SOLVING, "output-format", "text|sarif", "`sarif` is the same as --sarif"),

    DEADLOCK(
            Group.EXPLORING,
            "deadlock",
            "absolute|potential|none",
            "which deadlocks count; a potential one needs a send to wait for its receive"),
    ERROR_BOUND(Group.EXPLORING, "error-bound", "N", "go on until N different errors are found (default 1)"),
    MIN(Group.EXPLORING, "min", "", "search breadth first, for the shortest traces"),
    MAX_DEPTH(Group.EXPLORING, "max-depth", "N", "follow a run for at most N steps; reaching that is `unproven`"),
    PROC_BOUND(
            Group.EXPLORING,
            "proc-bound",
            "N",
            "leave out runs with more than N live processes; a pass is then `bounded`"),
    THREADS(Group.EXPLORING, "threads", "N", "OpenMP: try teams of 1 to N threads (default up to 4)"),
    SCHEDULES(
            Group.EXPLORING,
            "schedules",
            "N|all",
            "threads: how many schedules to run if locks have too many orders to try all"),
    ALL_VALUES(
            Group.EXPLORING,
            "all-values",
            "",
            "try every value of `rand`, clocks and standard input, however long that takes"),
    NO_REDUCE(Group.EXPLORING, "no-reduce", "", "try every order of independent steps too"),
    TRACE(Group.EXPLORING, "trace", "FILE", "save an error's trace for `strata replay`"),
    STATS(Group.EXPLORING, "stats", "", "show the size of the search on standard error"),
    SPEC(Group.COMPARING, "spec", "FILE", "a file of the specification; repeatable"),
    IMPL(Group.COMPARING, "impl", "FILE", "a file of the implementation; repeatable"),
    STATES(Group.REPLAYING, "states", "", "show the state after each step"),
    WRITE(Group.PATCHING, "write", "", "change the files, and print no patch"),
    STDIO(Group.SERVING, "stdio", "", "no effect: the server always uses standard input and output"),
    UPDATE(Group.TESTING, "update", "", "rewrite the snapshots, but never the verdicts in the comments"),
    ENTRY(Group.RUNNING, "entry", "PROCEDURE", "the procedure to run, or at which the whole program starts"),
    INPUT(
            Group.RUNNING,
            "input",
            "NAME=VALUE",
            "an `$input` of C; for `run` also a parameter, global or constant of Core; repeatable"),
    CHOOSE(
            Group.RUNNING,
            "choose",
            "LINE=VALUE",
            "the next arbitrary value on this line, or true or false for `*`; repeatable"),
    KEEP_GOING(Group.RUNNING, "keep-going", "", "go on after a failed assert, unless the language assumes it"),
    FUEL(Group.RUNNING, "fuel", "N", "the most steps to take (default 10000000)"),
    SEED(Group.RUNNING, "seed", "N", "choose missing inputs, havocs and `*` at random");

    enum Group {
        ANY,
        INPUT,
        PROOF,
        PRINTING,
        TRANSLATION,
        PASSES,
        ENCODING,
        SOLVING,
        EXPLORING,
        COMPARING,
        REPLAYING,
        TESTING,
        PATCHING,
        SERVING,
        RUNNING
    }

    final Group group;
    final String id;
    final String argument;
    final String help;

    Flag(Group group, String id, String argument, String help) {
        this.group = group;
        this.id = id;
        this.argument = argument;
        this.help = help;
    }

    /** Whether this changes the program that is checked, or which of its checks count. A run takes these too. */
    boolean shapesProgram() {
        return switch (this) {
            case FROM,
                    INFER_MODIFIES,
                    LIB,
                    LINK,
                    DEFINE,
                    INCLUDE,
                    ARITHMETIC,
                    ARGUMENT_ORDER,
                    ARG,
                    COMPILE_COMMANDS,
                    MPI_PROCS,
                    SOURCE_PATH,
                    CLASS_PATH,
                    WHOLE_PROGRAM,
                    CHECK_ONLY,
                    NO_CHECK -> true;
            default -> false;
        };
    }

    /** The flags by every long name that they have. */
    static Map<String, Flag> byName() {
        Map<String, Flag> flags = new LinkedHashMap<>();
        Arrays.stream(values()).forEach(flag -> flags.put(flag.id, flag));
        flags.put("check-amount", CHECK_LEVEL);
        return flags;
    }

    @Override
    public String toString() {
        return "`--" + id + "`";
    }
}
