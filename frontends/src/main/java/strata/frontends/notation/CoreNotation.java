package strata.frontends.notation;

import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Head;
import strata.dsl.ir.Index;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Program;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** Core's own notation. */
public final class CoreNotation implements Notation {
    private final Index index;

    public CoreNotation(Program program) {
        index = new Index(program);
    }

    @Override
    public Speller speller(Spot spot) {
        return term -> Optional.of(Phrase.formula(CorePrinter.print(term)));
    }

    /** The preconditions of the functions that it applies. */
    @Override
    public Expr definedness(Expr formula) {
        return Definedness.of(
                formula,
                app -> app.head() instanceof Head.Defined function
                                && index.function(function.name()).isPartial()
                        ? index.function(function.name())
                                .at(app, index.function(function.name()).domain())
                        : Literal.TRUE);
    }

    @Override
    public Optional<Insertion> insert(Source source, Range place, ClauseKind kind, List<Phrase> phrases) {
        List<String> formulas = Lists.map(phrases, Phrase::text);
        if (kind == ClauseKind.RULE) {
            return Optional.empty();
        }
        List<Landmarks.Token> tokens = Landmarks.outermost(source, place);
        List<String> words = Lists.map(tokens, Landmarks.Token::text);
        String indentation = Insertion.indentation(source, place);
        String deeper = Insertion.deeper(indentation);
        if (kind == ClauseKind.INVARIANT) {
            return Landmarks.lastBlock(tokens)
                    .filter(body -> words.contains("while"))
                    .map(body -> Insertion.before(
                            source,
                            body.start(),
                            Lists.map(formulas, formula -> "invariant " + formula),
                            deeper,
                            indentation));
        }
        List<String> clauses = Lists.map(
                formulas, formula -> (kind == ClauseKind.PRECONDITION ? "requires " : "ensures ") + formula + ";");
        int spec = words.indexOf("spec");
        if (spec >= 0) {
            return Optional.of(Insertion.before(source, tokens.get(spec + 2).start(), clauses, deeper, indentation));
        }
        List<String> lines =
                Lists.append(Lists.concat(List.of("spec {"), Lists.map(clauses, clause -> "  " + clause)), "}");
        return Landmarks.lastBlock(tokens)
                .map(body -> Insertion.before(source, body.start(), lines, indentation, indentation));
    }
}
