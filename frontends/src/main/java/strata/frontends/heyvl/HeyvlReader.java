package strata.frontends.heyvl;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Calculus;
import strata.dsl.meta.Direction;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.dsl.source.Source;
import strata.frontends.antlr.Syntax;
import strata.frontends.heyvl.syntax.HeyvlLexer;
import strata.frontends.heyvl.syntax.HeyvlParser;
import strata.frontends.heyvl.syntax.HeyvlParser.AnnotatedContext;
import strata.frontends.heyvl.syntax.HeyvlParser.ArgumentsContext;
import strata.frontends.heyvl.syntax.HeyvlParser.AssignContext;
import strata.frontends.heyvl.syntax.HeyvlParser.BareContext;
import strata.frontends.heyvl.syntax.HeyvlParser.BindingContext;
import strata.frontends.heyvl.syntax.HeyvlParser.BlockContext;
import strata.frontends.heyvl.syntax.HeyvlParser.BranchContext;
import strata.frontends.heyvl.syntax.HeyvlParser.ConstantContext;
import strata.frontends.heyvl.syntax.HeyvlParser.DeclareContext;
import strata.frontends.heyvl.syntax.HeyvlParser.DomainContext;
import strata.frontends.heyvl.syntax.HeyvlParser.FileContext;
import strata.frontends.heyvl.syntax.HeyvlParser.FunctionContext;
import strata.frontends.heyvl.syntax.HeyvlParser.GroupedContext;
import strata.frontends.heyvl.syntax.HeyvlParser.HavocContext;
import strata.frontends.heyvl.syntax.HeyvlParser.InfixContext;
import strata.frontends.heyvl.syntax.HeyvlParser.InvokeContext;
import strata.frontends.heyvl.syntax.HeyvlParser.IversonContext;
import strata.frontends.heyvl.syntax.HeyvlParser.LabelContext;
import strata.frontends.heyvl.syntax.HeyvlParser.LoopContext;
import strata.frontends.heyvl.syntax.HeyvlParser.NamedContext;
import strata.frontends.heyvl.syntax.HeyvlParser.NestedContext;
import strata.frontends.heyvl.syntax.HeyvlParser.OperationContext;
import strata.frontends.heyvl.syntax.HeyvlParser.PrefixContext;
import strata.frontends.heyvl.syntax.HeyvlParser.ProcedureContext;
import strata.frontends.heyvl.syntax.HeyvlParser.QuantifiedContext;
import strata.frontends.heyvl.syntax.HeyvlParser.SortContext;
import strata.frontends.heyvl.syntax.HeyvlParser.StatementContext;
import strata.frontends.heyvl.syntax.HeyvlParser.TermContext;
import strata.frontends.heyvl.syntax.HeyvlParser.TriggerContext;

/** Turns a HeyVL file into its syntax tree. */
final class HeyvlReader {
    private HeyvlReader() {}

    static List<Declaration> read(Source source) {
        FileContext file = Syntax.parse(source, HeyvlLexer::new, HeyvlParser::new, HeyvlParser::file);
        HeyvlReader reader = new HeyvlReader();
        return Lists.<Declaration>concat(
                        Lists.map(file.procedure(), reader::procedure), Lists.map(file.domain(), reader::domain))
                .stream()
                .sorted(Comparator.comparing(Declaration::place))
                .toList();
    }

    private Range at(ParserRuleContext node) {
        return Syntax.range(node);
    }

    private Refusal unknown(TerminalNode annotation, ParserRuleContext node) {
        return Refusal.of(
                Code.UNDECLARED, at(node), "there is no annotation `" + annotation.getText() + "` for this place");
    }

    private Declaration procedure(ProcedureContext node) {
        Function<String, List<Term>> clauses = kind -> Lists.map(
                Lists.filter(node.clause(), clause -> clause.kind.getText().equals(kind)),
                clause -> term(clause.term()));
        return new Declaration.Proc(
                node.NAME().getText(),
                node.kind.getText().equals("proc") ? Direction.LOWER : Direction.UPPER,
                Optional.ofNullable(node.ANNOTATION())
                        .map(name -> Calculus.byId(name.getText().substring(1)).orElseThrow(() -> unknown(name, node))),
                bindings(node.inputs.binding()),
                bindings(node.outputs.binding()),
                clauses.apply("pre"),
                clauses.apply("post"),
                Optional.ofNullable(node.block()).map(this::block),
                at(node));
    }

    private Declaration domain(DomainContext node) {
        return new Declaration.Domain(
                node.NAME().getText(),
                Lists.map(node.function(), this::function),
                Lists.map(
                        node.axiom(),
                        axiom -> new Declaration.Axiom(axiom.NAME().getText(), term(axiom.term()), at(axiom))),
                at(node));
    }

    private Declaration.Func function(FunctionContext node) {
        if (node.ANNOTATION() != null && !node.ANNOTATION().getText().equals("@computable")) {
            throw unknown(node.ANNOTATION(), node);
        }
        return new Declaration.Func(
                node.NAME().getText(),
                bindings(node.parameters().binding()),
                sort(node.sort()),
                node.term() == null ? null : term(node.term()),
                at(node));
    }

    private List<Term.Binding> bindings(List<BindingContext> nodes) {
        return Lists.map(nodes, node -> new Term.Binding(node.NAME().getText(), sort(node.sort()), at(node)));
    }

