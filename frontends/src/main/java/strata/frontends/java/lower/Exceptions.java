package strata.frontends.java.lower;

import java.util.List;
import java.util.function.BiConsumer;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.Classes;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Statement;

/** Lowers {@code throw} and {@code try}. What the JVM would throw by itself is a check, and is never caught. */
final class Exceptions {
    private final Emitter code;
    private final Range place;

    Exceptions(Emitter code, Range place) {
        this.code = code;
        this.place = place;
    }

    void raise(Expression exception) {
        Expr thrown = code.assignable(exception, Classes.THROWABLE).term();
        if (!(exception instanceof Expression.New)) {
            code.requireNonNull(thrown, exception.place());
        }
        code.jumps.raise(thrown, place);
    }

    void attempt(Statement.Try attempt) {
        Statement cleanup = attempt.cleanup();
        if (cleanup == null) {
            catching(attempt);
            return;
        }
        Jumps.Cleanup pending = new Jumps.Cleanup(cleanup, code.context());
        handling(
                () -> code.emitAll(code.jumps.inside(pending, () -> catching(attempt))),
                (exception, done) -> code.emitAll(code.statements.lowered(cleanup)));
        code.emitAll(code.statements.lowered(cleanup));
    }

    private void catching(Statement.Try attempt) {
        handling(
                () -> code.statements.lower(attempt.body()),
                (exception, done) -> attempt.catches().forEach(clause -> {
                    List<Value> views = Lists.map(clause.types(), type -> new Value(code.resolve(type), exception));
                    Expr matches = Terms.any(Lists.map(
                            views,
                            view -> code.conversions.isInstance(
                                    new Value(Classes.THROWABLE, exception), view.type(), place)));
                    code.when(
                            matches,
                            code.collect(() -> {
                                code.statements.bind(
                                        clause.name(),
                                        new Value(code.conversions.common(views, place), exception),
                                        Local.Kind.VARIABLE,
                                        false,
                                        place);
                                code.statements.lower(clause.body());
                                code.jumps.exit(done, place);
                            }),
                            place);
                }));
    }

    /** The handler gets the exception and the label after the whole statement. If it completes, the exception goes on. */
    private void handling(Runnable body, BiConsumer<Expr, String> handler) {
        String done = code.subject.names.fresh("tried");
        Jumps.Handler caught = new Jumps.Handler(code.subject.names.fresh("thrown"), code.arbitrary(Refs.TYPE, place));
        List<Stmt> attempt = code.jumps.inside(caught, () -> {
            body.run();
            code.jumps.exit(done, place);
        });
        code.jumps.block(
                done,
                code.collect(() -> {
                    code.jumps.block(caught.block(), attempt, place);
                    handler.accept(caught.exception(), done);
                    if (Stmts.find(attempt, Stmt.Exit.class).stream()
                            .anyMatch(exit -> exit.label().equals(caught.block()))) {
                        code.jumps.raise(caught.exception(), place);
                    }
                }),
                place);
    }
}
