package strata.backends.machine.explorer.code;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strata.backends.machine.explorer.symbolic.MathFunction;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Transfer;
import strata.dsl.meta.Key;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;

/** Compiles one procedure of a concurrent program. */
final class StatementCompiler {
    private final Image image;
    private final Procedure procedure;
    private final boolean isEntry;
    private final Assembler out;
    private final ExpressionCompiler exprs;
    private final Map<String, Integer> exits = new HashMap<>();
    private final Map<String, Integer> blocks = new HashMap<>();

    StatementCompiler(Image image, Procedure procedure, boolean isEntry) {
        this.image = image;
        this.procedure = procedure;
        this.isEntry = isEntry;
        out = new Assembler(procedure.place());
        exprs = new ExpressionCompiler(image, out);
    }

    Routine compile(int number) {
        if (!procedure.contract().requires().isEmpty()
                || !procedure.contract().ensures().isEmpty()) {
            throw Refusal.unsupported(procedure.place(), "the explorer checks no contracts; use `assume` and `assert`");
        }
        Map<Expr.Var, Integer> registers = new HashMap<>();
        List<Procedure.Parameter> inputs = Lists.filter(
                procedure.parameters(), parameter -> parameter.mode().isInput());
        List<Procedure.Parameter> outputs = Lists.filter(
                procedure.parameters(), parameter -> parameter.mode().isOutput());
        for (Procedure.Parameter parameter : Lists.concat(inputs, outputs)) {
            registers.computeIfAbsent(
                    parameter.variable(),
                    variable -> exprs.declare(
                            variable,
                            variable.name().startsWith("$")
                                    ? ""
                                    : variable.name().replaceFirst("@.*", "")));
        }
        procedure.parameters().stream()
                .filter(parameter -> isEntry || !parameter.mode().isInput())
                .forEach(parameter -> havoc(parameter.variable()));
        for (int global = 0; isEntry && global < image.globals().size(); global++) {
            if (image.startsArbitrary(global)) {
                havoc(image.globals().get(global));
            }
        }
        switch (procedure.body()) {
            case Body.Absent absent ->
                out.emit(Opcode.UNSUPPORTED, Instruction.NONE).text =
                        "`" + procedure.owner() + "` has no body, and strata has no model of it";
            case Body.Structured structured -> statements(structured.statements());
            case Body.Graph graph -> graph(graph);
        }
        out.at(procedure.end());
        leave();
        return out.finish(
                number,
                procedure,
                inputs.size(),
                outputs.stream()
                        .mapToInt(parameter -> requireNonNull(registers.get(parameter.variable())))
                        .toArray());
    }

    private void graph(Body.Graph graph) {
        out.jump(block(graph.entry()));
        for (Body.BasicBlock block : graph.blocks()) {
            out.mark(block(block.label()));
            statements(block.statements());
            out.at(block.transfer().metadata().place());
            switch (block.transfer()) {
                case Transfer.Return exit -> leave();
                case Transfer.Branch branch ->
                    exprs.test(branch.condition(), block(branch.whenTrue()), block(branch.whenFalse()));
                case Transfer.Goto jump -> {
                    for (String target :
                            jump.targets().subList(0, jump.targets().size() - 1)) {
                        int other = out.label();
                        exprs.test(null, block(target), other);
                        out.mark(other);
                    }
                    out.jump(block(jump.targets().getLast()));
                }
            }
        }
    }

    private void leave() {
        out.emit(Opcode.RETURN, Instruction.NONE).site = image.newSite(out.place());
    }

    private int block(String label) {
        return blocks.computeIfAbsent(label, unused -> out.label());
    }

    private void statements(List<Stmt> statements) {
        statements.forEach(this::statement);
    }

    private void statement(Stmt statement) {
        out.at(statement.place());
        switch (statement) {
            case Stmt.Declare s -> {
                Expr value = s.value();
                int register = exprs.declare(
                        s.variable(), s.metadata().displayName(s.variable()).orElse(""));
                if (value != null) {
                    exprs.into(register, value);
                } else if (!s.metadata().has(Key.UNDEFINED)) {
                    havoc(s.variable());
                }
            }
            case Stmt.Assign s -> exprs.assign(s.target(), target -> exprs.into(target, s.value()));
            case Stmt.Havoc s -> s.targets().forEach(this::havoc);
            case Stmt.Assume s -> require(s.condition(), Opcode.PRUNE);
            case Stmt.Check s -> {
                if (s.goal() == Stmt.Goal.COVER) {
                    throw Refusal.unsupported(s.place(), "the explorer checks no `cover`");
                }
                if (image.checks(s.kind())) {
                    require(s.condition(), Opcode.VIOLATE).check = s;
                }
            }
            case Stmt.If s ->
                exprs.choose(s.condition(), () -> statements(s.whenTrue()), () -> statements(s.whenFalse()));
            case Stmt.While s -> loop(s);
            case Stmt.Block s -> {
                int end = out.label();
                exits.put(s.label(), end);
                statements(s.body());
                out.mark(end);
            }
            case Stmt.Exit s -> out.jump(requireNonNull(exits.get(s.label())));
            case Stmt.Return s -> leave();
            case Stmt.Call s -> call(s);
            case Stmt.Concurrent s -> intrinsic(s);
            case Stmt.Quantitative s ->
                throw Refusal.unsupported(s.place(), "a concurrent program has no quantitative statements");
            case Stmt.LocalFunction s ->
                throw Refusal.unsupported(s.place(), "a concurrent program has no local functions");
            case Stmt.LocalType s -> throw Refusal.unsupported(s.place(), "a concurrent program has no local types");
        }
    }

