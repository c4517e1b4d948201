package strata.frontends.java.caller;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import strata.dsl.ir.Literal;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaMethod;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.SourceFile;

/** Writes a caller, with values for its inputs, as a class that needs only the JDK and the program. */
public final class TestWriter {
    private final Classes classes;
    private final Caller caller;
    private final Map<String, Literal> values;
    private final StringBuilder body = new StringBuilder();
    private final Set<String> homes = new TreeSet<>();
    private final Set<String> variables = new HashSet<>(Set.of("args"));

    /** An input without a value is zero. */
    public TestWriter(Classes classes, Caller caller, Map<String, Literal> values) {
        this.classes = classes;
        this.caller = caller;
        this.values = values;
    }

    public String source(String name, String purpose) {
        Recipe receiver = caller.receiver();
        String target = receiver == null ? "" : variable("receiver", receiver);
        for (Caller.Step step : caller.steps()) {
            int choice = number(step.choice());
            if (0 < choice && choice <= step.calls().size()) {
                line(call(step.calls().get(choice - 1), target));
            }
        }
        line(call(caller.call(), target));
        String prefix = caller.call().method().owner().prefix();
        return (prefix.isEmpty() ? "" : "package " + prefix.substring(0, prefix.length() - 1) + ";\n\n")
                + """
                // %s
                public class %s {
                %s    @SuppressWarnings({"rawtypes", "unchecked"})
                    public static void main(java.lang.String[] args) throws java.lang.Throwable {
                        %s.class.getClassLoader().setDefaultAssertionStatus(true);
                %s    }
                }
                """.formatted(
                                purpose.replaceAll("[^ -~]|\\\\", "?"),
                                name,
                                homes.stream()
                                        .map(
                                                "    // Leads a compiler that searches a source path to the file.\n    private %s inFile%1$s;\n\n"
                                                        ::formatted)
                                        .collect(Collectors.joining()),
                                name,
                                body);
    }

    private void line(String statement) {
        body.append("        ").append(statement).append(";\n");
    }

    /** Each argument goes through a variable of its parameter's type, which settles the overload. */
    private String variable(String wanted, Recipe recipe) {
        String value = expression(recipe);
        String name = wanted;
        while (!variables.add(name)) {
            name += "_";
        }
        line(spelling(recipe.type()) + " " + name + " = " + value);
        return name;
    }

    private String call(Recipe.Call call, String receiver) {
        JavaMethod method = call.method();
        String arguments = IntStream.range(0, call.arguments().size())
                .mapToObj(i -> variable(
                        method.declaration().parameters().get(i).name(),
                        call.arguments().get(i)))
                .collect(Collectors.joining(", ", "(", ")"));
        String owner = spelling(method.owner().type());
        return (method.isConstructor() ? "new " + owner : (method.isStatic() ? owner : receiver) + "." + method.name())
                + arguments;
    }

    private String spelling(JavaType type) {
        if (type instanceof JavaType.Array(JavaType element)) {
            return spelling(element) + "[]";
        }
        String prefix = caller.call().method().owner().prefix();
        classes.find(type).filter(known -> !known.isLibrary()).ifPresent(this::noteHome);
        String name = classes.qualifiedName(type).orElse(type.spelling());
        return classes.find(type)
                        .filter(known -> !known.isLibrary() && known.prefix().equals(prefix))
                        .isPresent()
                ? name.substring(prefix.length())
                : name;
    }

    /** A compiler finds a class that its file is not named after only once it has read that file for another. */
    private void noteHome(JavaClass type) {
        JavaClass top = type.enclosing().getLast();
        String namesake = SourceFile.className(top.declaration().place().file());
        classes.find(classes.qualified(top.prefix() + namesake))
                .filter(other -> other != top)
                .ifPresent(other -> homes.add(namesake));
    }

    private int number(String input) {
        return values.get(input) instanceof Literal.Int(BigInteger value) ? value.intValue() : 0;
    }

    private String expression(Recipe recipe) {
        return switch (recipe) {
            case Recipe.Scalar scalar -> literal(scalar);
            case Recipe.Boxed boxed ->
                spelling(boxed.value().type().box()) + ".valueOf(" + literal(boxed.value()) + ")";
            case Recipe.Text text ->
                IntStream.range(0, number(text.length()))
                        .mapToObj(i -> escaped(
                                i < text.characters().size()
                                        ? number(text.characters().get(i).input())
                                        : ' '))
                        .collect(Collectors.joining("", "new java.lang.String(\"", "\")"));
            case Recipe.Cells(JavaType.Array type, String length, List<Recipe> cells) -> {
                String listed = "new " + spelling(type) + " {" + listed(cells, length) + "}";
                yield number(length) > cells.size()
                        ? "java.util.Arrays.copyOf(" + listed + ", " + number(length) + ")"
                        : listed;
            }
            case Recipe.Items list ->
                "new java.util.ArrayList(java.util.Arrays.asList(new java.lang.Object[] {"
                        + listed(list.items(), list.length()) + "}))";
            case Recipe.Constant(JavaClass enumeration, String ordinal) ->
                spelling(enumeration.type()) + "."
                        + enumeration.declaration().constants().get(number(ordinal));
            case Recipe.Instance instance -> call(instance.constructor(), "");
        };
    }

    private String listed(List<Recipe> recipes, String length) {
        return recipes.stream().limit(number(length)).map(this::expression).collect(Collectors.joining(", "));
    }

    private String literal(Recipe.Scalar scalar) {
        Literal value = values.get(scalar.input());
        BigInteger bits = value instanceof Literal.Floating floating
                ? floating.bits()
                : value instanceof Literal.Int(BigInteger number) ? number : BigInteger.ZERO;
        return switch (scalar.type()) {
            case BOOLEAN -> String.valueOf(Literal.TRUE.equals(value));
            case CHAR -> "'" + escaped(bits.intValue()) + "'";
            case BYTE, SHORT -> "(" + scalar.type().spelling() + ") " + bits;
            case LONG -> bits + "L";
            case FLOAT -> floating(String.valueOf(Float.intBitsToFloat(bits.intValue())), "f");
            case DOUBLE -> floating(String.valueOf(Double.longBitsToDouble(bits.longValue())), "d");
            case INT, BIGINT, VOID -> bits.toString();
        };
    }

    private static String floating(String text, String suffix) {
        return text.replace("Infinity", "1 / 0").replace("NaN", "0 / 0") + suffix;
    }

    private static String escaped(int character) {
        if (character > 0xFF) {
            return "\\u%04x".formatted(character);
        }
        return character < ' ' || character > '~' || "\"'\\".indexOf(character) >= 0
                ? "\\%03o".formatted(character)
                : Character.toString(character);
    }
}
