package strata.frontends.java.code;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.emit.Termination;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Local;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.Variable;

/** Lowers statements. */
final class Statements {
    private final CodeEvaluator code;

    Statements(CodeEvaluator code) {
        this.code = code;
    }

    /** The Core for a statement whose declarations end with it. */
    List<Stmt> lowered(Statement statement) {
        return code.collect(() -> lower(statement));
    }

    void lower(Statement statement) {
        Range place = statement.place();
        switch (statement) {
            case Statement.Block block ->
                code.emitAll(code.collect(() -> block.body().forEach(this::lower)));
            case Statement.Local local -> declare(local.variable(), place);
            case Statement.Evaluate(Expression.Assign assign, Range at) -> code.assignments.assign(assign, false);
            case Statement.Evaluate evaluate -> code.evaluate(evaluate.expression());
            case Statement.If branch -> {
                Expr test = code.truth(branch.test());
                code.emit(new Stmt.If(
                        test,
                        lowered(branch.whenTrue()),
                        branch.whenFalse() == null ? List.of() : lowered(branch.whenFalse()),
                        Metadata.at(place)));
            }
            case Statement.Loop loop -> labeled(loop, Set.of());
            case Statement.ForEach loop -> labeled(loop, Set.of());
            case Statement.Labeled labeled -> labeled(labeled, Set.of());
            case Statement.Switch choice -> new Switches(code, place).statement(choice);
            case Statement.Break jump -> code.jumps.jump(Jumps.Kind.BREAK, jump.label(), place);
            case Statement.Continue jump -> code.jumps.jump(Jumps.Kind.CONTINUE, jump.label(), place);
            case Statement.Yield result -> code.jumps.yieldValue(code.evaluate(result.value()), place);
            case Statement.Return exit -> leave(exit.value(), place);
            case Statement.Throw exit -> new Exceptions(code, place).raise(exit.exception());
            case Statement.Try attempt -> new Exceptions(code, place).attempt(attempt);
            case Statement.Synchronized block -> {
                code.requireNonNull(
                        code.places.qualifier(block.monitor()).term(),
                        block.monitor().place());
                lower(block.body());
            }
            case Statement.Assert assertion -> assertion(assertion);
            case Statement.Claim claim -> claim(claim);
            case Statement.Show show -> show.values().forEach(this::show);
            case Statement.SetGhost set -> code.assignments.set(set.assignment());
            case Statement.Delegate call ->
                throw Refusal.of(Code.MISPLACED, place, "this call must stand directly in a constructor");
            case Statement.Unsupported unsupported -> throw Refusal.unsupported(place, unsupported.what());
        }
    }

    private void labeled(Statement statement, Set<String> labels) {
        Range place = statement.place();
        switch (statement) {
            case Statement.Labeled inner ->
                labeled(inner.body(), Set.copyOf(Lists.append(List.copyOf(labels), inner.label())));
            case Statement.Loop loop -> {
                Statement.LoopSpec spec = new Termination(code).measured(loop);
                code.emitAll(code.collect(() -> new Loops(code, spec, labels, place).loop(loop)));
            }
            case Statement.ForEach loop ->
                code.emitAll(code.collect(() -> new Loops(code, loop.spec(), labels, place).forEach(loop)));
            default -> code.jumps.target(Jumps.Kind.BREAK, labels, place, () -> lower(statement));
        }
    }

    private void declare(Variable variable, Range place) {
        Expression initial = variable.initial();
        boolean isGhost = variable.is(Modifier.GHOST);
        Local.Kind kind = isGhost ? Local.Kind.GHOST : Local.Kind.VARIABLE;
        JavaType declared = code.resolve(variable.type());
        Value value;
        if (initial == null) {
            value = new Value(declared, code.declare(variable.name(), Typing.sort(declared), null, place));
            code.know(code.typeFact(value), place);
            code.enter(code.context()
                    .binding(
                            variable.name(),
                            new Local(
                                    value,
                                    value.term(),
                                    kind,
                                    variable.is(Modifier.NON_NULL) && declared.isReference())));
            return;
        } else if (isGhost) {
            value = new Value(declared, code.assignments.ghostValue(initial, declared));
        } else {
            value = variable.type().isInferred() ? code.evaluate(initial) : code.assignable(initial, declared);
        }
        if (variable.is(Modifier.FINAL)
                && !isGhost
                && initial.isInert()
                && code.program.globals.texts().spelling(value).isPresent()) {
            code.enter(code.context().binding(variable.name(), value));
        } else {
            bind(variable.name(), value, kind, variable.is(Modifier.NON_NULL), place);
        }
    }

