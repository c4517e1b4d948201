package strata.frontends.c.read.tree;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Scope;
import strata.dsl.source.Range;

/** The one traversal of C's syntax. */
public final class CTrees {
    private CTrees() {}

    private static List<CNode> present(@Nullable CNode... nodes) {
        List<CNode> found = new ArrayList<>();
        for (CNode node : nodes) {
            if (node != null) {
                found.add(node);
            }
        }
        return found;
    }

    /** What a node evaluates or runs. The operands of {@code typeof} and {@code sizeof} are not evaluated. */
    public static List<CNode> children(CNode node) {
        return switch (node) {
            case CExpr.Unary e -> e.operator() == COperator.SIZE_OF ? List.of() : present(e.operand());
            case CExpr.Binary e -> present(e.left(), e.right());
            case CExpr.Assignment e -> present(e.target(), e.value());
            case CExpr.Conditional e -> present(e.condition(), e.whenTrue(), e.whenFalse());
            case CExpr.Cast e -> Lists.append(lengths(e.type().derivations()), e.operand());
            case CExpr.Measure e -> lengths(e.type().derivations());
            case CExpr.Call e -> Lists.concat(present(e.function()), e.arguments());
            case CExpr.Subscript e -> present(e.array(), e.index());
            case CExpr.Member e -> present(e.object());
            case CExpr.Braces e -> Lists.map(e.entries(), CExpr.Entry::value);
            case CExpr.Statements e -> present(e.block());
            case CExpr.Generic e -> Lists.map(e.associations(), CExpr.Association::value);
            case CExpr.Spawn e -> present(e.call());
            case CExpr.Span e -> present(e.low(), e.high(), e.step());
            case CExpr.Binding e ->
                Lists.concat(
                        Lists.flatMap(e.variables(), bound -> present(bound.domain())),
                        present(e.restriction(), e.body()));
            case CExpr.Section e -> present(e.array(), e.start(), e.length());
            case CStmt.Declaration s -> Lists.flatMap(s.declarators(), CTrees::children);
            case CStmt.Definition s -> present(s.body());
            case CStmt.Evaluation s -> present(s.expression());
            case CStmt.Block s -> List.copyOf(s.statements());
            case CStmt.If s -> present(s.condition(), s.whenTrue(), s.whenFalse());
            case CStmt.For s -> present(s.start(), s.condition(), s.step(), s.body());
            case CStmt.DoWhile s -> present(s.body(), s.condition());
            case CStmt.Switch s -> present(s.selector(), s.body());
            case CStmt.Return s -> present(s.value());
            case CStmt.When s -> present(s.guard(), s.body());
            case CStmt.Choose s -> Lists.concat(s.alternatives(), present(s.otherwise()));
            case CStmt.Atomic s -> present(s.body());
            case CStmt.Run s -> present(s.body());
            case CStmt.Over s -> present(s.domain(), s.body());
            case CStmt.Directive s -> present(s.body());
            default -> List.of();
        };
    }

    public static List<CNode> children(CStmt.Declarator declarator) {
        return Lists.concat(lengths(declarator.derivations()), present(declarator.initializer()));
    }

    private static List<CNode> lengths(List<TypeName.Derivation> derivations) {
        return Lists.flatMap(
                derivations,
                derivation -> derivation instanceof TypeName.ArrayOf array ? present(array.length()) : List.of());
    }

    /** Whether the node itself calls or assigns. */
    public static boolean hasEffect(CNode node) {
        return node instanceof CExpr.Call
                || node instanceof CExpr.Assignment
                || (node instanceof CExpr.Unary unary && unary.operator().steps());
    }

    public static boolean contains(CNode node, Predicate<CNode> test) {
        return test.test(node) || children(node).stream().anyMatch(child -> contains(child, test));
    }

    /** Rebuilds a statement over changed statements directly inside it. */
    public static CStmt mapBodies(CStmt statement, UnaryOperator<CStmt> change) {
        return switch (statement) {
            case CStmt.Definition s ->
                new CStmt.Definition(s.header(), (CStmt.Block) change.apply(s.body()), s.place());
            case CStmt.Block s -> new CStmt.Block(Lists.map(s.statements(), change), s.place());
            case CStmt.If s ->
                new CStmt.If(
                        s.condition(),
                        change.apply(s.whenTrue()),
                        s.whenFalse() == null ? null : change.apply(s.whenFalse()),
                        s.place());
            case CStmt.For s ->
                new CStmt.For(
                        s.start() == null ? null : change.apply(s.start()),
                        s.condition(),
                        s.step(),
                        change.apply(s.body()),
                        s.place());
            case CStmt.DoWhile s -> new CStmt.DoWhile(change.apply(s.body()), s.condition(), s.place());
            case CStmt.Switch s -> new CStmt.Switch(s.selector(), change.apply(s.body()), s.place());
            case CStmt.When s -> new CStmt.When(s.guard(), change.apply(s.body()), s.place());
            case CStmt.Choose s ->
                new CStmt.Choose(
                        Lists.map(s.alternatives(), change),
                        s.otherwise() == null ? null : change.apply(s.otherwise()),
                        s.place());
            case CStmt.Atomic s -> new CStmt.Atomic(change.apply(s.body()), s.place());
            case CStmt.Run s -> new CStmt.Run(change.apply(s.body()), s.place());
            case CStmt.Over s ->
                new CStmt.Over(s.isParallel(), s.variables(), s.domain(), change.apply(s.body()), s.place());
            default -> statement;
        };
    }

    /** The names that a node uses and does not declare, in order of first use. */
    public static Set<String> freeNames(CNode node) {
        Set<String> found = new LinkedHashSet<>();
        collect(node, new Scope<>(), found);
        return found;
    }

    private static void collect(CNode node, Scope<Boolean> declared, Set<String> found) {
        if (node instanceof CExpr.Name(String name, Range place)) {
            if (declared.find(name).isEmpty()) {
                found.add(name);
            }
        } else if (node instanceof CStmt.Declaration declaration) {
            for (CStmt.Declarator declarator : declaration.declarators()) {
                declared.bind(declarator.name(), true);
                children(declarator).forEach(child -> collect(child, declared, found));
            }
        } else {
            if (node instanceof CStmt.Definition definition) {
                declared.bind(definition.declarator().name(), true);
            }
            declared.nested(() -> {
                boundBy(node).forEach(name -> declared.bind(name, true));
                children(node).forEach(child -> collect(child, declared, found));
                return node;
            });
        }
    }

    private static List<String> boundBy(CNode node) {
        return switch (node) {
            case CStmt.Definition definition ->
                Lists.map(definition.signature().parameters(), TypeName.Parameter::name);
            case CStmt.Over over -> over.variables();
            case CExpr.Binding binding ->
                Lists.map(binding.variables(), bound -> bound.variable().name());
            default -> List.of();
        };
    }
}
