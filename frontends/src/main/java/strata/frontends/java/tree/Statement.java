package strata.frontends.java.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;

/** A statement of Java or JML. */
public sealed interface Statement {
    Range place();

    record Block(List<Statement> body, Range place) implements Statement {}

    record Local(Variable variable, Range place) implements Statement {}

    record Evaluate(Expression expression, Range place) implements Statement {}

    record If(Expression test, Statement whenTrue, @Nullable Statement whenFalse, Range place) implements Statement {}

    /** A {@code while}, {@code do} or {@code for} loop. */
    record Loop(
            List<Statement> start,
            Expression test,
            boolean testsFirst,
            List<Statement> update,
            Statement body,
            LoopSpec spec,
            Range place)
            implements Statement {}

    record ForEach(Variable variable, Expression source, Statement body, LoopSpec spec, Range place)
            implements Statement {}

    /** A loop's annotations. Without {@code writes} it may assign anything.
     *
     * @param listsLocals whether {@code writes} must name the local variables too
     */
    record LoopSpec(
            List<Expression> invariants,
            List<List<Expression>> measures,
            @Nullable List<Expression> writes,
            boolean listsLocals) {
        public static final LoopSpec NONE = new LoopSpec(List.of(), List.of(), null, false);
    }

    record Switch(Expression selector, List<Arm> arms, Range place) implements Statement {}

    /** Control falls from one arm into the next; an arm with an arrow ends in a jump. */
    record Arm(
            List<Expression> labels,
            List<TypePattern> patterns,
            @Nullable Expression guard,
            boolean isDefault,
            List<Statement> body) {}

    record Labeled(String label, Statement body, Range place) implements Statement {}

    record Break(@Nullable String label, Range place) implements Statement {}

    record Continue(@Nullable String label, Range place) implements Statement {}

    record Return(@Nullable Expression value, Range place) implements Statement {}

    record Yield(Expression value, Range place) implements Statement {}

    record Throw(Expression exception, Range place) implements Statement {}

    /** Where the cleanup closes a resource, the body's exception wins over that of the cleanup. */
    record Try(
            Statement body, List<Catch> catches, @Nullable Statement cleanup, boolean closesResource, Range place)
            implements Statement {}

    record Catch(List<TypeName> types, String name, Statement body) {}

    record Synchronized(Expression monitor, Statement body, Range place) implements Statement {}

    /** A constructor's {@code this(...)} or {@code super(...)}. */
    record Delegate(boolean toSuper, @Nullable Expression outer, List<Expression> arguments, Range place)
            implements Statement {}

    /** Java's {@code assert}, whose condition is code. */
    record Assert(Expression condition, Range place) implements Statement {}

    /** A statement of JML that is about one formula. */
    record Claim(Mood mood, Expression formula, Range place) implements Statement {}

    enum Mood {
        /** Proved, then assumed. */
        ASSERT,
        /** Proved, and not assumed. */
        CHECK,
        ASSUME,
        /** Some run gets here, and makes it true. */
        REACHABLE
    }

    /** Values to appear in later counterexamples. */
    record Show(List<Expression> values, Range place) implements Statement {}

    /** JML's {@code set}. */
    record SetGhost(Expression.Assign assignment, Range place) implements Statement {}

    /** Valid, but beyond strata. */
    record Unsupported(String what, Range place) implements Statement {}
}
