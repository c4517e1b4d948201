package strata.driver.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 3, unit = TimeUnit.MINUTES)
class LifeCycleTest {
    private static int error(Future<?> reply) {
        return ((ResponseErrorException) catchThrowable(reply::get).getCause())
                .getResponseError()
                .getCode();
    }

    @Test
    void requestsAreRefusedBeforeInitializeAndAfterShutdown()
            throws IOException, InterruptedException, ExecutionException {
        Editor editor = new Editor();
        try {
            DocumentSymbolParams outline =
                    new DocumentSymbolParams(editor.open(Path.of("p.core.st"), "procedure P() { };"));
            TextDocumentService documents = editor.server.getTextDocumentService();
            assertThat(error(documents.documentSymbol(outline))).isEqualTo(-32002);
            InitializeParams request = new InitializeParams();
            request.setCapabilities(new ClientCapabilities());
            editor.server.initialize(request).get();
            assertThat(documents.documentSymbol(outline).get())
                    .as("a document that was opened too early")
                    .isEmpty();
            editor.server.shutdown().get();
            assertThat(error(documents.documentSymbol(outline))).isEqualTo(-32600);
            editor.server.exit();
            assertThat(editor.process.waitFor()).isZero();
        } finally {
            editor.process.destroyForcibly();
        }
    }
}
