package strata.backends.machine.explorer.symbolic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import strata.backends.smt.Operators;
import strata.backends.smt.SExpr;
import strata.dsl.ir.Cell;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;

/** Writes conditions as SMT-LIB, with each shared subterm once. */
final class SmtText {
    /** Holds every value of every bounded cell. */
    private static final int BITS = 65;

    private static final Interval FITTING =
            new Interval(BigInteger.ONE.shiftLeft(BITS - 1).negate(), Cell.U64.max());

    private final Map<String, String> declarations = new LinkedHashMap<>();
    private final List<String> axioms = new ArrayList<>();
    private final StringBuilder definitions = new StringBuilder();
    private final Map<Term, String> names = new HashMap<>();
    private final List<Term> bound = new ArrayList<>();
    private final BitVectors vectors = new BitVectors(this::name, definitions, axioms);
    private boolean isLinear = true;

    /** The commands that assert the conditions. */
    String asserting(List<Term> conditions) {
        List<String> asserted = Lists.map(conditions, this::name);
        return String.join("", declarations.values())
                + definitions
                + Lists.concat(axioms, asserted).stream()
                        .map(each -> "(assert " + each + ")\n")
                        .collect(joining());
    }

    /** Whether what was written so far is linear arithmetic without quantifiers. */
    boolean isLinear() {
        return isLinear;
    }

    String name(Term term) {
        if (term.isConstant()) {
            return constant(term);
        }
        List<Term> parameters = Lists.filter(bound, symbol -> term.symbols().contains(symbol.number()));
        if (term.form() == Form.SYMBOL && !parameters.isEmpty()) {
            return "b" + term.number();
        }
        String known = parameters.isEmpty() ? names.get(term) : null;
        if (known != null) {
            return known;
        }
        String text = spell(term);
        String name = text;
        if (parameters.isEmpty() && term.form() != Form.SYMBOL) {
            name = "t" + names.size();
            definitions.append("(define-fun " + name + " () " + sort(term.sort()) + " " + text + ")\n");
        }
        if (parameters.isEmpty()) {
            names.put(term, name);
        }
        String axiom = axiom(term, name);
        if (!axiom.equals("true")) {
            axioms.add(
                    parameters.isEmpty()
                            ? axiom
                            : "(forall ("
                                    + parameters.stream().map(SmtText::binding).collect(joining()) + ") " + axiom
                                    + ")");
        }
        return name;
    }

    private String axiom(Term term, String name) {
        if (term.form() == Form.TO_FLOAT && term.argument(0).sort() == Sort.INT) {
            Term number = term.argument(0);
            return "(=> " + inRange(FITTING, name(number)) + " (= " + name(number) + " "
                    + valueOf(bitsOf(number), signedWidth(PathCondition.TRUE.range(number))) + "))";
        }
        if (term.form() == Form.SQRT) {
            String square = name(term.argument(0));
            return "(=> (<= 0.0 " + square + ") (and (<= 0.0 " + name + ") (= (* " + name + " " + name + ") " + square
                    + ")))";
        }
        return inRange(term.range(), name);
    }

    private static String inRange(Interval range, String name) {
        return range.equals(Interval.ALL)
                ? "true"
                : "(<= " + (range.low() == null ? "" : integer(range.low()) + " ") + name
                        + (range.high() == null ? "" : " " + integer(range.high())) + ")";
    }

    private static String binding(Term symbol) {
        return "(b" + symbol.number() + " " + sort(symbol.sort()) + ")";
    }

