package strata.dsl.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Body;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Transfer;

/** Prints procedure bodies. */
final class StmtPrinter {
    private final Layout layout;

    StmtPrinter(Layout layout) {
        this.layout = layout;
    }

    void body(Body body) {
        switch (body) {
            case Body.Absent absent -> {}
            case Body.Structured structured -> {
                layout.line();
                block(structured.statements());
            }
            case Body.Graph graph -> {
                layout.line().text("cfg " + Tokens.name(graph.entry()) + " ");
                layout.braced(() -> graph.blocks().forEach(this::basicBlock));
            }
        }
    }

    private void basicBlock(Body.BasicBlock block) {
        layout.line(block.metadata()).text(Tokens.name(block.label()) + ": ");
        layout.braced(() -> {
            block.statements().forEach(this::statement);
            layout.line(block.transfer().metadata());
            switch (block.transfer()) {
                case Transfer.Goto jump ->
                    layout.text(jump.targets().stream().map(Tokens::name).collect(joining(", ", "goto ", ";")));
                case Transfer.Branch branch ->
                    layout.text(
                            "branch (",
                            branch.condition(),
                            ") goto " + Tokens.name(branch.whenTrue()) + " else goto " + Tokens.name(branch.whenFalse())
                                    + ";");
                case Transfer.Return exit -> layout.text("return;");
            }
        });
    }

    private void block(List<Stmt> statements) {
        layout.braced(() -> statements.forEach(this::statement));
    }

    void statement(Stmt statement) {
        layout.line(statement.metadata());
        switch (statement) {
            case Stmt.Declare s -> declare(s);
            case Stmt.Assign s -> layout.text(Tokens.name(s.target().name()) + " := ", s.value(), ";");
            case Stmt.Havoc s -> layout.text("havoc " + Layout.names(s.targets()) + ";");
            case Stmt.Assume s -> layout.text("assume " + Layout.label(s.label()), s.condition(), ";");
            case Stmt.Check s ->
                layout.text(
                        (s.goal() == Stmt.Goal.COVER ? "cover " : "assert ") + Layout.label(s.label()),
                        s.condition(),
                        ";");
            case Stmt.If s -> branch(s);
            case Stmt.While s -> loop(s);
            case Stmt.Block s -> {
                layout.text(Tokens.name(s.label()) + ": ");
                block(s.body());
            }
            case Stmt.Exit s -> layout.text("exit " + Tokens.name(s.label()) + ";");
            case Stmt.Return s -> layout.text("return;");
            case Stmt.Call s -> call(s);
            case Stmt.Quantitative s -> hashed(s.effect().spelling(), s.targets(), s.operands(), s.bodies());
            case Stmt.Concurrent s -> hashed(s.intrinsic().spelling(), s.targets(), s.operands(), List.of());
            case Stmt.LocalFunction s -> {
                layout.exprs.declare(s.function().name(), s.function().signature());
                layout.function(s.function());
            }
            case Stmt.LocalType s -> layout.sort(s.declaration());
        }
    }

    private void declare(Stmt.Declare statement) {
        layout.text("var " + TypePrinter.binding(statement.variable()));
        if (statement.value() != null) {
            layout.text(" := ", statement.value(), "");
        }
        layout.text(";");
    }

    private void guard(String keyword, @Nullable Expr condition) {
        if (condition == null) {
            layout.text(keyword + " *");
        } else {
            layout.text(keyword + " (", condition, ")");
        }
    }

    private void branch(Stmt.If statement) {
        guard("if", statement.condition());
        layout.text(" ");
        block(statement.whenTrue());
        if (!statement.whenFalse().isEmpty()) {
            layout.text(" else ");
            block(statement.whenFalse());
        }
    }

    private void loop(Stmt.While loop) {
        guard("while", loop.condition());
        layout.indented(() -> {
            if (loop.measure() != null) {
                layout.clause("decreases", loop.measure(), "");
            }
            loop.invariants().forEach(invariant -> layout.clause("invariant", invariant, ""));
        });
        if (loop.isBare()) {
            layout.text(" ");
        } else {
            layout.line();
        }
        block(loop.body());
    }

    private void call(Stmt.Call call) {
        layout.text("call " + Tokens.name(call.procedure())
                + (call.typeArguments().isEmpty() ? "" : TypePrinter.arguments(call.typeArguments())) + "(");
        for (int i = 0; i < call.arguments().size(); i++) {
            layout.text(
                    (i == 0 ? "" : ", ") + prefix(call.arguments().get(i).mode()),
                    call.arguments().get(i).value(),
                    "");
        }
        layout.text(");");
    }

    static String prefix(Procedure.Mode mode) {
        return switch (mode) {
            case IN -> "";
            case OUT -> "out ";
            case INOUT -> "inout ";
        };
    }

    private void hashed(String name, List<Expr.Var> targets, List<Expr> operands, List<List<Stmt>> bodies) {
        layout.text("#" + name + (targets.isEmpty() ? "" : " " + Layout.names(targets)));
        for (int i = 0; i < operands.size(); i++) {
            layout.text(i == 0 ? "(" : ", ", operands.get(i), i + 1 == operands.size() ? ")" : "");
        }
        for (List<Stmt> body : bodies) {
            layout.text(" ");
            block(body);
        }
        if (bodies.isEmpty()) {
            layout.text(";");
        }
    }
}
