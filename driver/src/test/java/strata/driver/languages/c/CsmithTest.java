package strata.driver.languages.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Csmith's random programs are free of undefined behaviour, so each must run without a fault to the checksum that gcc gives. */
class CsmithTest {
    private static final String HEADERS = "/usr/include/csmith";

    /** The programs of the two seeds before it never end. */
    private static final int FIRST_SEED = 4;

    static IntStream seeds() {
        return IntStream.range(FIRST_SEED, FIRST_SEED + 4 * Toolchain.EFFORT);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theChecksumIsGccs(int seed, @TempDir Path folder) throws IOException, InterruptedException {
        Toolchain.requireGcc();
        Toolchain.require("csmith");
        assumeTrue(Files.isDirectory(Path.of(HEADERS)), "libcsmith-dev is not installed");
        Toolchain tools = new Toolchain(folder);
        String program = tools.execute(List.of("csmith", "--seed", Integer.toString(seed)));
        Optional<String> checksum = tools.underGcc(program, Duration.ofSeconds(1), List.of("-I" + HEADERS));
        assumeTrue(checksum.isPresent(), "this program may never end");
        assertThat(checksum.orElseThrow()).startsWith("checksum = ");
        assertThat(tools.underStrata(program, "-I" + HEADERS)).startsWith(checksum.orElseThrow());
    }
}