    private String spell(Term term) {
        return switch (term.form()) {
            case CONSTANT -> constant(term);
            case SYMBOL -> declared("s" + term.number(), term, List.of());
            case CELL ->
                declared(
                        "m" + term.argument(0).number() + "." + term.name(),
                        term,
                        term.arguments().subList(1, 2));
            case FUNCTION, OPAQUE ->
                declared(
                        (term.form() == Form.OPAQUE ? "o" : "f")
                                + term.sort().name() + "_"
                                + HexFormat.of().formatHex(term.name().getBytes(UTF_8)),
                        term,
                        term.arguments());
            case SUM ->
                IntStream.range(0, term.arguments().size())
                        .mapToObj(i ->
                                "(* " + number(term.numbers().get(i), term.sort()) + " " + name(term.argument(i)) + ")")
                        .collect(joining(" ", "(+ ", " " + number(term.numbers().getLast(), term.sort()) + ")"));
            case PRODUCT -> hard(Op.INT_MUL, term);
            case QUOTIENT -> hard(Op.REAL_DIV, term);
            case DIV -> term.argument(1).isConstant() ? call(Op.INT_DIV, term) : hard(Op.INT_DIV, term);
            case MOD -> term.argument(1).isConstant() ? call(Op.INT_MOD, term) : hard(Op.INT_MOD, term);
            case TO_REAL -> call(Op.INT_TO_REAL, term);
            case FLOOR -> hard(Op.REAL_FLOOR, term);
            case SQRT -> {
                isLinear = false;
                yield declared("root", term, term.arguments());
            }
            case ITE -> call(Op.ITE, term);
            case BIT_AND -> bitwise(Op.BV_AND, term);
            case BIT_OR -> bitwise(Op.BV_OR, term);
            case BIT_XOR -> bitwise(Op.BV_XOR, term);
            case NOT -> call(Op.NOT, term);
            case AND -> call(Op.AND, term);
            case AT_MOST, ZERO ->
                bound.isEmpty() && vectors.suits(term.argument(0))
                        ? vectors.test(term.argument(0), term.form() == Form.ZERO)
                        : apply(
                                Operators.name(term.form() == Form.ZERO ? Op.EQ : Op.INT_LE),
                                name(term.argument(0)),
                                number(Polynomial.ZERO, term.argument(0).sort()));
            case FORALL -> quantified(term.argument(0), term.argument(1));
            case FLOAT_ADD -> rounded(Operators.name(Op.FP_ADD), term);
            case FLOAT_SUBTRACT -> rounded(Operators.name(Op.FP_SUB), term);
            case FLOAT_MULTIPLY -> rounded(Operators.name(Op.FP_MUL), term);
            case FLOAT_DIVIDE -> rounded(Operators.name(Op.FP_DIV), term);
            case FLOAT_NEGATE -> hard(Op.FP_NEG, term);
            case FLOAT_SQRT -> rounded(Operators.name(Op.FP_SQRT), term);
            case FLOAT_LESS -> hard(Op.FP_LT, term);
            case FLOAT_AT_MOST -> hard(Op.FP_LE, term);
            case FLOAT_EQUAL -> hard(Op.FP_EQ, term);
            case TO_FLOAT ->
                switch (term.argument(0).sort()) {
                    case SINGLE, DOUBLE -> rounded(Operators.toFloat(format(term.sort())), term);
                    case REAL -> unknownConversion(term);
                    case INT, POINTER, BOOL -> integerToFloat(term);
                };
            case FLOAT_TO_INT -> floatToInteger(term);
            case FLOAT_TO_REAL -> unknownConversion(term);
        };
    }

    /** Z3 wrongly answers {@code unsat} where a symbolic real meets a float, so no conversion goes through one. */
    private String unknownConversion(Term term) {
        isLinear = false;
        return declared("convert." + term.argument(0).sort() + "." + term.sort(), term, term.arguments());
    }

    private String integerToFloat(Term term) {
        isLinear = false;
        Term number = term.argument(0);
        String rounded = apply(Operators.toFloat(format(term.sort())), "RNE", bitsOf(number));
        return FITTING.contains(PathCondition.TRUE.range(number))
                ? rounded
                : "(ite " + inRange(FITTING, name(number)) + " " + rounded + " " + unknownConversion(term) + ")";
    }

    /** An integer's two's complement, which an axiom ties to it. */
    private String bitsOf(Term number) {
        int width = signedWidth(PathCondition.TRUE.range(number));
        declarations.putIfAbsent("bits" + width, "(declare-fun bits" + width + " (Int) (_ BitVec " + width + "))\n");
        return "(bits" + width + " " + name(number) + ")";
    }

    /** Z3 decides this sum in a moment where {@code int2bv} and {@code bv2nat} take it minutes. */
    static String valueOf(String bits, int width) {
        return IntStream.range(0, width)
                .mapToObj(i -> "(ite (= " + apply(Operators.extract(i, i), "v") + " #b1) "
                        + integer(BigInteger.valueOf(i + 1 == width ? -1 : 1).shiftLeft(i)) + " 0)")
                .collect(joining(" ", "(let ((v " + bits + ")) (+ ", "))"));
    }

    /** Beyond the widest integer type, all that is said of the result is that it lies there too. */
    private String floatToInteger(Term term) {
        isLinear = false;
        Term number = term.argument(0);
        Interval range = PathCondition.TRUE.range(term);
        int width = signedWidth(range);
        BigInteger half = BigInteger.ONE.shiftLeft(width - 1);
        String exact = valueOf(apply(Operators.toSignedBits(width), "RTZ", name(number)), width);
        if (FITTING.contains(range)) {
            return exact;
        }
        String beyond = "(+ " + half + " (abs " + unknownConversion(term) + "))";
        return "(ite (fp.lt (fp.abs " + name(number) + ") " + constant(Floats.of(number.sort(), half.doubleValue()))
                + ") " + exact + " (ite (fp.isNegative " + name(number) + ") (- " + beyond + ") " + beyond + "))";
    }

    /** The solver's work grows with the width, so it is no more than the values need. */
    private static int signedWidth(Interval range) {
        return FITTING.contains(range)
                ? 1
                        + Math.max(
                                1,
                                Math.max(
                                        requireNonNull(range.low()).bitLength(),
                                        requireNonNull(range.high()).bitLength()))
                : BITS;
    }

    private String quantified(Term symbol, Term body) {
        isLinear = false;
        bound.add(symbol);
        String text = "(forall (" + binding(symbol) + ") (=> " + inRange(symbol.range(), name(symbol)) + " "
                + name(body) + "))";
        bound.removeLast();
        return text;
    }