    private static Sort sort(SortContext node) {
        if (node.sort() != null) {
            return new Sort.ListOf(sort(node.sort()));
        }
        String written = node.NAME().getText();
        String name = Map.of("Uint", "UInt", "Realplus", "EUReal").getOrDefault(written, written);
        return Stream.<Sort>of(Sort.Scalar.values())
                .filter(sort -> sort.spelling().equals(name))
                .findFirst()
                .orElse(new Sort.Domain(name));
    }

    private List<Command> block(BlockContext node) {
        return Lists.map(node.statement(), this::statement);
    }

    private static Effect effect(Token keyword) {
        return Effect.named(keyword.getText().equals("reward") ? "tick" : keyword.getText())
                .orElseThrow();
    }

    private Command statement(StatementContext statement) {
        Range place = at(statement);
        Function<List<TerminalNode>, List<Term.Name>> names =
                nodes -> Lists.map(nodes, name -> new Term.Name(name.getText(), place));
        return switch (statement) {
            case NestedContext node -> new Command.Block(block(node.block()), place);
            case DeclareContext node ->
                new Command.Declare(
                        bindings(List.of(node.binding())).getFirst(),
                        node.term() == null ? null : term(node.term()),
                        place);
            case AssignContext node -> new Command.Assign(names.apply(node.NAME()), term(node.term()), place);
            case InvokeContext node ->
                new Command.Assign(
                        List.of(), new Term.Call(node.NAME().getText(), terms(node.arguments()), place), place);
            case HavocContext node ->
                new Command.Primitive(effect(node.kind), names.apply(node.NAME()), List.of(), List.of(), place);
            case OperationContext node ->
                new Command.Primitive(effect(node.kind), List.of(), List.of(term(node.term())), List.of(), place);
            case BareContext node -> new Command.Primitive(effect(node.kind), List.of(), List.of(), List.of(), place);
            case BranchContext node ->
                node.choice == null
                        ? new Command.Branch(
                                term(node.term()),
                                block(node.block(0)),
                                node.block().size() < 2 ? List.<Command>of() : block(node.block(1)),
                                place)
                        : new Command.Primitive(
                                node.MEET() != null
                                        ? Effect.DEMONIC
                                        : node.JOIN() != null ? Effect.ANGELIC : Effect.SUM,
                                List.of(),
                                List.of(),
                                Lists.map(node.block(), this::block),
                                place);
            case LoopContext node -> new Command.Loop(term(node.term()), block(node.block()), place);
            case AnnotatedContext node ->
                new Command.Annotated(
                        Arrays.stream(Command.Annotation.values())
                                .filter(known -> known.spelling()
                                        .equals(node.ANNOTATION().getText()))
                                .findFirst()
                                .orElseThrow(() -> unknown(node.ANNOTATION(), node)),
                        node.arguments() == null ? List.of() : terms(node.arguments()),
                        statement(node.statement()),
                        place);
            case LabelContext node -> new Command.Block(List.of(), place);
            default -> throw new IllegalStateException("the grammar has no statement at " + place);
        };
    }

    private List<Term> terms(ArgumentsContext node) {
        return Lists.map(node.term(), this::term);
    }

    private Term term(TermContext term) {
        Range place = at(term);
        return switch (term) {
            case NamedContext node ->
                node.arguments() == null
                        ? new Term.Name(node.NAME().getText(), place)
                        : new Term.Call(node.NAME().getText(), terms(node.arguments()), place);
            case ConstantContext node ->
                switch (node.value.getType()) {
                    case HeyvlLexer.NUMBER -> new Term.Numeral(new BigDecimal(node.getText()), place);
                    case HeyvlLexer.STRING ->
                        new Term.Text(node.getText().substring(1, node.getText().length() - 1), place);
                    case HeyvlLexer.INFINITY -> new Term.Infinity(place);
                    default -> new Term.Truth(node.getText().equals("true"), place);
                };
            case GroupedContext node -> term(node.term());
            case IversonContext node -> new Term.Unary(Operator.IVERSON, term(node.term()), place);
            case PrefixContext node -> new Term.Unary(operator(node.operator), term(node.term()), place);
            case InfixContext node -> infix(node);
            case QuantifiedContext node ->
                new Term.Quantified(
                        Term.Binder.valueOf(node.kind.getText().toUpperCase(Locale.ROOT)),
                        bindings(node.binding()),
                        Lists.map(node.trigger(), this::trigger),
                        term(node.term()),
                        place);
            default -> throw new IllegalStateException("the grammar has no term at " + place);
        };
    }

    private List<Term> trigger(TriggerContext node) {
        if (!node.ANNOTATION().getText().equals("@trigger")) {
            throw unknown(node.ANNOTATION(), node);
        }
        return terms(node.arguments());
    }

    private Term infix(InfixContext node) {
        Operator operator = operator(node.operator);
        if (node.term(0) instanceof InfixContext left
                && ((operator.isOrder() && operator(left.operator).isOrder())
                        || (operator.isEquality() && operator(left.operator).isEquality()))) {
            throw Refusal.of(Code.SYNTAX, at(node), "comparisons do not chain; add parentheses or `&&`");
        }
        return new Term.Binary(operator, term(node.term(0)), term(node.term(1)), at(node));
    }

    private static Operator operator(Token token) {
        return switch (token.getType()) {
            case HeyvlLexer.PLUS -> Operator.PLUS;
            case HeyvlLexer.MEET -> Operator.MEET;
            case HeyvlLexer.JOIN -> Operator.JOIN;
            case HeyvlLexer.IMPLIES -> Operator.IMPLIES;
            case HeyvlLexer.COIMPLIES -> Operator.COIMPLIES;
            default -> Operator.spelled(token.getText());
        };
    }
}
