package strata.driver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import strata.driver.report.Style;

class StyleTest {
    private static final String PROGRAM =
            "procedure P(x : int) { assert [good]: x == x; assert [bad]: x > 0; if (false) { assert x > 0; } };";

    private static String report(Style style) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(out, true, UTF_8);
        Cli.run(
                List.of("verify", "--check-level=full", "-"),
                new Console(Path.of(""), new ByteArrayInputStream(PROGRAM.getBytes(UTF_8)), stream, stream, style));
        return out.toString(UTF_8);
    }

    @Test
    void aTerminalGetsTheSameWordsInColour() {
        String coloured = report(Style.of("UTF-8", Map.of()));
        assertThat(coloured).contains("[good]: \033[32m✅", "[bad]: \033[31m", "-: \033[31mfailed\033[0m");
        assertThat(coloured.replaceAll("\033\\[[0-9]+m", "")).isEqualTo(report(Style.of(null, Map.of())));
    }

    @Test
    void colourCanBeTurnedOff() {
        assertThat(Style.of("UTF-8", Map.of("NO_COLOR", "1"))).isEqualTo(Style.FILE);
        assertThat(Style.of("UTF-8", Map.of("TERM", "dumb"))).isEqualTo(Style.FILE);
        assertThat(Style.of("UTF-8", Map.of("NO_COLOR", "")).colours()).isTrue();
    }

    @Test
    void anotherEncodingGetsPlainSymbols() {
        assertThat(report(Style.of("ISO-8859-1", Map.of("NO_COLOR", "1"))))
                .matches("\\p{ASCII}*")
                .contains("[good]: + always true", "unreachable");
    }
}
