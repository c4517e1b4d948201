package strata.dsl.source;

/** The stable identifiers of diagnostics. An identifier never changes its meaning. */
public enum Code {
    USAGE("usage"),
    UNREADABLE("io.unreadable"),
    CACHE("io.cache"),
    UNKNOWN_LANGUAGE("io.unknown-language"),
    SYNTAX("syntax.unexpected"),
    LITERAL("syntax.literal"),
    MISPLACED("syntax.misplaced"),
    METADATA("syntax.metadata"),
    UNDECLARED("scope.undeclared"),
    DUPLICATE("scope.duplicate"),
    READ_ONLY("scope.read-only"),
    MODIFIES("scope.modifies"),
    OLD("scope.old"),
    MISMATCH("type.mismatch"),
    ARITY("type.arity"),
    DATATYPE("type.datatype"),
    RECURSION("type.recursion"),
    PASS_ORDER("pass.order"),
    UNSUPPORTED("unsupported"),
    NOT_CHECKED("verify.not-checked"),
    NOTHING_TO_CHECK("verify.nothing-to-check"),
    SOURCE_PLACE("verify.source-place"),
    EMPTY_PROOF("verify.empty-proof"),
    VALUE("verify.value"),
    EXPLANATION("verify.explanation"),
    INPUT_LIMIT("limit.input"),
    TIME_LIMIT("limit.time"),
    MEMORY_LIMIT("limit.memory"),
    SOLVER_FALLBACK("solver.fallback"),
    RUN_STOPPED("run.stopped"),
    STALE_TRACE("trace.stale"),
    INTERNAL("internal");

    private final String id;

    Code(String id) {
        this.id = id;
    }

    public String id() {
        return id;
    }
}
