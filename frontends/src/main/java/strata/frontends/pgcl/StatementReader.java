package strata.frontends.pgcl;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.antlr.v4.runtime.tree.TerminalNode;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Lists;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.antlr.Syntax;
import strata.frontends.heyvl.Command;
import strata.frontends.heyvl.ConstantTerms;
import strata.frontends.heyvl.Operator;
import strata.frontends.heyvl.Sort;
import strata.frontends.heyvl.Term;
import strata.frontends.pgcl.syntax.PgclParser.AssignContext;
import strata.frontends.pgcl.syntax.PgclParser.BranchContext;
import strata.frontends.pgcl.syntax.PgclParser.DrawContext;
import strata.frontends.pgcl.syntax.PgclParser.FileContext;
import strata.frontends.pgcl.syntax.PgclParser.LoopContext;
import strata.frontends.pgcl.syntax.PgclParser.ObserveContext;
import strata.frontends.pgcl.syntax.PgclParser.OutcomeContext;
import strata.frontends.pgcl.syntax.PgclParser.QuestionContext;
import strata.frontends.pgcl.syntax.PgclParser.RepeatContext;
import strata.frontends.pgcl.syntax.PgclParser.SampleContext;
import strata.frontends.pgcl.syntax.PgclParser.SkipContext;
import strata.frontends.pgcl.syntax.PgclParser.StatementContext;
import strata.frontends.pgcl.syntax.PgclParser.TermContext;
import strata.frontends.pgcl.syntax.PgclParser.TickContext;
import strata.frontends.pgcl.syntax.PgclParser.TossContext;

/**
 * Turns pGCL's statements into HeyVL's.
 *
 * @param unused makes a name one that the program does not declare
 * @param rules those for the loops still to come
 * @param rejected what a run is worth that an observation rejects
 */
