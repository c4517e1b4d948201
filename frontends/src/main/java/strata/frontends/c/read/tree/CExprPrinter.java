package strata.frontends.c.read.tree;

import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import strata.frontends.c.read.tokens.Constants;

/** Prints expressions with the parentheses that they need. */
public final class CExprPrinter {
    private static final int ASSIGNMENT = 2;
    private static final int CONDITIONAL = 3;
    private static final int SPAN = 4;
    private static final int PREFIX = 16;
    private static final int POSTFIX = 17;

    private CExprPrinter() {}

    public static String print(CExpr expression) {
        return print(expression, 0);
    }

    /** For a place in which a comma would end it. */
    static String operand(CExpr expression) {
        return print(expression, ASSIGNMENT);
    }

    private static String print(CExpr expression, int least) {
        return strength(expression) < least ? "(" + spell(expression) + ")" : spell(expression);
    }

    private static int strength(CExpr expression) {
        return switch (expression) {
            case CExpr.Binary binary -> binary.operator().strength();
            case CExpr.Assignment assignment -> ASSIGNMENT;
            case CExpr.Binding binding -> ASSIGNMENT;
            case CExpr.Conditional conditional -> CONDITIONAL;
            case CExpr.Span span -> SPAN;
            case CExpr.Unary unary -> unary.operator().strength() < 0 ? POSTFIX : PREFIX;
            case CExpr.Cast cast -> PREFIX;
            case CExpr.Measure measure -> PREFIX;
            case CExpr.Spawn spawn -> PREFIX;
            default -> POSTFIX;
        };
    }

    private static String spell(CExpr expression) {
        return switch (expression) {
            case CExpr.Name e -> e.name();
            case CExpr.Numeral e -> e.text();
            case CExpr.Letter e ->
                e.value() == '\''
                        ? "'\\''"
                        : Constants.quoted(Character.toString(e.value() & 0xFF)).replaceAll("^\"|\"$", "'");
            case CExpr.Text e -> e.unit() == ArithmeticType.CHAR ? Constants.quoted(e.bytes()) : wide(e);
            case CExpr.Unary e ->
                e.operator().strength() < 0
                        ? print(e.operand(), POSTFIX) + e.operator().spelling()
                        : e.operator() == COperator.SIZE_OF
                                ? "sizeof(" + print(e.operand()) + ")"
                                : e.operator().spelling()
                                        + print(
                                                e.operand(),
                                                e.operand() instanceof CExpr.Unary
                                                                && e.operator() != COperator.DEREFERENCE
                                                        ? POSTFIX
                                                        : PREFIX);
            case CExpr.Binary e ->
                print(e.left(), e.operator().strength() + (e.operator() == COperator.IMPLIES ? 1 : 0))
                        + (e.operator() == COperator.COMMA ? "" : " ")
                        + e.operator().spelling() + " "
                        + print(e.right(), e.operator().strength() + 1);
            case CExpr.Assignment e ->
                print(e.target(), PREFIX) + " "
                        + (e.operator() == null ? "" : e.operator().spelling()) + "= " + operand(e.value());
            case CExpr.Conditional e ->
                print(e.condition(), SPAN) + " ? " + operand(e.whenTrue()) + " : " + print(e.whenFalse(), CONDITIONAL);
            case CExpr.Cast e -> "(" + CPrinter.type(e.type(), "") + ") " + print(e.operand(), PREFIX);
            case CExpr.Measure e -> (e.isAlignment() ? "_Alignof(" : "sizeof(") + CPrinter.type(e.type(), "") + ")";
            case CExpr.Call e ->
                print(e.function(), POSTFIX)
                        + e.arguments().stream().map(CExprPrinter::operand).collect(joining(", ", "(", ")"));
            case CExpr.Subscript e -> print(e.array(), POSTFIX) + "[" + print(e.index()) + "]";
            case CExpr.Member e -> print(e.object(), POSTFIX) + (e.isArrow() ? "->" : ".") + e.name();
            case CExpr.Braces e ->
                (e.type() == null ? "" : "(" + CPrinter.type(e.type(), "") + ") ")
                        + e.entries().stream().map(CExprPrinter::entry).collect(joining(", ", "{", "}"));
            case CExpr.Statements e -> "(" + CPrinter.print(e.block()) + ")";
            case CExpr.Generic e ->
                "_Generic(" + operand(e.selector())
                        + e.associations().stream()
                                .map(each -> ", " + (each.type() == null ? "default" : CPrinter.type(each.type(), ""))
                                        + ": " + operand(each.value()))
                                .collect(joining())
                        + ")";
            case CExpr.Spawn e -> "$spawn " + spell(e.call());
            case CExpr.Span e ->
                print(e.low(), SPAN + 1) + " .. " + print(e.high(), SPAN + 1)
                        + (e.step() == null ? "" : " # " + print(e.step(), SPAN + 1));
            case CExpr.Binding e ->
                e.binder().spelling() + " ("
                        + e.variables().stream()
                                .map(each -> CPrinter.type(
                                                each.variable().type(),
                                                each.variable().name())
                                        + (each.domain() == null ? "" : " : (" + print(each.domain()) + ")"))
                                .collect(joining("; "))
                        + (e.restriction() == null ? "" : " | " + operand(e.restriction())) + ") " + operand(e.body());
            case CExpr.Section e ->
                print(e.array(), POSTFIX) + "[" + (e.start() == null ? "" : operand(e.start())) + ":"
                        + (e.length() == null ? "" : operand(e.length())) + "]";
        };
    }

    private static String wide(CExpr.Text text) {
        StringBuilder out = new StringBuilder(
                text.unit() == ArithmeticType.INT ? "L\"" : text.unit() == ArithmeticType.UNSIGNED ? "U\"" : "u\"");
        for (int start = 0; start < text.bytes().length(); start += text.unit().size()) {
            out.append("\\x");
            for (int at = start + text.unit().size() - 1; at >= start; at--) {
                out.append(HexFormat.of().toHexDigits((byte) text.bytes().charAt(at)));
            }
        }
        return out + "\"";
    }

    private static String entry(CExpr.Entry entry) {
        return entry.designators().stream()
                        .map(each -> each.index() == null
                                ? "." + each.member()
                                : "[" + print(each.index()) + (each.last() == null ? "" : " ... " + print(each.last()))
                                        + "]")
                        .collect(joining())
                + (entry.designators().isEmpty() ? "" : " = ")
                + operand(entry.value());
    }
}
