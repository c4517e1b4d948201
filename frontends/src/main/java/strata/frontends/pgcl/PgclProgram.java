package strata.frontends.pgcl;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Rational;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.antlr.Syntax;
import strata.frontends.heyvl.Command;
import strata.frontends.heyvl.ConstantTerms;
import strata.frontends.heyvl.HeyvlPrinter;
import strata.frontends.heyvl.Operator;
import strata.frontends.heyvl.Sort;
import strata.frontends.heyvl.Term;
import strata.frontends.pgcl.syntax.PgclLexer;
import strata.frontends.pgcl.syntax.PgclParser;
import strata.frontends.pgcl.syntax.PgclParser.AssignContext;
import strata.frontends.pgcl.syntax.PgclParser.BranchContext;
import strata.frontends.pgcl.syntax.PgclParser.DeclarationContext;
import strata.frontends.pgcl.syntax.PgclParser.DrawContext;
import strata.frontends.pgcl.syntax.PgclParser.FileContext;
import strata.frontends.pgcl.syntax.PgclParser.LoopContext;
import strata.frontends.pgcl.syntax.PgclParser.MacroContext;
import strata.frontends.pgcl.syntax.PgclParser.OutcomeContext;
import strata.frontends.pgcl.syntax.PgclParser.QuestionContext;
import strata.frontends.pgcl.syntax.PgclParser.RepeatContext;
import strata.frontends.pgcl.syntax.PgclParser.SampleContext;
import strata.frontends.pgcl.syntax.PgclParser.SkipContext;
import strata.frontends.pgcl.syntax.PgclParser.StatementContext;
import strata.frontends.pgcl.syntax.PgclParser.TermContext;
import strata.frontends.pgcl.syntax.PgclParser.TickContext;
import strata.frontends.pgcl.syntax.PgclParser.TossContext;
import strata.frontends.pgcl.syntax.PgclParser.VariableContext;

/** A pGCL program in HeyVL's terms. Each variable is an output that starts as a copy of an input. */
final class PgclProgram {
    private static final int MAX_COPIES = 1_000;

    private final FileContext file;
    private final Map<String, TermContext> constants = new HashMap<>();
    private final Map<String, VariableContext> variables = new LinkedHashMap<>();
    private final TermReader terms;

    PgclProgram(Source source) {
        file = Syntax.parse(source, PgclLexer::new, PgclParser::new, PgclParser::file);
        for (DeclarationContext declaration : file.declaration()) {
            String name = declaration.getChild(1).getText();
            if (declares(name)) {
                throw Refusal.of(Code.DUPLICATE, Syntax.range(declaration), "`" + name + "` is already declared");
            }
            if (declaration instanceof VariableContext variable) {
                variables.put(name, variable);
            } else {
                constants.put(name, ((MacroContext) declaration).term());
            }
        }
        terms = new TermReader(constants, Syntax::range, PgclProgram::output);
    }

    boolean declares(String name) {
        return variables.containsKey(name) || constants.containsKey(name);
    }

    /** No name of pGCL has a prime, so adding one avoids every clash. */
    private static String output(String name) {
        return HeyvlPrinter.isKeyword(name) ? name + "'" : name;
    }

    private String unused(String name) {
        return declares(name) ? name + "'" : name;
    }

    private String input(String name) {
        return variables.containsKey(name) ? unused("init_" + name) : name;
    }

    List<Term.Binding> inputs() {
        return bindings(this::input);
    }

    List<Term.Binding> outputs() {
        return bindings(PgclProgram::output);
    }

    private List<Term.Binding> bindings(UnaryOperator<String> naming) {
        return Lists.map(
                List.copyOf(variables.values()),
                node -> new Term.Binding(
                        naming.apply(node.NAME().getText()),
                        switch (node.kind.getText()) {
                            case "nat" -> Sort.Scalar.UINT;
                            case "bool" -> Sort.Scalar.BOOL;
                            default -> Sort.Scalar.EUREAL;
                        },
                        Syntax.range(node)));
    }

