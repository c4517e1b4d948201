package strata.dsl.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import strata.dsl.parse.Symbol.Kind;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.dsl.xtext.core.BindingNode;
import strata.dsl.xtext.core.BlockNode;
import strata.dsl.xtext.core.BlockStatement;
import strata.dsl.xtext.core.ConstDeclaration;
import strata.dsl.xtext.core.ConstructorNode;
import strata.dsl.xtext.core.DatatypeNode;
import strata.dsl.xtext.core.DeclarationNode;
import strata.dsl.xtext.core.GlobalDeclaration;
import strata.dsl.xtext.core.GraphBlockNode;
import strata.dsl.xtext.core.GraphNode;
import strata.dsl.xtext.core.Have;
import strata.dsl.xtext.core.NameNode;
import strata.dsl.xtext.core.ParameterNode;
import strata.dsl.xtext.core.ProcedureDeclaration;
import strata.dsl.xtext.core.SignatureNode;
import strata.dsl.xtext.core.TypeDeclaration;
import strata.dsl.xtext.core.TypeParametersNode;
import strata.dsl.xtext.core.VarStatement;

/** Finds the declared names and their scopes in a tree that may be half written. */
final class SymbolCollector {
    private final Source source;
    private final List<Symbol> symbols = new ArrayList<>();

    private SymbolCollector(Source source) {
        this.source = source;
    }

    static List<Symbol> collect(Source source, EObject tree) {
        SymbolCollector collector = new SymbolCollector(source);
        tree.eAllContents().forEachRemaining(collector::visit);
        return List.copyOf(collector.symbols);
    }

    private void visit(EObject node) {
        switch (node) {
            case ProcedureDeclaration procedure -> add(node, Kind.PROCEDURE, node, everywhere(), true);
            case SignatureNode signature -> declare(node, Kind.FUNCTION, node.eContainer());
            case ConstDeclaration constant -> declare(node, Kind.CONSTANT, node);
            case TypeDeclaration type -> declare(node, Kind.TYPE, node);
            case DatatypeNode datatype -> declare(node, Kind.TYPE, node);
            case ConstructorNode constructor -> {
                declare(node, Kind.CONSTRUCTOR, node);
                member(node, (DatatypeNode) node.eContainer(), name -> "is" + name);
            }
            case BindingNode binding -> bind(binding);
            case NameNode name
            when name.eContainer() instanceof TypeParametersNode parameters ->
                add(node, Kind.TYPE, node, within(owner(parameters)), false);
            case BlockStatement block ->
                add(node, Kind.LABEL, node, within(block.getBody() == null ? node : block.getBody()), false);
            case GraphBlockNode block -> add(node, Kind.LABEL, node, within(node.eContainer()), false);
            default -> {}
        }
    }

    private void bind(BindingNode node) {
        switch (node.eContainer()) {
            case GlobalDeclaration global -> add(node, Kind.VARIABLE, node, everywhere(), true);
            case ParameterNode parameter -> add(node, Kind.VARIABLE, node, within(owner(parameter)), false);
            case VarStatement statement ->
                add(node, Kind.VARIABLE, node, source.range(text(statement).getEndOffset(), end(home(node))), false);
            case ConstructorNode constructor -> {
                member(node, (DatatypeNode) constructor.eContainer(), name -> name);
                member(node, (DatatypeNode) constructor.eContainer(), name -> name + "!");
            }
            case TypeDeclaration type -> add(node, Kind.TYPE, node, within(type), false);
            case DatatypeNode datatype -> add(node, Kind.TYPE, node, within(datatype), false);
            case Have have when have.getBody() != null -> add(node, Kind.VARIABLE, node, within(have.getBody()), false);
            default -> add(node, Kind.VARIABLE, node, within(node.eContainer()), false);
        }
    }

    /** A function that a datatype gets for a constructor or a field. */
    private void member(EObject node, DatatypeNode datatype, UnaryOperator<String> spelling) {
        if (datatype.getName() != null) {
            add(
                    node,
                    Kind.FUNCTION,
                    node,
                    onwards(node),
                    false,
                    name -> ParsedFile.name(datatype.getName()) + ".." + spelling.apply(name));
        }
    }

    private void declare(EObject node, Kind kind, EObject declaration) {
        add(node, kind, declaration, onwards(declaration), home(node) instanceof DeclarationNode);
    }

    private void add(EObject node, Kind kind, EObject declaration, Range scope, boolean isListed) {
        add(node, kind, declaration, scope, isListed, name -> name);
    }

    private void add(
            EObject node,
            Kind kind,
            EObject declaration,
            Range scope,
            boolean isListed,
            UnaryOperator<String> spelling) {
        for (INode name : NodeModelUtils.findNodesForFeature(
                node, node.eClass().getEStructuralFeature(kind == Kind.LABEL ? "label" : "name"))) {
            String token = NodeModelUtils.getTokenText(name);
            if (!token.isEmpty()) {
                symbols.add(new Symbol(
                        spelling.apply(ParsedFile.name(token)),
                        kind,
                        range(text(declaration)),
                        range(name),
                        scope,
                        isListed));
            }
        }
    }

    /** The procedure or function that has this parameter. */
    private static EObject owner(EObject parameter) {
        EObject parent = parameter.eContainer();
        return parent instanceof SignatureNode ? parent.eContainer() : parent;
    }

    /** The nearest body or top-level declaration around a node. */
    private static EObject home(EObject node) {
        EObject parent = node.eContainer();
        return parent instanceof BlockNode || parent instanceof GraphNode || parent instanceof DeclarationNode
                ? parent
                : home(parent);
    }

    private Range everywhere() {
        return source.range(0, source.text().length());
    }

    private Range onwards(EObject declaration) {
        EObject home = home(declaration);
        return home instanceof DeclarationNode
                ? source.range(text(home).getOffset(), source.text().length())
                : source.range(text(declaration).getOffset(), end(home));
    }

    private Range within(EObject node) {
        return source.range(text(node).getOffset(), end(node));
    }

    /** What is not closed yet reaches over the blanks after it, where the user is typing. */
    private int end(EObject node) {
        String all = source.text();
        int end = text(node).getEndOffset();
        if (!all.startsWith("}", end - 1) && !all.startsWith("};", end - 2)) {
            while (end < all.length() && Character.isWhitespace(all.charAt(end))) {
                end++;
            }
        } else {
            end--;
        }
        return end;
    }

    private Range range(INode text) {
        return source.range(text.getOffset(), text.getEndOffset());
    }

    private static INode text(EObject node) {
        return NodeModelUtils.getNode(node);
    }
}
