package strata.dsl.parse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Effect;
import strata.dsl.ir.Expr;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Type;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Spelling;
import strata.dsl.xtext.core.AssignStatement;
import strata.dsl.xtext.core.AssumeStatement;
import strata.dsl.xtext.core.BindingNode;
import strata.dsl.xtext.core.BlockNode;
import strata.dsl.xtext.core.BlockStatement;
import strata.dsl.xtext.core.BranchStatement;
import strata.dsl.xtext.core.CallStatement;
import strata.dsl.xtext.core.CheckStatement;
import strata.dsl.xtext.core.ExitStatement;
import strata.dsl.xtext.core.ExprNode;
import strata.dsl.xtext.core.FunctionDeclaration;
import strata.dsl.xtext.core.FunctionStatement;
import strata.dsl.xtext.core.GotoStatement;
import strata.dsl.xtext.core.HavocStatement;
import strata.dsl.xtext.core.IfStatement;
import strata.dsl.xtext.core.LoopClauseNode;
import strata.dsl.xtext.core.QuantitativeStatement;
import strata.dsl.xtext.core.ReturnStatement;
import strata.dsl.xtext.core.StatementForm;
import strata.dsl.xtext.core.StatementNode;
import strata.dsl.xtext.core.TypeStatement;
import strata.dsl.xtext.core.VarStatement;
import strata.dsl.xtext.core.WhileStatement;

/** Resolves the statements of one procedure. */
final class StmtResolver {
    private final Resolution resolution;
    private final ParsedFile file;
    private final Environment environment;
    private final Targets targets;
    private final boolean isQuantitative;
    private final SequencedSet<String> enclosingLabels = new LinkedHashSet<>();
    private final Map<Stmt.Goal, Integer> unlabelled = new EnumMap<>(Stmt.Goal.class);

    StmtResolver(Resolution resolution, Procedure procedure) {
        this.resolution = resolution;
        this.file = resolution.file();
        this.environment = resolution.environment();
        this.targets = new Targets(resolution, procedure);
        this.isQuantitative = procedure.metadata().direction().isPresent();
    }

    List<Stmt> block(BlockNode node) {
        return environment.nested(() -> inSameScope(node.getStatements()));
    }

    List<Stmt> inSameScope(List<StatementNode> nodes) {
        return Lists.flatMap(
                nodes, node -> statement(node.getForm(), resolution.metadata(node.getMetadata(), node.getForm())));
    }

    private List<Stmt> statement(StatementForm form, Metadata metadata) {
        return switch (form) {
            case VarStatement node ->
                Lists.map(node.getVariables(), binding -> declare(binding, node.getValue(), metadata));
            case AssignStatement node -> List.of(assign(node, metadata));
            case HavocStatement node ->
                List.of(new Stmt.Havoc(Lists.map(node.getTargets(), targets::resolve), metadata));
            case AssumeStatement node ->
                List.of(new Stmt.Assume(
                        ParsedFile.label(node.getLabel()),
                        resolution.check(node.getCondition(), Basic.BOOL),
                        metadata));
            case CheckStatement node -> List.of(check(node, metadata));
            case IfStatement node -> List.of(branch(node, metadata));
            case WhileStatement node -> List.of(loop(node, metadata));
            case CallStatement node ->
                new CallResolver(resolution, targets)
                        .resolve(node, metadata).stream().toList();
            case BlockStatement node -> List.of(labelled(node, metadata));
            case ExitStatement node -> List.of(exit(node, metadata));
            case ReturnStatement node -> List.of(new Stmt.Return(metadata));
            case FunctionStatement node -> List.of(function(node.getDeclaration(), metadata));
            case TypeStatement node ->
                resolution.types().declaration(node.getDeclaration(), metadata, environment.localTypes::bind)
                                instanceof Decl.Sort sort
                        ? List.of(new Stmt.LocalType(sort))
                        : List.of();
            case QuantitativeStatement node ->
                Intrinsic.named(node.getEffect())
                        .filter(intrinsic -> !isQuantitative)
                        .map(intrinsic -> new IntrinsicResolver(resolution, targets).resolve(intrinsic, node, metadata))
                        .orElseGet(() -> quantitative(node, metadata));
            case GotoStatement node -> misplacedJump(node);
            case BranchStatement node -> misplacedJump(node);
            default ->
                throw new IllegalStateException(
                        "the grammar has no statement " + form.eClass().getName());
        };
    }

    private List<Stmt> misplacedJump(StatementForm node) {
        file.error(Code.MISPLACED, node, "a jump can only end a block of a `cfg` body; elsewhere use `exit`");
        return List.of();
    }

    private Stmt declare(BindingNode node, @Nullable ExprNode initial, Metadata metadata) {
        Expr.Var variable = resolution.types().variable(node);
        Expr value = initial == null ? null : resolution.check(initial, variable.type());
        resolution.declare(variable, Environment.Role.LOCAL, node);
        return new Stmt.Declare(variable, value, metadata);
    }

    private Stmt assign(AssignStatement node, Metadata metadata) {
        Expr.Var target = targets.resolve(node.getTarget());
        Inference inference = new Inference(file);
        ExprResolver resolver = new ExprResolver(resolution, inference);
        Expr element = target;
        for (ExprNode index : node.getIndices()) {
            element = resolver.select(element, index, node.getTarget());
        }
        Expr value = resolver.check(node.getValue(), element.type());
        while (element instanceof Expr.App read) {
            value = Op.STORE.of(read.argument(0), read.argument(1), value);
            element = read.argument(0);
        }
        return new Stmt.Assign(target, inference.finish(value), metadata);
    }

