package strata.dsl.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** A statement. A variable is in scope from its declaration to the end of the list that holds it. */
public sealed interface Stmt {
    Metadata metadata();

    default Range place() {
        return metadata().place();
    }

    /** Without an initial value the variable holds an arbitrary one. */
    record Declare(Expr.Var variable, @Nullable Expr value, Metadata metadata) implements Stmt {}

    record Assign(Expr.Var target, Expr value, Metadata metadata) implements Stmt {}

    record Havoc(List<Expr.Var> targets, Metadata metadata) implements Stmt {
        public Havoc {
            targets = List.copyOf(targets);
        }
    }

    record Assume(@Nullable String label, Expr condition, Metadata metadata) implements Stmt {
        /** Ends every run that gets here. */
        public static Assume never(Metadata metadata) {
            return new Assume(null, Literal.FALSE, metadata);
        }
    }

    /** An assert or a cover. Neither is assumed afterwards. */
    record Check(Goal goal, String label, Expr condition, Metadata metadata) implements Stmt {
        public static Check asserting(String label, Expr condition, Metadata metadata) {
            return new Check(Goal.ASSERT, label, condition, metadata);
        }

        public CheckKind kind() {
            return metadata.kind().orElse(goal == Goal.COVER ? CheckKind.COVER : CheckKind.ASSERTION);
        }
    }

    /** A statement of the quantitative layer. The effect says which targets, operands and bodies it has. */
    record Quantitative(
            Effect effect, List<Expr.Var> targets, List<Expr> operands, List<List<Stmt>> bodies, Metadata metadata)
            implements Stmt {
        public Quantitative {
            targets = List.copyOf(targets);
            operands = List.copyOf(operands);
            bodies = Lists.map(bodies, List::copyOf);
        }

        public static Quantitative of(Effect effect, Metadata metadata, Expr... operands) {
            return new Quantitative(effect, List.of(), List.of(operands), List.of(), metadata);
        }

        public static Quantitative over(Effect effect, List<Expr.Var> targets, Metadata metadata) {
            return new Quantitative(effect, targets, List.of(), List.of(), metadata);
        }

        public static Quantitative between(Effect effect, List<Stmt> left, List<Stmt> right, Metadata metadata) {
            return new Quantitative(effect, List.of(), List.of(), List.of(left, right), metadata);
        }

        public Expr operand(int index) {
            return operands.get(index);
        }
    }

    /** A statement of the concurrent layer. The intrinsic says which targets and operands it has. */
    record Concurrent(Intrinsic intrinsic, List<Expr.Var> targets, List<Expr> operands, Metadata metadata)
            implements Stmt {
        public Concurrent {
            targets = List.copyOf(targets);
            operands = List.copyOf(operands);
        }

        /** An operand that is a string literal. */
        public String text(int index) {
            return ((Literal.Text) operands.get(index)).value();
        }

        /** The cell, which is the last operand where there is one. */
        public Cell cell() {
            return Cell.named(text(operands.size() - 1)).orElseThrow();
        }
    }

    /** An assert must hold on every run, a cover on some run. */
    enum Goal {
        ASSERT,
        COVER
    }

    /** Without a condition either branch may be taken. */
    record If(@Nullable Expr condition, List<Stmt> whenTrue, List<Stmt> whenFalse, Metadata metadata) implements Stmt {
        public If {
            whenTrue = List.copyOf(whenTrue);
            whenFalse = List.copyOf(whenFalse);
        }
    }

    /** Without a condition the loop may stop at any iteration. */
    record While(
            @Nullable Expr condition,
            @Nullable Clause measure,
            List<Clause> invariants,
            List<Stmt> body,
            Metadata metadata)
            implements Stmt {
        public While {
            invariants = List.copyOf(invariants);
            body = List.copyOf(body);
        }

        public boolean isBare() {
            return measure == null && invariants.isEmpty();
        }
    }

    record Block(String label, List<Stmt> body, Metadata metadata) implements Stmt {
        public Block {
            body = List.copyOf(body);
        }
    }

    /** Resumes after the enclosing block with this label. */
    record Exit(String label, Metadata metadata) implements Stmt {}

    record Return(Metadata metadata) implements Stmt {}

    /** The arguments are in the order of the parameters. */
    record Call(String procedure, List<Type> typeArguments, List<Argument> arguments, Metadata metadata)
            implements Stmt {
        public Call {
            typeArguments = List.copyOf(typeArguments);
            arguments = List.copyOf(arguments);
        }

        public List<Expr.Var> targets() {
            return arguments.stream()
                    .filter(argument -> argument.mode().isOutput())
                    .map(Argument::target)
                    .toList();
        }
    }

    /** An out or inout argument is a variable. */
    record Argument(Procedure.Mode mode, Expr value) {
        public Expr.Var target() {
            return (Expr.Var) value;
        }
    }

    /** The function keeps the values that its free variables have here. */
    record LocalFunction(FunctionDef function) implements Stmt {
        @Override
        public Metadata metadata() {
            return function.metadata();
        }
    }

    record LocalType(Decl.Sort declaration) implements Stmt {
        @Override
        public Metadata metadata() {
            return declaration.metadata();
        }
    }
}
