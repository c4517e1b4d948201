package strata.frontends.pgcl;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.misc.Interval;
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
import strata.frontends.pgcl.syntax.PgclParser.AtomContext;
import strata.frontends.pgcl.syntax.PgclParser.DeclarationContext;
import strata.frontends.pgcl.syntax.PgclParser.DrawContext;
import strata.frontends.pgcl.syntax.PgclParser.FileContext;
import strata.frontends.pgcl.syntax.PgclParser.LoopContext;
import strata.frontends.pgcl.syntax.PgclParser.MacroContext;
import strata.frontends.pgcl.syntax.PgclParser.QuestionContext;
import strata.frontends.pgcl.syntax.PgclParser.TermContext;
import strata.frontends.pgcl.syntax.PgclParser.TossContext;
import strata.frontends.pgcl.syntax.PgclParser.VariableContext;
import strata.frontends.pgcl.syntax.PgclParser.WeightContext;

/** A pGCL program in HeyVL's terms. Each variable is an output that starts as a copy of an input. */
final class PgclProgram {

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
    static String output(String name) {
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
                            case "nat", "nparam" -> Sort.Scalar.UINT;
                            case "bool" -> Sort.Scalar.BOOL;
                            case "rparam" -> Sort.Scalar.UREAL;
                            default ->
                                isProbability(node.NAME().getText(), file, false)
                                        ? Sort.Scalar.UREAL
                                        : Sort.Scalar.EUREAL;
                        },
                        Syntax.range(node)));
    }

    /** Whether a probability reads the variable, which then cannot be infinite. */
    private static boolean isProbability(String name, ParserRuleContext node, boolean inside) {
        return (inside && node instanceof AtomContext && node.getText().equals(name))
                || node.getRuleContexts(ParserRuleContext.class).stream()
                        .anyMatch(child -> isProbability(
                                name,
                                child,
                                inside
                                        || child instanceof WeightContext
                                        || (child instanceof TermContext
                                                && (node instanceof TossContext || node instanceof DrawContext))));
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

    /** A query for the expected value of a term after the statements before it. */
    record Query(Term post, int statements, Range place) {}

    /** {@code ?Ex[e]}, and {@code ?Pr[b]} of a condition. */
    List<Query> queries() {
        List<Query> queries = new ArrayList<>();
        for (int i = 0; i < file.statement().size(); i++) {
            if (file.statement(i) instanceof QuestionContext node
                    && node.query() != null
                    && node.query().getChildCount() > 0
                    && Set.of("Ex", "Pr").contains(node.NAME().getText())) {
                Range place = Syntax.range(node);
                String text = node.start
                        .getInputStream()
                        .getText(Interval.of(
                                node.query().start.getStartIndex(),
                                node.query().stop.getStopIndex()));
                Term asked = option(text, new Header(Map.of(), place), false);
                if (isCondition(asked) || node.NAME().getText().equals("Ex")) {
                    queries.add(new Query(
                            isCondition(asked) ? new Term.Unary(Operator.IVERSON, asked, place) : asked, i, place));
                }
            }
        }
        return queries;
    }

    private boolean isCondition(Term term) {
        return switch (term) {
            case Term.Binary binary ->
                !Set.of(Operator.PLUS, Operator.MINUS, Operator.TIMES, Operator.DIVIDE, Operator.MODULO)
                        .contains(binary.operator());
            case Term.Unary unary -> unary.operator() == Operator.NOT;
            case Term.Name name ->
                outputs().stream()
                        .anyMatch(output -> output.name().equals(name.name()) && output.sort() == Sort.Scalar.BOOL);
            default -> term instanceof Term.Truth;
        };
    }

    int length() {
        return file.statement().size();
    }

    /** The places of all queries. */
    List<Range> questions() {
        return Lists.map(Lists.filter(file.statement(), QuestionContext.class::isInstance), Syntax::range);
    }

    int loops() {
        return loopsIn(file);
    }

    static int loopsIn(ParserRuleContext node) {
        return (node instanceof LoopContext ? 1 : 0)
                + node.getRuleContexts(ParserRuleContext.class).stream()
                        .mapToInt(PgclProgram::loopsIn)
                        .sum();
    }

    /** A proof rule without its loop. */
    record Rule(Command.Annotation annotation, List<Term> arguments) {}

    /**
     * The body, whose loops take the rules in text order, if there are any.
     *
     * @param rejected what a run is worth that an observation rejects, if the claim allows observations
     */
    List<Command> body(List<Rule> rules, boolean keepsTicks, Optional<Term> rejected) {
        return Lists.concat(
                starting(node -> new Term.Name(input(node.NAME().getText()), Syntax.range(node))),
                new StatementReader(terms, this::unused, rules.iterator(), keepsTicks, rejected).of(file.statement()));
    }

    /** So many statements, from the state in which each variable has its least value. */
    List<Command> fromLeastState(int statements, boolean keepsTicks, Optional<Term> rejected) {
        return Lists.concat(
                starting(node -> node.low != null
                        ? terms.term(node.low)
                        : node.kind.getText().equals("bool")
                                ? new Term.Truth(false, Syntax.range(node))
                                : new Term.Numeral(BigDecimal.ZERO, Syntax.range(node))),
                new StatementReader(terms, this::unused, Collections.emptyIterator(), keepsTicks, rejected)
                        .of(file.statement().subList(0, statements)));
    }

    private List<Command> starting(Function<VariableContext, Term> value) {
        return Lists.map(List.copyOf(variables.values()), node -> {
            Range place = Syntax.range(node);
            return new Command.Assign(
                    List.of(new Term.Name(output(node.NAME().getText()), place)), value.apply(node), place);
        });
    }
}
