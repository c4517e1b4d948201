package strata.frontends.boogie.lower;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Metadata;

/** A body's control flow as Boogie has it, over commands that are lowered already. */
sealed interface Step {
    record Commands(List<Stmt> statements) implements Step {}

    record Label(String name, Metadata at) implements Step {}

    record Goto(List<String> targets, Metadata at) implements Step {}

    record Return(Metadata at) implements Step {}

    /** Leaves the enclosing {@link If} or {@link While} with this name. */
    record Break(String name, Metadata at) implements Step {}

    record Measure(List<Clause> parts, Metadata at) implements Step {}

    record If(String name, @Nullable Expr condition, List<Step> whenTrue, List<Step> whenFalse, Metadata at)
            implements Step {}

    /** The head holds the invariants, as asserts and assumes, and the measure. */
    record While(String name, @Nullable Expr condition, List<Step> head, List<Step> body, Metadata at)
            implements Step {}
}