record StatementReader(
        TermReader terms,
        UnaryOperator<String> unused,
        Iterator<PgclProgram.Rule> rules,
        boolean keepsTicks,
        Optional<Term> rejected) {
    private static final int MAX_COPIES = 1_000;

    List<Command> of(List<StatementContext> nodes) {
        return Lists.flatMap(nodes, this::statement);
    }

    private List<Command> statement(StatementContext statement) {
        Range place = Syntax.range(statement);
        return switch (statement) {
            case SkipContext node -> List.of();
            case AssignContext node -> assign(node.NAME(), terms.term(node.term()), place);
            case DrawContext node -> draw(node, place);
            case RepeatContext node ->
                Lists.flatMap(
                        Collections.nCopies(count(node.term()), node.block().statement()), this::copy);
            case QuestionContext node when node.getParent() instanceof FileContext -> List.of();
            case SampleContext node -> {
                requireWeightsWithinOne(node.outcome(), place);
                yield sample(node.NAME(), node.outcome(), new Term.Numeral(BigDecimal.ONE, place), place);
            }
            case BranchContext node ->
                List.of(new Command.Branch(
                        terms.term(node.term()),
                        of(node.block(0).statement()),
                        of(node.block(1).statement()),
                        place));
            case TossContext node ->
                toss(
                        terms.term(node.term()),
                        of(node.block(0).statement()),
                        of(node.block(1).statement()),
                        place);
            case LoopContext node -> {
                PgclProgram.Rule rule = rules.hasNext() ? rules.next() : null;
                Command loop = new Command.Loop(
                        terms.term(node.term()), of(node.block().statement()), place);
                yield List.of(
                        rule == null ? loop : new Command.Annotated(rule.annotation(), rule.arguments(), loop, place));
            }
            case TickContext node ->
                keepsTicks
                        ? List.of(new Command.Primitive(
                                Effect.TICK, List.of(), List.of(terms.term(node.term())), List.of(), place))
                        : List.of();
            case ObserveContext node -> List.of(observe(terms.term(node.term()), place));
            default -> throw Refusal.unsupported(place, "a query inside a block is not supported");
        };
    }

    /** A bound holds of the conditional value just if it holds when each rejected run is worth the bound. */
    private Command observe(Term condition, Range place) {
        Term worth = rejected.orElseThrow(
                () -> Refusal.unsupported(place, "`observe` needs `--pre` or a query, under wp or wlp"));
        return new Command.Branch(
                condition,
                List.of(),
                List.of(
                        new Command.Primitive(Effect.TICK, List.of(), List.of(worth), List.of(), place),
                        new Command.Primitive(
                                Effect.WEIGH,
                                List.of(),
                                List.of(new Term.Numeral(BigDecimal.ZERO, place)),
                                List.of(),
                                place)),
                place);
    }

    private List<Command> copy(List<StatementContext> body) {
        body.stream().filter(node -> PgclProgram.loopsIn(node) > 0).findFirst().ifPresent(node -> {
            throw Refusal.unsupported(Syntax.range(node), "a `while` inside a `loop` is not supported");
        });
        return of(body);
    }

    private int count(TermContext node) {
        return ConstantTerms.valueOf(terms.term(node))
                .filter(value -> value.denominator().equals(BigInteger.ONE)
                        && value.numerator().compareTo(BigInteger.valueOf(MAX_COPIES)) <= 0)
                .orElseThrow(() -> Refusal.unsupported(
                        Syntax.range(node), "this must be a whole constant of at most " + MAX_COPIES))
                .numerator()
                .intValue();
    }

    private List<Command> draw(DrawContext node, Range place) {
        String name = node.NAME(1).getText();
        List<Term> arguments = Lists.map(node.term(), terms::term);
        if (name.equals("unif") || name.equals("unif_d")) {
            return assign(node.NAME(0), new Term.Call("unif", arguments, place), place);
        }
        if (!(name.equals("bernoulli") && arguments.size() == 1)
                && !(name.equals("binomial") && arguments.size() == 2)) {
            throw Refusal.unsupported(
                    place, "the named distributions are `unif(a, b)`, `bernoulli(p)` and `binomial(n, p)`");
        }
        // The probability may read the target, so the successes are counted aside.
        Term.Binding sum = new Term.Binding(unused.apply("successes"), Sort.Scalar.UINT, place);
        Term.Name total = new Term.Name(sum.name(), place);
        Command more = new Command.Assign(
                List.of(total),
                new Term.Binary(Operator.PLUS, total, new Term.Numeral(BigDecimal.ONE, place), place),
                place);
        List<Command> trials =
                new ArrayList<>(List.of(new Command.Declare(sum, new Term.Numeral(BigDecimal.ZERO, place), place)));
        Collections.nCopies(
                        arguments.size() == 1 ? 1 : count(node.term(0)),
                        toss(arguments.getLast(), List.of(more), List.of(), place))
                .forEach(trials::addAll);
        return List.of(new Command.Block(Lists.concat(trials, assign(node.NAME(0), total, place)), place));
    }

    private List<Command> assign(TerminalNode target, Term value, Range place) {
        return List.of(
                new Command.Assign(List.of(new Term.Name(PgclProgram.output(target.getText()), place)), value, place));
    }

    private List<Command> toss(Term probability, List<Command> heads, List<Command> tails, Range place) {
        Term.Binding coin = new Term.Binding(unused.apply("prob_choice"), Sort.Scalar.BOOL, place);
        return List.of(new Command.Block(
                List.of(
                        new Command.Declare(coin, new Term.Call("flip", List.of(probability), place), place),
                        new Command.Branch(new Term.Name(coin.name(), place), heads, tails, place)),
                place));
    }

    private void requireWeightsWithinOne(List<OutcomeContext> outcomes, Range place) {
        outcomes.stream()
                .map(outcome -> terms.weight(outcome.weight()))
                .filter(weight -> ConstantTerms.valueOf(weight).isPresent())
                .reduce((left, right) -> new Term.Binary(Operator.PLUS, left, right, place))
                .ifPresent(total -> ConstantTerms.requireProbability(total, place));
    }

    /** One toss an outcome, each for its share of the probability that is left. What the weights leave over goes to no outcome. */
    private List<Command> sample(TerminalNode target, List<OutcomeContext> outcomes, Term left, Range place) {
        if (outcomes.isEmpty()) {
            return List.of(new Command.Primitive(
                    Effect.WEIGH, List.of(), List.of(new Term.Numeral(BigDecimal.ZERO, place)), List.of(), place));
        }
        Term weight = terms.weight(outcomes.getFirst().weight());
        if (outcomes.size() == 1
                && ConstantTerms.valueOf(weight).isPresent()
                && ConstantTerms.valueOf(weight).equals(ConstantTerms.valueOf(left))) {
            return assign(target, terms.term(outcomes.getFirst().term()), place);
        }
        Term share = new Term.Binary(
                Operator.MEET,
                new Term.Binary(Operator.DIVIDE, weight, left, place),
                new Term.Numeral(BigDecimal.ONE, place),
                place);
        return toss(
                share,
                assign(target, terms.term(outcomes.getFirst().term()), place),
                sample(
                        target,
                        outcomes.subList(1, outcomes.size()),
                        new Term.Binary(Operator.MINUS, left, weight, place),
                        place),
                place);
    }
}
