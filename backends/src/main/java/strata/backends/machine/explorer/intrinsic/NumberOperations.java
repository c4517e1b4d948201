package strata.backends.machine.explorer.intrinsic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import strata.backends.machine.explorer.code.Instruction;
import strata.backends.machine.explorer.code.Opcode;
import strata.backends.machine.explorer.memory.Memory;
import strata.backends.machine.explorer.step.Step;
import strata.backends.machine.explorer.symbolic.Conditions;
import strata.backends.machine.explorer.symbolic.Floats;
import strata.backends.machine.explorer.symbolic.Form;
import strata.backends.machine.explorer.symbolic.Interval;
import strata.backends.machine.explorer.symbolic.Numerals;
import strata.backends.machine.explorer.symbolic.Sort;
import strata.backends.machine.explorer.symbolic.Term;
import strata.backends.machine.explorer.symbolic.Terms;
import strata.backends.machine.explorer.value.Word;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Intrinsic;
import strata.dsl.meta.CheckKind;

/** The operators on numbers that are symbolic, large, exact or undefined. */
public final class NumberOperations {
    private static final int WIDEST_SHIFT = 1 << 16;

    private final Step step;
    private final Memory memory;

    NumberOperations(Step step, Memory memory) {
        this.step = step;
        this.memory = memory;
    }

    public Word integer(Instruction in) {
        Word first = step.defined(in.first);
        if (in.opcode == Opcode.NARROW
                && (first.datum() instanceof Word.Fragment || first.datum() instanceof Word.Closure)) {
            return first;
        }
        if (first.handle() != null
                || (in.opcode != Opcode.NARROW && step.get(in.second).handle() != null)) {
            return memory.pointers.asInteger(in);
        }
        Term left = step.term(first, Sort.INT);
        Term exact = switch (in.opcode) {
            case ADD -> Terms.add(left, step.term(in.second));
            case SUBTRACT -> Terms.subtract(left, step.term(in.second));
            case MULTIPLY -> Terms.multiply(left, step.term(in.second));
            case DIVIDE, REMAINDER ->
                truncating(in.opcode == Opcode.DIVIDE, left, step.enumerated(step.term(in.second)));
            default -> left;
        };
        return Word.of(narrowed(exact, in.cell, in.strict && step.image.checks(CheckKind.OVERFLOW)));
    }

    private Term truncating(boolean isQuotient, Term stale, Term divisor) {
        Term dividend = step.simplified(stale);
        if (divisor.equals(Terms.ZERO)) {
            return step.fresh("quotient", Sort.INT, Interval.ALL, true);
        }
        BinaryOperator<Term> euclidean = isQuotient ? Terms::div : Terms::mod;
        Term ofSize = euclidean.apply(dividend, divisor);
        return isEvident(dividend, new Interval(BigInteger.ZERO, null))
                ? ofSize
                : Terms.ite(
                        Conditions.atMost(Terms.ZERO, dividend),
                        ofSize,
                        Terms.negate(euclidean.apply(Terms.negate(dividend), divisor)));
    }

    private boolean isEvident(Term term, Interval values) {
        return values.contains(step.state.path.range(term));
    }

    Term narrowed(Term exact, Cell cell, boolean mustFit) {
        if (!cell.isBounded() || isEvident(exact, Interval.of(cell))) {
            return exact;
        }
        if (!mustFit) {
            return Terms.wrap(exact, cell);
        }
        if (!step.branch(Conditions.within(exact, Terms.integer(cell.min()), Terms.integer(cell.max())))) {
            throw step.fault(
                    CheckKind.OVERFLOW,
                    "the result" + (exact.isConstant() ? ", " + exact + "," : "") + " does not fit a signed integer of "
                            + 8 * cell.width() + " bits");
        }
        return step.simplified(exact);
    }

