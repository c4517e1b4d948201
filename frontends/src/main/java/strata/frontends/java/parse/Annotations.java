package strata.frontends.java.parse;

import com.github.javaparser.JavaToken;
import com.github.javaparser.Position;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.comments.Comment;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.tree.Modifier;

/** The JML of one file, by position. Each token is handed out once, so that none can be skipped unnoticed. */
final class Annotations {
    private final SourceText source;
    private final int[] lineStarts;
    private final boolean hasJml;
    private final List<Range> lookalikes = new ArrayList<>();
    private final NavigableMap<Integer, Token> tokens = new TreeMap<>();

    Annotations(SourceText source, Collection<Comment> comments) {
        this.source = source;
        String text = source.text();
        lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
        boolean continues = false;
        for (Comment comment : comments) {
            // After an unfinished clause, a line may well start with the name of a class or a constant.
            if (continues || !JmlLexer.onlyLooksLikeJml(source, start(comment), end(comment))) {
                List<Token> own = JmlLexer.tokens(source, start(comment), end(comment));
                own.forEach(token -> tokens.put(token.start(), token));
                continues = own.isEmpty()
                        ? continues
                        : !own.getLast().text().equals(";")
                                && !JmlWords.isModifier(own.getLast().text());
            } else {
                lookalikes.add(source.range(start(comment), end(comment)));
            }
        }
        hasJml = !tokens.isEmpty();
    }

    boolean hasJml() {
        return hasJml;
    }

    List<Range> lookalikes() {
        return List.copyOf(lookalikes);
    }

    int start(Node node) {
        return offset(node.getBegin().orElseThrow());
    }

    int end(Node node) {
        return Math.min(source.text().length(), offset(node.getEnd().orElseThrow()) + 1);
    }

    private int offset(Position position) {
        return lineStarts[position.line - 1] + position.column - 1;
    }

    /** The end of the last Java token before a node. */
    int endOfTokenBefore(Node node) {
        JavaToken token = node.getTokenRange().orElseThrow().getBegin();
        do {
            token = token.getPreviousToken().orElseThrow();
        } while (token.getCategory().isWhitespaceOrComment());
        return offset(token.getRange().orElseThrow().end) + 1;
    }

    Range place(Node node) {
        return between(node, node);
    }

    Range firstToken(Node node) {
        int start = start(node);
        return source.range(
                start,
                start + node.getTokenRange().orElseThrow().getBegin().getText().length());
    }

    Range between(Node first, Node last) {
        return source.range(start(first), end(last));
    }

    /** Hands out the tokens between two offsets. */
    Cursor take(int from, int to) {
        Map<Integer, Token> taken = tokens.subMap(from, Math.max(from, to));
        Cursor cursor = new Cursor(source, List.copyOf(taken.values()));
        taken.clear();
        return cursor;
    }

    /** Hands out the tokens between two offsets, which must all be modifiers. */
    Set<Modifier> modifiers(int from, int to) {
        Cursor in = take(from, to);
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        JmlWords.readModifiers(in, modifiers);
        if (!in.atEnd()) {
            throw in.expected("a JML modifier");
        }
        return modifiers;
    }

    /** Drops the annotations inside a construct that is reported as unsupported, and gives its place. */
    Range abandon(Node node) {
        take(start(node), end(node));
        return place(node);
    }

    void requireAllTaken() {
        if (!tokens.isEmpty()) {
            Token stray = tokens.firstEntry().getValue();
            throw Refusal.of(Code.MISPLACED, source.range(stray.start(), stray.end()), "JML cannot stand here");
        }
    }
}
