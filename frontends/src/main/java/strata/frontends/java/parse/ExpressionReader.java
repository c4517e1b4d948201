package strata.frontends.java.parse;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.BooleanLiteralExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.CharLiteralExpr;
import com.github.javaparser.ast.expr.ClassExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.DoubleLiteralExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.IntegerLiteralExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.LiteralStringValueExpr;
import com.github.javaparser.ast.expr.LongLiteralExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.Name;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.NullLiteralExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.expr.SuperExpr;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.expr.TextBlockLiteralExpr;
import com.github.javaparser.ast.expr.ThisExpr;
import com.github.javaparser.ast.expr.TypeExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.Operator;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.Statement;
import strata.frontends.java.tree.TypeName;

/** Converts JavaParser's expressions. */
final class ExpressionReader {
    private final Annotations jml;
    private final StatementReader statements;

    private final DeclarationReader declarations;

    ExpressionReader(Annotations jml, StatementReader statements, DeclarationReader declarations) {
        this.declarations = declarations;
        this.jml = jml;
        this.statements = statements;
    }

    Expression read(Node node) {
        Range place = jml.place(node);
        return switch (node) {
            case EnclosedExpr e -> read(e.getInner());
            case BooleanLiteralExpr e -> new Expression.Constant(Primitive.BOOLEAN, Literal.of(e.getValue()), place);
            case CharLiteralExpr e -> Literals.character(e.getValue(), place);
            case StringLiteralExpr e -> new Expression.Text(Literals.unescape(e.getValue(), place), place);
            case LiteralStringValueExpr e when isNumber(e) -> Literals.number(e.getValue(), false, place);
            case NullLiteralExpr e -> new Expression.Null(place);
            case NameExpr e -> new Expression.Name(e.getNameAsString(), place);
            case TextBlockLiteralExpr e ->
                new Expression.Text(
                        Literals.unescape(e.getValue().replace("\r\n", "\n").stripIndent(), place), place);
            case ThisExpr e ->
                new Expression.This(false, e.getTypeName().map(this::qualifier).orElse(null), place);
            case SuperExpr e ->
                new Expression.This(true, e.getTypeName().map(this::qualifier).orElse(null), place);
            case ClassExpr e -> new Expression.ClassLiteral(statements.type(e.getType()), place);
            case LambdaExpr e ->
                new Expression.Lambda(
                        declarations.parameters(e.getParameters(), jml.start(e), e),
                        e.getBody() instanceof BlockStmt block
                                ? statements.block(block)
                                : new Statement.Return(
                                        read(e.getExpressionBody().orElseThrow()), jml.place(e.getBody())),
                        place);
            case MethodReferenceExpr e ->
                new Expression.MethodReference(
                        e.getScope() instanceof TypeExpr type ? named(type.getType()) : read(e.getScope()), place);
            case FieldAccessExpr e -> new Expression.Member(read(e.getScope()), e.getNameAsString(), place);
            case ArrayAccessExpr e -> new Expression.Element(read(e.getName()), read(e.getIndex()), place);
            case MethodCallExpr e ->
                new Expression.Call(
                        e.getScope().map(this::read).orElse(null), e.getNameAsString(), all(e.getArguments()), place);
            case ObjectCreationExpr e -> creation(e, place);
            case ArrayCreationExpr e -> newArray(e, place);
            case ArrayInitializerExpr e -> new Expression.ArrayLiteral(null, all(e.getValues()), place);
            case UnaryExpr e -> unary(e, place);
            case BinaryExpr e ->
                new Expression.Binary(operator(e.getOperator()), read(e.getLeft()), read(e.getRight()), place);
            case AssignExpr e ->
                new Expression.Assign(
                        read(e.getTarget()),
                        e.getOperator()
                                .toBinaryOperator()
                                .map(ExpressionReader::operator)
                                .orElse(null),
                        read(e.getValue()),
                        false,
                        place);
            case ConditionalExpr e ->
                new Expression.Conditional(read(e.getCondition()), read(e.getThenExpr()), read(e.getElseExpr()), place);
            case CastExpr e -> new Expression.Cast(statements.type(e.getType()), read(e.getExpression()), place);
            case InstanceOfExpr e
            when e.getPattern().isEmpty() ->
                new Expression.InstanceOf(read(e.getExpression()), statements.type(e.getType()), place);
            case InstanceOfExpr e ->
                new Expression.Matches(
                        read(e.getExpression()),
                        statements.pattern(e.getPattern().orElseThrow()),
                        place);
            case SwitchExpr e ->
                new Expression.Switch(read(e.getSelector()), statements.arms(e.getEntries(), e, true), place);
            default -> new Expression.Unsupported("`" + node + "`", jml.abandon(node));
        };
    }