    private String bitwise(Op op, Term term) {
        if (bound.isEmpty() && vectors.suits(term)) {
            return vectors.integer(term);
        }
        String operator = Operators.name(op);
        isLinear = false;

        String bits = term.arguments().stream()
                .map(each -> apply(Operators.toBits(BITS), name(each)))
                .collect(joining(" ", "(" + operator + " ", ")"));
        return "(ite (and " + inRange(FITTING, name(term.argument(0))) + " " + inRange(FITTING, name(term.argument(1)))
                + ") (let ((n (bv2nat " + bits + "))) (ite (<= n " + Cell.U64.max() + ") n (- n "
                + BigInteger.ONE.shiftLeft(BITS) + "))) " + declared("wide." + operator, term, term.arguments()) + ")";
    }

    private String declared(String function, Term term, List<Term> arguments) {
        declarations.putIfAbsent(
                function,
                "(declare-fun " + function + " ("
                        + arguments.stream().map(each -> sort(each.sort())).collect(joining(" ")) + ") "
                        + sort(term.sort()) + ")\n");
        return arguments.isEmpty()
                ? function
                : arguments.stream().map(this::name).collect(joining(" ", "(" + function + " ", ")"));
    }

    private String hard(Op operator, Term term) {
        isLinear = false;
        return call(operator, term);
    }

    private String call(Op operator, Term term) {
        return apply(Operators.name(operator), names(term));
    }

    private String rounded(String function, Term term) {
        isLinear = false;
        return apply(function, "RNE", names(term));
    }

    private String names(Term term) {
        return String.join(" ", Lists.map(term.arguments(), this::name));
    }

    private static String apply(String function, String... arguments) {
        return "(" + function + " " + String.join(" ", arguments) + ")";
    }

    private static String constant(Term term) {
        return switch (term.sort()) {
            case BOOL -> Boolean.toString(term.equals(Conditions.TRUE));
            case INT, POINTER, REAL -> number(term.value(), term.sort());
            case SINGLE ->
                apply(
                        Operators.toFloat(Type.Floating.SINGLE),
                        "#x" + HexFormat.of().toHexDigits(Float.floatToIntBits((float) term.floating())));
            case DOUBLE ->
                apply(
                        Operators.toFloat(Type.Floating.DOUBLE),
                        "#x" + HexFormat.of().toHexDigits(term.integer().longValue()));
        };
    }

    private static String number(Rational value, Sort sort) {
        if (sort != Sort.REAL) {
            return integer(value.numerator());
        }
        String size = "(/ " + value.numerator().abs() + ".0 " + value.denominator() + ".0)";
        return value.signum() < 0 ? "(- " + size + ")" : size;
    }

    private static String integer(BigInteger value) {
        return value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
    }

    private static Type.Floating format(Sort sort) {
        return sort == Sort.SINGLE ? Type.Floating.SINGLE : Type.Floating.DOUBLE;
    }

    private static String sort(Sort sort) {
        return switch (sort) {
            case BOOL -> "Bool";
            case INT, POINTER -> "Int";
            case REAL -> "Real";
            case SINGLE, DOUBLE ->
                "(_ FloatingPoint " + format(sort).exponent() + " "
                        + format(sort).significand() + ")";
        };
    }

    /** Reads a value of a model, unless it is irrational. */
    static Optional<Term> read(SExpr value, Sort sort) {
        if (!sort.isFloat()) {
            return rational(value).map(number -> Terms.constant(sort, number));
        }
        List<String> words = Lists.map(value.items(), SExpr::toString);
        if (value.isForm("fp", 4)) {
            long bits = 0;
            for (String field : words.subList(1, 4)) {
                int digit = field.startsWith("#x") ? 4 : 1;
                bits = (bits << (digit * (field.length() - 2))) | Long.parseLong(field.substring(2), 1 << digit);
            }
            return Optional.of(Floats.of(
                    sort, sort == Sort.SINGLE ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits)));
        }
        return Optional.ofNullable(
                        value.isForm("_", 4)
                                ? Map.of(
                                                "+zero",
                                                0.0,
                                                "-zero",
                                                -0.0,
                                                "+oo",
                                                Double.POSITIVE_INFINITY,
                                                "-oo",
                                                Double.NEGATIVE_INFINITY,
                                                "NaN",
                                                Double.NaN)
                                        .get(words.get(1))
                                : null)
                .map(number -> Floats.of(sort, number));
    }

    private static Optional<Rational> rational(SExpr value) {
        if (value.isForm("-", 2)) {
            return rational(value.items().get(1)).map(Rational::negate);
        }
        if (value.isForm("/", 3)) {
            return rational(value.items().get(1))
                    .flatMap(dividend -> rational(value.items().get(2)).map(dividend::divide));
        }
        return Optional.of(value.toString())
                .filter(text -> text.matches("[0-9]+(\\.[0-9]+)?"))
                .map(text -> Rational.of(new BigDecimal(text)));
    }
}
