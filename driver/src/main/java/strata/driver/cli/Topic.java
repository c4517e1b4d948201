package strata.driver.cli;

/** The headings under which help lists flags, the everyday ones first. */
enum Topic {
    EVERYDAY("Everyday"),
    INPUT("Input"),
    CHECKS("What is checked"),
    INFERENCE("Inference and failing runs"),
    RUNNING("Running"),
    JAVA("Java"),
    C("C and CIVL-C"),
    CONCURRENCY("Threads, OpenMP and MPI"),
    BOOGIE("Boogie"),
    PGCL("pGCL and HeyVL"),
    SOLVER("Solver"),
    SPEED("Large programs"),
    STAGES("Passes and stages"),
    COMPATIBILITY("For existing scripts"),
    GENERAL("General");

    final String heading;

    Topic(String heading) {
        this.heading = heading;
    }

    /** A flag that is not named here goes with the others of its group. */
    static Topic of(Flag flag, Command command) {
        return switch (flag) {
            case FORMAT, QUIET, VERBOSE, TIMEOUT, UNROLL, WATCH, CACHE -> EVERYDAY;
            case WHOLE_PROGRAM, PROCEDURES, STOP_ON_FIRST_ERROR, ALLOW_EMPTY_PROOFS -> CHECKS;
            case ENTRY -> command == Command.RUN ? RUNNING : CHECKS;
            case INPUT -> command == Command.RUN ? RUNNING : C;
            case NO_INFER, INFER_TIMEOUT, NO_CONFIRM -> INFERENCE;
            case EXPLAIN -> PGCL;
            case SOURCE_PATH, CLASS_PATH, EMIT_TESTS -> JAVA;
            case INCLUDE,
                    COMPILE_COMMANDS,
                    ARITHMETIC,
                    ARGUMENT_ORDER,
                    ARG,
                    ALL_VALUES,
                    ERROR_BOUND,
                    MIN,
                    MAX_DEPTH,
                    TRACE,
                    STATS -> C;
            case MPI_PROCS -> CONCURRENCY;
            case INFER_MODIFIES, LIB -> BOOGIE;
            case PATH_CAP, NO_CSE, REMOVE_IRRELEVANT_AXIOMS -> SOLVER;
            case PARALLEL, CACHE_LIMIT, SHARD, PROFILE -> SPEED;
            case VC_DIRECTORY, NO_SOLVE, PARSE_ONLY, TYPE_CHECK, CHECK -> STAGES;
            case USE_ARRAY_THEORY, OVERFLOW_CHECKS, INCREMENTAL, SARIF, OUTPUT_FORMAT -> COMPATIBILITY;
            default -> of(flag.group);
        };
    }

    private static Topic of(Flag.Group group) {
        return switch (group) {
            case ANY -> GENERAL;
            case INPUT -> INPUT;
            case PROOF -> PGCL;
            case PASSES -> STAGES;
            case ENCODING -> CHECKS;
            case SOLVING -> SOLVER;
            case EXPLORING -> CONCURRENCY;
            case RUNNING -> RUNNING;
            case SERVING -> COMPATIBILITY;
            case PRINTING, TRANSLATION, COMPARING, REPLAYING, TESTING, PATCHING -> EVERYDAY;
        };
    }
}
