package strata.frontends.java.parse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.SpecCase;
import strata.frontends.java.tree.TypeName;

/** Parses the cases of a method's contract. */
final class JmlContracts {
    private static final Set<String> CLAUSES = Set.of(
            "requires",
            "ensures",
            "assignable",
            "signals",
            "signals_only",
            "old",
            "measured_by",
            "decreases",
            "recommends",
            "accessible",
            JmlWords.OTHER_CLAUSE);
    private static final Map<String, SpecCase.Behavior> BEHAVIORS = Map.of(
            "behavior", SpecCase.Behavior.ANY,
            "normal_behavior", SpecCase.Behavior.NORMAL,
            "exceptional_behavior", SpecCase.Behavior.EXCEPTIONAL);

    private final Cursor in;
    private final JmlExpressions expressions;

    JmlContracts(Cursor in) {
        this.in = in;
        this.expressions = new JmlExpressions(in);
    }

    boolean atCase() {
        return atClause() || in.at("{|") || BEHAVIORS.containsKey(JmlWords.keyword(in.text()));
    }

    boolean atBehavior() {
        return BEHAVIORS.containsKey(JmlWords.keyword(in.text()));
    }

    private boolean atClause() {
        return CLAUSES.contains(JmlWords.keyword(in.text()));
    }

    /** Reads up to the next {@code also}, with modifiers that stand between the clauses going into the set. */
    List<SpecCase> specCase(Set<Modifier> modifiers) {
        SpecCase.Behavior behavior = atBehavior()
                ? requireNonNull(BEHAVIORS.get(JmlWords.keyword(in.next().text())))
                : SpecCase.Behavior.ANY;
        return Lists.map(alternatives(modifiers), clauses -> new SpecCase(behavior, clauses));
    }

    private List<List<SpecCase.Item>> alternatives(Set<Modifier> modifiers) {
        List<List<SpecCase.Item>> cases = List.of(List.of());
        while (true) {
            int mark = in.mark();
            Set<Modifier> between = EnumSet.noneOf(Modifier.class);
            JmlWords.readModifiers(in, between);
            if (!atClause() && !in.at("{|")) {
                in.reset(mark);
                return cases;
            }
            modifiers.addAll(between);
            List<List<SpecCase.Item>> next = in.accept("{|") ? nested(modifiers) : List.of(clause());
            cases = Lists.flatMap(cases, shared -> Lists.map(next, own -> Lists.concat(shared, own)));
        }
    }

    private List<List<SpecCase.Item>> nested(Set<Modifier> modifiers) {
        List<List<SpecCase.Item>> cases = new ArrayList<>();
        do {
            if (!atClause() && !in.at("{|")) {
                throw in.expected("a clause");
            }
            cases.addAll(alternatives(modifiers));
        } while (in.accept("also"));
        in.expect("|}");
        return cases;
    }

    private List<SpecCase.Item> clause() {
        int start = in.mark();
        String word = in.next().text();
        List<SpecCase.Item> items = switch (JmlWords.keyword(word)) {
            case "requires" -> List.of(new SpecCase.Requires(expressions.expression()));
            case "ensures" -> List.of(new SpecCase.Ensures(expressions.expression()));
            case "assignable" ->
                List.of(new SpecCase.Assignable(in.separated(expressions::expression), in.since(start)));
            case "old" -> Lists.map(expressions.variables(Set.of(), expressions.type()), SpecCase.Old::new);
            case "measured_by", "decreases" -> List.of(new SpecCase.Measure(in.separated(expressions::expression)));
            case "accessible" ->
                List.of(new SpecCase.Accessible(in.separated(expressions::expression), in.since(start)));
            case "recommends" -> {
                Expression formula = expressions.expression();
                in.expect("else");
                yield List.of(new SpecCase.Recommends(formula, expressions.type()));
            }
            case "signals" -> List.of(signals());
            case "signals_only" ->
                List.of(new SpecCase.SignalsOnly(
                        in.accept("\\nothing") ? List.of() : in.separated(expressions::type), in.since(start)));
            default -> {
                in.skipTo(";");
                yield List.of(new SpecCase.Unsupported("the clause `" + word + "`", in.since(start)));
            }
        };
        in.expect(";");
        return items;
    }

    private SpecCase.Item signals() {
        in.expect("(");
        TypeName type = expressions.type();
        String name = in.at(")") ? null : in.identifier();
        in.expect(")");
        return new SpecCase.Signals(
                type,
                name,
                in.at(";")
                        ? new Expression.Constant(Primitive.BOOLEAN, Literal.TRUE, type.place())
                        : expressions.expression());
    }
}
