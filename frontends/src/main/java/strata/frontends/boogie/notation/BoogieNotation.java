package strata.frontends.boogie.notation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import strata.dsl.ir.Decl;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Lists;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Insertion;
import strata.frontends.notation.Landmarks;
import strata.frontends.notation.Notation;
import strata.frontends.notation.Phrase;
import strata.frontends.notation.Spot;

/** Boogie's notation. */
public final class BoogieNotation implements Notation {
    /** Stands for a variable that a clause cannot name. */
    private static final String HIDDEN = "@";

    private final Map<String, String> renamedGlobals = new HashMap<>();
    private final Set<String> constants;

    public BoogieNotation(Program program) {
        program.all(Decl.Global.class)
                .forEach(global -> global.metadata()
                        .displayName(global.variable())
                        .ifPresent(name -> renamedGlobals.put(global.variable().name(), name)));
        // A constant's place is just its name; a function's is its whole declaration.
        constants = program.all(Decl.Func.class).stream()
                .map(Decl.Func::function)
                .filter(function -> function.parameters().isEmpty()
                        && isJustAName(function.metadata().place(), function.name()))
                .map(FunctionDef::name)
                .collect(Collectors.toSet());
    }

    private static boolean isJustAName(Range place, String name) {
        return place.line() == place.endLine() && place.endColumn() - place.column() <= name.length() + 1;
    }

    @Override
    public Speller speller(Spot spot) {
        Map<String, String> names = new HashMap<>(renamedGlobals);
        Set<String> locals = NameSupply.localNames(spot.procedure());
        names.replaceAll((global, name) -> !name.equals(global) && locals.contains(name) ? HIDDEN : name);
        Stmts.find(spot.procedure().body().statements(), Stmt.Declare.class).stream()
                .filter(local -> local.metadata().has(Key.GENERATED)
                        || !local.metadata().related().isEmpty())
                .forEach(local -> names.put(local.variable().name(), HIDDEN));
        return new BoogieWriter(names, constants)::phrase;
    }

    @Override
    public boolean forgetsAtUnenteredLoops() {
        return true;
    }

    @Override
    public Optional<Insertion> insert(Source source, Range place, ClauseKind kind, List<Phrase> clauses) {
        List<Landmarks.Token> tokens = Landmarks.outermost(source, place);
        List<String> words = Lists.map(tokens, Landmarks.Token::text);
        String indentation = Insertion.indentation(source, place);
        String deeper = Insertion.deeper(indentation);
        Function<String, List<String>> lines =
                keyword -> Lists.map(clauses, clause -> keyword + " " + clause.text() + ";");
        if (words.isEmpty()) {
            return Optional.empty();
        }
        if (kind == ClauseKind.INVARIANT && !words.getFirst().equals("while")) {
            // The asserts that open the head of a loop of gotos are its invariants.
            return Landmarks.next(source, tokens.getFirst().end())
                    .filter(colon -> colon.text().equals(":"))
                    .map(colon -> Insertion.after(source, colon.end(), lines.apply("assert"), deeper));
        }
        List<String> written = lines.apply(
                kind == ClauseKind.INVARIANT ? "invariant" : kind == ClauseKind.PRECONDITION ? "requires" : "ensures");
        if (words.getFirst().equals("implementation")) {
            return declarationEnd(source, words).map(end -> Insertion.after(source, end, written, deeper));
        }
        return Landmarks.lastBlock(tokens)
                .map(body -> Insertion.before(source, body.start(), written, deeper, indentation))
                .or(() -> Optional.of(Insertion.after(source, tokens.getLast().end(), written, deeper)));
    }

    /** Behind the header of the procedure that an implementation belongs to. */
    private static Optional<Integer> declarationEnd(Source source, List<String> implementation) {
        String name = implementation.stream()
                .skip(1)
                .filter(BoogieNotation::isName)
                .findFirst()
                .orElse("");
        List<Landmarks.Token> all =
                Landmarks.outermost(source, source.range(0, source.text().length()));
        return IntStream.range(0, all.size())
                .filter(i -> all.get(i).text().equals("procedure"))
                .mapToObj(i -> all.subList(i + 1, all.size()))
                .filter(rest -> rest.stream()
                        .map(Landmarks.Token::text)
                        .filter(BoogieNotation::isName)
                        .findFirst()
                        .equals(Optional.of(name)))
                .flatMap(rest ->
                        rest.stream().filter(token -> token.text().equals(";")).limit(1))
                .map(Landmarks.Token::end)
                .findFirst();
    }

    private static boolean isName(String word) {
        return !word.startsWith("{") && !word.equals("}");
    }
}