    private void havoc(Expr.Var variable) {
        exprs.assign(variable, target -> out.emit(Opcode.HAVOC, target).text = variable.name());
    }

    private Instruction require(Expr condition, Opcode otherwise) {
        int yes = out.label();
        int no = out.label();
        exprs.test(condition, yes, no);
        out.mark(no);
        Instruction failure = out.emit(otherwise, Instruction.NONE);
        out.mark(yes);
        return failure;
    }

    private void loop(Stmt.While loop) {
        if (!loop.isBare()) {
            throw Refusal.unsupported(loop.place(), "the explorer checks no invariants or measures; use `assert`");
        }
        int head = out.label();
        out.mark(head);
        exprs.choose(
                loop.condition(),
                () -> {
                    statements(loop.body());
                    out.at(loop.place());
                    out.jump(head);
                },
                () -> {});
    }

    private void call(Stmt.Call call) {
        Instruction instruction = out.emit(
                Opcode.CALL,
                Instruction.NONE,
                exprs.values(call.arguments().stream()
                        .filter(argument -> argument.mode().isInput())
                        .map(Stmt.Argument::value)
                        .toList()));
        instruction.callee = image.number(call.procedure());
        instruction.site = image.newSite(call.place());
        receive(instruction, call.targets());
    }

    private void receive(Instruction call, List<Expr.Var> targets) {
        call.results = new int[targets.size()];
        for (int i = 0; i < targets.size(); i++) {
            int position = i;
            exprs.assign(targets.get(i), target -> call.results[position] = target);
        }
    }

    private void intrinsic(Stmt.Concurrent statement) {
        switch (statement.intrinsic()) {
            case AWAIT -> require(statement.operands().getFirst(), Opcode.BLOCK);
            case INVOKE -> receive(general(statement, Instruction.NONE), statement.targets());
            case GLOBAL -> {
                Expr.Var global = statement.targets().getFirst();
                if (!image.globals().contains(global)) {
                    throw Refusal.of(Code.MISPLACED, statement.place(), "`#global` needs a global variable");
                }
                general(statement, Instruction.NONE).callee = image.global(global.name());
            }
            default -> {
                if (statement.targets().isEmpty()) {
                    into(Instruction.NONE, statement);
                } else {
                    exprs.assign(statement.targets().getFirst(), target -> into(target, statement));
                }
            }
        }
    }

    private void into(int target, Stmt.Concurrent statement) {
        List<Expr> operands = statement.operands();
        switch (statement.intrinsic()) {
            case LOAD -> exprs.access(out.emit(Opcode.LOAD, target, values(statement)), statement.cell());
            case STORE -> exprs.access(out.emit(Opcode.STORE, target, values(statement)), statement.cell());
            case OFFSET, ELEMENT ->
                out.emit(Opcode.ELEMENT, target, values(statement)).strict = statement.intrinsic() == Intrinsic.ELEMENT;
            case WRAP, FIT ->
                exprs.narrowed(target, operands.getFirst(), statement.cell(), statement.intrinsic() == Intrinsic.FIT);
            case TO_POINTER, TO_ADDRESS -> out.emit(Opcode.MOVE, target, values(statement));
            case USE -> {
                int value = exprs.value(operands.getFirst());
                if (out.sort(value) == Sort.POINTER) {
                    int next = out.label();
                    out.branch(Opcode.IF_EQUAL, next, next, value, value);
                    out.mark(next);
                } else {
                    out.emit(Opcode.USE, target, value);
                }
            }
            case NEXT_PIECE -> out.emit(Opcode.NEXT_PIECE, target);
            case NEXT_LANE -> out.emit(Opcode.NEXT_LANE, target);
            case CONVERT -> {
                if (operands.getFirst().type() == Basic.INT && out.sort(target) == Sort.DOUBLE) {
                    out.emit(Opcode.INT_TO_DOUBLE, target, values(statement));
                } else {
                    general(statement, target);
                }
            }
            case MATH ->
                general(statement, target).function =
                        MathFunction.named(statement.text(0)).orElse(null);
            case CLOSURE -> general(statement, target).callee = image.number(statement.text(0));
            case ARBITRARY, EVERY, SOME -> general(statement, target).holding(statement.cell());
            default -> general(statement, target);
        }
    }

    private int[] values(Stmt.Concurrent statement) {
        return exprs.values(Lists.filter(statement.operands(), operand -> !(operand instanceof Literal.Text)));
    }

    private Instruction general(Stmt.Concurrent statement, int target) {
        Instruction instruction = out.emit(Opcode.INTRINSIC, target, values(statement));
        instruction.intrinsic = statement.intrinsic();
        instruction.site = image.newSite(statement.place());
        if (!statement.operands().isEmpty() && statement.operands().getFirst() instanceof Literal.Text(String text)) {
            instruction.text = text;
        }
        if (statement.intrinsic() == Intrinsic.FAIL) {
            instruction.detail = statement.text(1);
        }
        return instruction;
    }
}
