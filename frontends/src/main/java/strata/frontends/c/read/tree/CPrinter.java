package strata.frontends.c.read.tree;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tokens.Bundled;
import strata.frontends.c.read.tokens.Constants;

/** Prints statements and declarations as CIVL-C that reads back to the same program. */
public final class CPrinter {
    private static final String INDENT = "  ";

    private CPrinter() {}

    /** The unit's own declarations, with includes in the place of the bundled headers'. */
    public static String print(Unit unit) {
        StringBuilder out = new StringBuilder();
        unit.headers().forEach(header -> out.append("#include <").append(header).append(">\n"));
        boolean wasLong = true;
        for (CStmt item : Lists.filter(unit.items(), each -> !Bundled.owns(each.place()))) {
            out.append(wasLong || item instanceof CStmt.Definition ? "\n" : "")
                    .append(print(item))
                    .append('\n');
            wasLong = item instanceof CStmt.Definition;
        }
        return out.toString();
    }

    static String print(CStmt statement) {
        return switch (statement) {
            case CStmt.Declaration s -> declaration(s) + ";";
            case CStmt.Definition s ->
                declaration(s.header()) + " " + oldStyleParameters(s.signature()) + print(s.body());
            case CStmt.Evaluation s -> CExprPrinter.print(s.expression()) + ";";
            case CStmt.StaticAssertion s -> "_Static_assert(" + CExprPrinter.operand(s.condition()) + ");";
            case CStmt.Block s -> braced(Lists.map(s.statements(), CPrinter::print));
            case CStmt.If s ->
                "if (" + CExprPrinter.print(s.condition()) + ") " + body(s.whenTrue())
                        + (s.whenFalse() == null
                                ? ""
                                : " else "
                                        + (s.whenFalse() instanceof CStmt.If
                                                ? print(s.whenFalse())
                                                : body(s.whenFalse())));
            case CStmt.For s ->
                s.start() == null && s.step() == null && s.condition() != null
                        ? "while (" + optional(s.condition()) + ") " + body(s.body())
                        : "for (" + (s.start() == null ? ";" : print(s.start())) + " " + optional(s.condition()) + "; "
                                + optional(s.step()) + ") " + body(s.body());
            case CStmt.DoWhile s -> "do " + body(s.body()) + " while (" + CExprPrinter.print(s.condition()) + ");";
            case CStmt.Switch s -> "switch (" + CExprPrinter.print(s.selector()) + ") " + body(s.body());
            case CStmt.Case s ->
                s.value() == null
                        ? "default:"
                        : "case " + CExprPrinter.operand(s.value())
                                + (s.last() == null ? "" : " ... " + CExprPrinter.operand(s.last())) + ":";
            case CStmt.Label s -> s.name() + ":";
            case CStmt.Goto s -> "goto " + s.label() + ";";
            case CStmt.Break s -> s.continues() ? "continue;" : "break;";
            case CStmt.Return s -> s.value() == null ? "return;" : "return " + CExprPrinter.print(s.value()) + ";";
            case CStmt.When s -> "$when (" + CExprPrinter.print(s.guard()) + ") " + print(s.body());
            case CStmt.Choose s ->
                "$choose "
                        + braced(Lists.concat(
                                Lists.map(s.alternatives(), CPrinter::print),
                                s.otherwise() == null ? List.of() : List.of("default: " + body(s.otherwise()))));
            case CStmt.Atomic s -> "$atomic " + body(s.body());
            case CStmt.Run s -> "$run " + body(s.body());
            case CStmt.Over s ->
                (s.isParallel() ? "$parfor" : "$for") + " (int " + String.join(", ", s.variables()) + " : "
                        + CExprPrinter.operand(s.domain()) + ") " + body(s.body());
            case CStmt.Directive s ->
                throw Refusal.unsupported(s.place(), "an OpenMP directive inside an expression is not supported");
        };
    }

    private static String oldStyleParameters(TypeName.Returning signature) {
        return signature.hasPrototype()
                ? ""
                : signature.parameters().stream()
                        .map(each -> type(each.type(), each.name()) + "; ")
                        .collect(joining());
    }

