package strata.frontends.c.read.tree;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;

/** A statement or a declaration. */
public sealed interface CStmt extends CNode {
    /** What a declaration says besides a type. */
    enum Specifier {
        TYPEDEF("typedef"),
        EXTERN("extern"),
        STATIC("static"),
        THREAD_LOCAL("_Thread_local"),
        NO_RETURN("_Noreturn"),
        INPUT("$input"),
        OUTPUT("$output"),
        ABSTRACT("$abstract"),
        ATOMIC("$atomic_f"),
        /** The function is a statement of Core's concurrent layer. */
        SYSTEM("$system");

        private final String spelling;

        Specifier(String spelling) {
            this.spelling = spelling;
        }

        public String spelling() {
            return spelling;
        }
    }

    /** The attribute is the string after {@code $system} or {@code $abstract}, or empty. */
    record Declaration(
            Set<Specifier> specifiers, String attribute, TypeName.Base base, List<Declarator> declarators, Range place)
            implements CStmt {}

    record Declarator(
            String name,
            List<TypeName.Derivation> derivations,
            @Nullable CExpr initializer,
            Range place) {}

    /** The header has one declarator. */
    record Definition(Declaration header, Block body, Range place) implements CStmt {
        public Declarator declarator() {
            return header.declarators().getFirst();
        }

        public TypeName.Returning signature() {
            return (TypeName.Returning) declarator().derivations().getLast();
        }
    }

    record Evaluation(CExpr expression, Range place) implements CStmt {}

    record StaticAssertion(CExpr condition, Range place) implements CStmt {}

    record Block(List<CStmt> statements, Range place) implements CStmt {}

    record If(CExpr condition, CStmt whenTrue, @Nullable CStmt whenFalse, Range place) implements CStmt {}

    /** Also a {@code while}, which has only a condition. */
    record For(
            @Nullable CStmt start,
            @Nullable CExpr condition,
            @Nullable CExpr step,
            CStmt body,
            Range place) implements CStmt {}

    record DoWhile(CStmt body, CExpr condition, Range place) implements CStmt {}

    record Switch(CExpr selector, CStmt body, Range place) implements CStmt {}

    /** A label of a switch, which stands before the next statement. The default has no value, and a range has a last one. */
    record Case(@Nullable CExpr value, @Nullable CExpr last, Range place) implements CStmt {}

    record Label(String name, Range place) implements CStmt {}

    record Goto(String label, Range place) implements CStmt {}

    record Break(boolean continues, Range place) implements CStmt {}

    record Return(@Nullable CExpr value, Range place) implements CStmt {}

    record When(CExpr guard, CStmt body, Range place) implements CStmt {}

    record Choose(List<CStmt> alternatives, @Nullable CStmt otherwise, Range place) implements CStmt {}

    record Atomic(CStmt body, Range place) implements CStmt {}

    record Run(CStmt body, Range place) implements CStmt {}

    /** {@code $for} or {@code $parfor}. */
    record Over(boolean isParallel, List<String> variables, CExpr domain, CStmt body, Range place) implements CStmt {}

    /** An OpenMP directive: the words of its name, then its clauses. What stands in parentheses after the name is a clause without one. */
    record Directive(
            List<String> words,
            List<Option> clauses,
            @Nullable CStmt body,
            Range place) implements CStmt {}

    /** {@code name(modifiers: arguments : extra)}. */
    record Option(
            String name,
            List<String> modifiers,
            List<CExpr> arguments,
            @Nullable CExpr extra,
            Range place) {}
}
