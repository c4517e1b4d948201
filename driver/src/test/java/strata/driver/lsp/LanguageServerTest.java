package strata.driver.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strata.driver.testing.HardProgram;
import strata.driver.testing.Invocation;
import strata.driver.testing.Workspace;
import strata.dsl.parse.CoreSymbols;

@Timeout(value = 3, unit = TimeUnit.MINUTES)
class LanguageServerTest {
    private static final String PROGRAM = """
            function twice(n : int) : int { 2 * n }
            procedure P(x : int, out y : int)
            spec { ensures [small]: y != 8; }
            { y := twice(x); };
            """;

    private static Editor editor;

    @TempDir
    Path folder;

    @BeforeAll
    @Timeout(value = 3, unit = TimeUnit.MINUTES)
    static void connect() throws IOException, InterruptedException, ExecutionException {
        editor = new Editor("--solver-timeout", "3600");
        InitializeParams request = new InitializeParams();
        request.setCapabilities(new ClientCapabilities());
        assertThat(editor.server.initialize(request).get().getServerInfo().getName())
                .isEqualTo("strata");
    }

    @AfterAll
    @Timeout(value = 3, unit = TimeUnit.MINUTES)
    static void disconnect() throws InterruptedException, ExecutionException {
        try {
            editor.server.shutdown().get();
            editor.server.exit();
            assertThat(editor.process.waitFor()).isZero();
        } finally {
            editor.process.destroyForcibly();
        }
    }

    private static String message(Diagnostic diagnostic) {
        return diagnostic.getMessage().getLeft();
    }

    private static Range span(int line, int from, int to) {
        return new Range(new Position(line, from), new Position(line, to));
    }

    @Test
    void errorsComeAndGoAsYouType() throws InterruptedException {
        TextDocumentIdentifier document =
                editor.open(folder.resolve("p.core.st"), PROGRAM.replace("twice(x)", "twice(z)"));
        assertThat(editor.findings(document, 1)).singleElement().satisfies(error -> {
            assertThat(error.getRange()).isEqualTo(span(3, 13, 14));
            assertThat(message(error)).contains("`z`");
        });
        editor.edit(document, 2, PROGRAM);
        assertThat(editor.next(document).getDiagnostics()).isEmpty();
    }

    @Test
    void savingShowsTheCounterexampleAndTheClause() throws InterruptedException {
        TextDocumentIdentifier document = editor.open(folder.resolve("my file.core.st"), PROGRAM);
        editor.save(document);
        assertThat(editor.findings(document, 1)).singleElement().satisfies(failure -> {
            assertThat(failure.getSeverity()).isEqualTo(DiagnosticSeverity.Error);
            assertThat(message(failure)).contains("[small]", "counterexample: x = 4", "this run fails");
            assertThat(failure.getRelatedInformation().getFirst().getLocation())
                    .isEqualTo(new Location(document.getUri(), span(2, 7, 31)));
        });
        editor.edit(document, 2, PROGRAM.replace("8", "7"));
        editor.save(document);
        assertThat(editor.findings(document, 2))
                .map(LanguageServerTest::message)
                .containsExactly("verified: 1 check passed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "boogie/binary_search_bug.bpl",
                "probabilistic/geometric_bug.heyvl",
                "java/BinarySearchOverflow.java",
                "concurrent/philosophers_bug.cvl"
            })
    void otherLanguagesAreVerifiedOnSaveAndClearedByAnEdit(String example) throws IOException, InterruptedException {
        Path file = Path.of("../examples", example);
        TextDocumentIdentifier document = editor.open(file, Files.readString(file));
        editor.save(document);
        assertThat(editor.findings(document, 1))
                .anyMatch(failure -> message(failure).startsWith("fail ["));
        editor.edit(document, 2, "");
        assertThat(editor.next(document).getDiagnostics()).isEmpty();
    }

