package strata.frontends.java.code;

import java.util.List;
import java.util.function.BiConsumer;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.source.Range;
import strata.frontends.java.effects.Effects;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Local;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Statement;

/** Lowers {@code throw} and {@code try}. What the JVM throws by itself is a check, unless code can see the exception. */
final class Exceptions {
    private final CodeEvaluator code;
    private final Range place;

    Exceptions(CodeEvaluator code, Range place) {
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

    void require(Condition condition, JvmException exception) {
        if (throwUnless(condition, exception)) {
            return;
        }
        if (isObserved(exception)) {
            code.require(condition);
        } else {
            code.requireElseThrown(condition);
        }
    }

    /** Throws where the condition fails, if the method catches that, or if nothing checks it and some code may see it. */
    boolean throwUnless(Condition condition, JvmException exception) {
        JavaClass type = exception.in(code.program.classes);
        boolean isThrown = code.program.checks(condition.kind())
                ? exception != JvmException.ASSERTION && code.jumps.catches(type)
                : isObserved(exception);
        if (isThrown && !condition.term().equals(Literal.TRUE)) {
            code.when(Exprs.not(condition.term()), code.collect(() -> throwNew(type)), place);
        }
        return isThrown;
    }

    private boolean isObserved(JvmException exception) {
        return code.jumps.observes(exception.in(code.program.classes))
                || code.program.effects.isObserved(code.method, exception);
    }

    private void throwNew(JavaClass type) {
        code.jumps.raise(code.fresh(Terms.ZERO, type.tag(), place), place);
    }

    /** A callee is proved only under its preconditions. Where one of them is not checked and fails, it may throw anything. */
    void beforeCall(JavaMethod callee, List<Condition> preconditions) {
        Expr unchecked = Condition.all(Lists.filter(preconditions, each -> !code.program.checks(each.kind())));
        if (code.jumps.isInTry()) {
            code.note(new Effects.Guards(callee));
        }
        for (JvmException exception : JvmException.values()) {
            JavaClass type = exception.in(code.program.classes);
            if (code.jumps.observes(type)) {
                code.note(new Effects.Observes(callee, exception));
            }
            if (isObserved(exception) && !unchecked.equals(Literal.TRUE)) {
                List<Stmt> failure = code.collect(() -> {
                    code.approximate(place, "`" + callee.title() + "` is called outside its precondition");
                    code.forget(
                            Lists.filter(
                                    code.program.globals.heaps(),
                                    heap -> code.program.effects.has(callee, new Effects.Mutates(heap))),
                            place);
                    throwNew(type);
                });
                code.when(Terms.and(Exprs.not(unchecked), code.arbitrary(Basic.BOOL, place)), failure, place);
            }
        }
    }

    void attempt(Statement.Try attempt) {
        code.note(Effects.Simple.MINDS_EXCEPTIONS);
        Statement cleanup = attempt.cleanup();
        if (cleanup == null) {
            catching(attempt);
            return;
        }
        Jumps.Cleanup pending = new Jumps.Cleanup(cleanup, code.context());
        handling(
                List.of(),
                () -> code.emitAll(code.jumps.inside(pending, () -> catching(attempt))),
                (exception, done) -> {
                    if (attempt.closesResource()) {
                        handling(
                                List.of(),
                                () -> code.statements.lower(cleanup),
                                (suppressed, closed) -> code.jumps.exit(closed, place));
                    } else {
                        code.emitAll(code.statements.lowered(cleanup));
                    }
                });
        code.emitAll(code.statements.lowered(cleanup));
    }

    private void catching(Statement.Try attempt) {
        handling(
                Lists.flatMap(attempt.catches(), clause -> Lists.map(clause.types(), code::resolve)),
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
    private void handling(List<JavaType> types, Runnable body, BiConsumer<Expr, String> handler) {
        String done = code.procedure.names.fresh("tried");
        Jumps.Handler caught =
                new Jumps.Handler(code.procedure.names.fresh("thrown"), code.arbitrary(Refs.TYPE, place), types);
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
