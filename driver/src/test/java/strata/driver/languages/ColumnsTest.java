package strata.driver.languages;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.Workspace;

class ColumnsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            bpl   # procedure P() { /* 😀😀 */ assert nothing; }
            heyvl # proc P() -> () { /* 😀😀 */ assert nothing }
            st    # procedure P() { /* 😀😀 */ assert nothing; };
            """)
    void columnsCountUtf16Units(String extension, String text) {
        assertThat(new Workspace(folder)
                        .verify(extension, text)
                        .entries("diagnostics")
                        .getFirst()
                        .get("column")
                        .getAsInt())
                .isEqualTo(text.indexOf("nothing") + 1);
    }
}
