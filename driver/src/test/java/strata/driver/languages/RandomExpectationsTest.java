package strata.driver.languages;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import strata.driver.testing.Invocation;
import strata.dsl.ir.Rational;

/** Verdicts on random HeyVL programs agree with the expected value that enumerating their outcomes gives. */
class RandomExpectationsTest {
    private static final int INPUTS = 3;

    /** A statement, and its value in a state given the value of what follows. */
    private record Piece(String text, BiFunction<List<Integer>, Function<List<Integer>, Rational>, Rational> meaning) {
        Piece then(Piece next) {
            return new Piece(
                    text + "; " + next.text,
                    (state, rest) -> meaning.apply(state, reached -> next.meaning.apply(reached, rest)));
        }
    }

    private record Formula(String text, ToIntFunction<List<Integer>> value) {}

    private static Rational fraction(int numerator, int denominator) {
        return new Rational(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    private static Formula formula(Random random, int depth) {
        int choice = random.nextInt(depth == 0 ? 3 : 8);
        if (choice < 3) {
            int constant = random.nextInt(4);
            return choice == 2
                    ? new Formula(String.valueOf(constant), state -> constant)
                    : new Formula(choice == 0 ? "x" : "y", state -> state.get(choice));
        }
        Formula left = formula(random, depth - 1);
        Formula right = formula(random, depth - 1);
        List<IntBinaryOperator> meanings = List.of(
                Integer::sum,
                (a, b) -> Math.max(0, a - b),
                Math::min,
                (a, b) -> a == b ? 1 : 0,
                (a, b) -> a < b ? 2 : 0);
        List<String> forms =
                List.of("(%s + %s)", "(%s - %s)", "(%s \\cap %s)", "ite(%s == %s, 1, 0)", "ite(%s < %s, 2, 0)");
        return new Formula(
                forms.get(choice - 3).formatted(left.text, right.text),
                state -> meanings.get(choice - 3)
                        .applyAsInt(left.value.applyAsInt(state), right.value.applyAsInt(state)));
    }

    private static Piece simple(Random random) {
        Formula e = formula(random, 2);
        Function<List<Integer>, Rational> at = state -> fraction(e.value.applyAsInt(state), 1);
        return switch (random.nextInt(7)) {
            case 0, 1 ->
                new Piece(
                        "x = " + e.text, (state, rest) -> rest.apply(List.of(e.value.applyAsInt(state), state.get(1))));
            case 2 ->
                new Piece(
                        "y = " + e.text, (state, rest) -> rest.apply(List.of(state.get(0), e.value.applyAsInt(state))));
            case 3 ->
                new Piece(
                        "y = unif(1, 2)",
                        (state, rest) -> rest.apply(List.of(state.get(0), 1))
                                .add(rest.apply(List.of(state.get(0), 2)))
                                .multiply(fraction(1, 2)));
            case 4 ->
                new Piece("tick " + e.text, (state, rest) -> at.apply(state).add(rest.apply(state)));
            case 5 ->
                new Piece(
                        "assert " + e.text,
                        (state, rest) -> Collections.min(List.of(at.apply(state), rest.apply(state))));
            default ->
                new Piece(
                        "coassert " + e.text,
                        (state, rest) -> Collections.max(List.of(at.apply(state), rest.apply(state))));
        };
    }

    private static Piece piece(Random random, int depth) {
        if (depth == 0) {
            return simple(random);
        }
        Piece first = piece(random, depth - 1);
        Piece second = piece(random, depth - 1);
        Formula left = formula(random, 1);
        Formula right = formula(random, 1);
        String blocks = " { " + first.text + " } else { " + second.text + " }";
        BiFunction<String, BinaryOperator<Rational>, Piece> both = (head, join) -> new Piece(
                head + blocks,
                (state, rest) -> join.apply(first.meaning.apply(state, rest), second.meaning.apply(state, rest)));
        return switch (random.nextInt(8)) {
            case 0 -> both.apply("if \\cap", BinaryOperator.minBy(Comparator.naturalOrder()));
            case 1 -> both.apply("if \\cup", BinaryOperator.maxBy(Comparator.naturalOrder()));
            case 2 ->
                both.apply(
                        "coin = ber(1, 2); if coin",
                        (a, b) -> a.multiply(fraction(1, 3)).add(b.multiply(fraction(2, 3))));
            case 3, 4 ->
                new Piece(
                        "if " + left.text + " == " + right.text + blocks,
                        (state, rest) -> (left.value.applyAsInt(state) == right.value.applyAsInt(state)
                                        ? first
                                        : second)
                                .meaning.apply(state, rest));
            default -> first.then(second);
        };
    }

    private static String status(String kind, List<Rational> bounds, Piece body, Formula post) {
        String pre = kind.equals("proc") ? "0" : "\\infty";
        for (int i = 0; i < bounds.size(); i++) {
            pre = "ite(a == %d && b == %d, %s / %s, %s)"
                    .formatted(
                            i / INPUTS,
                            i % INPUTS,
                            bounds.get(i).numerator(),
                            bounds.get(i).denominator(),
                            pre);
        }
        String text = kind + " p(a: UInt, b: UInt) -> (x: UInt, y: UInt) pre " + pre + " post " + post.text
                + " { var coin: Bool; x = a; y = b; " + body.text + " }";
        return Invocation.of(Path.of(""), text, List.of("verify", "--format=json", "--from=heyvl", "-"))
                .json()
                .get("status")
                .getAsString();
    }

    @TestFactory
    Stream<DynamicTest> theExactValueIsTheBestBound() {
        return IntStream.range(0, 40)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> {
                    Random random = new Random(seed);
                    Piece body = piece(random, 3);
                    assertExact(body, random);
                }));
    }