    private static String members(TypeName.Members members) {
        List<CStmt.Declarator> declarators = members.declaration().declarators();
        return base(members.declaration().base())
                + IntStream.range(0, declarators.size())
                        .mapToObj(i -> " "
                                + declarator(
                                        declarators.get(i).name(),
                                        declarators.get(i).derivations())
                                + placement(members.placements().get(i)))
                        .collect(joining(",", "", ";"));
    }

    private static String placement(TypeName.Placement placement) {
        return (placement.width() == null ? "" : " : " + CExprPrinter.operand(placement.width()))
                + (placement.isPacked() ? " __attribute__((packed))" : "")
                + (placement.packing() > 0 ? " __attribute__(($pack(" + placement.packing() + ")))" : "")
                + placement.alignments().stream()
                        .map(each -> " __attribute__((aligned(" + CExprPrinter.operand(each) + ")))")
                        .collect(joining());
    }

    private static String optional(@Nullable CExpr expression) {
        return expression == null ? "" : CExprPrinter.print(expression);
    }

    private static String body(CStmt statement) {
        return statement instanceof CStmt.Block ? print(statement) : braced(List.of(print(statement)));
    }

    private static String braced(List<String> items) {
        return items.isEmpty()
                ? "{}"
                : items.stream()
                        .map(item -> INDENT + item.replace("\n", "\n" + INDENT))
                        .collect(joining("\n", "{\n", "\n}"));
    }

    private static String declaration(CStmt.Declaration declaration) {
        StringBuilder out = new StringBuilder();
        for (CStmt.Specifier specifier :
                declaration.specifiers().stream().sorted().toList()) {
            boolean hasAttribute = !declaration.attribute().isEmpty()
                    && (specifier == CStmt.Specifier.SYSTEM || specifier == CStmt.Specifier.ABSTRACT);
            out.append(specifier.spelling())
                    .append(hasAttribute ? "(" + Constants.quoted(declaration.attribute()) + ") " : " ");
        }
        return out
                + base(declaration.base())
                + declaration.declarators().stream()
                        .map(each -> " " + declarator(each.name(), each.derivations())
                                + (each.initializer() == null ? "" : " = " + CExprPrinter.operand(each.initializer())))
                        .collect(joining(","));
    }

    static String type(TypeName type, String name) {
        return (base(type.base()) + " " + declarator(name, type.derivations())).strip();
    }

    private static String base(TypeName.Base base) {
        return switch (base) {
            case TypeName.Qualified qualified -> Qualifier.spelling(qualified.qualifiers()) + base(qualified.base());
            case TypeName.Keyword keyword -> keyword.spelling();
            case TypeName.Numeric numeric -> numeric.type().spelling();
            case TypeName.Alias alias -> alias.name();
            case TypeName.TypeOf type -> "typeof(" + CExprPrinter.print(type.operand()) + ")";
            case TypeName.Aggregate type ->
                (type.isUnion() ? "union" : "struct")
                        + placement(type.placement())
                        + (type.tag() == null ? "" : " " + type.tag())
                        + (type.members() == null ? "" : " " + braced(Lists.map(type.members(), CPrinter::members)));
            case TypeName.Enumeration type ->
                "enum" + (type.tag() == null ? "" : " " + type.tag())
                        + (type.constants() == null
                                ? ""
                                : type.constants().stream()
                                        .map(each -> each.name()
                                                + (each.value() == null
                                                        ? ""
                                                        : " = " + CExprPrinter.operand(each.value())))
                                        .collect(joining(", ", " { ", " }")));
        };
    }

    private static String declarator(String name, List<TypeName.Derivation> derivations) {
        String text = name;
        for (TypeName.Derivation derivation : derivations.reversed()) {
            String inner = text.startsWith("*") ? "(" + text + ")" : text;
            text = switch (derivation) {
                case TypeName.PointerTo pointer -> "*" + Qualifier.spelling(pointer.qualifiers()) + text;
                case TypeName.ArrayOf array -> inner + "[" + optional(array.length()) + "]";
                case TypeName.Returning function ->
                    inner + "(" + (function.parameters().isEmpty() && function.hasPrototype() ? "void" : "")
                            + function.parameters().stream()
                                    .map(parameter -> function.hasPrototype()
                                            ? type(parameter.type(), parameter.name())
                                            : parameter.name())
                                    .collect(joining(", "))
                            + (function.isVariadic() ? ", ...)" : ")");
            };
        }
        return text;
    }
}