    @Test
    void inferredClausesAreOfferedAsAnEdit() throws InterruptedException, ExecutionException {
        TextDocumentIdentifier document = editor.open(
                folder.resolve("count.bpl"),
                "procedure P() {\n  var i: int;\n  i := 0;\n  while (*)\n  { i := i + 1; }\n  assert i != -1;\n}\n");
        editor.save(document);
        assertThat(editor.findings(document, 1))
                .map(LanguageServerTest::message)
                .containsExactly("verified: 1 check passed");
        CodeActionParams request = new CodeActionParams(document, span(3, 2, 2), new CodeActionContext(List.of()));
        assertThat(editor.server
                        .getTextDocumentService()
                        .codeAction(request)
                        .get()
                        .getFirst()
                        .getRight()
                        .getEdit()
                        .getChanges())
                .isEqualTo(Map.of(document.getUri(), List.of(new TextEdit(span(4, 0, 0), "    invariant 0 <= i;\n"))));

        editor.edit(document, 2, "");
        assertThat(editor.server.getTextDocumentService().codeAction(request).get())
                .isEmpty();
    }

    @Test
    void aFailureInAHeaderIsNotLost() throws IOException, InterruptedException {
        Path header = Files.writeString(folder.resolve("half.h"), "\n\nint share(int n) { return 8 / n; }\n");
        TextDocumentIdentifier document =
                editor.open(folder.resolve("p.c"), "#include \"half.h\"\nint main(void) { return share(0); }\n");
        editor.save(document);
        assertThat(editor.findings(document, 1)).anySatisfy(failure -> {
            assertThat(failure.getSeverity()).isEqualTo(DiagnosticSeverity.Error);
            assertThat(failure.getRelatedInformation().getFirst().getLocation().getUri())
                    .isEqualTo(header.toUri().toString());
        });
    }

    @Test
    void anEditCancelsVerification() throws InterruptedException {
        TextDocumentIdentifier document = editor.open(folder.resolve("hard.core.st"), HardProgram.TEXT);
        // Any round that was left running would keep a core busy for an hour.
        for (int version = 2; version < 8; version++) {
            editor.save(document);
            Thread.sleep(300);
            editor.edit(document, version, HardProgram.TEXT);
        }
        editor.edit(document, 8, PROGRAM);
        editor.save(document);
        assertThat(message(editor.findings(document, 8).getFirst())).contains("[small]");
    }

    @Test
    void coreHasCompletionDefinitionsAndAnOutline() throws InterruptedException, ExecutionException {
        TextDocumentIdentifier document = editor.open(folder.resolve("p.core.st"), PROGRAM);
        TextDocumentService service = editor.server.getTextDocumentService();
        assertThat(service.definition(new DefinitionParams(document, new Position(3, 9)))
                        .get()
                        .getLeft())
                .isEqualTo(List.of(new Location(document.getUri(), span(0, 9, 14))));
        assertThat(service.documentSymbol(new DocumentSymbolParams(document)).get())
                .map(symbol -> symbol.getRight().getName())
                .containsExactly("twice", "P");
        editor.edit(document, 2, PROGRAM.replace("twice(x);", "int.a"));
        List<CompletionItem> items = service.completion(new CompletionParams(document, new Position(3, 12)))
                .get()
                .getLeft();
        assertThat(items)
                .map(CompletionItem::getLabel)
                .contains("x", "twice", "int.add", "forall")
                .doesNotContain("n");
        assertThat(items.getFirst().getTextEdit().getLeft().getRange()).isEqualTo(span(3, 7, 12));
    }

    @Test
    void aClientThatGoesAwayEndsTheServer() {
        assertThat(new Workspace(folder).run("lsp")).isEqualTo(new Invocation(1, "", ""));
    }

    @Test
    void theTextMateGrammarKnowsEveryKeyword() throws IOException {
        assertThat(Files.readString(Path.of("../editors/vscode/core.tmLanguage.json"))
                        .split("[(|)]", -1))
                .containsAll(CoreSymbols.keywords().stream()
                        .map(word -> word.replace(".", "[.]"))
                        .toList());
    }
}
