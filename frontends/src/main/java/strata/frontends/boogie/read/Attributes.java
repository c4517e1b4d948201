package strata.frontends.boogie.read;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.meta.Key;
import strata.dsl.meta.MetaValue;
import strata.dsl.meta.Metadata;
import strata.frontends.boogie.syntax.BoogieLexer;
import strata.frontends.boogie.syntax.BoogieParser.AttributeContext;
import strata.frontends.boogie.syntax.BoogieParser.ExprContext;

/** The {@code {:name arguments}} on one piece of syntax. */
public record Attributes(List<AttributeContext> all) {
    private static final String PREFIX = "boogie.";

    /** Whether {@link #onto} kept this attribute, and it is on. */
    public static boolean isKept(String name, Metadata metadata) {
        return metadata.entries().stream()
                .anyMatch(entry ->
                        entry.key().equals(PREFIX + name) && !entry.value().equals(new MetaValue.Text("false")));
    }

    public static List<ExprContext> arguments(AttributeContext attribute) {
        return attribute.exprs() == null ? List.of() : attribute.exprs().expr();
    }

    /** The text of an argument that is a string literal. */
    public static Optional<String> string(ExprContext argument) {
        boolean isString = argument.getStart().getType() == BoogieLexer.STRING
                && argument.getStart().equals(argument.getStop());
        return isString ? Optional.of(unquote(argument.getText())) : Optional.empty();
    }

    public static String unquote(String token) {
        return token.substring(1, token.length() - 1).replace("\\\"", "\"");
    }

    public List<AttributeContext> named(String name) {
        return all.isEmpty()
                ? all
                : Lists.filter(all, attribute -> Places.name(attribute.name()).equals(name));
    }

    private Optional<ExprContext> first(String name) {
        List<AttributeContext> found = named(name);
        return found.isEmpty()
                ? Optional.empty()
                : arguments(found.getLast()).stream().findFirst();
    }

    /** Whether the attribute is there, with no argument or with {@code true}. Boogie heeds no other form. */
    public boolean isOn(String name) {
        return says(name, "") || says(name, "true");
    }

    public boolean isOff(String name) {
        return says(name, "false");
    }

    private boolean says(String name, String word) {
        List<AttributeContext> found = named(name);
        return !found.isEmpty()
                && arguments(found.getLast()).stream()
                        .map(Attributes::bare)
                        .collect(joining(","))
                        .equals(word);
    }

    /** The text without the brackets around it. */
    private static String bare(ExprContext argument) {
        return argument.getText().replaceFirst("^\\(+(\\w+)\\)+$", "$1");
    }

    public Optional<String> string(String name) {
        return first(name).flatMap(Attributes::string);
    }

    public Optional<Integer> number(String name) {
        return first(name)
                .map(Attributes::bare)
                .filter(text -> text.matches("[0-9]{1,9}"))
                .map(Integer::valueOf);
    }

    /** Keeps every attribute, under {@code boogie.NAME}, with its arguments as text. */
    public Metadata onto(Metadata metadata) {
        return all.isEmpty()
                ? metadata
                : new Metadata(
                        metadata.place(),
                        Lists.concat(
                                metadata.entries(),
                                Lists.map(
                                        all,
                                        attribute -> new Metadata.Entry(
                                                PREFIX + Places.name(attribute.name()),
                                                attribute.exprs() == null
                                                        ? new MetaValue.Switch()
                                                        : new MetaValue.Text(arguments(attribute).stream()
                                                                .map(argument -> string(argument)
                                                                        .orElseGet(argument::getText))
                                                                .collect(joining(", ")))))));
    }

    /** For a check: its message, and whether it is assumed afterwards. */
    public Metadata ontoCheck(Metadata metadata, Expr condition) {
        int subsumption = number("subsumption").orElse(2);
        Metadata described = string("msg")
                .map(message -> onto(metadata).with(Key.SUMMARY, message))
                .orElseGet(() -> onto(metadata));
        return subsumption == 0 || (subsumption == 1 && condition instanceof Expr.Quantifier)
                ? described
                : described.with(Key.THEN_ASSUME);
    }
}
