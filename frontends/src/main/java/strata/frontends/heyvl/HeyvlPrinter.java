package strata.frontends.heyvl;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Direction;
import strata.frontends.heyvl.syntax.HeyvlLexer;

/** Prints a procedure as HeyVL. Every nested operation has parentheses. */
public final class HeyvlPrinter {
    private HeyvlPrinter() {}

    /** Whether a variable cannot have this name. */
    public static boolean isKeyword(String name) {
        return IntStream.rangeClosed(1, HeyvlLexer.VOCABULARY.getMaxTokenType())
                .anyMatch(type -> ("'" + name + "'").equals(HeyvlLexer.VOCABULARY.getLiteralName(type)));
    }

    public static String print(Declaration.Proc proc) {
        return proc.calculus().map(calculus -> "@" + calculus.id() + "\n").orElse("")
                + (proc.direction() == Direction.LOWER ? "proc " : "coproc ") + proc.name()
                + "(" + joined(proc.inputs(), HeyvlPrinter::binding) + ") -> ("
                + joined(proc.outputs(), HeyvlPrinter::binding) + ")\n"
                + proc.pres().stream().map(pre -> "    pre " + term(pre) + "\n").collect(joining())
                + proc.posts().stream()
                        .map(post -> "    post " + term(post) + "\n")
                        .collect(joining())
                + proc.body().map(body -> block(body) + "\n").orElse("");
    }

    private static <T> String joined(List<T> items, Function<T, String> print) {
        return items.stream().map(print).collect(joining(", "));
    }

    private static String binding(Term.Binding binding) {
        return binding.name() + ": " + binding.sort().spelling();
    }

    private static String block(List<Command> commands) {
        return commands.isEmpty()
                ? "{}"
                : "{\n"
                        + commands.stream()
                                .map(command -> command(command).indent(4))
                                .collect(joining()) + "}";
    }

    private static String command(Command command) {
        return switch (command) {
            case Command.Block block -> block(block.body());
            case Command.Declare declare ->
                "var " + binding(declare.variable()) + (declare.value() == null ? "" : " = " + term(declare.value()));
            case Command.Assign assign ->
                (assign.targets().isEmpty() ? "" : joined(assign.targets(), Term.Name::name) + " = ")
                        + term(assign.value());
            case Command.Primitive step ->
                step.bodies().isEmpty()
                        ? (step.effect().spelling() + " "
                                        + joined(
                                                Lists.<Term>concat(step.targets(), step.operands()),
                                                HeyvlPrinter::term))
                                .strip()
                        : "if "
                                + (step.effect() == Effect.DEMONIC
                                                ? Operator.MEET
                                                : step.effect() == Effect.ANGELIC ? Operator.JOIN : Operator.PLUS)
                                        .spelling()
                                + " " + block(step.bodies().get(0)) + " else "
                                + block(step.bodies().get(1));
            case Command.Branch branch ->
                "if " + term(branch.condition()) + " " + block(branch.whenTrue()) + " else "
                        + block(branch.whenFalse());
            case Command.Loop loop -> "while " + term(loop.guard()) + " " + block(loop.body());
            case Command.Annotated annotated ->
                annotated.annotation().spelling() + "(" + joined(annotated.arguments(), HeyvlPrinter::term) + ")\n"
                        + command(annotated.inner());
        };
    }

    private static String term(Term term) {
        return switch (term) {
            case Term.Numeral numeral -> numeral.value().toPlainString();
            case Term.Truth truth -> String.valueOf(truth.value());
            case Term.Infinity infinity -> "\\infty";
            case Term.Text text -> '"' + text.value() + '"';
            case Term.Name name -> name.name();
            case Term.Call call -> call.name() + "(" + joined(call.arguments(), HeyvlPrinter::term) + ")";
            case Term.Unary unary ->
                unary.operator() == Operator.IVERSON
                        ? "[" + term(unary.operand()) + "]"
                        : unary.operator().spelling() + operand(unary.operand());
            case Term.Binary binary ->
                operand(binary.left()) + " " + binary.operator().spelling() + " " + operand(binary.right());
            case Term.Quantified quantified ->
                quantified.binder().name().toLowerCase(Locale.ROOT) + " "
                        + joined(quantified.variables(), HeyvlPrinter::binding)
                        + quantified.triggers().stream()
                                .map(trigger -> " @trigger(" + joined(trigger, HeyvlPrinter::term) + ")")
                                .collect(joining())
                        + ". " + term(quantified.body());
        };
    }

    private static String operand(Term term) {
        return term instanceof Term.Binary || term instanceof Term.Quantified ? "(" + term(term) + ")" : term(term);
    }
}