    public Term apply(Instruction in) {
        Term left = step.term(in.first);
        Term right = in.second < 0 ? left : step.term(in.second);
        return switch (in.op) {
            case INT_NEG, REAL_NEG -> Terms.negate(left);
            case INT_DIV -> Terms.div(left, right);
            case INT_MOD -> Terms.mod(left, right);
            case INT_TO_REAL -> Terms.toReal(left);
            case REAL_ADD -> Terms.add(left, right);
            case REAL_SUB -> Terms.subtract(left, right);
            case REAL_MUL -> Terms.multiply(left, right);
            case REAL_DIV -> Terms.quotient(left, right);
            case REAL_FLOOR -> Terms.floor(left);
            case FP_ADD -> Floats.apply(Form.FLOAT_ADD, left, right);
            case FP_SUB -> Floats.apply(Form.FLOAT_SUBTRACT, left, right);
            case FP_MUL -> Floats.apply(Form.FLOAT_MULTIPLY, left, right);
            case FP_DIV -> Floats.apply(Form.FLOAT_DIVIDE, left, right);
            case FP_NEG -> Floats.apply(Form.FLOAT_NEGATE, left);
            default -> throw new IllegalStateException(in.op + " was compiled, and cannot be applied");
        };
    }

    public boolean test(Instruction in) {
        if (in.opcode == Opcode.IF_TRUE) {
            return step.defined(in.first).bits() != 0;
        }
        Word first = step.defined(in.first);
        Word second = step.defined(in.second);
        Sort sort = step.actor.frame.routine.sort(in.first);
        if (sort == Sort.BOOL) {
            return first.bits() == second.bits();
        }
        if (in.opcode == Opcode.IF_EQUAL && first.datum() instanceof Word.Fragment && first.equals(second)) {
            return true;
        }
        if (in.opcode == Opcode.IF_EQUAL
                && (sort == Sort.POINTER || first.handle() != null || second.handle() != null)) {
            return memory.pointers.areEqual(first, second);
        }
        Term left = step.term(first, sort);
        Term right = step.term(second, sort);
        return step.branch(
                switch (in.opcode) {
                    case IF_LESS, IF_FLOAT_LESS -> Conditions.less(left, right);
                    case IF_AT_MOST, IF_FLOAT_AT_MOST -> Conditions.atMost(left, right);
                    default -> Conditions.equal(left, right);
                });
    }

    public Word convert(Instruction in) {
        Sort to = step.actor.frame.routine.sort(in.target);
        Sort from = step.actor.frame.routine.sort(in.first);
        Word word = step.defined(in.first);
        if (word.datum() == null && to.isFloat()) {
            double value = from.isFloat()
                    ? Double.longBitsToDouble(word.bits())
                    : to == Sort.SINGLE ? (float) word.bits() : (double) word.bits();
            return Word.of(Double.doubleToRawLongBits(to == Sort.SINGLE ? (float) value : value));
        }
        if (word.datum() == null
                && from.isFloat()
                && to == Sort.INT
                && Math.abs(Double.longBitsToDouble(word.bits())) < 0x1p62) {
            return Word.of((long) Double.longBitsToDouble(word.bits()));
        }
        Term value = step.term(word, from);
        if (to.isFloat() || to == from) {
            return Word.of(to == from ? value : Floats.round(value, to));
        }
        if (from.isFloat()
                && step.image.checks(CheckKind.CAST)
                && !step.branch(Conditions.all(List.of(
                        Conditions.less(value, Floats.of(from, Double.POSITIVE_INFINITY)),
                        Conditions.less(Floats.of(from, Double.NEGATIVE_INFINITY), value))))) {
            throw step.fault(CheckKind.CAST, "an infinity or a NaN is converted to an integer");
        }
        if (from.isFloat() && to == Sort.INT) {
            return Word.of(Floats.truncate(value));
        }
        Term real = from.isFloat() ? Floats.toReal(value) : from == Sort.INT ? Terms.toReal(value) : value;
        return Word.of(to == Sort.REAL ? real : Terms.truncate(real));
    }

