package strata.frontends.java.code;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.Nullness;
import strata.frontends.java.emit.Checkpoints;
import strata.frontends.java.emit.Construction;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Context;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Statement;

/** Lowers the statements that leave other statements, and runs each {@code finally} on the way. */
final class Jumps {
    /** Something around the present statement that a jump may end at or pass through. */
    sealed interface Enclosure {}

    /**
     * The end of a block.
     *
     * @param labels the names under which the jump can mean it; the empty one if it needs none
     */
    record Target(Kind kind, Set<String> labels, String block) implements Enclosure {}

    enum Kind {
        BREAK,
        CONTINUE
    }

    /** A switch expression, with each value yielded so far by the variable that holds it until its type is known. */
    record Yielding(String block, Map<Expr.Var, Value> results) implements Enclosure {}

    /** The body of a lambda, which no jump and no exception leaves. */
    record Body(String block, JavaType result) implements Enclosure {}

    /** @param caught the types of its catch clauses; none if it serves a {@code finally} */
    record Handler(String block, Expr.Var exception, List<JavaType> caught) implements Enclosure {}

    record Cleanup(Statement body, Context context) implements Enclosure {}

    private final CodeEvaluator code;
    private List<Enclosure> around = List.of();

    Jumps(CodeEvaluator code) {
        this.code = code;
    }

    List<Stmt> inside(Enclosure enclosure, Runnable work) {
        List<Enclosure> outer = around;
        around = Lists.append(outer, enclosure);
        List<Stmt> statements = code.collect(work);
        around = outer;
        return statements;
    }

    void function(JavaType result, Range place, Runnable work) {
        List<Enclosure> outer = around;
        Body body = new Body(code.procedure.names.fresh("returned"), result);
        around = List.of();
        block(body.block(), inside(body, work), place);
        around = outer;
    }

    /** The innermost lambda around the present statement. */
    Optional<Body> function() {
        return around.stream().findFirst().map(first -> first instanceof Body body ? body : null);
    }

    /** Whether the present statement stands in a {@code try}. */
    boolean isInTry() {
        return around.stream().anyMatch(Handler.class::isInstance);
    }

    /** The condition under which some code of this method runs after the exception. */
    Expr sees(Expr exception) {
        return Terms.any(Lists.map(around, each -> switch (each) {
            case Handler handler ->
                handler.caught().isEmpty()
                        ? Literal.TRUE
                        : Terms.any(Lists.map(
                                handler.caught(),
                                type -> code.program.typing.tags().test(exception, type)));
            default -> Literal.FALSE;
        }));
    }

    /** Emits the statements, in a block if some jump ends at it. */
    void target(Kind kind, Set<String> labels, Range place, Runnable work) {
        String block = code.procedure.names.fresh(kind.name().toLowerCase(Locale.ROOT));
        block(block, inside(new Target(kind, labels, block), work), place);
    }

    void block(String label, List<Stmt> body, Range place) {
        if (Stmts.find(body, Stmt.Exit.class).stream()
                .anyMatch(exit -> exit.label().equals(label))) {
            code.emit(new Stmt.Block(label, body, Metadata.at(place)));
        } else {
            code.emitAll(body);
        }
    }

    void exit(String block, Range place) {
        code.emit(new Stmt.Exit(block, Metadata.at(place)));
    }

    void jump(Kind kind, @Nullable String label, Range place) {
        String wanted = label == null ? "" : label;
        Enclosure end = unwind(each -> each instanceof Target target
                        && target.kind() == kind
                        && target.labels().contains(wanted))
                .orElseThrow(() -> Refusal.of(Code.MISPLACED, place, code.program.quote(place) + " has nowhere to go"));
        exit(((Target) end).block(), place);
    }

    void yieldValue(Value value, Range place) {
        Expr.Var holder = code.declare("$yield", value.term().type(), value.term(), place);
        Yielding end = (Yielding) unwind(Yielding.class::isInstance)
                .orElseThrow(() -> Refusal.of(Code.MISPLACED, place, "`yield` must stand in a switch expression"));
        end.results().put(holder, value);
        // The switch replaces this with the assignment of its result.
        code.assign(holder, holder, place);
        exit(end.block(), place);
    }

    /** Runs the cleanups up to the nearest enclosure that passes the test. */
    private Optional<Enclosure> unwind(Predicate<Enclosure> isEnd) {
        List<Enclosure> all = around;
        for (int i = all.size() - 1; i >= 0; i--) {
            if (isEnd.test(all.get(i))) {
                return Optional.of(all.get(i));
            }
            if (all.get(i) instanceof Cleanup cleanup) {
                around = all.subList(0, i);
                code.emitAll(code.within(cleanup.context(), () -> code.statements.lowered(cleanup.body())));
                around = all;
            }
        }
        return Optional.empty();
    }

    void leave(@Nullable Expr value, Range place) {
        Expr result = value != null && around.stream().anyMatch(Cleanup.class::isInstance)
                ? code.snapshot(value, place)
                : value;
        unwind(each -> false);
        if (function().isPresent()) {
            exit(function().orElseThrow().block(), place);
            return;
        }
        if (code.method.role() != JavaMethod.Role.METHOD) {
            code.announce(Checkpoints.Event.RELEASES, place);
            new Construction(code, place)
                    .claimSet(code.method.owner().fields(), code.context().self());
        }
        if (result != null && code.program.nullness.holdsOfResult(code.method)) {
            code.claim(new Nullness.OfResult(code.method), result, place);
        }
        if (result != null) {
            code.assign(requireNonNull(code.header.result), result, place);
        }
        end(Refs.NULL, place);
    }

    /** Whether a {@code catch} of this method would get the exception. */
    boolean catches(JavaClass exception) {
        return around.stream()
                .anyMatch(each -> each instanceof Handler handler
                        && handler.caught().stream()
                                .anyMatch(type -> code.program.classes.widens(exception.type(), type)));
    }

    /** Whether any code of this method would run after the exception. */
    boolean observes(JavaClass exception) {
        return catches(exception) || around.stream().anyMatch(Cleanup.class::isInstance);
    }

    /** A {@code try} with a {@code finally} has a handler of its own, which runs it. */
    void raise(Expr exception, Range place) {
        for (Enclosure each : around.reversed()) {
            if (each instanceof Handler handler) {
                code.assign(handler.exception(), exception, place);
                exit(handler.block(), place);
                return;
            }
        }
        if (function().isPresent()) {
            exit(function().orElseThrow().block(), place);
            return;
        }
        code.note(Effects.Simple.THROWS);
        end(exception, place);
    }

    private void end(Expr exception, Range place) {
        if (code.header.thrown != null) {
            code.assign(code.header.thrown, exception, place);
        }
        code.emitAll(code.header.beforeExit(exception.equals(Refs.NULL), place));
        code.emit(new Stmt.Return(Metadata.at(place)));
    }
}
