package strata.driver.languages.java;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Writes a random class whose {@code run(int x, int y, long z)} sums up all that its statements did. It compiles and ends;
 * it may throw.
 */
final class JavaGenerator {
    private static final List<String> TYPES = List.of("byte", "short", "char", "int", "long");
    private static final List<String> OPERATORS =
            List.of("+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>", "+", "-", "*");
    private static final List<String> VARIABLES =
            List.of("x", "y", "z", "small", "half", "letter", "shared", "box.n", "other.n", "inner.m");
    private static final List<String> CONSTANTS = List.of(
            "0",
            "1",
            "2",
            "3",
            "-1",
            "7",
            "-8",
            "31",
            "33",
            "255",
            "0xF0F0",
            "0x80000000",
            "'a'",
            "1L",
            "-5L",
            "0x100000001L",
            "Integer.MAX_VALUE",
            "Integer.MIN_VALUE",
            "Long.MAX_VALUE",
            "Long.MIN_VALUE");
    private static final String TEMPLATE = """
            public class NAME {
                static int shared;
                int n = 5;

                    record Pair(int left, long right) {}

                    final class Inner {
                        int m = n + 1;
                    }

                    static final class Outside extends Nested {
                    Outside(NAME outer, long k) { outer.super(k); }
                }

                class Nested {
                    final long k;
                    Nested(long k) { this.k = k ^ n; }
                }

                static final class Cell<T> {
                    final T held;
                    Cell(T held) { this.held = held; }
                }

                static final class Guard implements AutoCloseable {
                    public void close() { shared ^= 5; }
                }

                static long total(long... all) {
                        return all.length == 0 ? 0 : all[0] ^ all[all.length - 1] << 1;
                    }

                static int poke(int[] cells, int value) {
                    cells[0] ^= value;
                    shared += 3;
                    if (value == 3) {
                        throw new IllegalStateException();
                    }
                    return shared;
                }

                static long poke(int[] cells, long value) {
                    return value - cells[1]--;
                }

                public static long run(int x, int y, long z) {
                    shared = 0;
                    byte small = (byte) (y & 15);
                    short half = 300;
                    char letter = 'q';
                    int[] a = {x, 2, y, 4};
                    int[] b = x < y ? a : new int[4];
                    long[][] grid = new long[4][4];
                    NAME box = new NAME();
                    NAME other = z < 0 ? box : new NAME();
                    Inner inner = other.new Inner();
                        BODY
                        long sum = x ^ (long) y << 20 ^ z ^ small << 3 ^ half << 9 ^ letter ^ shared << 5 ^ box.n << 7 ^ other.n;
                    for (int i = 0; i < 4; i++) {
                        sum = sum << 3 ^ sum >>> 61 ^ a[i] ^ (long) b[i] << 11;
                        for (long cell : grid[i]) {
                            sum = sum << 1 ^ sum >>> 63 ^ cell;
                        }
                    }
                    return sum;
                }
            }
            """;

    private final Random random;
    private final List<String> loops = new ArrayList<>();
    private int names;

    JavaGenerator(long seed) {
        random = new Random(seed);
    }

