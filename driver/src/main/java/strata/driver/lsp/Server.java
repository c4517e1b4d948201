package strata.driver.lsp;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;
import strata.driver.api.Strata;
import strata.driver.io.Version;
import strata.driver.limit.DeepStack;

/** The Language Server Protocol's life cycle, over a pair of streams. */
public final class Server implements LanguageServer {
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Documents documents = new Documents(this::checks);
    private final Neighbours neighbours = new Neighbours();
    private volatile @Nullable Checks checks;
    private volatile boolean isShutDown;

    private Server() {}

    /**
     * Serves until the client says `exit` or goes away.
     *
     * @param settings asked anew for each check, so that each gets its own time limit
     * @return whether the client asked for a shutdown first
     */
    public static boolean serve(InputStream in, OutputStream out, Supplier<Strata> settings) {
        Server server = new Server();
        // One thread reads messages, and the other waits for their end.
        ExecutorService threads = DeepStack.pool(2);
        Launcher<LanguageClient> launcher =
                LSPLauncher.createServerLauncher(server, in, out, threads, new Gate()::wrap);
        try (Checks checks = new Checks(settings, server.neighbours, launcher.getRemoteProxy())) {
            server.checks = checks;
            Future<Void> listening = launcher.startListening();
            threads.execute(() -> {
                try {
                    listening.get();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                } catch (ExecutionException e) {
                    server.ended.completeExceptionally(e);
                }
                server.exit();
            });
            return server.ended.join();
        } finally {
            threads.shutdownNow();
        }
    }

    private Checks checks() {
        return requireNonNull(checks);
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams request) {
        Objects.requireNonNullElse(request.getWorkspaceFolders(), List.<WorkspaceFolder>of())
                .forEach(folder -> neighbours.add(folder.getUri()));
        WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
        folders.setSupported(true);
        folders.setChangeNotifications(true);
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        ServerCapabilities capabilities = new ServerCapabilities();
        capabilities.setTextDocumentSync(sync);
        capabilities.setWorkspace(new WorkspaceServerCapabilities(folders));
        capabilities.setCompletionProvider(new CompletionOptions());
        capabilities.setDefinitionProvider(true);
        capabilities.setCodeActionProvider(true);
        capabilities.setDocumentSymbolProvider(true);
        return CompletableFuture.completedFuture(
                new InitializeResult(capabilities, new ServerInfo("strata", Version.current())));
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        isShutDown = true;
        checks().close();
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        ended.complete(isShutDown);
    }

    @Override
    public void setTrace(SetTraceParams message) {
        // There is no trace to switch on, and the inherited method throws.
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return documents;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return new WorkspaceService() {
            @Override
            public void didChangeConfiguration(DidChangeConfigurationParams message) {
                // Settings come from the command line.
            }

            @Override
            public void didChangeWatchedFiles(DidChangeWatchedFilesParams message) {
                checks().filesMayHaveChanged();
            }

            @Override
            public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams message) {
                message.getEvent().getRemoved().forEach(folder -> neighbours.remove(folder.getUri()));
                message.getEvent().getAdded().forEach(folder -> neighbours.add(folder.getUri()));
            }
        };
    }
}
