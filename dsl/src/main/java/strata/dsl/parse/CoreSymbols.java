package strata.dsl.parse;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.parser.IParseResult;
import strata.dsl.ir.Lists;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.dsl.xtext.core.BranchStatement;
import strata.dsl.xtext.core.CallStatement;
import strata.dsl.xtext.core.ExitStatement;
import strata.dsl.xtext.core.GotoStatement;
import strata.dsl.xtext.core.GraphNode;
import strata.dsl.xtext.core.NameNode;
import strata.dsl.xtext.core.NamedType;
import strata.dsl.xtext.core.Reference;
import strata.dsl.xtext.core.TypeParametersNode;

/** Answers an editor's questions about Core text, which need not be well-formed. Lines and columns count from 1. */
public final class CoreSymbols {
    private final Source source;
    private final IParseResult parsed;
    private final List<Symbol> symbols;

    public CoreSymbols(Source source) {
        this.source = source;
        parsed = new SyntaxParser().recover(source, new SyntaxErrors(source, new Diagnostics()));
        EObject tree = parsed.getRootASTElement();
        symbols = tree == null ? List.of() : SymbolCollector.collect(source, tree);
    }

    /** The grammar's keywords that are words. */
    public static List<String> keywords() {
        return new SyntaxParser()
                .keywords().stream()
                        .filter(word -> word.matches("[a-zA-Z.]+"))
                        .sorted()
                        .toList();
    }

    /** The top-level declarations, in text order. */
    public List<Symbol> outline() {
        return Lists.filter(symbols, Symbol::isListed);
    }

    /** The names that can be used at a position, innermost first, without those that others hide. */
    public List<Symbol> visibleAt(int line, int column) {
        Set<Map.Entry<Symbol.Kind, String>> seen = new HashSet<>();
        return symbols.stream()
                .filter(symbol -> holds(symbol.scope(), line, column))
                .sorted(Comparator.comparing(Symbol::scope).reversed())
                .filter(symbol -> seen.add(Map.entry(symbol.kind().space(), symbol.name())))
                .toList();
    }

    /** The declaration of the name that a position is in, or just after. */
    public Optional<Symbol> definitionAt(int line, int column) {
        return symbols.stream()
                .filter(symbol -> holds(symbol.place(), line, column))
                .findFirst()
                .or(() -> StreamSupport.stream(
                                parsed.getRootNode().getLeafNodes().spliterator(), false)
                        .filter(token -> !token.isHidden()
                                && holds(source.range(token.getTotalOffset(), token.getTotalEndOffset()), line, column))
                        .flatMap(token -> resolve(token, line, column).stream())
                        .findFirst());
    }

    private Optional<Symbol> resolve(ILeafNode token, int line, int column) {
        String name = ParsedFile.name(token.getText());
        return space(token.getSemanticElement())
                .flatMap(space -> visibleAt(line, column).stream()
                        .filter(symbol ->
                                symbol.kind().space() == space && symbol.name().equals(name))
                        .findFirst());
    }

    /** What kind of thing a name in this node refers to. */
    private static Optional<Symbol.Kind> space(EObject node) {
        return switch (node) {
            case NamedType type -> Optional.of(Symbol.Kind.TYPE);
            case ExitStatement exit -> Optional.of(Symbol.Kind.LABEL);
            case Reference reference -> Optional.of(Symbol.Kind.VARIABLE);
            case NameNode name ->
                Optional.of(
                        switch (name.eContainer()) {
                            case CallStatement call -> Symbol.Kind.PROCEDURE;
                            case GotoStatement jump -> Symbol.Kind.LABEL;
                            case BranchStatement branch -> Symbol.Kind.LABEL;
                            case GraphNode graph -> Symbol.Kind.LABEL;
                            case TypeParametersNode parameters -> Symbol.Kind.TYPE;
                            case null, default -> Symbol.Kind.VARIABLE;
                        });
            case null, default -> Optional.empty();
        };
    }

    private static boolean holds(Range range, int line, int column) {
        return (line > range.line() || (line == range.line() && column >= range.column()))
                && (line < range.endLine() || (line == range.endLine() && column <= range.endColumn()));
    }
}