    private Stmt check(CheckStatement node, Metadata metadata) {
        Stmt.Goal goal = node.isCover() ? Stmt.Goal.COVER : Stmt.Goal.ASSERT;
        String label = ParsedFile.label(node.getLabel());
        if (label == null) {
            label = (node.isCover() ? "cover_" : "assert_") + (unlabelled.merge(goal, 1, Integer::sum) - 1);
        }
        return new Stmt.Check(goal, label, resolution.check(node.getCondition(), Basic.BOOL), metadata);
    }

    private Stmt branch(IfStatement node, Metadata metadata) {
        Expr condition = condition(node.getCondition());
        List<Stmt> whenTrue = block(node.getWhenTrue());
        List<Stmt> whenFalse = node.getElseIf() != null
                ? List.of(branch(node.getElseIf(), resolution.metadata(null, node.getElseIf())))
                : node.getWhenFalse() != null ? block(node.getWhenFalse()) : List.of();
        return new Stmt.If(condition, whenTrue, whenFalse, metadata);
    }

    private @Nullable Expr condition(@Nullable ExprNode node) {
        return node == null ? null : resolution.check(node, Basic.BOOL);
    }

    private Stmt loop(WhileStatement node, Metadata metadata) {
        Expr condition = condition(node.getCondition());
        Clause measure = null;
        List<Clause> invariants = new ArrayList<>();
        for (LoopClauseNode written : node.getClauses()) {
            Clause clause = new Clause(
                    ParsedFile.label(written.getLabel()),
                    written.isFree(),
                    resolution.check(written.getExpr(), written.isMeasure() ? Basic.INT : Basic.BOOL),
                    resolution.metadata(written.getMetadata(), written));
            if (!written.isMeasure()) {
                invariants.add(clause);
            } else if (condition == null || measure != null) {
                file.error(
                        Code.MISPLACED,
                        written,
                        condition == null ? "`while *` cannot have a measure" : "a loop has one measure at most");
            } else {
                measure = clause;
            }
        }
        return new Stmt.While(condition, measure, invariants, block(node.getBody()), metadata);
    }

    private Stmt labelled(BlockStatement node, Metadata metadata) {
        String label = ParsedFile.name(node.getLabel());
        boolean added = enclosingLabels.add(label);
        if (!added) {
            file.error(Code.DUPLICATE, node, "an enclosing block is already labelled `" + label + "`");
        }
        List<Stmt> body = block(node.getBody());
        if (added) {
            enclosingLabels.remove(label);
        }
        return new Stmt.Block(label, body, metadata);
    }

    private Stmt exit(ExitStatement node, Metadata metadata) {
        if (node.getLabel() == null) {
            if (enclosingLabels.isEmpty()) {
                file.error(Code.MISPLACED, node, "`exit` needs a labelled block around it");
            }
            return new Stmt.Exit(enclosingLabels.isEmpty() ? "" : enclosingLabels.getLast(), metadata);
        }
        String label = ParsedFile.name(node.getLabel());
        if (!enclosingLabels.contains(label)) {
            file.error(
                    Code.UNDECLARED,
                    node,
                    "no enclosing block is labelled `" + label + "`" + Spelling.suggest(label, enclosingLabels));
        }
        return new Stmt.Exit(label, metadata);
    }

    private Stmt function(FunctionDeclaration node, Metadata metadata) {
        FunctionDef function = new FunctionResolver(resolution).plain(node, metadata);
        if (function.body() == null) {
            file.error(Code.MISPLACED, node, "a local function needs a body");
        }
        if (environment.variables.has(function.name())) {
            file.error(Code.DUPLICATE, node.getSignature(), "`" + function.name() + "` is already declared");
        }
        environment.localFunctions.bind(function.name(), FunctionResolver.callable(function));
        return new Stmt.LocalFunction(function);
    }

    private List<Stmt> quantitative(QuantitativeStatement node, Metadata metadata) {
        Effect effect = Effect.named(node.getEffect()).orElse(null);
        if (effect == null || !isQuantitative) {
            file.error(
                    Code.MISPLACED,
                    node,
                    effect == null
                            ? "there is no statement `#" + node.getEffect() + "`"
                            : "only a `lowerBound` or `upperBound` procedure has quantitative statements");
            return List.of();
        }
        List<Expr.Var> written = Lists.map(node.getTargets(), targets::resolve);
        List<ExprNode> operands = node.getOperands();
        List<Type> types = effect.operandTypes(written, operands.size());
        if (types.size() != operands.size()
                || !effect.takesTargets(written.size())
                || effect.bodies() != node.getBodies().size()) {
            file.error(
                    Code.ARITY,
                    node,
                    "`#" + effect.spelling() + "` does not take these variables, operands and blocks");
            return List.of();
        }
        return List.of(new Stmt.Quantitative(
                effect,
                written,
                IntStream.range(0, types.size())
                        .mapToObj(i -> resolution.check(operands.get(i), types.get(i)))
                        .toList(),
                Lists.map(node.getBodies(), this::block),
                metadata));
    }
}
