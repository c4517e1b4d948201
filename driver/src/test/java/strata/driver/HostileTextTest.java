package strata.driver;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import strata.driver.report.Excerpts;
import strata.driver.report.JsonReport;
import strata.driver.report.SarifReport;
import strata.driver.report.Style;
import strata.driver.report.TextReport;
import strata.driver.verdict.Certainty;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.Report;
import strata.dsl.ir.Program;
import strata.dsl.parse.CoreReader;
import strata.dsl.print.CorePrinter;
import strata.dsl.print.Tokens;
import strata.dsl.source.Source;

/** Whatever characters a program holds stay text, in every form that strata writes. */
class HostileTextTest {
    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.oneOf(
                        Arbitraries.of(
                                "\"",
                                "\\",
                                "|",
                                "\n",
                                "\r",
                                "\u001b[2J",
                                "\u009b",
                                "\u202e",
                                "\0",
                                "\\u{41}",
                                ") (assert false",
                                ";",
                                "*/",
                                "{0}",
                                "[a](b)",
                                "😀"),
                        Arbitraries.strings()
                                .withCharRange('\1', '\u07ff')
                                .ofMinLength(1)
                                .ofMaxLength(3))
                .list()
                .ofMinSize(1)
                .ofMaxSize(12)
                .map(pieces -> String.join("", pieces));
    }

    /** The text is a string's value and a check's summary. */
    private static Program programWith(String text) {
        return CoreReader.read(new Source(
                "t",
                "procedure P(s : string) { @[summary = #, note = #] assert s != #; };"
                        .replace("#", Tokens.string(text))));
    }

    @Property(seed = "5")
    void metadataPrintsAndReadsBackAsItWas(@ForAll("texts") String text) {
        Program program = programWith(text);
        assertThat(program.procedures()
                        .getFirst()
                        .body()
                        .statements()
                        .getFirst()
                        .metadata()
                        .summary())
                .contains(text);
        assertThat(CoreReader.read(new Source("other", CorePrinter.print(program))))
                .isEqualTo(program);
    }

    @Property(seed = "6")
    void aStringPassesThroughTheSolverAndTheReports(@ForAll("texts") String text) {
        Report report = Verifier.DEFAULT.verify("t", programWith(text));
        assertThat(report.results().getFirst().certainty()).isEqualTo(Certainty.CONCRETE);
        assertThat(report.results().getFirst().model()).containsEntry("s", Tokens.string(text));
        String json = JsonReport.line(report);
        assertThat(json).hasLineCount(1);
        assertThat(JsonParser.parseString(json)
                        .getAsJsonObject()
                        .getAsJsonArray("results")
                        .get(0)
                        .getAsJsonObject()
                        .get("summary")
                        .getAsString())
                .isEqualTo(text);
        String message = JsonParser.parseString(SarifReport.log(List.of(report), "1"))
                .getAsJsonObject()
                .getAsJsonArray("runs")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject()
                .getAsJsonObject("message")
                .get("text")
                .getAsString();
        assertThat(message.replace("{{", "").replace("}}", "")).doesNotContain("{", "}", "[a](b)");
        assertThat(new TextReport(new Excerpts(Path.of("")), CheckLevel.MINIMAL, TextReport.Detail.VERBOSE, Style.FILE)
                        .results(report))
                .doesNotContainPattern("[\\p{Cc}\\u202e&&[^\\n]]")
                .hasLineCount(8);
    }
}
