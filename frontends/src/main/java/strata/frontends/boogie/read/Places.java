package strata.frontends.boogie.read;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.antlr.Syntax;
import strata.frontends.boogie.syntax.BoogieParser.NameContext;

/** Gives syntax its place, as {@code #line} has renumbered it, and gathers the errors about it. */
public final class Places {
    private record Origin(String file, int line) {}

    private static final Set<Code> AFTER_RESOLUTION = EnumSet.of(Code.MISMATCH, Code.MODIFIES, Code.READ_ONLY);

    private final IdentityHashMap<CharStream, TreeMap<Integer, Origin>> origins = new IdentityHashMap<>();
    private final Diagnostics diagnostics = new Diagnostics();

    /** From this line of the text on, lines count from the given one, in the given file or else the same. */
    void renumber(CharStream text, int from, @Nullable String file, int line) {
        TreeMap<Integer, Origin> known = origins.computeIfAbsent(text, unused -> new TreeMap<>());
        known.put(from, new Origin(file == null ? known.lastEntry().getValue().file() : file, line));
    }

    public Range of(ParserRuleContext node) {
        return of(node.getStart(), node.getStop());
    }

    public Range of(Token token) {
        return of(token, token);
    }

    private Range of(Token first, Token last) {
        Origin start = origin(first);
        Range written = Syntax.range(first, last);
        return new Range(
                start.file(), start.line(), written.column(), origin(last).line(), written.endColumn());
    }

    private Origin origin(Token token) {
        Map.Entry<Integer, Origin> entry = requireNonNull(
                requireNonNull(origins.get(token.getInputStream())).floorEntry(token.getLine()));
        return new Origin(
                entry.getValue().file(), Math.max(1, entry.getValue().line() + token.getLine() - entry.getKey()));
    }

    public Metadata at(ParserRuleContext node) {
        return Metadata.at(of(node));
    }

    public void error(Code code, ParserRuleContext node, String message) {
        error(code, of(node), message);
    }

    public void error(Code code, Range place, String message) {
        diagnostics.error(code, place, message);
    }

    /** As in Boogie, errors about names hide those about types, which they tend to cause. */
    public void refuseOnError() {
        List<Diagnostic> all = diagnostics.sorted();
        List<Diagnostic> early = Lists.filter(
                all,
                diagnostic -> !AFTER_RESOLUTION.contains(diagnostic.code()) && diagnostic.code() != Code.UNSUPPORTED);
        if (!all.isEmpty()) {
            throw new Refusal(early.isEmpty() ? all : early);
        }
    }

    /** A name as written, without the backslash that lets a keyword be one. */
    public static String name(NameContext node) {
        String text = node.getStart().getText();
        return text.startsWith("\\") ? text.substring(1) : text;
    }
}
