package strata.backends.machine.explorer.symbolic;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import strata.backends.smt.Operators;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;

/**
 * Writes the integers in which bit operators occur as bit-vectors, each just wide enough for its two's complement. Sums,
 * products and divisions by powers of two stay in that theory, where a solver decides them far sooner than across two.
 */
final class BitVectors {
    /** The width of what has no limits, or too wide ones. */
    private static final int UNBOUNDED = 200;

    private final Function<Term, String> integers;
    private final StringBuilder definitions;
    private final List<String> axioms;
    private final Map<Term, Integer> widths = new HashMap<>();
    private final Map<Term, Boolean> areBitwise = new HashMap<>();
    private final Map<Term, String> names = new HashMap<>();

    /** @param integers names a term in the theory of integers */
    BitVectors(Function<Term, String> integers, StringBuilder definitions, List<String> axioms) {
        this.integers = integers;
        this.definitions = definitions;
        this.axioms = axioms;
    }

    boolean suits(Term term) {
        return term.sort() == Sort.INT && isBitwise(term) && width(term) < UNBOUNDED;
    }

    /** That a term is at most 0, or is 0. */
    String test(Term term, boolean isEquality) {
        return "(" + Operators.name(isEquality ? Op.EQ : Op.BV_SLE) + " " + vector(term) + " "
                + literal(BigInteger.ZERO, width(term)) + ")";
    }

    String integer(Term term) {
        return SmtText.valueOf(vector(term), width(term));
    }

    private boolean isBitwise(Term term) {
        Boolean known = areBitwise.get(term);
        if (known == null) {
            known = switch (term.form()) {
                case BIT_AND, BIT_OR, BIT_XOR -> true;
                case SUM, PRODUCT, DIV, MOD -> term.arguments().stream().anyMatch(this::isBitwise);
                default -> false;
            };
            areBitwise.put(term, known);
        }
        return known;
    }

    private int width(Term term) {
        Integer known = widths.get(term);
        if (known == null) {
            known = Math.min(UNBOUNDED, measure(term));
            widths.put(term, known);
        }
        return known;
    }

    private int measure(Term term) {
        return switch (term.form()) {
            case CONSTANT -> term.integer().bitLength() + 1;
            case BIT_AND, BIT_OR, BIT_XOR -> Math.max(width(term.argument(0)), width(term.argument(1)));
            case PRODUCT -> term.arguments().stream().mapToInt(this::width).sum();
            case SUM -> {
                BigInteger most = term.numbers().getLast().numerator().abs();
                for (int i = 0; i < term.arguments().size(); i++) {
                    most = most.add(term.numbers().get(i).numerator().abs().shiftLeft(width(term.argument(i)) - 1));
                }
                yield most.bitLength() + 1;
            }
            default -> {
                Interval range = PathCondition.TRUE.range(term);
                yield term.form() == Form.DIV && exponent(term) >= 0
                        ? width(term.argument(0))
                        : range.low() == null || range.high() == null
                                ? UNBOUNDED
                                : 1
                                        + Math.max(
                                                1,
                                                Math.max(
                                                        range.low().bitLength(),
                                                        range.high().bitLength()));
            }
        };
    }

    /** The power of two that a bounded number is divided by, or -1. */
    private int exponent(Term division) {
        Term divisor = division.argument(1);
        return divisor.isConstant()
                        && divisor.integer().compareTo(BigInteger.ONE) > 0
                        && divisor.integer().bitCount() == 1
                        && width(division.argument(0)) < UNBOUNDED
                ? divisor.integer().getLowestSetBit()
                : -1;
    }

    private String vector(Term term) {
        String name = names.get(term);
        if (name != null) {
            return name;
        }
        int width = width(term);
        String sort = "(_ BitVec " + width + ")";
        Optional<String> text = spell(term, width);
        String number = text.isPresent() ? "" : integers.apply(term);
        name = "v" + names.size();
        names.put(term, name);
        if (text.isPresent()) {
            definitions.append("(define-fun " + name + " () " + sort + " " + text.get() + ")\n");
        } else {
            definitions.append("(declare-fun " + name + " () " + sort + ")\n");
            axioms.add("(= " + number + " " + SmtText.valueOf(name, width) + ")");
        }
        return name;
    }

    private Optional<String> spell(Term term, int width) {
        return Optional.ofNullable(
                switch (term.form()) {
                    case CONSTANT -> literal(term.integer(), width);
                    case BIT_AND -> applied(Op.BV_AND, term, width);
                    case BIT_OR -> applied(Op.BV_OR, term, width);
                    case BIT_XOR -> applied(Op.BV_XOR, term, width);
                    case PRODUCT -> applied(Op.BV_MUL, term, width);
                    case SUM ->
                        IntStream.range(0, term.arguments().size())
                                .mapToObj(i -> call(
                                        Op.BV_MUL,
                                        literal(term.numbers().get(i).numerator(), width),
                                        resized(term.argument(i), width)))
                                .reduce(
                                        literal(term.numbers().getLast().numerator(), width),
                                        (sum, part) -> call(Op.BV_ADD, sum, part));
                    case DIV ->
                        exponent(term) < 0
                                ? null
                                : "(" + Operators.extract(width + exponent(term) - 1, exponent(term)) + " "
                                        + resized(term.argument(0), width + exponent(term)) + ")";
                    case MOD ->
                        exponent(term) < 0
                                ? null
                                : call(
                                        Op.BV_AND,
                                        resized(term.argument(0), width),
                                        literal(term.argument(1).integer().subtract(BigInteger.ONE), width));
                    default -> null;
                });
    }

    private String applied(Op op, Term term, int width) {
        return Lists.map(term.arguments(), each -> resized(each, width)).stream()
                .reduce((left, right) -> call(op, left, right))
                .orElseThrow();
    }

    private String resized(Term term, int wanted) {
        int width = width(term);
        return wanted == width
                ? vector(term)
                : "(" + (wanted < width ? Operators.extract(wanted - 1, 0) : "(_ sign_extend " + (wanted - width) + ")")
                        + " " + vector(term) + ")";
    }

    private static String call(Op op, String left, String right) {
        return "(" + Operators.name(op) + " " + left + " " + right + ")";
    }

    private static String literal(BigInteger value, int width) {
        return "(_ bv" + value.mod(BigInteger.ONE.shiftLeft(width)) + " " + width + ")";
    }
}
