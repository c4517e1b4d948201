package strata.driver.languages.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.driver.testing.Invocation;
import strata.dsl.ir.Lists;

/**
 * The specifications of the library must allow what the JDK does on random calls. Each method makes some calls and then asserts
 * that their outcome is not the one that the JVM had, which must not be provable. {@code -Djava.rounds=N} tries more.
 */
class JavaLibraryTest {
    private static final int ROUNDS = Integer.getInteger("java.rounds", 1);
    private static final Pattern HOLE = Pattern.compile("#(\\w)");

    /** A declaration of {@code x}, then calls. The holes are an index, a string, a character and a number. */
    private static final List<String> SUBJECTS = """
            String x = #s; x.charAt(#i); x.indexOf(#c); x.lastIndexOf(#c); x.indexOf(#c, #i); x.indexOf(#s); x.substring(#i); x.substring(#i, #i); x.startsWith(#s); x.endsWith(#s); x.contains(#s); x.concat(#s); x.replace(#c, #c); x.trim(); x.repeat(#i); x.compareTo(#s); x.equals(#s); x + #n + #c; new String(x.toCharArray(), #i, #i)
            StringBuilder x = new StringBuilder(#s); x.append(#n).toString(); x.append(#s).length(); x.insert(#i, #c).toString(); x.deleteCharAt(#i).toString(); x.reverse().length(); x.charAt(#i); x.substring(#i)
            char x = #c; Character.isLetterOrDigit(x); Character.isWhitespace(x); Character.toUpperCase(x); Character.getNumericValue(x)
            int[] x = {#n, #n, #n}; Arrays.copyOfRange(x, #i, #i).length; Arrays.copyOf(x, 4)[#i]; Arrays.binarySearch(x, #n); Arrays.equals(x, x.clone()); Integer.valueOf(x[0]).compareTo(x[1]); Integer.toString(x[2])
            List<Integer> x = new ArrayList<>(); x.add(#i); x.add(0, #i) ; (int) x.get(#i); (int) x.remove(#i) + x.size(); (int) x.set(#i, 7); x.contains(#i); x.indexOf(#i); x.remove((Integer) #i) ? x.size() : -1; x.subList(#i, #i).size()
            Map<Integer, Integer> x = new HashMap<>(); x.put(#i, #n); x.put(#i, #n) ; (int) x.getOrDefault(#i, 9); x.containsKey(#i); x.remove(#i) == null ? -1 : x.size(); x.putIfAbsent(#i, 1) == null; x.keySet().size()
            Set<Integer> x = new TreeSet<>(); x.add(#i); x.add(#i) ; x.size(); x.add(#i); x.remove(#i); x.contains(#i); x.iterator().hasNext()
            Deque<Integer> x = new ArrayDeque<>(); x.push(#i); x.offer(#i); x.poll() ; x.pop() + x.pop() > 9; x.pollLast() == null; x.peek() == null; x.size()
            Stack<Integer> x = new Stack<>(); x.push(#i); x.push(#i) ; (int) x.peek(); x.pop() - x.pop(); x.empty()
            Optional<Integer> x = Optional.ofNullable(#i > 0 ? null : (Integer) 3); (int) x.get(); (int) x.orElse(4); x.isPresent()
            """.lines().toList();

    private final Random random = new Random(ROUNDS);

    @Test
    void allowsWhatTheJdkDoes(@TempDir Path folder) throws Exception {
        List<String> bodies =
                Lists.flatMap(Collections.nCopies(ROUNDS, SUBJECTS), all -> Lists.flatMap(all, this::bodies));
        Path oracle =
                Files.writeString(folder.resolve("Calls.java"), source(bodies, i -> "return r;", i -> "throw e;"));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", oracle.toString()))
                .isZero();
        List<Object> outcomes = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            for (int i = 0; i < bodies.size(); i++) {
                try {
                    outcomes.add(loader.loadClass("Calls").getMethod("call" + i).invoke(null));
                } catch (InvocationTargetException thrown) {
                    outcomes.add(thrown);
                }
            }
        }
        Files.writeString(
                oracle,
                source(
                        bodies,
                        i -> outcomes.get(i) instanceof Throwable
                                ? "return null;"
                                : "assert !(" + isOutcome(outcomes.get(i)) + "); return null;",
                        i -> outcomes.get(i) instanceof Throwable ? "assert false; return null;" : "return null;"));
        Invocation run = Invocation.of(
                folder,
                "",
                List.of(
                        "verify",
                        "--format=json",
                        "--no-infer",
                        "--no-confirm",
                        "--allow-empty-proofs",
                        "--check-only=assertion",
                        "--solver-timeout=2",
                        "Calls.java"));
        Map<String, String> statuses = new HashMap<>();
        run.entries("procedures")
                .forEach(each -> statuses.put(
                        each.get("name").getAsString(), each.get("status").getAsString()));
        for (int i = 0; i < bodies.size(); i++) {
            assertThat(statuses.get("Calls.call" + i))
                    .as("%s gives %s", bodies.get(i), outcomes.get(i))
                    .isIn("failed", "unproven");
        }
    }

    /** A space before a semicolon ends the statements that prepare {@code x}, if there are several. */
    private List<String> bodies(String subject) {
        int end = subject.contains(" ;") ? subject.indexOf(" ;") + 1 : subject.indexOf(';');
        return Lists.map(
                List.of(subject.substring(end + 1).split(";", -1)),
                call -> HOLE.matcher(subject.substring(0, end) + "; var r =" + call + ";")
                        .replaceAll(hole -> fill(hole.group(1))));
    }

    private String fill(String hole) {
        return switch (hole) {
            case "i" -> "(" + (random.nextInt(5) - 1) + ")";
            case "n" -> "(" + (random.nextInt(2001) - 1000) + ")";
            case "c" -> "'" + "abA7 _".charAt(random.nextInt(6)) + "'";
            default -> '"' + " abaAb7 ".substring(random.nextInt(4), 3 + random.nextInt(6)) + '"';
        };
    }

    private static String isOutcome(Object outcome) {
        return switch (outcome) {
            case String text -> "r.equals(\"" + text + "\")";
            case Character letter -> "r == '" + letter + "'";
            default -> "r == " + outcome;
        };
    }

    private static String source(List<String> bodies, IntFunction<String> returned, IntFunction<String> thrown) {
        return IntStream.range(0, bodies.size())
                .mapToObj(i -> "public static Object call%d() { try { %s %s } catch (RuntimeException e) { %s } }%n"
                        .formatted(i, bodies.get(i), returned.apply(i), thrown.apply(i)))
                .collect(Collectors.joining("", "import java.util.*;\npublic class Calls {\n", "}\n"));
    }
}
