package strata.backends.machine.sequential;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;

/** Compiles expressions to closures over a frame of slots. */
final class EvaluatorCompiler {
    private record Compiled(Evaluator body, Slots slots) {}

    private final Index index;
    private final Fuel fuel;
    private final Map<String, Value> constants;
    private final Function<String, Value> globals;
    private final Map<Head.Defined, Compiled> functions = new HashMap<>();

    EvaluatorCompiler(Index index, Fuel fuel, Map<String, Value> constants, Function<String, Value> globals) {
        this.index = index;
        this.fuel = fuel;
        this.constants = constants;
        this.globals = globals;
    }

    Value evaluateClosed(Expr expr) {
        Slots slots = new Slots();
        return compile(expr, slots).evaluate(new Value[slots.count()]);
    }

    Evaluator compile(Expr expr, Slots slots) {
        return switch (expr) {
            case Literal literal -> constant(new Value.Scalar(literal));
            case Expr.Var variable ->
                slots.find(variable.name())
                        .map(EvaluatorCompiler::slot)
                        .orElse(frame -> globals.apply(variable.name()));
            case Expr.Old old -> slot(slots.old(old.variable().name()));
            case Expr.At at -> compile(at.inner(), slots);
            case Expr.App app -> application(app, Lists.map(app.arguments(), argument -> compile(argument, slots)));
            case Expr.Quantifier quantifier -> slots.nested(() -> new Enumeration(quantifier, slots, this, fuel));
            case Expr.Let let -> let(let, compile(let.value(), slots), slots);
            case Expr.Lambda lambda -> lambda(lambda, slots);
        };
    }

    private static Evaluator constant(Value value) {
        return frame -> value;
    }

    private static Evaluator slot(int slot) {
        return frame -> frame[slot];
    }

    private Evaluator let(Expr.Let let, Evaluator value, Slots slots) {
        return slots.nested(() -> {
            int slot = slots.declare(let.variable().name());
            Evaluator body = compile(let.body(), slots);
            return frame -> {
                frame[slot] = value.evaluate(frame);
                return body.evaluate(frame);
            };
        });
    }

    private Evaluator lambda(Expr.Lambda lambda, Slots slots) {
        // A global is read when the lambda is made, like any other variable.
        Optional<Expr.Var> global = Exprs.freeVariables(lambda).stream()
                .filter(variable -> slots.find(variable.name()).isEmpty())
                .findFirst();
        if (global.isPresent()) {
            return compile(new Expr.Let(global.get(), global.get(), lambda), slots);
        }
        return slots.nested(() -> {
            int slot = slots.declare(lambda.parameter().name());
            Evaluator body = compile(lambda.body(), slots);
            return frame -> {
                Value[] captured = frame.clone();
                return new Value.Closure(argument -> {
                    fuel.burn();
                    Value[] inner = captured.clone();
                    inner[slot] = argument;
                    return body.evaluate(inner);
                });
            };
        });
    }

    private Evaluator application(Expr.App app, List<Evaluator> arguments) {
        return switch (app.head()) {
            case Op op
            when op == Op.SAME ->
                app.argument(0).type().equals(app.argument(1).type())
                        ? operator(Op.EQ, arguments, app.type())
                        : constant(Value.of(false));
            case Op op -> operator(op.unchecked(), arguments, app.type());
            case Head.Construct construct -> frame -> new Value.Data(construct.constructor(), values(arguments, frame));
            case Head.Is tester ->
                frame -> Value.of(((Value.Data) arguments.getFirst().evaluate(frame))
                        .constructor()
                        .equals(tester.constructor()));
            case Head.Select selector -> field(selector, index.position(selector), arguments.getFirst());
            case Head.Defined function -> frame -> call(function, values(arguments, frame));
        };
    }

    private static List<Value> values(List<Evaluator> terms, Value[] frame) {
        return Lists.map(terms, term -> term.evaluate(frame));
    }

    private static Evaluator field(Head.Select selector, int position, Evaluator operand) {
        return frame -> {
            Value.Data data = (Value.Data) operand.evaluate(frame);
            if (!data.constructor().equals(selector.constructor())) {
                throw new Undetermined(
                        "`" + selector.spelling() + "` has no fixed value on a `" + data.constructor() + "`");
            }
            return data.fields().get(position);
        };
    }

    private static Evaluator operator(Op op, List<Evaluator> operands, Type result) {
        return switch (op) {
            case ITE ->
                frame -> operands.get(operands.getFirst().evaluate(frame).isTrue() ? 1 : 2)
                        .evaluate(frame);
            case AND -> connective(operands, false, false);
            case OR -> connective(operands, true, true);
            case IMPLIES -> connective(operands, false, true);
            default -> frame -> Operations.withinSize(Operations.apply(op, values(operands, frame), result));
        };
    }

    /** Either operand can settle the result, even where the other has no value. */
    private static Evaluator connective(List<Evaluator> operands, boolean settlingLeft, boolean result) {
        return frame -> {
            try {
                if (operands.getFirst().evaluate(frame).isTrue() == settlingLeft) {
                    return Value.of(result);
                }
            } catch (Undetermined left) {
                if (operands.getLast().evaluate(frame).isTrue() == result) {
                    return Value.of(result);
                }
                throw left;
            }
            return operands.getLast().evaluate(frame);
        };
    }

    private Value call(Head.Defined head, List<Value> arguments) {
        fuel.burn();
        Value given = constants.get(head.name());
        if (given != null) {
            return given;
        }
        Compiled function = functions.computeIfAbsent(head, this::compileFunction);
        return function.body()
                .evaluate(Arrays.copyOf(
                        arguments.toArray(Value[]::new), function.slots().count()));
    }

    private Compiled compileFunction(Head.Defined head) {
        FunctionDef function = index.function(head.name());
        Slots slots = new Slots();
        function.parameters().forEach(parameter -> slots.declare(parameter.name()));
        if (function.body() == null) {
            throw new Undetermined("`" + function.name() + "` has no definition"
                    + (function.parameters().isEmpty() ? "; give it a value as an input" : ""));
        }
        Map<String, Type> types = Lists.zip(function.typeParameters(), head.typeArguments());
        Evaluator domain = compile(
                index.isRecursive(function.name()) ? Exprs.instantiate(function.domain(), types) : Literal.TRUE, slots);
        Evaluator body = compile(Exprs.instantiate(function.body(), types), slots);
        return new Compiled(
                frame -> {
                    if (!domain.evaluate(frame).isTrue()) {
                        throw new Undetermined("`" + function.name() + "` has no fixed value outside its precondition");
                    }
                    return body.evaluate(frame);
                },
                slots);
    }
}