    private TypeName qualifier(Name name) {
        return new TypeName(name.asString(), 0, jml.place(name));
    }

    /** Before {@code ::} JavaParser takes every name for a type. */
    private @Nullable Expression named(Node type) {
        if (!(type instanceof ClassOrInterfaceType name)
                || name.getTypeArguments().isPresent()) {
            return null;
        }
        Expression scope = name.getScope().map(this::named).orElse(null);
        return scope == null
                ? new Expression.Name(name.getNameAsString(), jml.place(name))
                : new Expression.Member(scope, name.getNameAsString(), jml.place(name));
    }

    private Expression creation(ObjectCreationExpr creation, Range place) {
        TypeName type = statements.type(creation.getType());
        Expression made = new Expression.New(
                creation.getScope().map(this::read).orElse(null),
                type,
                all(creation.getArguments()),
                creation.getAnonymousClassBody().isPresent(),
                place);
        creation.getAnonymousClassBody()
                .ifPresent(body -> declarations.anonymous(type, body, jml.end(creation.getType()), creation));
        return made;
    }

    private List<Expression> all(List<? extends Node> nodes) {
        return Lists.map(nodes, this::read);
    }

    private static boolean isNumber(Node node) {
        return node instanceof IntegerLiteralExpr
                || node instanceof LongLiteralExpr
                || node instanceof DoubleLiteralExpr;
    }

    private static Operator operator(BinaryExpr.Operator operator) {
        return Operator.spelled(operator.asString()).orElseThrow();
    }

    private Expression newArray(ArrayCreationExpr creation, Range place) {
        TypeName element = statements.type(creation.getElementType());
        TypeName type = element.withDimensions(creation.getLevels().size());
        return creation.getInitializer()
                .<Expression>map(values -> new Expression.ArrayLiteral(type, all(values.getValues()), place))
                .orElseGet(() -> new Expression.NewArray(
                        type,
                        creation.getLevels().stream()
                                .flatMap(level -> level.getDimension().stream())
                                .map(this::read)
                                .toList(),
                        place));
    }

    private Expression unary(UnaryExpr unary, Range place) {
        Node inner = unary.getExpression();
        if (unary.getOperator() == UnaryExpr.Operator.MINUS && isNumber(inner)) {
            return Literals.number(((LiteralStringValueExpr) inner).getValue(), true, place);
        }
        Expression operand = read(inner);
        return switch (unary.getOperator()) {
            case PLUS -> new Expression.Unary(Expression.Prefix.PLUS, operand, place);
            case MINUS -> new Expression.Unary(Expression.Prefix.MINUS, operand, place);
            case LOGICAL_COMPLEMENT -> new Expression.Unary(Expression.Prefix.NOT, operand, place);
            case BITWISE_COMPLEMENT -> new Expression.Unary(Expression.Prefix.COMPLEMENT, operand, place);
            case PREFIX_INCREMENT, POSTFIX_INCREMENT -> Expression.Assign.step(operand, true, unary.isPostfix(), place);
            case PREFIX_DECREMENT, POSTFIX_DECREMENT ->
                Expression.Assign.step(operand, false, unary.isPostfix(), place);
        };
    }
}
