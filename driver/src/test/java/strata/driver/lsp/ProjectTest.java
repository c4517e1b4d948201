package strata.driver.lsp;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strata.driver.testing.HardProgram;

/** The server among several files. */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class ProjectTest {
    @TempDir
    static Path folder;

    private static Editor editor;

    @BeforeAll
    static void connect() throws IOException, InterruptedException, ExecutionException {
        editor = new Editor("--stdio", "--solver-timeout", "3600");
        InitializeParams request = new InitializeParams();
        request.setCapabilities(new ClientCapabilities());
        request.setWorkspaceFolders(List.of(new WorkspaceFolder(folder.toUri().toString(), "project")));
        editor.server.initialize(request).get();
    }

    @AfterAll
    static void disconnect() throws InterruptedException {
        editor.process.destroy();
        editor.process.waitFor();
    }

    private static Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static TextDocumentIdentifier saved(String name, String text) throws IOException {
        TextDocumentIdentifier document = editor.open(write(name, text), text);
        editor.save(document);
        return document;
    }

    private static void close(TextDocumentIdentifier document) {
        editor.server.getTextDocumentService().didClose(new DidCloseTextDocumentParams(document));
    }

    private static String said(TextDocumentIdentifier document, int version) throws InterruptedException {
        return editor.findings(document, version).stream()
                .map(each -> each.getMessage().getLeft())
                .collect(joining("\n"));
    }

    private static String constant(String header, String name, int value) {
        return header + "public class " + name + " {\n//@ ensures \\result == " + value
                + ";\npublic static int get() { return " + value + "; } }";
    }

    @Test
    void aJavaFileSeesTheOneBesideItAndItsChanges() throws IOException, InterruptedException {
        write("loose/B.java", constant("", "B", 1));
        TextDocumentIdentifier document = saved("loose/A.java", "class A { static int f() { return 8 / B.get(); } }");
        assertThat(said(document, 1)).startsWith("verified").contains("on trust");
        write("loose/B.java", constant("", "B", 0));
        assertThat(said(document, 1)).startsWith("fail [division");
        close(document);
    }

    @Test
    void aNeighbourWithoutAContractIsReadAsInAFolder() throws IOException, InterruptedException {
        write("bare/C.java", "class C { static int one() { return 1; } }");
        write("bare/B.java", "class B { static int one() { return C.one(); } }");
        TextDocumentIdentifier document = saved("bare/A.java", "class A { static int f() { return 8 / B.one(); } }");
        assertThat(said(document, 1)).startsWith("verified");
        write("bare/C.java", "class C { static int one() { return 0; } }");
        assertThat(said(document, 1)).contains("[division").doesNotContain("verified");
        write("bare/C.java", "class C {\n//@ ensures \\result == 1;\nstatic int one() { return 0; } }");
        assertThat(said(document, 1)).contains("[division").doesNotContain("verified");
        close(document);
    }

    @Test
    void aModulesDeclarationDoesNotStopItsFiles() throws IOException, InterruptedException {
        write("modular/module-info.java", "module m {}");
        TextDocumentIdentifier document =
                saved("modular/a/A.java", "package a;\nclass A { static int f(int n) { return n == 0 ? 0 : 8 / n; } }");
        assertThat(said(document, 1)).startsWith("verified");
        close(document);
    }

    @Test
    void aJavaFileSeesOtherPackagesAndModules() throws IOException, InterruptedException {
        write("app/code/shop/tax/Rate.java", constant("package shop.tax;\n", "Rate", 2));
        write("lib/src/main/java/units/One.java", constant("package units;\n", "One", 1));
        TextDocumentIdentifier document = saved(
                "app/code/shop/cart/Cart.java",
                "package shop.cart;\nclass Cart { static int f() { return 8 / (shop.tax.Rate.get() - units.One.get()); } }");
        assertThat(said(document, 1)).startsWith("verified");
        close(document);
    }

    @Test
    void aChangedHeaderVerifiesWhatIncludesItAgain() throws IOException, InterruptedException {
        write("c/parts/limit.h", "#include \"deeper.h\"\n");
        write("c/parts/deeper.h", "#define N 16\n");
        TextDocumentIdentifier document =
                saved("c/main.c", "#include \"parts/limit.h\"\nint main(void) { int n = N; return 8 / n; }\n");
        assertThat(said(document, 1)).startsWith("verified");
        write("c/parts/deeper.h", "#define N 0\n");
        assertThat(editor.next(document).getDiagnostics())
                .as("the old verdict goes")
                .isEmpty();
        assertThat(said(document, 1)).contains("fail [division");
        close(document);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            t.bpl   # procedure P() { assert %s > 0; }
            t.heyvl # proc P() -> () { assert ?(%s > 0) }
            t.pgcl  # nat x; x := %s
            T.java  # class T { int f() { return %s; } }
            t.c     # int main(void) { return %s; }
            t.cvl   # int main(void) { return %s; }
            """)
    void everyLanguageHasItsErrorsWhileTyping(String name, String line) throws InterruptedException {
        String text =
                (name.endsWith(".pgcl") ? "// ARGS: --encoding encode-bmc --calculus wp --post x --pre 1\n" : "\n")
                        + line;
        TextDocumentIdentifier document =
                editor.open(folder.resolve("typed").resolve(name), text.replace("%s", "1 + )"));
        assertThat(editor.findings(document, 1).getFirst().getCode().getLeft()).isEqualTo("syntax.unexpected");
        editor.edit(document, 2, text.replace("%s", "nothing"));
        assertThat(editor.findings(document, 2).getFirst().getRange().getStart())
                .isEqualTo(new Position(1, line.indexOf("%s")));
        editor.edit(document, 3, text.replace("%s", "1"));
        assertThat(editor.next(document).getDiagnostics()).isEmpty();
        close(document);
    }

    @Test
    void aFailureAppearsWhileAnotherCheckIsBeingSolved() throws IOException, InterruptedException {
        TextDocumentIdentifier document =
                saved("early.core.st", "procedure P(x : int) { assert [early]: x != 4; };\n" + HardProgram.TEXT);
        List<Diagnostic> shown = editor.await(document, "[early]");
        close(document);
        assertThat(shown.getFirst().getSeverity()).isEqualTo(DiagnosticSeverity.Error);
        assertThat(shown.getFirst().getMessage().getLeft()).contains("x = 4");
        assertThat(shown.getLast().getMessage().getLeft()).startsWith("verifying");
    }

    @Test
    void fourSlowFilesDoNotHoldUpAFifth() throws IOException, InterruptedException {
        List<TextDocumentIdentifier> slow = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            slow.add(saved("slow" + i + ".core.st", HardProgram.TEXT));
        }
        assertThat(said(saved("quick.core.st", "procedure P(x : int) { assert x == x; };"), 1))
                .startsWith("verified");
        slow.forEach(ProjectTest::close);
    }

    @Test
    void afterAnEditOnlyTheChangedProcedureIsSolved() throws IOException, InterruptedException {
        String text = IntStream.range(0, 20)
                .mapToObj(i -> "procedure P" + i + "(x : int) spec { requires x > " + i + "; } { assert 3 * x > " + i
                        + "; };\n")
                .collect(joining());
        TextDocumentIdentifier document = saved("many.core.st", text);
        int first = solved();
        editor.edit(document, 2, "// moved\n" + text.replace("3 * x > 7;", "5 * x > 7;"));
        editor.save(document);
        assertThat(solved()).isPositive().isLessThanOrEqualTo(first / 20);
    }

    private static int solved() throws InterruptedException {
        Matcher line = Pattern.compile("many.core.st: solved (\\d+)").matcher(editor.log.take());
        return line.find() ? Integer.parseInt(line.group(1)) : solved();
    }
}
