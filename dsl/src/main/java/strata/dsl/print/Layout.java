package strata.dsl.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** Lines of Core text under construction. */
final class Layout {
    // Graphs turn into blocks nested as deep as they are long; without a limit their text would grow quadratically.
    private static final int MAX_INDENT = 40;

    final StringBuilder out = new StringBuilder();
    final ExprPrinter exprs;
    private int depth;

    Layout(String home, Predicate<Range> showsPlace) {
        exprs = new ExprPrinter(out, home, showsPlace);
    }

    /** Starts a line. */
    Layout line() {
        out.append('\n').append("  ".repeat(Math.min(depth, MAX_INDENT)));
        return this;
    }

    Layout line(Metadata metadata) {
        line().exprs.metadata(metadata);
        return this;
    }

    void text(String text) {
        out.append(text);
    }

    void text(String before, Expr expr, String after) {
        out.append(before);
        exprs.print(expr);
        out.append(after);
    }

    void indented(Runnable lines) {
        depth++;
        lines.run();
        depth--;
    }

    void braced(Runnable lines) {
        out.append('{');
        indented(lines);
        line().text("}");
    }

    void clause(String keyword, Clause clause, String end) {
        line(clause.metadata())
                .text((clause.free() ? "free " : "") + keyword + " " + label(clause.label()), clause.expr(), end);
    }

    static String label(@Nullable String label) {
        return label == null ? "" : "[" + Tokens.name(label) + "]: ";
    }

    static String names(List<Expr.Var> variables) {
        return variables.stream().map(variable -> Tokens.name(variable.name())).collect(joining(", "));
    }

    void sort(Decl.Sort sort) {
        text("type " + Tokens.name(sort.name()) + TypePrinter.kinds(sort.parameters()) + ";");
    }

    void function(FunctionDef function) {
        StringJoiner parameters = new StringJoiner(", ", "(", ")");
        for (int i = 0; i < function.parameters().size(); i++) {
            parameters.add((function.cases().orElse(-1) == i ? "@[cases] " : "")
                    + TypePrinter.binding(function.parameters().get(i)));
        }
        text((function.inline() ? "inline " : "") + "function " + Tokens.name(function.name())
                + TypePrinter.parameters(function.typeParameters()) + parameters + " : "
                + TypePrinter.print(function.result()));
        Expr body = function.body();
        Clause measure = function.measure();
        if (body == null) {
            text(";");
            return;
        }
        indented(() -> {
            function.requires().forEach(clause -> clause("requires", clause, ";"));
            if (measure != null) {
                clause("decreases", measure, "");
            }
        });
        line().braced(() -> line().text("", body, ""));
    }
}
