package strata.driver.lsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.parse.CoreSymbols;
import strata.dsl.parse.Symbol;
import strata.dsl.print.Tokens;

/** Completion, definitions and the outline of a Core document. */
final class CoreAssistance {
    /** Names hold dots and marks that editors do not count as parts of a word. */
    private static final Pattern NAME_SO_FAR = Pattern.compile("[\\p{L}_$][\\p{L}\\w$'.?!@]{0,200}$");

    private final Document document;
    private final CoreSymbols symbols;

    CoreAssistance(Document document) {
        this.document = document;
        symbols = new CoreSymbols(document.source());
    }

    List<CompletionItem> completions(Position cursor) {
        String line = document.source().line(cursor.getLine() + 1).orElse("");
        Matcher typed = NAME_SO_FAR.matcher(line.substring(0, Math.clamp(cursor.getCharacter(), 0, line.length())));
        Range replaced = new Range(typed.find() ? new Position(cursor.getLine(), typed.start()) : cursor, cursor);
        List<CompletionItem> items = new ArrayList<>();
        symbols.visibleAt(cursor.getLine() + 1, cursor.getCharacter() + 1)
                .forEach(
                        symbol -> items.add(item(Tokens.name(symbol.name()), completionKind(symbol.kind()), replaced)));
        CoreSymbols.keywords().forEach(word -> items.add(item(word, CompletionItemKind.Keyword, replaced)));
        Stream.concat(Arrays.stream(Basic.values()).map(Basic::spelling), Stream.of("Map", "Sequence", "bv", "float"))
                .forEach(type -> items.add(item(type, CompletionItemKind.Class, replaced)));
        Op.spellings().stream()
                .filter(name -> Op.named(name).isPresent() && Character.isLetter(name.charAt(0)))
                .sorted()
                .forEach(name -> items.add(item(name, CompletionItemKind.Operator, replaced)));
        return items;
    }

    private static CompletionItem item(String text, CompletionItemKind kind, Range replaced) {
        CompletionItem item = new CompletionItem(text);
        item.setKind(kind);
        item.setTextEdit(Either.forLeft(new TextEdit(replaced, text)));
        return item;
    }

    List<Location> definitions(Position cursor) {
        return symbols.definitionAt(cursor.getLine() + 1, cursor.getCharacter() + 1).stream()
                .map(symbol -> document.locate(symbol.place()))
                .toList();
    }

    List<DocumentSymbol> outline() {
        return Lists.map(
                symbols.outline(),
                symbol -> new DocumentSymbol(
                        Tokens.name(symbol.name()),
                        outlineKind(symbol.kind()),
                        Document.range(symbol.declaration()),
                        Document.range(symbol.place())));
    }

    private static CompletionItemKind completionKind(Symbol.Kind kind) {
        return switch (kind) {
            case PROCEDURE -> CompletionItemKind.Method;
            case FUNCTION -> CompletionItemKind.Function;
            case CONSTRUCTOR -> CompletionItemKind.Constructor;
            case CONSTANT -> CompletionItemKind.Constant;
            case VARIABLE -> CompletionItemKind.Variable;
            case TYPE -> CompletionItemKind.Class;
            case LABEL -> CompletionItemKind.Reference;
        };
    }

    private static SymbolKind outlineKind(Symbol.Kind kind) {
        return switch (kind) {
            case PROCEDURE -> SymbolKind.Method;
            case FUNCTION -> SymbolKind.Function;
            case CONSTRUCTOR -> SymbolKind.Constructor;
            case CONSTANT -> SymbolKind.Constant;
            case VARIABLE -> SymbolKind.Variable;
            case TYPE -> SymbolKind.Class;
            case LABEL -> SymbolKind.Key;
        };
    }
}
