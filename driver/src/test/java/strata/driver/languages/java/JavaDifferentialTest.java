package strata.driver.languages.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.backends.machine.sequential.Execution;
import strata.backends.machine.sequential.Machine;
import strata.backends.machine.sequential.Value;
import strata.driver.run.Runner;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Program;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Source;
import strata.frontends.Language;
import strata.frontends.Lowering;
import strata.transforms.Pipeline;

/** Random methods must end alike on the JVM and, once lowered, on the machine. {@code -Djava.programs=N} tries more. */
class JavaDifferentialTest {
    private static final int PROGRAMS = Integer.getInteger("java.programs", 60);
    private static final int RUNS = 5;
    private static final String NULL = "$ref(-1, 0, 0)";
    private static final long[] EDGES = {
        0, 1, -1, 3, Integer.MAX_VALUE, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE
    };
    private static final Lowering WRAPPING =
            new Lowering(EnumSet.complementOf(EnumSet.of(CheckKind.OVERFLOW, CheckKind.CAST)));
    private static final Map<Class<?>, String> ENDINGS = Map.of(
            ArithmeticException.class, "division",
            NullPointerException.class, "null",
            ArrayIndexOutOfBoundsException.class, "bounds",
            NegativeArraySizeException.class, "bounds",
            IllegalStateException.class, "thrown");

    @Test
    void endsAsTheJvmDoes(@TempDir Path folder) throws Exception {
        List<Source> sources = IntStream.range(0, PROGRAMS)
                .mapToObj(seed -> new Source("Random" + seed, new JavaGenerator(seed).source("Random" + seed)))
                .toList();
        compile(sources, folder);
        Random random = new Random(PROGRAMS);
        Set<String> seen = new HashSet<>();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            for (Source source : sources) {
                Method method = loader.loadClass(source.name()).getMethod("run", int.class, int.class, long.class);
                Program wrapping = lower(source, WRAPPING);
                Program checked = lower(source, Lowering.DEFAULT);
                for (int i = 0; i < RUNS; i++) {
                    List<Number> inputs = List.of((int) input(random), (int) input(random), input(random));
                    String expected = onJvm(method, inputs);
                    assertThat(onMachine(wrapping, source.name(), inputs))
                            .as("%s on %s", source.text(), inputs)
                            .isEqualTo(expected);
                    assertThat(onMachine(checked, source.name(), inputs))
                            .as("checked %s on %s", source.text(), inputs)
                            .isIn(expected, "overflow", "cast");
                    seen.add(ENDINGS.containsValue(expected) ? expected : "returned");
                }
            }
        }
        assertThat(seen).containsAll(ENDINGS.values()).contains("returned");
    }

    private static void compile(List<Source> sources, Path folder) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-Xlint:none", "-nowarn"));
        for (Source source : sources) {
            arguments.add(Files.writeString(folder.resolve(source.name() + ".java"), source.text())
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    private static long input(Random random) {
        return switch (random.nextInt(4)) {
            case 0 -> EDGES[random.nextInt(EDGES.length)];
            case 1 -> random.nextLong();
            default -> random.nextInt(41) - 20L;
        };
    }

    private static String onJvm(Method method, List<Number> inputs) throws IllegalAccessException {
        try {
            return method.invoke(null, inputs.toArray()).toString();
        } catch (InvocationTargetException e) {
            return ENDINGS.getOrDefault(e.getCause().getClass(), e.getCause().toString());
        }
    }

    private static Program lower(Source source, Lowering options) {
        return Pipeline.parse("insertLoopInvariantAsserts")
                .run(Language.JAVA.frontend().lower(List.of(source), options));
    }

    /** A false assumption ends a run too, so this also tests the facts and frames that lowering adds for free. */
    private static String onMachine(Program program, String name, List<Number> inputs) {
        Map<String, Expr> arguments =
                Lists.zip(List.of("x", "y", "z"), Lists.map(inputs, input -> Literal.of(input.longValue())));
        Execution run = Machine.run(program, name + ".run", arguments, Runner.DEFAULT_FUEL, OptionalLong.empty());
        return switch (run.ending()) {
            case Execution.Returned(Map<String, Value> outputs) ->
                outputs.containsKey("$thrown") && !outputs.get("$thrown").show().equals(NULL)
                        ? "thrown"
                        : outputs.get("$result").show();
            case Execution.Failed failed ->
                run.checks().stream()
                        .filter(each -> each.finding() instanceof Execution.Violated)
                        .findFirst()
                        .orElseThrow()
                        .check()
                        .kind()
                        .id();
            default -> run.ending().toString();
        };
    }
}
