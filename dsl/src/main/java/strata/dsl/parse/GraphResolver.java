package strata.dsl.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Body;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Transfer;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Code;
import strata.dsl.source.Spelling;
import strata.dsl.xtext.core.BranchStatement;
import strata.dsl.xtext.core.GotoStatement;
import strata.dsl.xtext.core.GraphBlockNode;
import strata.dsl.xtext.core.GraphNode;
import strata.dsl.xtext.core.NameNode;
import strata.dsl.xtext.core.ReturnStatement;
import strata.dsl.xtext.core.StatementForm;
import strata.dsl.xtext.core.StatementNode;

/** Resolves a {@code cfg} body. */
final class GraphResolver {
    private final Resolution resolution;
    private final StmtResolver statements;
    private final Set<String> labels = new HashSet<>();

    GraphResolver(Resolution resolution, StmtResolver statements) {
        this.resolution = resolution;
        this.statements = statements;
    }

    Body resolve(GraphNode node) {
        for (GraphBlockNode block : node.getBlocks()) {
            if (!labels.add(ParsedFile.name(block.getLabel()))) {
                resolution.file().error(Code.DUPLICATE, block, "block `" + block.getLabel() + "` is already declared");
            }
        }
        return new Body.Graph(target(node.getEntry()), Lists.map(node.getBlocks(), this::block));
    }

    private Body.BasicBlock block(GraphBlockNode node) {
        List<StatementNode> all = node.getStatements();
        Metadata metadata = resolution.metadata(node.getMetadata(), node);
        StatementForm last = all.isEmpty() ? null : all.getLast().getForm();
        boolean closed =
                last instanceof GotoStatement || last instanceof BranchStatement || last instanceof ReturnStatement;
        List<Stmt> commands = statements.inSameScope(closed ? all.subList(0, all.size() - 1) : all);
        if (!closed) {
            resolution
                    .file()
                    .error(Code.MISPLACED, node, "a block of a graph must end in `goto`, `branch` or `return`");
        }
        return new Body.BasicBlock(
                ParsedFile.name(node.getLabel()),
                commands,
                closed ? transfer(all.getLast()) : new Transfer.Return(metadata),
                metadata);
    }

    private Transfer transfer(StatementNode node) {
        Metadata metadata = resolution.metadata(node.getMetadata(), node.getForm());
        if (node.getForm() instanceof BranchStatement branch) {
            return new Transfer.Branch(
                    resolution.check(branch.getCondition(), Basic.BOOL),
                    target(branch.getWhenTrue()),
                    target(branch.getWhenFalse()),
                    metadata);
        }
        return node.getForm() instanceof GotoStatement jump
                ? new Transfer.Goto(Lists.map(jump.getTargets(), this::target), metadata)
                : new Transfer.Return(metadata);
    }

    private String target(NameNode node) {
        String label = ParsedFile.name(node.getName());
        if (!labels.contains(label)) {
            resolution
                    .file()
                    .error(
                            Code.UNDECLARED,
                            node,
                            "there is no block `" + label + "`" + Spelling.suggest(label, labels));
        }
        return label;
    }
}
