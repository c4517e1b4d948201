package strata.frontends.java.expression;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.encode.Integers;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Tags;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Texts;
import strata.frontends.java.encode.Value;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Overflow;
import strata.frontends.java.scope.ProgramScope;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.Primitive;

/** Java's and JML's operators, with the checks that they owe. */
public final class Operators {
    private final Evaluator in;

    Operators(Evaluator in) {
        this.in = in;
    }

    public Value unary(Expression.Prefix operator, Value written, Range place) {
        Value operand = in.conversions.unboxed(written, place);
        if (operator == Expression.Prefix.NOT) {
            return Value.truth(Exprs.not(truth(operand, place)));
        }
        Primitive type = in.conversions.number(operand, place).promotedWith(Primitive.INT);
        if (operator == Expression.Prefix.COMPLEMENT) {
            in.conversions.integer(operand, place);
            return new Value(type, Integers.complement(operand.term()));
        }
        if (operator == Expression.Prefix.PLUS) {
            return new Value(type, operand.term());
        }
        return type.isFloating()
                ? new Value(type, Terms.apply(Op.FP_NEG, operand.term()))
                : bounded(Terms.apply(Op.INT_NEG, operand.term()), type, place);
    }

    public Value binary(Expression.Binary binary) {
        Operator operator = binary.operator();
        if (!Set.of(Operator.AND, Operator.OR, Operator.IMPLIES, Operator.FOLLOWS)
                .contains(operator)) {
            // Comparing `this` does not hand the object to anyone.
            if (binary.left() instanceof Expression.This self && binary.right().isInert()) {
                return apply(operator, in.self(self), in.evaluate(binary.right()), binary.place());
            }
            List<Value> operands = in.evaluateAll(List.of(binary.left(), binary.right()));
            return constantText(binary, operands)
                    .orElseGet(() -> apply(operator, operands.getFirst(), operands.getLast(), binary.place()));
        }
        Expr left = in.held(in.truth(binary.left()), List.of(binary.right()));
        boolean goesOnIfTrue = operator == Operator.AND || operator == Operator.IMPLIES;
        Expr right = truth(
                in.guarded(goesOnIfTrue ? left : Exprs.not(left), binary.right()),
                binary.right().place());
        return Value.truth(
                switch (operator) {
                    case AND -> Terms.apply(Op.AND, left, right);
                    case OR -> Terms.apply(Op.OR, left, right);
                    case IMPLIES -> Terms.apply(Op.IMPLIES, left, right);
                    default -> Terms.apply(Op.IMPLIES, right, left);
                });
    }

    /** Constants that are joined make a constant, which is one object with all that equal it. */
    private Optional<Value> constantText(Expression.Binary binary, List<Value> operands) {
        if (binary.operator() != Operator.ADD
                || !binary.isInert()
                || operands.stream().noneMatch(Operators::isString)) {
            return Optional.empty();
        }
        Texts texts = in.program.globals.texts();
        return texts.spelling(operands.getFirst())
                .flatMap(left -> texts.spelling(operands.getLast())
                        .map(right -> new Value(JavaType.Named.STRING, texts.constant(left + right))));
    }

    private static boolean isString(Value value) {
        return Conversions.actual(value).equals(JavaType.Named.STRING);
    }

    /** Whether a string from outside the program is a new object is left open, so it may be any other of its length. */
    private Expr areSame(Value left, Value right) {
        Expr same = Terms.equal(left.term(), right.term());
        boolean mayBeStrings = Stream.of(left, right)
                .allMatch(each -> !each.term().equals(Refs.NULL)
                        && in.program.classes.widens(JavaType.Named.STRING, Conversions.actual(each)));
        if (!mayBeStrings
                || !in.program.traits.contains(ProgramScope.Trait.LOOSE_STRINGS)
                || in.context().owner().isSpecification()) {
            return same;
        }
        Tags tags = in.program.typing.tags();
        return Terms.or(
                same,
                Exprs.all(List.of(
                        tags.test(left.term(), JavaType.Named.STRING),
                        tags.test(right.term(), JavaType.Named.STRING),
                        Terms.equal(Refs.length(left.term()), Refs.length(right.term())),
                        in.program.globals.applyUnknown("same", List.of(left.term(), right.term()), Basic.BOOL))));
    }

