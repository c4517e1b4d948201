package strata.frontends.java.parse;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import strata.frontends.java.tree.Modifier;

/** What code shows of how its variables are used, and of its author's beliefs about null in them. */
final class ParameterUses {
    private final Map<String, Set<Modifier>> uses = new HashMap<>();

    ParameterUses(Node method) {
        method.walk(NameExpr.class, this::note);
    }

    Set<Modifier> of(String parameter) {
        return uses.getOrDefault(parameter, Set.of());
    }

    private void note(NameExpr name) {
        Set<Modifier> own = uses.computeIfAbsent(name.getNameAsString(), unused -> EnumSet.of(Modifier.MENTIONED));
        if (isTested(name)) {
            own.add(Modifier.NULL_TESTED);
        }
        Node parent = name.getParentNode().orElseThrow();
        boolean isUsed = switch (parent) {
            case ArrayAccessExpr element -> true;
            case FieldAccessExpr field -> true;
            case ForEachStmt loop -> true;
            case MethodCallExpr call ->
                call.getScope().filter(name::equals).isPresent()
                        || call.getNameAsString().equals("compareTo");
            default -> false;
        };
        if (isUsed) {
            own.add(Modifier.DEREFERENCED);
        }
        Node element = name;
        while (element.getParentNode().orElseThrow() instanceof ArrayAccessExpr access) {
            element = access;
            if (isTested(element)) {
                own.add(Modifier.ELEMENTS_NULL_TESTED);
            }
        }
    }

    private static boolean isTested(Node value) {
        return value.getParentNode().orElseThrow() instanceof BinaryExpr test
                && (test.getLeft().isNullLiteralExpr() || test.getRight().isNullLiteralExpr());
    }

    /** Whether a file only reads the elements and the length of whatever has this name. */
    static boolean isOnlyRead(Node file, String name) {
        return file
                .findAll(
                        Node.class,
                        node -> (node instanceof NameExpr
                                        || node instanceof FieldAccessExpr
                                        || node instanceof ClassOrInterfaceType)
                                && ((NodeWithSimpleName<?>) node)
                                        .getNameAsString()
                                        .equals(name))
                .stream()
                .allMatch(use -> switch (use.getParentNode().orElseThrow()) {
                    case ArrayAccessExpr element -> !isAssigned(element);
                    case FieldAccessExpr length -> true;
                    case ForEachStmt loop -> true;
                    default -> false;
                });
    }

    private static boolean isAssigned(Node element) {
        return switch (element.getParentNode().orElseThrow()) {
            case EnclosedExpr parenthesized -> isAssigned(parenthesized);
            case AssignExpr assignment -> assignment.getTarget().equals(element);
            case UnaryExpr step ->
                step.isPostfix() || step.getOperator().asString().length() == 2;
            default -> false;
        };
    }
}
