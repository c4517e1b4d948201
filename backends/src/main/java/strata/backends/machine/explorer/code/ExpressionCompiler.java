package strata.backends.machine.explorer.code;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Floats;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Refusal;

/** Compiles the expressions of one procedure, and knows where its variables are. */
final class ExpressionCompiler {
    private final Image image;
    private final Assembler out;
    private final Map<String, Integer> locals = new HashMap<>();

    ExpressionCompiler(Image image, Assembler out) {
        this.image = image;
        this.out = out;
    }

    int declare(Expr.Var variable, String name) {
        int register = out.variable(out.sort(variable.type()), name);
        locals.put(variable.name(), register);
        return register;
    }

    /** Has some code compute a variable's next value into the register that it is given. */
    void assign(Expr.Var variable, IntConsumer compute) {
        Integer local = locals.get(variable.name());
        if (local != null) {
            compute.accept(local);
            return;
        }
        int global = image.global(variable.name());
        if (image.isObject(global)) {
            throw Refusal.unsupported(
                    out.place(), "`" + variable.name() + "` is a global object's address, which cannot change");
        }
        int value = out.temporary(out.sort(variable.type()));
        compute.accept(value);
        access(out.emit(Opcode.STORE, Instruction.NONE, out.address(global), value), cellOf(out.sort(variable.type())));
    }

    void access(Instruction instruction, Cell cell) {
        instruction.holding(cell).site = image.newSite(out.place());
    }

    private static Cell cellOf(Sort sort) {
        return switch (sort) {
            case BOOL, INT -> Cell.INT64;
            case REAL -> Cell.REAL64;
            case SINGLE -> Cell.F32;
            case DOUBLE -> Cell.F64;
            case POINTER -> Cell.POINTER;
        };
    }

    int[] values(List<Expr> exprs) {
        return exprs.stream().mapToInt(this::value).toArray();
    }

    /** A register that holds the value. */
    int value(Expr expr) {
        if (expr instanceof Literal literal) {
            return out.constant(constant(literal));
        }
        if (expr instanceof Expr.Var variable) {
            Integer local = locals.get(variable.name());
            if (local != null) {
                return local;
            }
            if (image.isObject(image.global(variable.name()))) {
                return out.address(image.global(variable.name()));
            }
        }
        int target = out.temporary(out.sort(expr.type()));
        into(target, expr);
        return target;
    }

    private Term constant(Literal literal) {
        Sort sort = out.sort(literal.type());
        return switch (literal) {
            case Literal.Bool(boolean value) -> Conditions.of(value);
            case Literal.Int(BigInteger value) -> Terms.integer(value);
            case Literal.Real(Rational value) -> Terms.constant(Sort.REAL, value);
            case Literal.Floating number ->
                Floats.of(
                        sort,
                        sort == Sort.SINGLE
                                ? Float.intBitsToFloat(number.bits().intValue())
                                : Double.longBitsToDouble(number.bits().longValue()));
            default -> throw new IllegalStateException(literal + " has a sort");
        };
    }

    void into(int target, Expr expr) {
        switch (expr) {
            case Expr.At at -> into(target, at.inner());
            case Expr.Var variable
            when !locals.containsKey(variable.name()) && !image.isObject(image.global(variable.name())) ->
                access(
                        out.emit(Opcode.LOAD, target, out.address(image.global(variable.name()))),
                        cellOf(out.sort(target)));
            case Expr.Var variable -> out.emit(Opcode.MOVE, target, value(expr));
            case Literal literal -> out.emit(Opcode.MOVE, target, value(expr));
            case Expr.App app
            when app.head() == Op.ITE ->
                choose(app.argument(0), () -> into(target, app.argument(1)), () -> into(target, app.argument(2)));
            case Expr.App app
            when app.head() instanceof Head.Defined function -> function(target, app, function.name());
            case Expr.App app
            when app.type() == Basic.BOOL ->
                choose(app, () -> into(target, Literal.TRUE), () -> into(target, Literal.FALSE));
            case Expr.App app -> operator(target, app);
            default -> throw unsupported(expr);
        }
    }

    private Refusal unsupported(Expr expr) {
        return Refusal.unsupported(out.place(), "the explorer cannot evaluate `" + CorePrinter.print(expr) + "`");
    }

    private void function(int target, Expr.App app, String name) {
        FunctionDef function = image.index().function(name);
        if (function.body() != null
                || !function.requires().isEmpty()
                || app.type() == Basic.POINTER
                || app.arguments().stream().anyMatch(argument -> argument.type() == Basic.POINTER)) {
            throw unsupported(app);
        }
        out.emit(Opcode.FUNCTION, target, values(app.arguments())).text = name;
    }