    String source(String name) {
        return TEMPLATE.replace("NAME", name).replace("BODY", statements(5, 2));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String statements(int count, int depth) {
        return IntStream.range(0, count).mapToObj(i -> statement(depth)).collect(joining("\n"));
    }

    private String block(int depth) {
        return "{\n" + statements(1 + random.nextInt(2), depth - 1) + "\n}";
    }

    private String statement(int depth) {
        return switch (random.nextInt(depth == 0 ? 5 : 14)) {
            case 11 -> "try (Guard guard" + names++ + " = new Guard()) " + block(depth);
            case 12 -> "synchronized (b) " + block(depth);
            case 0, 1, 2 -> assignment(2) + ";";
            case 3 -> "if (" + condition(1) + ") " + jump();
            case 4 -> rare();
            case 5, 6 -> "if (" + condition(2) + ") " + block(depth) + " else " + block(depth);
            case 7, 8 -> loop(depth);
            case 9 ->
                "switch (" + integer(1) + " & 3) { case 0: " + block(depth) + " default: " + block(depth)
                        + " break; case 2: " + block(depth) + " }";
            case 10 -> "try " + block(depth) + " catch (IllegalStateException e" + names++ + ") " + block(depth);
            // A check ends the machine's run, so the cleanup must not replace what the JVM throws in its place.
            default -> "try " + block(depth) + " finally { " + pick(VARIABLES) + " ^= " + pick(VARIABLES) + "--; }";
        };
    }

    private String rare() {
        return switch (random.nextInt(6)) {
            case 0 -> "b = " + condition(0) + " ? null : a;";
            case 1 -> "b = new int[" + integer(0) + " % 3 + 4 * (y & 1)];";
            case 2 -> "System.arraycopy(a, " + index(0) + ", b, " + index(0) + ", 1 + (x & 1));";
            case 3 -> "grid[" + index(0) + "] = grid[" + index(0) + "];";
            case 4 -> "b = a.clone();";
            default -> "java.util.Arrays.fill(b, " + integer(1) + ");";
        };
    }

    private String jump() {
        return switch (random.nextInt(loops.isEmpty() ? 2 : 6)) {
            case 0 -> "return " + number(1) + ";";
            case 1 -> "throw new IllegalStateException();";
            default -> pick(List.of("break ", "continue ")) + pick(loops) + ";";
        };
    }

    private String loop(int depth) {
        String label = "loop" + names;
        String counter = "i" + names++;
        loops.add(label);
        String body = block(depth);
        loops.removeLast();
        String loop = switch (random.nextInt(4)) {
            case 0 -> "for (; #i < 3; #i++) " + body;
            case 1 -> "while (#i++ < 2 && " + condition(0) + ") " + body;
            case 2 -> "do " + body + " while (++#i < 3);";
            default -> "for (int cell#i : a) { y ^= cell#i; " + body + " }";
        };
        return "{ int " + counter + " = 0; " + label + ": " + loop.replace("#i", counter) + " }";
    }

    private String target(int depth) {
        return switch (random.nextInt(6)) {
            case 0, 1 -> pick(List.of("a", "b")) + "[" + index(depth) + "]";
            case 2 -> "grid[" + index(depth) + "][" + index(depth) + "]";
            default -> pick(VARIABLES);
        };
    }

    private String index(int depth) {
        return depth < 0
                ? Integer.toString(random.nextInt(4))
                : integer(depth - 1) + (random.nextInt(25) == 0 ? " % 6" : " & 3");
    }

    private String assignment(int depth) {
        return switch (random.nextInt(5)) {
            case 0 -> target(depth - 1) + pick(List.of("++", "--"));
            case 1 -> pick(List.of("++", "--")) + target(depth - 1);
            case 2 -> pick(List.of("x", "y", "shared", "box.n", "a[" + index(depth) + "]")) + " = " + integer(depth);
            default -> target(depth - 1) + " " + pick(OPERATORS) + "= " + number(depth);
        };
    }

    private String integer(int depth) {
        return "(int) (" + number(depth) + ")";
    }

    private String number(int depth) {
        if (depth <= 0) {
            return random.nextInt(3) == 0 ? "(" + pick(CONSTANTS) + ")" : target(-1);
        }
        String left = number(depth - 1);
        return "("
                + switch (random.nextInt(25)) {
                    case 15 ->
                        "(long) (" + left + pick(List.of(" * 0.37 % ", " / 3f % ", " * 1e12 % ")) + number(depth - 1)
                                + " * 64)";
                    case 16 -> "new Outside(other, " + left + ").k";
                    case 17 -> "(long) new Cell<Long>((long) " + left + ").held";
                    case 18 ->
                        "switch ((Object) " + pick(List.of("x", "z", "letter")) + ") { case Integer i" + names
                                + " when i" + names + " > 2 -> i" + names++ + "; case Long wide" + names++ + " -> "
                                + left
                                + "; default -> 1; }";
                    case 19 -> "new StringBuilder().append((long) " + left + ").length()";
                    case 10 -> "(long) (Long) (long) " + left;
                    case 11 -> "total(" + left + ", " + number(depth - 1) + ")";
                    case 12 ->
                        "(Object) new Pair(x, " + left + ") instanceof Pair(int l" + names + ", long r" + names
                                + ") ? l" + names + " ^ r" + names++ + " : 0";
                    case 13 -> "(\"n\" + (long) " + left + ").charAt(1)";
                    case 14 -> "switch (\"\" + (x & 1)) { case \"1\" -> " + left + "; default -> 7; }";
                    case 0 -> pick(List.of("-", "~", "+")) + " " + left;
                    case 1 -> "(" + pick(TYPES) + ") " + left;
                    case 2, 3 -> assignment(depth - 1);
                    case 4 -> condition(depth - 1) + " ? " + left + " : " + number(depth - 1);
                    case 5 -> "poke(a, " + left + ")";
                    case 6 ->
                        pick(List.of("Math.max", "Math.min", "Math.floorDiv", "Math.floorMod", "Long.compare")) + "("
                                + left + ", " + number(depth - 1) + ")";
                    case 7 -> pick(List.of("Math.abs", "Long.signum")) + "(" + left + ")";
                    case 8 ->
                        "(" + pick(TYPES) + ") (" + left + pick(List.of(" * 0.37", " / 3f", " * 1e12", " / 0.0")) + ")";
                    case 9 -> "switch (x & 1) { case 0 -> " + left + "; default -> " + number(depth - 1) + "; }";
                    default -> left + " " + pick(OPERATORS) + " " + number(depth - 1);
                }
                + ")";
    }

    private String condition(int depth) {
        if (depth == 0 || random.nextBoolean()) {
            return "(" + target(-1) + " " + pick(List.of("<", "<=", ">", ">=", "==", "!=")) + " " + number(depth) + ")";
        }
        return pick(List.of("(", "!(")) + condition(depth - 1) + " " + pick(List.of("&&", "||", "&", "|", "^", "=="))
                + " " + condition(depth - 1) + ")";
    }
}