    /** Declares a variable with a value. */
    void bind(String name, Value value, Local.Kind kind, boolean nonNull, Range place) {
        boolean excludesNull = nonNull && value.type().isReference();
        code.assignments.requireAllowed(excludesNull, name, value.term(), place);
        Expr variable = code.declare(name, Typing.sort(value.type()), value.term(), place);
        code.enter(code.context()
                .binding(name, new Local(new Value(value.type(), variable), variable, kind, excludesNull)));
    }

    private void leave(@Nullable Expression value, Range place) {
        Optional<Jumps.Body> function = code.jumps.function();
        if (function.isPresent() && value != null) {
            Value result = code.evaluate(value);
            if (function.get().result() instanceof Primitive wanted && wanted != Primitive.VOID) {
                code.conversions.assign(result, wanted, value.place());
            }
        }
        if (function.isPresent()) {
            code.jumps.leave(null, place);
            return;
        }
        JavaType type = code.method.result();
        if ((value == null) != (type == Primitive.VOID)) {
            throw Refusal.of(
                    Code.MISMATCH,
                    place,
                    "`" + code.method.name() + "` returns " + (value == null ? "a value" : "no value"));
        }
        code.jumps.leave(value == null ? null : code.assignable(value, type).term(), place);
    }

    /** The JVM may skip an assertion, so it must not matter whether its condition is evaluated. */
    private void assertion(Statement.Assert assertion) {
        Emitter.Branch test = code.branch(() -> Value.truth(code.truth(assertion.condition())));
        Set<Expr> own =
                Set.copyOf(Lists.map(Stmts.find(test.statements(), Stmt.Declare.class), Stmt.Declare::variable));
        Condition holds =
                new Condition(CheckKind.ASSERTION, test.value().term(), assertion.place(), "the assertion holds");
        List<Stmt> enabled = Lists.concat(test.statements(), code.collect(() -> {
            new Exceptions(code, assertion.place()).require(holds, JvmException.ASSERTION);
            if (holds.term().equals(Literal.TRUE)) {
                code.check(holds);
            }
        }));
        boolean hasEffects = Stmts.find(enabled, Stmt.class).stream()
                .anyMatch(each -> each instanceof Stmt.Call
                        || each instanceof Stmt.Havoc
                        || (each instanceof Stmt.Assign assign && !own.contains(assign.target())));
        if (hasEffects) {
            code.emit(new Stmt.If(null, enabled, List.of(), Metadata.at(assertion.place())));
        } else {
            code.emitAll(enabled);
        }
    }

    private void claim(Statement.Claim claim) {
        Range place = claim.place();
        Expr formula = code.specifying(place, spec -> spec.truth(claim.formula()));
        Condition holds = new Condition(CheckKind.ASSERTION, formula, place, "the assertion holds");
        switch (claim.mood()) {
            case ASSERT -> code.checkAndAssume(holds);
            case CHECK -> code.check(holds);
            case REACHABLE ->
                code.emit(new Stmt.Check(
                        Stmt.Goal.COVER,
                        "reachable_" + place.line() + "_" + place.column(),
                        formula,
                        Metadata.at(place).describing(CheckKind.COVER, "some run gets here")));
            case ASSUME -> code.know(formula, place);
        }
    }

    /** Counterexamples show the locals, so the value becomes one, under a name that no code can use. */
    private void show(Expression shown) {
        Range place = shown.place();
        Value value = code.specifying(place, spec -> spec.quietly(() -> spec.evaluate(shown)));
        if (!(shown instanceof Expression.Name name && code.context().locals().containsKey(name.name()))) {
            code.enter(code.context()
                    .binding(
                            "shown " + code.program.text(place),
                            new Value(value.type(), code.snapshot(value.term(), place))));
        }
    }
}
