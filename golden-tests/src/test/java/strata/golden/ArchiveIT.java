package strata.golden;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.testing.Invocation;
import strata.driver.testing.Shell;

class ArchiveIT {

    @TempDir
    static Path folder;

    private static Path installed;
    private static Shell shell;

    @BeforeAll
    static void install() throws IOException, InterruptedException {
        shell = Installation.into(folder);
        installed = shell.directory();
    }

    @Test
    void itVerifiesWithZ3AndKeepsAClassArchive() throws IOException, InterruptedException {
        Invocation run = shell.run("cd / && strata verify --format json \"$OLDPWD/examples/sum_bug.core.st\"");
        assertThat(run.status()).isEqualTo("failed");
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.entries("diagnostics")).isEmpty();
        assertThat(run.err()).isEmpty();
        assertThat(folder.resolve("my cache/strata"))
                .isDirectoryRecursivelyContaining(
                        file -> file.getFileName().toString().startsWith("classes-")
                                && file.toFile().length() > 0)
                .isDirectoryRecursivelyContaining("glob:**libz3.*");
    }

    @Test
    void itNeedsNoHome() throws IOException, InterruptedException {
        Invocation run = shell.run("XDG_CACHE_HOME= HOME=/dev/null strata verify --quiet examples/sum.core.st");
        assertThat(run.out()).endsWith("examples/sum.core.st: verified\n");
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:MaxRAM=1g", "-Xmx256m"})
    void itStartsInOneGigabyte(String option) throws IOException, InterruptedException {
        Invocation run = shell.run(
                "STRATA_JAVA_OPTIONS=" + option + " strata verify --format json examples/openmp/smooth_bug.c");
        assertThat(run.status()).isEqualTo("failed");
        assertThat(run.exitCode()).isEqualTo(2);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void itLoadsItsOwnZ3() throws IOException, InterruptedException {
        Files.writeString(
                Files.createDirectories(folder.resolve("other")).resolve("libz3.so"), "no library".repeat(100));
        Invocation run = shell.run(
                "LD_LIBRARY_PATH='" + folder.resolve("other") + "' strata verify --format json examples/sum.core.st");
        assertThat(run.status()).isEqualTo("verified");
        assertThat(run.entries("diagnostics"))
                .as("a warning that Z3 did not load")
                .isEmpty();
    }

    @Test
    void everyLibraryHasItsLicenceText() throws IOException {
        Path licences = installed.resolve("licences");
        List<String> index = Files.readAllLines(licences.resolve("README.md"));
        List<MatchResult> libraries = Pattern.compile("(?m)^ +(.*) \\(([\\w.-]+):[\\w.-]+:\\S+ - ")
                .matcher(Files.readString(installed.resolve("THIRD-PARTY.txt")))
                .results()
                .toList();
        assertThat(libraries).hasSizeGreaterThan(30);
        for (MatchResult library : libraries) {
            if (!library.group(1).contains("Apache") && !library.group(1).contains("Public Domain")) {
                assertThat(index).as(library.group()).anyMatch(row -> row.contains("`" + library.group(2) + "`"));
            }
        }
        assertThat(Pattern.compile("\\]\\(([^:)]+)\\)")
                        .matcher(String.join("\n", index))
                        .results())
                .isNotEmpty()
                .allSatisfy(link ->
                        assertThat(licences.resolve(link.group(1))).content().containsIgnoringCase("copyright"));
    }

    @Test
    void theScriptComposesStages() throws IOException, InterruptedException {
        Invocation run = shell.run("examples/scripts/stages.sh examples/sum.core.st 2");
        assertThat(run.out()).contains("unroll = 2. This is no proof.").endsWith("-: bounded\n");
        assertThat(run.exitCode()).isZero();
    }

    @Test
    void theZipHoldsOneFolderWithLaunchersAndLicences() throws IOException {
        try (ZipFile zip = new ZipFile(Installation.archive(".zip").toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .allMatch(name -> name.startsWith(Installation.NAME + "/"))
                    .map(name -> name.substring(Installation.NAME.length() + 1))
                    .contains("bin/strata", "bin/strata.bat", "lib/strata.jar", "LICENSE", "THIRD-PARTY.txt");
        }
        assertThat(installed.resolve("THIRD-PARTY.txt"))
                .content()
                .contains("z3-turnkey", "smtinterpol")
                .doesNotContain("Unknown license");
    }
}