    private Expr truth(Value value, Range place) {
        return in.conversions.assign(value, Primitive.BOOLEAN, place).term();
    }

    /** Applies an operator that evaluates both operands. */
    public Value apply(Operator operator, Value first, Value second, Range place) {
        boolean isEquality = operator == Operator.EQUAL || operator == Operator.UNEQUAL;
        if (operator == Operator.ADD && (isString(first) || isString(second))) {
            return in.library().concatenate(first, second, place);
        }
        if (operator == Operator.IDENTICAL) {
            return Value.truth(Terms.equal(first.term(), second.term()));
        }
        boolean isUnknown =
                Stream.of(first, second).anyMatch(each -> each.type().equals(JavaType.Named.UNKNOWN));
        if (isUnknown
                && !second.term().equals(Refs.NULL)
                && !first.term().equals(Refs.NULL)
                && (isEquality || operator.isOrdering())) {
            return in.unknown(Primitive.BOOLEAN, "a comparison with a value from a missing class", place);
        }
        if (isEquality && !(first.type() instanceof Primitive) && !(second.type() instanceof Primitive)) {
            if (!first.term().type().equals(second.term().type())) {
                throw in.conversions.mismatch(second.type(), "`" + first.type().spelling() + "`", place);
            }
            Expr same = areSame(first, second);
            return Value.truth(operator == Operator.EQUAL ? same : Exprs.not(same));
        }
        Value left = in.conversions.unboxed(first, place);
        Value right = in.conversions.unboxed(second, place);
        if (left.type() == Primitive.BOOLEAN || operator == Operator.EQUIVALENT || operator == Operator.INEQUIVALENT) {
            return Value.truth(Terms.apply(logical(operator, place), truth(left, place), truth(right, place)));
        }
        if (operator.isShift()) {
            Primitive type = bitsOf(in.conversions.integer(left, place).promotedWith(Primitive.INT), place);
            in.conversions.integer(right, place);
            Integers integers = in.program.integers;
            // The usual midpoint needs no remainder, as an operand in code lies within its type.
            boolean halves = operator == Operator.SHIFT_UNSIGNED
                    && right.term().equals(Terms.ONE)
                    && !in.isSpecification()
                    && in.context().arithmetic() != Overflow.UNBOUNDED;
            return new Value(
                    type,
                    halves
                            ? integers.shift(
                                    Operator.SHIFT_RIGHT, integers.unsigned(left.term(), type), Terms.ONE, type)
                            : integers.shift(operator, left.term(), right.term(), type));
        }
        Primitive type = in.conversions.number(left, place).promotedWith(in.conversions.number(right, place));
        Expr a = in.conversions.widen(left, type).term();
        Expr b = in.conversions.widen(right, type).term();
        if (isEquality || operator.isOrdering()) {
            return Value.truth(compare(operator, a, b, type.isFloating()));
        }
        return type.isFloating()
                ? new Value(type, floating(operator, a, b, type, place))
                : integral(operator, a, b, type, place);
    }

    private Op logical(Operator operator, Range place) {
        return switch (operator) {
            case EQUAL, EQUIVALENT -> Op.EQ;
            case UNEQUAL, INEQUIVALENT, XOR -> Op.NE;
            case BIT_AND -> Op.AND;
            case BIT_OR -> Op.OR;
            default -> throw in.conversions.mismatch(Primitive.BOOLEAN, "a number", place);
        };
    }

    private static Expr compare(Operator operator, Expr a, Expr b, boolean isFloating) {
        return switch (operator) {
            case LESS -> Terms.apply(isFloating ? Op.FP_LT : Op.INT_LT, a, b);
            case AT_MOST -> Terms.apply(isFloating ? Op.FP_LE : Op.INT_LE, a, b);
            case GREATER -> Terms.apply(isFloating ? Op.FP_GT : Op.INT_GT, a, b);
            case AT_LEAST -> Terms.apply(isFloating ? Op.FP_GE : Op.INT_GE, a, b);
            case EQUAL -> Terms.apply(isFloating ? Op.FP_EQ : Op.EQ, a, b);
            default -> isFloating ? Exprs.not(Terms.apply(Op.FP_EQ, a, b)) : Terms.apply(Op.NE, a, b);
        };
    }