    /** The loop has no rule, so each proof and each refutation is inferred. */
    @TestFactory
    Stream<DynamicTest> theExactValueOfALoopIsTheBestBound() {
        return IntStream.range(0, 6)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> {
                    Random random = new Random(seed);
                    assertExact(loop(random), random);
                }));
    }

    /** Each round raises x, so enumeration ends. */
    private static Piece loop(Random random) {
        Formula next = formula(random, 1);
        int stride = 1 + random.nextInt(2);
        return new Piece(
                "while x < %d { coin = ber(1, 2); if coin { y = %s; x = x + 1 } else { x = x + %d } }"
                        .formatted(INPUTS, next.text, stride),
                (state, rest) -> rounds(state, next, stride, rest));
    }

    private static Rational rounds(
            List<Integer> state, Formula next, int stride, Function<List<Integer>, Rational> rest) {
        int x = state.get(0);
        return x >= INPUTS
                ? rest.apply(state)
                : rounds(List.of(x + 1, next.value.applyAsInt(state)), next, stride, rest)
                        .multiply(fraction(1, 3))
                        .add(rounds(List.of(x + stride, state.get(1)), next, stride, rest)
                                .multiply(fraction(2, 3)));
    }

    private static void assertExact(Piece body, Random random) {
        Formula post = formula(random, 2);
        List<Rational> exact = IntStream.range(0, INPUTS * INPUTS)
                .mapToObj(i -> body.meaning.apply(
                        List.of(i / INPUTS, i % INPUTS), state -> fraction(post.value.applyAsInt(state), 1)))
                .toList();
        assertThat(status("proc", exact, body, post)).as(body.text).isEqualTo("verified");
        assertThat(status("coproc", exact, body, post)).as(body.text).isEqualTo("verified");
        int input = random.nextInt(exact.size());
        List<Rational> off = new ArrayList<>(exact);
        off.set(input, exact.get(input).add(fraction(1, 1000)));
        assertThat(status("proc", off, body, post)).as(body.text).isEqualTo("failed");
        off.set(input, exact.get(input).multiply(fraction(999, 1000)));
        assertThat(status("coproc", off, body, post))
                .as(body.text)
                .isEqualTo(exact.get(input).signum() > 0 ? "failed" : "verified");
    }
}
