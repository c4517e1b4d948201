package strata.frontends.java.code;

import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.effects.JvmException;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Library;
import strata.frontends.java.library.CodeLibrary;
import strata.frontends.java.scope.Condition;
import strata.frontends.java.scope.Invocation;
import strata.frontends.java.scope.ProcedureScope;
import strata.frontends.java.spec.Header;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;

/** Turns the expressions of a method's code into terms, and holds the parts that lower its statements. */
public final class CodeEvaluator extends Emitter {
    final Assignments assignments = new Assignments(this);
    final Jumps jumps = new Jumps(this);
    final Statements statements = new Statements(this);

    CodeEvaluator(ProcedureScope procedure, Header header) {
        super(procedure, header);
    }

    @Override
    public Library library() {
        return new CodeLibrary(this);
    }

    @Override
    public void require(Condition condition, JvmException otherwise) {
        new Exceptions(this, condition.place()).require(condition, otherwise);
    }

    @Override
    public void raise(Expr exception, Range place) {
        jumps.raise(exception, place);
    }

    @Override
    public Expr isSeen(Expr exception) {
        return program.effects.isGuarded(method) ? Literal.TRUE : jumps.sees(exception);
    }

    @Override
    public Value invoke(Invocation call, Range place) {
        return call.dispatches() && program.isWhole()
                ? new Calls(this, call, place).dispatch()
                : new Calls(this, call, place).emit();
    }

    @Override
    public Value assignable(Expression expression, JavaType type) {
        return expression instanceof Expression.ArrayLiteral array && array.type() == null
                ? new Allocation(this, array.place()).literal(type, array.elements())
                : super.assignable(expression, type);
    }

    @Override
    public Value special(Expression expression) {
        Allocation allocation = new Allocation(this, expression.place());
        return switch (expression) {
            case Expression.Assign assign -> assignments.assign(assign, true);
            case Expression.New creation -> allocation.object(creation);
            case Expression.Matches test ->
                Value.truth(new Patterns(this, test.place()).test(evaluate(test.operand()), test.pattern()));
            case Expression.Lambda lambda -> new Lambdas(this, lambda.place()).lambda(lambda);
            case Expression.MethodReference reference -> new Lambdas(this, reference.place()).reference(reference);
            case Expression.NewArray creation -> allocation.array(resolve(creation.type()), creation.sizes());
            case Expression.ArrayLiteral array
            when array.type() != null -> allocation.literal(resolve(array.type()), array.elements());
            case Expression.Switch choice -> new Switches(this, choice.place()).expression(choice);
            default -> throw Refusal.unsupported(expression.place(), program.quote(expression.place()) + " in code");
        };
    }
}
