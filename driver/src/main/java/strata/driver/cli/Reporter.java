package strata.driver.cli;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import strata.driver.io.Version;
import strata.driver.report.CodeScanningReport;
import strata.driver.report.Excerpts;
import strata.driver.report.JsonReport;
import strata.driver.report.Overview;
import strata.driver.report.SarifReport;
import strata.driver.report.Style;
import strata.driver.report.TextReport;
import strata.driver.report.html.HtmlReport;
import strata.driver.verdict.CheckLevel;
import strata.driver.verdict.Report;
import strata.driver.verdict.Status;
import strata.dsl.source.Code;

/** Writes reports in the format that the flags ask for. */
final class Reporter {
    private enum Format {
        TEXT,
        JSON,
        HTML,
        SARIF,
        CODE_SCANNING
    }

    private final Command command;
    private final Console console;
    private final Format format;
    private final boolean writesSarifFile;
    private final TextReport text;
    private final TextReport errors;
    private final List<Report> forLog = new ArrayList<>();

    Reporter(Command command, Arguments arguments, Console console, Excerpts excerpts, CheckLevel level) {
        this.command = command;
        this.console = console;
        format = Format.valueOf(
                arguments.word(Flag.FORMAT).toUpperCase(Locale.ROOT).replace('-', '_'));
        writesSarifFile = arguments.word(Flag.OUTPUT_FORMAT).equals("sarif") || arguments.has(Flag.SARIF);
        text = new TextReport(
                excerpts,
                level,
                arguments.has(Flag.QUIET) || (command == Command.INFER && !arguments.has(Flag.VERBOSE))
                        ? TextReport.Detail.QUIET
                        : arguments.has(Flag.VERBOSE) ? TextReport.Detail.VERBOSE : TextReport.Detail.NORMAL,
                console.style());
        errors = new TextReport(excerpts, level, text.detail(), console.isTerminal() ? console.style() : Style.FILE);
    }

    void report(Report report) {
        // A printed program is the whole output, so that it can be piped.
        if (command.printsProgram() && report.status() == Status.ACCEPTED) {
            return;
        }
        switch (format) {
            case JSON -> console.out().print(JsonReport.line(report));
            case HTML, SARIF, CODE_SCANNING -> forLog.add(report);
            case TEXT -> {
                console.err().print(errors.diagnostics(report));
                if (command == Command.INFER) {
                    console.err().print(errors.results(report));
                } else {
                    console.out().print(command.printsProgram() ? "" : results(report));
                }
            }
        }
        console.out().flush();
        if (writesSarifFile
                && report.diagnostics().stream().noneMatch(diagnostic -> diagnostic.code() == Code.UNREADABLE)) {
            console.write(
                    (report.file().equals("-") ? "stdin" : report.file()) + ".sarif",
                    SarifReport.log(List.of(report), Version.current()));
        }
    }

    /** On a terminal a folder's report gives the bugs, then what is open, and only counts the passes. */
    private String results(Report report) {
        boolean isOverview = console.isTerminal()
                && text.detail() == TextReport.Detail.NORMAL
                && !report.procedures().isEmpty()
                && Files.isDirectory(console.directory().resolve(report.file()));
        return isOverview
                ? new TextReport(text.excerpts(), text.level(), TextReport.Detail.QUIET, text.style())
                                .results(report.bugsFirst())
                        + Overview.of(report)
                : text.results(report);
    }

    void finish() {
        if (!forLog.isEmpty()) {
            console.out()
                    .print(
                            switch (format) {
                                case HTML -> HtmlReport.page(forLog, text.excerpts(), Version.current());
                                case SARIF -> SarifReport.log(forLog, Version.current());
                                case CODE_SCANNING ->
                                    CodeScanningReport.log(
                                            forLog, console.directory(), text.excerpts(), Version.current());
                                case TEXT, JSON -> "";
                            });
            console.out().flush();
        }
    }
}
