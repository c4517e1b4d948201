package strata.driver.lsp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import strata.driver.limit.DeepStack;
import strata.driver.limit.Limits;
import strata.driver.patch.Patch;
import strata.dsl.ir.Lists;

/** The open documents, and the requests about them. Messages arrive on one thread, in order. */
final class Documents implements TextDocumentService {
    private final Map<String, Document> open = new HashMap<>();
    private final Supplier<Checks> checks;

    Documents(Supplier<Checks> checks) {
        this.checks = checks;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams message) {
        update(Document.of(message.getTextDocument()));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams message) {
        Document document = open.get(message.getTextDocument().getUri());
        if (document != null && !message.getContentChanges().isEmpty()) {
            update(document.edited(
                    message.getTextDocument().getVersion(),
                    message.getContentChanges().getLast().getText()));
        }
    }

    private void update(Document document) {
        open.put(document.uri(), document);
        checks.get().edited(document);
    }

    @Override
    public void didSave(DidSaveTextDocumentParams message) {
        Document document = open.get(message.getTextDocument().getUri());
        if (document != null) {
            checks.get().saved(document);
        }
    }

    @Override
    public void didClose(DidCloseTextDocumentParams message) {
        Document document = open.remove(message.getTextDocument().getUri());
        if (document != null) {
            checks.get().clear(document);
        }
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams request) {
        return ask(request.getTextDocument(), core -> core.completions(request.getPosition()))
                .thenApply(Either::forLeft);
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams request) {
        return ask(request.getTextDocument(), core -> core.definitions(request.getPosition()))
                .thenApply(Either::forLeft);
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams request) {
        return ask(request.getTextDocument(), core -> Lists.map(core.outline(), Either::forRight));
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams request) {
        return CompletableFuture.completedFuture(
                checks.get().patch(request.getTextDocument().getUri()).stream()
                        .map(patch -> Either.<Command, CodeAction>forRight(
                                writing(patch, request.getTextDocument().getUri())))
                        .toList());
    }

    private static CodeAction writing(Patch patch, String uri) {
        CodeAction action = new CodeAction("Write the inferred invariants and contracts");
        action.setKind(CodeActionKind.QuickFix);
        action.setEdit(new WorkspaceEdit(Map.of(
                uri,
                Lists.map(
                        patch.insertions(),
                        insertion -> new TextEdit(
                                Document.range(patch.source().range(insertion.start(), insertion.end())),
                                insertion.text())))));
        return action;
    }

    /** Other languages have servers of their own, and get no answers from this one. */
    private <T> CompletableFuture<List<T>> ask(TextDocumentIdentifier id, Function<CoreAssistance, List<T>> question) {
        Document document = open.get(id.getUri());
        return document == null || !document.isCore()
                ? CompletableFuture.completedFuture(List.of())
                : CompletableFuture.supplyAsync(() -> DeepStack.call(() -> {
                    Limits.checkNesting(document.source());
                    return question.apply(new CoreAssistance(document));
                }));
    }
}
