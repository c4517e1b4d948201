package strata.dsl.ir;

import java.util.List;
import java.util.function.UnaryOperator;
import strata.dsl.meta.Metadata;

/** What a procedure does. */
public sealed interface Body {
    /** The top-level statements, in text order. */
    List<Stmt> statements();

    /** Changes each statement list, and each expression outside them. */
    Body map(UnaryOperator<List<Stmt>> statements, UnaryOperator<Expr> conditions);

    /** No body was given. It is verified as an empty one, and calls can use only the contract. */
    record Absent() implements Body {
        @Override
        public List<Stmt> statements() {
            return List.of();
        }

        @Override
        public Body map(UnaryOperator<List<Stmt>> statements, UnaryOperator<Expr> conditions) {
            return this;
        }
    }

    record Structured(List<Stmt> statements) implements Body {
        public Structured {
            statements = List.copyOf(statements);
        }

        @Override
        public Body map(UnaryOperator<List<Stmt>> change, UnaryOperator<Expr> conditions) {
            return new Structured(change.apply(statements));
        }
    }

    /** A control-flow graph. A variable declared in a block is in scope in the blocks written after it. */
    record Graph(String entry, List<BasicBlock> blocks) implements Body {
        public Graph {
            blocks = List.copyOf(blocks);
        }

        @Override
        public List<Stmt> statements() {
            return Lists.flatMap(blocks, BasicBlock::statements);
        }

        @Override
        public Body map(UnaryOperator<List<Stmt>> change, UnaryOperator<Expr> conditions) {
            return new Graph(
                    entry,
                    Lists.map(
                            blocks,
                            block -> new BasicBlock(
                                    block.label(),
                                    change.apply(block.statements()),
                                    block.transfer().map(conditions),
                                    block.metadata().mapExprs(conditions))));
        }
    }

    record BasicBlock(String label, List<Stmt> statements, Transfer transfer, Metadata metadata) {
        public BasicBlock {
            statements = List.copyOf(statements);
        }
    }
}
