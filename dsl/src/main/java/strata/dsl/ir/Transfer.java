package strata.dsl.ir;

import java.util.List;
import java.util.function.UnaryOperator;
import strata.dsl.meta.Metadata;

/** How control leaves a block of a graph. */
public sealed interface Transfer {
    Metadata metadata();

    List<String> targets();

    /** Goes to any one of the targets. */
    record Goto(List<String> targets, Metadata metadata) implements Transfer {
        public Goto {
            targets = List.copyOf(targets);
        }
    }

    record Branch(Expr condition, String whenTrue, String whenFalse, Metadata metadata) implements Transfer {
        @Override
        public List<String> targets() {
            return List.of(whenTrue, whenFalse);
        }
    }

    record Return(Metadata metadata) implements Transfer {
        @Override
        public List<String> targets() {
            return List.of();
        }
    }

    default Transfer map(UnaryOperator<Expr> change) {
        Metadata metadata = metadata().mapExprs(change);
        return switch (this) {
            case Goto jump -> new Goto(jump.targets(), metadata);
            case Branch branch ->
                new Branch(change.apply(branch.condition()), branch.whenTrue(), branch.whenFalse(), metadata);
            case Return exit -> new Return(metadata);
        };
    }

    default Transfer retarget(UnaryOperator<String> change) {
        return switch (this) {
            case Goto jump -> new Goto(Lists.map(jump.targets(), change), metadata());
            case Branch branch ->
                new Branch(
                        branch.condition(),
                        change.apply(branch.whenTrue()),
                        change.apply(branch.whenFalse()),
                        metadata());
            case Return exit -> this;
        };
    }
}