    Word bitwise(Instruction in) {
        Word first = step.get(in.first);
        Word second = step.get(in.second);
        if (first.datum() == null && second.datum() == null) {
            return Word.of(
                    in.intrinsic == Intrinsic.BIT_AND
                            ? first.bits() & second.bits()
                            : in.intrinsic == Intrinsic.BIT_OR
                                    ? first.bits() | second.bits()
                                    : first.bits() ^ second.bits());
        }
        if (in.intrinsic == Intrinsic.BIT_AND && first.handle() != null && second.datum() == null) {
            return memory.pointers.misalignment(first, Terms.integer(second.bits() + 1));
        }
        return Word.of(Terms.bitwise(
                in.intrinsic == Intrinsic.BIT_AND
                        ? Form.BIT_AND
                        : in.intrinsic == Intrinsic.BIT_OR ? Form.BIT_OR : Form.BIT_XOR,
                step.term(in.first),
                step.term(in.second)));
    }

    Word shift(Instruction in) {
        long distance = step.number(in.second);
        if (distance < 0 || distance > WIDEST_SHIFT) {
            throw step.fault(CheckKind.OVERFLOW, "a shift by " + distance + " bits has no value");
        }
        Word word = step.get(in.first);
        boolean isLeft = in.intrinsic == Intrinsic.SHIFT_LEFT;
        if (word.datum() == null
                && distance < Long.SIZE
                && (!isLeft || word.bits() << distance >> distance == word.bits())) {
            return Word.of(isLeft ? word.bits() << distance : word.bits() >> distance);
        }
        Term power = Terms.integer(BigInteger.ONE.shiftLeft((int) distance));
        return Word.of(isLeft ? Terms.multiply(step.term(in.first), power) : Terms.div(step.term(in.first), power));
    }

    Word math(Instruction in) {
        int last = in.operands[in.operands.length - 1];
        if (in.function != null
                && in.function.arity() == in.operands.length
                && isConcreteDouble(in.first)
                && isConcreteDouble(last)
                && step.actor.frame.routine.sort(in.target) == Sort.DOUBLE) {
            return Word.of(Double.doubleToLongBits(in.function.compute(
                    Double.longBitsToDouble(step.get(in.first).bits()),
                    Double.longBitsToDouble(step.get(last).bits()))));
        }
        List<Term> arguments = terms(in);
        Sort sort = step.actor.frame.routine.sort(in.target);
        return Word.of(Optional.ofNullable(in.function)
                .filter(function -> function.arity() == arguments.size()
                        && sort != Sort.INT
                        && arguments.stream().allMatch(argument -> argument.sort() == sort))
                .orElseThrow(() -> step.unsupported("there is no function `" + in.text + "` of these arguments"))
                .apply(arguments));
    }

    private boolean isConcreteDouble(int register) {
        return step.get(register).datum() == null && step.actor.frame.routine.sort(register) == Sort.DOUBLE;
    }

    Word parse(Instruction in) {
        StringBuilder numeral = new StringBuilder();
        for (long i = 0, length = step.number(in.second); i < length; i++) {
            Word next = memory.load(step.defined(in.first).plus(i), Cell.I8, step.site(in));
            numeral.append((char) step.bisect(step.term(next, Sort.INT), Byte.MIN_VALUE, Byte.MAX_VALUE));
        }
        return Word.of(Numerals.value(numeral.toString(), step.actor.frame.routine.sort(in.target))
                .orElseThrow(() -> step.unsupported("`" + numeral + "` cannot be read as a number")));
    }

    public Word function(Instruction in) {
        Sort sort = step.actor.frame.routine.sort(in.target);
        Term value = Terms.function(in.text, sort, terms(in));
        return sort == Sort.BOOL ? Word.of(step.branch(value)) : Word.of(value);
    }

    private List<Term> terms(Instruction in) {
        return Arrays.stream(in.operands).mapToObj(step::term).toList();
    }

    /** An arbitrary pointer is an address at which there may be any object. */
    public Word arbitrary(Instruction in) {
        Sort sort = step.actor.frame.routine.sort(in.target);
        if (sort == Sort.BOOL) {
            return Word.of(
                    step.branch(Conditions.less(Terms.ZERO, step.fresh(in.text, Sort.INT, Interval.of(0, 1), false))));
        }
        return Word.of(step.fresh(in.text, sort == Sort.POINTER ? Sort.INT : sort, Interval.of(in.cell), false));
    }
}