    /** Computes an integer that must fit a cell or wraps into it, in one instruction where there is one. */
    void narrowed(int target, Expr expr, Cell cell, boolean strict) {
        Instruction last = expr instanceof Expr.App app && app.head() instanceof Op op && isIntegerInstruction(op)
                ? operator(target, app)
                : out.emit(Opcode.NARROW, target, value(expr));
        last.holding(cell).strict = strict;
    }

    private static boolean isIntegerInstruction(Op op) {
        return op == Op.INT_ADD || op == Op.INT_SUB || op == Op.INT_MUL || op == Op.INT_DIV_T || op == Op.INT_MOD_T;
    }

    private Instruction operator(int target, Expr.App app) {
        if (!(app.head() instanceof Op op)) {
            throw unsupported(app);
        }
        List<Expr> operands =
                app.arguments().stream().dropWhile(Literal.Rounding.RNE::equals).toList();
        Opcode opcode = switch (op) {
            case INT_ADD -> Opcode.ADD;
            case INT_SUB -> Opcode.SUBTRACT;
            case INT_MUL -> Opcode.MULTIPLY;
            case INT_DIV_T -> Opcode.DIVIDE;
            case INT_MOD_T -> Opcode.REMAINDER;
            case FP_ADD -> Opcode.FLOAT_ADD;
            case FP_SUB -> Opcode.FLOAT_SUBTRACT;
            case FP_MUL -> Opcode.FLOAT_MULTIPLY;
            case FP_DIV -> Opcode.FLOAT_DIVIDE;
            case INT_NEG,
                    INT_DIV,
                    INT_MOD,
                    INT_TO_REAL,
                    REAL_NEG,
                    REAL_ADD,
                    REAL_SUB,
                    REAL_MUL,
                    REAL_DIV,
                    REAL_FLOOR,
                    FP_NEG -> Opcode.APPLY;
            default -> throw unsupported(app);
        };
        Instruction instruction = out.emit(opcode, target, values(operands));
        instruction.op = op;
        instruction.strict = out.sort(target) == Sort.SINGLE;
        return instruction;
    }

    /** Without a condition either may run. */
    void choose(@Nullable Expr condition, Runnable whenTrue, Runnable whenFalse) {
        int yes = out.label();
        int no = out.label();
        int end = out.label();
        test(condition, yes, no);
        out.mark(yes);
        whenTrue.run();
        out.jump(end);
        out.mark(no);
        whenFalse.run();
        out.mark(end);
    }

    void test(@Nullable Expr condition, int yes, int no) {
        if (condition == null) {
            out.branch(Opcode.IF_CHOSEN, yes, no);
        } else if (condition instanceof Literal.Bool(boolean value)) {
            out.jump(value ? yes : no);
        } else if (condition instanceof Expr.App app && app.head() instanceof Op op && op != Op.ITE) {
            compare(app, op, yes, no);
        } else {
            out.branch(Opcode.IF_TRUE, yes, no, value(condition));
        }
    }

    private void compare(Expr.App app, Op op, int yes, int no) {
        switch (op) {
            case NOT -> test(app.argument(0), no, yes);
            case AND, OR, IMPLIES -> {
                int second = out.label();
                test(app.argument(0), op == Op.OR ? yes : second, op == Op.OR ? second : op == Op.AND ? no : yes);
                out.mark(second);
                test(app.argument(1), yes, no);
            }
            case EQ, IFF, NE -> {
                if (app.argument(0).type() instanceof Type.Floating) {
                    throw unsupported(app);
                }
                out.branch(Opcode.IF_EQUAL, op == Op.NE ? no : yes, op == Op.NE ? yes : no, values(app.arguments()));
            }
            case INT_LT, REAL_LT -> out.branch(Opcode.IF_LESS, yes, no, values(app.arguments()));
            case INT_LE, REAL_LE -> out.branch(Opcode.IF_AT_MOST, yes, no, values(app.arguments()));
            case INT_GT, REAL_GT ->
                out.branch(Opcode.IF_LESS, yes, no, values(app.arguments().reversed()));
            case INT_GE, REAL_GE ->
                out.branch(Opcode.IF_AT_MOST, yes, no, values(app.arguments().reversed()));
            case FP_EQ -> out.branch(Opcode.IF_FLOAT_EQUAL, yes, no, values(app.arguments()));
            case FP_LT -> out.branch(Opcode.IF_FLOAT_LESS, yes, no, values(app.arguments()));
            case FP_LE -> out.branch(Opcode.IF_FLOAT_AT_MOST, yes, no, values(app.arguments()));
            case FP_GT ->
                out.branch(Opcode.IF_FLOAT_LESS, yes, no, values(app.arguments().reversed()));
            case FP_GE ->
                out.branch(
                        Opcode.IF_FLOAT_AT_MOST, yes, no, values(app.arguments().reversed()));
            default -> throw unsupported(app);
        }
    }
}
