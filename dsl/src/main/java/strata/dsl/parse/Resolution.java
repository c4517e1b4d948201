package strata.dsl.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.MetaValue;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.xtext.core.BoolValue;
import strata.dsl.xtext.core.ClauseNode;
import strata.dsl.xtext.core.EntryNode;
import strata.dsl.xtext.core.ExprNode;
import strata.dsl.xtext.core.ExprValue;
import strata.dsl.xtext.core.GroupValue;
import strata.dsl.xtext.core.MetadataNode;
import strata.dsl.xtext.core.RangeValue;
import strata.dsl.xtext.core.TextValue;
import strata.dsl.xtext.core.TypeArgumentsNode;

/** What the resolvers of one file share: its expressions, metadata and clauses, read in the current environment. */
record Resolution(ParsedFile file, Environment environment, TypeResolver types) {
    Resolution(ParsedFile file, Environment environment) {
        this(file, environment, new TypeResolver(file, environment));
    }

    Expr check(ExprNode node, Type wanted) {
        Inference inference = new Inference(file);
        return inference.finish(new ExprResolver(this, inference).check(node, wanted));
    }

    Expr infer(ExprNode node) {
        Inference inference = new Inference(file);
        return inference.finish(new ExprResolver(this, inference).infer(node));
    }

    List<Type> typeArguments(@Nullable TypeArgumentsNode node) {
        return node == null ? List.of() : Lists.map(node.getTypes(), types::resolve);
    }

    /** Binds variables that may hide outer ones, but not each other. */
    void bindAll(List<Expr.Var> variables, Environment.Role role, EObject node) {
        Set<String> seen = new HashSet<>();
        for (Expr.Var variable : variables) {
            if (!seen.add(variable.name())) {
                file.error(Code.DUPLICATE, node, "`" + variable.name() + "` is already declared");
            }
            bind(variable, role, node);
        }
    }

    /** Declares a parameter or local, which may hide no other variable. */
    void declare(Expr.Var variable, Environment.Role role, EObject node) {
        if (environment.variable(variable.name()).isPresent()) {
            file.error(Code.DUPLICATE, node, "`" + variable.name() + "` is already declared");
        }
        bind(variable, role, node);
    }

    private void bind(Expr.Var variable, Environment.Role role, EObject node) {
        if (Op.named(variable.name()).isPresent()) {
            file.error(Code.DUPLICATE, node, "`" + variable.name() + "` is a built-in operator");
        }
        environment.variables.bind(variable.name(), new Environment.Variable(variable, role));
    }

    /** The name for a new function or global, which nothing else of the kind may have. */
    String freshValueName(String name, EObject node) {
        if (environment.isValueTaken(name)) {
            file.error(Code.DUPLICATE, node, "`" + name + "` is already declared");
        }
        return name;
    }

    /** The annotations, placed where they say or else at the annotated node. */
    Metadata metadata(@Nullable MetadataNode node, EObject annotated) {
        if (node == null) {
            return Metadata.at(file.range(annotated));
        }
        List<Metadata.Entry> entries = new ArrayList<>();
        for (EntryNode entryNode : node.getEntries()) {
            Metadata.Entry entry = entry(entryNode);
            if (entryNode.getValue() instanceof BoolValue truth
                    && Key.byId(entry.key())
                            .filter(key -> key.accepts(new MetaValue.Switch()))
                            .isPresent()) {
                entries.addAll(
                        truth.isValue() ? List.of(new Metadata.Entry(entry.key(), new MetaValue.Switch())) : List.of());
                continue;
            }
            Optional<Key> misused = Key.byId(entry.key()).filter(key -> !key.accepts(entry.value()));
            misused.ifPresentOrElse(
                    key -> file.error(Code.METADATA, entryNode, "`" + key.id() + "` takes " + key.expectation()),
                    () -> entries.add(entry));
        }
        Metadata all = PropertyKeys.apply(new Metadata(file.range(annotated), entries));
        return all.has(Key.AT) ? all.without(Key.AT).movedTo(all.places(Key.AT).getFirst()) : all;
    }

    private Metadata.Entry entry(EntryNode node) {
        MetaValue value = switch (node.getValue()) {
            case null -> new MetaValue.Switch();
            case TextValue text -> new MetaValue.Text(file.string(text.getText(), text));
            case BoolValue truth -> new MetaValue.Term(Literal.of(truth.isValue()));
            case ExprValue term -> new MetaValue.Term(infer(term.getExpr()));
            case GroupValue group -> new MetaValue.Group(Lists.map(group.getEntries(), this::entry));
            case RangeValue range -> new MetaValue.Place(range(range));
            default ->
                throw new IllegalStateException(
                        "the grammar has no value " + node.getValue().eClass().getName());
        };
        return new Metadata.Entry(ParsedFile.name(node.getKey()), value);
    }

    private Range range(RangeValue node) {
        Function<String, Integer> position = token -> file.number(token, node, 1, Integer.MAX_VALUE);
        return new Range(
                node.getFile() == null ? file.origin() : file.string(node.getFile(), node),
                position.apply(node.getLine()),
                position.apply(node.getColumn()),
                position.apply(node.getEndLine()),
                position.apply(node.getEndColumn()));
    }

    /** A {@code requires} or {@code ensures}. */
    Clause clause(ClauseNode node) {
        return new Clause(
                ParsedFile.label(node.getLabel()),
                node.isFree(),
                check(node.getExpr(), Basic.BOOL),
                metadata(node.getMetadata(), node));
    }
}
