package strata.frontends.pgcl;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.heyvl.Operator;
import strata.frontends.heyvl.Term;
import strata.frontends.pgcl.syntax.PgclParser.AtomContext;
import strata.frontends.pgcl.syntax.PgclParser.InfixContext;
import strata.frontends.pgcl.syntax.PgclParser.NotContext;
import strata.frontends.pgcl.syntax.PgclParser.SimpleContext;
import strata.frontends.pgcl.syntax.PgclParser.TermContext;
import strata.frontends.pgcl.syntax.PgclParser.WeightContext;

/** Turns pGCL's expressions into HeyVL's, with constants replaced by their definitions. */
final class TermReader {
    private final Map<String, TermContext> constants;
    private final Function<ParserRuleContext, Range> places;
    private final UnaryOperator<String> variables;
    private final Set<String> expanding = new HashSet<>();

    TermReader(
            Map<String, TermContext> constants,
            Function<ParserRuleContext, Range> places,
            UnaryOperator<String> variables) {
        this.constants = constants;
        this.places = places;
        this.variables = variables;
    }

    Term term(TermContext term) {
        Range place = places.apply(term);
        return switch (term) {
            case SimpleContext node -> atom(node.atom());
            case NotContext node -> new Term.Unary(Operator.NOT, term(node.term()), place);
            case InfixContext node ->
                new Term.Binary(operator(node.operator, place), term(node.term(0)), term(node.term(1)), place);
            default -> throw new IllegalStateException("the grammar has no term at " + place);
        };
    }

    Term weight(WeightContext node) {
        Range place = places.apply(node);
        Term weight = atom(node.atom(0));
        for (int i = 0; i < node.operators.size(); i++) {
            weight = new Term.Binary(operator(node.operators.get(i), place), weight, atom(node.atom(i + 1)), place);
        }
        return weight;
    }

    private static Operator operator(Token token, Range place) {
        return switch (token.getText()) {
            case "=" -> Operator.EQUAL;
            case "&" -> Operator.AND;
            case "^" -> throw Refusal.unsupported(place, "powers are not supported");
            default -> Operator.spelled(token.getText());
        };
    }

    private Term atom(AtomContext node) {
        Range place = places.apply(node);
        if (node.term() != null) {
            return node.iverson == null
                    ? term(node.term())
                    : new Term.Unary(Operator.IVERSON, term(node.term()), place);
        }
        String text = node.getText();
        if (node.NAME() == null) {
            return node.truth != null
                    ? new Term.Truth(text.equals("true"), place)
                    : node.NUMBER() != null ? new Term.Numeral(new BigDecimal(text), place) : new Term.Infinity(place);
        }
        TermContext definition = constants.get(text);
        if (definition == null) {
            return new Term.Name(variables.apply(text), place);
        }
        if (!expanding.add(text)) {
            throw Refusal.of(Code.RECURSION, place, "constant `" + text + "` is defined by itself");
        }
        Term value = term(definition);
        expanding.remove(text);
        return value;
    }
}
