package strata.driver.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import strata.driver.cli.Main;
import strata.driver.limit.DeepStack;
import strata.dsl.ir.Lists;

/** An LSP client, connected to the standard input and output of {@code strata lsp}. */
final class Editor implements LanguageClient {
    final Process process;
    final LanguageServer server;
    final BlockingQueue<String> log = new LinkedBlockingQueue<>();
    private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();

    Editor(String... flags) throws IOException {
        process = new ProcessBuilder(Lists.concat(
                        List.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:TieredStopAtLevel=1",
                                "--enable-native-access=ALL-UNNAMED",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Main.class.getName(),
                                "lsp"),
                        List.of(flags)))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Launcher<LanguageServer> launcher = LSPLauncher.createClientLauncher(
                this, process.getInputStream(), process.getOutputStream(), DeepStack.pool(1), consumer -> consumer);
        assertThat(launcher.startListening()).isNotDone();
        server = launcher.getRemoteProxy();
    }

    TextDocumentIdentifier open(Path file, String text) {
        String uri = file.toUri().toString();
        server.getTextDocumentService()
                .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "any", 1, text)));
        return new TextDocumentIdentifier(uri);
    }

    void edit(TextDocumentIdentifier document, int version, String text) {
        server.getTextDocumentService()
                .didChange(new DidChangeTextDocumentParams(
                        new VersionedTextDocumentIdentifier(document.getUri(), version),
                        List.of(new TextDocumentContentChangeEvent(text))));
    }

    void save(TextDocumentIdentifier document) {
        server.getTextDocumentService().didSave(new DidSaveTextDocumentParams(document));
    }

    /** The next diagnostics of a document, perhaps none. */
    PublishDiagnosticsParams next(TextDocumentIdentifier document) throws InterruptedException {
        PublishDiagnosticsParams next = published.take();
        return next.getUri().equals(document.getUri()) ? next : next(document);
    }

    /** The next diagnostics that say this. */
    List<Diagnostic> await(TextDocumentIdentifier document, String words) throws InterruptedException {
        List<Diagnostic> next = next(document).getDiagnostics();
        return next.stream().anyMatch(each -> each.getMessage().getLeft().contains(words))
                ? next
                : await(document, words);
    }

    /** The next diagnostics that are neither empty nor those of a verification under way, which must be of this version. */
    List<Diagnostic> findings(TextDocumentIdentifier document, int version) throws InterruptedException {
        PublishDiagnosticsParams next = next(document);
        if (next.getDiagnostics().isEmpty()
                || next.getDiagnostics().stream()
                        .anyMatch(each -> each.getCode().getLeft().equals("progress"))) {
            return findings(document, version);
        }
        assertThat(next.getVersion()).isEqualTo(version);
        return next.getDiagnostics();
    }

    @Override
    public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
        published.add(diagnostics);
    }

    @Override
    public void telemetryEvent(Object event) {}

    @Override
    public void showMessage(MessageParams message) {}

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void logMessage(MessageParams message) {
        log.add(message.getMessage());
    }
}