    private Expr floating(Operator operator, Expr a, Expr b, Primitive type, Range place) {
        Op op = switch (operator) {
            case ADD -> Op.FP_ADD;
            case SUBTRACT -> Op.FP_SUB;
            case MULTIPLY -> Op.FP_MUL;
            case DIVIDE -> Op.FP_DIV;
            case REMAINDER -> null;
            default -> throw in.conversions.mismatch(type, "an integer", place);
        };
        if (op == null) {
            return in.program.floats.remainder(a, b, type);
        }
        return Terms.apply(op, Literal.Rounding.RNE, a, b);
    }

    private Value integral(Operator operator, Expr a, Expr b, Primitive type, Range place) {
        return switch (operator) {
            case ADD -> sum(Terms.apply(Op.INT_ADD, a, b), type, place);
            case SUBTRACT -> sum(Terms.apply(Op.INT_SUB, a, b), type, place);
            case MULTIPLY -> bounded(Terms.apply(Op.INT_MUL, a, b), type, place);
            case DIVIDE -> quotient(Terms.apply(Op.INT_DIV_T, a, divisor(b, place)), a, b, type, place);
            case REMAINDER -> new Value(type, Terms.apply(Op.INT_MOD_T, a, divisor(b, place)));
            default -> new Value(type, in.program.integers.bitwise(operator, a, b, bitsOf(type, place)));
        };
    }

    private static Primitive bitsOf(Primitive type, Range place) {
        if (!type.isBounded()) {
            throw Refusal.unsupported(place, "a bit operation on `\\bigint`");
        }
        return type;
    }

    public Expr divisor(Expr value, Range place) {
        in.require(
                new Condition(
                        CheckKind.DIVISION,
                        Terms.apply(Op.NE, value, Terms.ZERO),
                        place,
                        "the divisor in " + in.program.quote(place) + " is not zero"),
                JvmException.ARITHMETIC);
        return value;
    }

    /** Only the least value over minus one overflows, and saying so keeps the check linear. */
    private Value quotient(Expr exact, Expr a, Expr b, Primitive type, Range place) {
        if (in.isSpecification()) {
            return bounded(exact, type, place);
        }
        Expr overflows = type.isBounded()
                ? Terms.and(Terms.equal(a, Terms.of(type.min())), Terms.equal(b, Literal.of(-1)))
                : Literal.FALSE;
        return overflows.equals(Literal.FALSE)
                ? new Value(type, exact)
                : bounded(exact, Exprs.not(overflows), type, place);
    }

    /** Only in code are the operands sure to lie within their type. */
    private Value sum(Expr exact, Primitive type, Range place) {
        Overflow mode = in.context().arithmetic();
        boolean wraps =
                mode == Overflow.WRAPPING || (mode == Overflow.CHECKED && !in.program.checks(CheckKind.OVERFLOW));
        return wraps && !in.isSpecification() && type.isBounded()
                ? new Value(type, in.program.integers.wrapSum(exact, type))
                : bounded(exact, type, place);
    }

    public Value bounded(Expr exact, Primitive type, Range place) {
        return bounded(exact, Integers.fits(exact, type), type, place);
    }

    private Value bounded(Expr exact, Expr fits, Primitive type, Range place) {
        Overflow mode = in.context().arithmetic();
        boolean isChecked = mode == Overflow.CHECKED && in.program.checks(CheckKind.OVERFLOW);
        if (isChecked) {
            in.require(overflow(fits, type, place));
        }
        if (mode == Overflow.UNBOUNDED && !in.isSpecification()) {
            in.program.trust(
                    "under `code_bigint_math` integers do not overflow, and each value that is stored fits its type",
                    place);
        }
        boolean isExact = mode == Overflow.UNBOUNDED || (isChecked && !(exact instanceof Literal));
        return new Value(type, isExact ? exact : in.program.integers.wrap(exact, type));
    }

    public Condition overflow(Expr fits, Primitive type, Range place) {
        return new Condition(
                CheckKind.OVERFLOW,
                fits,
                place,
                in.program.quote(place) + " does not overflow `" + type.spelling() + "`");
    }
}
