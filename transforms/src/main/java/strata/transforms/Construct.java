package strata.transforms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import strata.dsl.ir.Body;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** A construct that some pass removes. */
public enum Construct {
    EXPECTATION("a quantitative procedure", "reduceExpectations"),
    LOCAL_DECLARATION("a local function or type", "liftInternalFuncDecls"),
    TYPE_QUANTIFIER("a quantifier over types, or an equality across them", "encodeTypes"),
    GRAPH("a control-flow graph", "cfgToStructured"),
    PARTIAL_OPERATION("an operation with a precondition", "precondElim"),
    UNCHECKED_RECURSION("a recursive function whose termination is unchecked", "termCheck"),
    CALL("a call", "callElim"),
    ANNOTATED_LOOP("a loop with an invariant or a measure", "insertLoopInvariantAsserts"),
    LOOP("a loop", "loopElim"),
    CONTRACT("a contract, or a trusted procedure", "contractElim"),
    POLYMORPHIC_PROCEDURE("a polymorphic procedure", "monomorphizeProcedures"),
    POLYMORPHIC_FUNCTION("a polymorphic function", "monomorphizeFunctions");

    /** What must go before a procedure is only branches and simple statements. */
    public static final List<Construct> BEFORE_STRAIGHT_CODE =
            List.of(LOCAL_DECLARATION, GRAPH, PARTIAL_OPERATION, UNCHECKED_RECURSION, CALL, LOOP, CONTRACT);

    /** What must go before functions can be specialised or made. */
    public static final List<Construct> BEFORE_FINAL_FUNCTIONS =
            List.of(LOCAL_DECLARATION, TYPE_QUANTIFIER, PARTIAL_OPERATION, UNCHECKED_RECURSION, POLYMORPHIC_PROCEDURE);

    private final String description;
    private final String remover;

    Construct(String description, String remover) {
        this.description = description;
        this.remover = remover;
    }

    /**
     * Requires the construct to be gone.
     *
     * @throws Refusal naming the pass that must come first, if the construct occurs
     */
    public void forbid(Program program) {
        firstIn(program).ifPresent(this::refuse);
    }

    /** Like {@link #forbid(Program)}, for some statements. */
    public void forbid(List<Stmt> statements) {
        firstIn(statements).ifPresent(this::refuse);
    }

    private void refuse(Range place) {
        throw Refusal.of(Code.PASS_ORDER, place, "cannot take " + description + "; run `" + remover + "` first");
    }

    private Optional<Range> firstIn(Program program) {
        // Only these two take a look at every expression.
        Stream<Optional<Range>> places = this == TYPE_QUANTIFIER || this == PARTIAL_OPERATION
                ? Parallel.map(program.declarations(), this::firstIn).stream()
                : program.declarations().stream().map(this::firstIn);
        return places.filter(Optional::isPresent).findFirst().flatMap(place -> place);
    }

    private Optional<Range> firstIn(Decl declaration) {
        if (this == PARTIAL_OPERATION && !concernsPreconditions(declaration)) {
            return Optional.empty();
        }
        Optional<Range> inside = declaration instanceof Procedure procedure
                ? firstIn(procedure.body().statements())
                : Optional.empty();
        return inside.isEmpty() && isPartOf(declaration) ? Optional.of(declaration.place()) : inside;
    }

    /** Whether the declaration has a partial function or operation, or keeps the place of an application for one. */
    public static boolean concernsPreconditions(Decl declaration) {
        return declaration.functions().stream().anyMatch(FunctionDef::isPartial)
                || declaration.contains(node -> node instanceof Expr.At || isChecked(node));
    }

    private boolean isPartOf(Decl declaration) {
        Procedure procedure = declaration instanceof Procedure found ? found : null;
        return switch (this) {
            case EXPECTATION ->
                procedure != null && procedure.metadata().direction().isPresent();
            case GRAPH -> procedure != null && procedure.body() instanceof Body.Graph;
            case UNCHECKED_RECURSION ->
                declaration instanceof Decl.RecGroup && !declaration.metadata().has(Key.TERMINATION_CHECKED);
            case CONTRACT ->
                procedure != null
                        && (procedure.metadata().has(Key.TRUSTED)
                                || !procedure.contract().requires().isEmpty()
                                || !procedure.contract().ensures().isEmpty());
            case TYPE_QUANTIFIER -> declaration.contains(Construct::speaksOfTypes);
            case POLYMORPHIC_PROCEDURE ->
                procedure != null && !procedure.typeParameters().isEmpty();
            case POLYMORPHIC_FUNCTION ->
                declaration.functions().stream()
                        .anyMatch(function -> !function.typeParameters().isEmpty());
            case PARTIAL_OPERATION ->
                declaration.functions().stream().anyMatch(FunctionDef::isPartial)
                        || declaration.contains(Construct::isChecked);
            case LOCAL_DECLARATION, CALL, ANNOTATED_LOOP, LOOP -> false;
        };
    }

    private Optional<Range> firstIn(List<Stmt> statements) {
        return statementTest().flatMap(test -> {
            List<Range> found = new ArrayList<>();
            Stmts.walk(statements, statement -> {
                if (found.isEmpty() && test.test(statement)) {
                    found.add(statement.place());
                }
            });
            return found.stream().findFirst();
        });
    }

    /** Empty if the construct is not a matter of statements. */
    private Optional<Predicate<Stmt>> statementTest() {
        return switch (this) {
            case LOCAL_DECLARATION ->
                Optional.of(
                        statement -> statement instanceof Stmt.LocalFunction || statement instanceof Stmt.LocalType);
            case CALL -> Optional.of(statement -> statement instanceof Stmt.Call);
            case ANNOTATED_LOOP -> Optional.of(statement -> statement instanceof Stmt.While loop && !loop.isBare());
            case LOOP -> Optional.of(statement -> statement instanceof Stmt.While);
            case PARTIAL_OPERATION -> Optional.of(Construct::owesChecks);
            case EXPECTATION,
                    TYPE_QUANTIFIER,
                    GRAPH,
                    UNCHECKED_RECURSION,
                    CONTRACT,
                    POLYMORPHIC_PROCEDURE,
                    POLYMORPHIC_FUNCTION -> Optional.empty();
        };
    }

    private static boolean owesChecks(Stmt statement) {
        for (Expr expr : Stmts.ownExprs(statement)) {
            if (expr.contains(node -> node instanceof Expr.At || isChecked(node))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isChecked(Expr expr) {
        return expr instanceof Expr.App app
                && ((app.head() instanceof Op op && op.isChecked())
                        || (app.head() instanceof Head.Select selector && selector.checked()));
    }

    private static boolean speaksOfTypes(Expr expr) {
        return (expr instanceof Expr.Quantifier quantifier
                        && !quantifier.types().isEmpty())
                || (expr instanceof Expr.App app && app.head() == Op.SAME);
    }

    public boolean occursIn(Program program) {
        return firstIn(program).isPresent();
    }
}