    /** That the inputs lie within their declared bounds, if any has some. */
    Optional<Term> initialBounds() {
        TermReader initial = new TermReader(constants, Syntax::range, this::input);
        return variables.values().stream()
                .filter(node -> node.low != null)
                .<Term>flatMap(node -> {
                    Range place = Syntax.range(node);
                    Term variable = new Term.Name(input(node.NAME().getText()), place);
                    Optional<Rational> high = ConstantTerms.valueOf(initial.term(node.high));
                    if (ConstantTerms.valueOf(initial.term(node.low))
                            .flatMap(low -> high.filter(top -> top.compareTo(low) < 0))
                            .isPresent()) {
                        throw Refusal.of(Code.LITERAL, place, "this range is empty, so any claim would hold");
                    }
                    return Stream.of(
                            new Term.Binary(Operator.AT_MOST, initial.term(node.low), variable, place),
                            new Term.Binary(Operator.AT_MOST, variable, initial.term(node.high), place));
                })
                .reduce((left, right) -> new Term.Binary(Operator.AND, left, right, left.place()));
    }

    /** An option's expression, over the initial or the current values. */
    Term option(String text, Header header, boolean initial) {
        try {
            TermContext term = Syntax.parse(new Source("", text), PgclLexer::new, PgclParser::new, PgclParser::lone)
                    .term();
            return new TermReader(constants, node -> header.place(), initial ? this::input : PgclProgram::output)
                    .term(term);
        } catch (Refusal refusal) {
            Diagnostic first = refusal.diagnostics().getFirst();
            throw Refusal.of(first.code(), header.place(), "in `" + text + "`: " + first.message());
        }
    }

    boolean isOneLoop() {
        return file.statement().size() == 1 && file.statement(0) instanceof LoopContext;
    }

    boolean hasTopLevelLoop() {
        return file.statement().stream().anyMatch(LoopContext.class::isInstance);
    }

    /** The places of the queries, which other tools answer. */
    List<Range> questions() {
        return Lists.map(Lists.filter(file.statement(), QuestionContext.class::isInstance), Syntax::range);
    }

    int loops() {
        return loopsIn(file);
    }

    private static int loopsIn(ParserRuleContext node) {
        return (node instanceof LoopContext ? 1 : 0)
                + node.getRuleContexts(ParserRuleContext.class).stream()
                        .mapToInt(PgclProgram::loopsIn)
                        .sum();
    }

    /** A proof rule without its loop. */
    record Rule(Command.Annotation annotation, List<Term> arguments) {}

    /** The body, whose loops take the rules in text order, if there are any. */
    List<Command> body(List<Rule> rules, boolean keepsTicks) {
        List<Command> copies = Lists.map(List.copyOf(variables.entrySet()), variable -> {
            Range place = Syntax.range(variable.getValue());
            return new Command.Assign(
                    List.of(new Term.Name(output(variable.getKey()), place)),
                    new Term.Name(input(variable.getKey()), place),
                    place);
        });
        return Lists.concat(copies, new Statements(rules.iterator(), keepsTicks).of(file.statement()));
    }

    private final class Statements {
        private final Iterator<Rule> rules;
        private final boolean keepsTicks;

        Statements(Iterator<Rule> rules, boolean keepsTicks) {
            this.rules = rules;
            this.keepsTicks = keepsTicks;
        }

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
                    Rule rule = rules.hasNext() ? rules.next() : null;
                    Command loop = new Command.Loop(
                            terms.term(node.term()), of(node.block().statement()), place);
                    yield List.of(
                            rule == null
                                    ? loop
                                    : new Command.Annotated(rule.annotation(), rule.arguments(), loop, place));
                }
                case TickContext node ->
                    keepsTicks
                            ? List.of(new Command.Primitive(
                                    Effect.TICK, List.of(), List.of(terms.term(node.term())), List.of(), place))
                            : List.of();
                default -> throw Refusal.unsupported(place, "`observe`, and a query inside a block, are not supported");
            };
        }

        private List<Command> copy(List<StatementContext> body) {
            body.stream().filter(node -> loopsIn(node) > 0).findFirst().ifPresent(node -> {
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
            Term.Binding sum = new Term.Binding(unused("successes"), Sort.Scalar.UINT, place);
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
            return List.of(new Command.Assign(List.of(new Term.Name(output(target.getText()), place)), value, place));
        }

        private List<Command> toss(Term probability, List<Command> heads, List<Command> tails, Range place) {
            Term.Binding coin = new Term.Binding(unused("prob_choice"), Sort.Scalar.BOOL, place);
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
}
