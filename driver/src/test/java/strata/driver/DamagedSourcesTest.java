package strata.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.Language;
import strata.frontends.Lowering;

/** A damaged source is refused with a place, or else is a program that the passes can take; no front end ever crashes on one. */
class DamagedSourcesTest {
    private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|\\S");
    private static final int DAMAGES_PER_LANGUAGE = 8;

    private static List<Source> samples(Language language) throws IOException {
        List<Source> samples = new ArrayList<>();
        for (String folder : List.of("../examples", "../golden-tests/cases")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                for (Path file : files.filter(
                                path -> Language.ofFile(path.toString()).equals(Optional.of(language)))
                        .sorted()
                        .toList()) {
                    samples.add(Source.decode(file.toString(), Files.readAllBytes(file)));
                }
            }
        }
        return samples;
    }

    private static String damage(String text, Random random) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(text).results().map(MatchResult::group).toList());
        int at = random.nextInt(tokens.size());
        String other = tokens.get(random.nextInt(tokens.size()));
        switch (random.nextInt(6)) {
            case 0 -> tokens.subList(at, tokens.size()).clear();
            case 1 ->
                tokens.subList(at, Math.min(tokens.size(), at + 1 + random.nextInt(6)))
                        .clear();
            case 2 -> tokens.add(at, other);
            case 3 -> tokens.set(at, Character.toString(1 + random.nextInt(0x17F)));
            case 4 ->
                tokens.set(
                        at,
                        List.of("99999999999999999999", "0", "-1", "1e999999", "true", "\"", "/*", "()")
                                .get(random.nextInt(8)));
            default -> tokens.set(at, other);
        }
        return String.join("", tokens);
    }

    @Property(seed = "7")
    void noDamageCrashesAFrontEnd(@ForAll Random random) throws IOException {
        for (Language language : Language.values()) {
            List<Source> samples = samples(language);
            for (int i = 0; i < DAMAGES_PER_LANGUAGE && !samples.isEmpty(); i++) {
                Source sample = samples.get(random.nextInt(samples.size()));
                Source damaged = new Source(sample.name(), damage(sample.text(), random));
                Throwable thrown = catchThrowable(() ->
                        Plan.DEFAULT.pipeline().run(language.frontend().lower(List.of(damaged), Lowering.DEFAULT)));
                if (thrown != null) {
                    assertThat(thrown)
                            .as(damaged.text())
                            .isInstanceOfSatisfying(
                                    Refusal.class,
                                    refusal -> assertThat(refusal.diagnostics())
                                            .isNotEmpty()
                                            .allSatisfy(diagnostic -> {
                                                assertThat(diagnostic.message()).isNotBlank();
                                                assertThat(diagnostic.place().line())
                                                        .as(damaged.text())
                                                        .isPositive();
                                            }));
                }
            }
        }
    }
}
