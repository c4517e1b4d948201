package strata.frontends.java.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;

/** An expression of Java or JML, with its names unresolved. */
public sealed interface Expression {
    Range place();

    record Constant(Primitive type, Literal value, Range place) implements Expression {}

    record Text(String value, Range place) implements Expression {}

    record Null(Range place) implements Expression {}

    /** An identifier, or one of JML's words without arguments, such as {@code \result}. */
    record Name(String name, Range place) implements Expression {}

    /** The qualifier is the class before it, as in {@code Outer.this}. */
    record This(boolean isSuper, @Nullable TypeName qualifier, Range place) implements Expression {
        public This(boolean isSuper, Range place) {
            this(isSuper, null, place);
        }
    }

    record ClassLiteral(TypeName type, Range place) implements Expression {}

    /** An expression as its body is a {@code return}. */
    record Lambda(List<Variable> parameters, Statement body, Range place) implements Expression {}

    /** The target is a name for a type or an object, or any other expression. It is absent if it can only be a type. */
    record MethodReference(@Nullable Expression target, Range place) implements Expression {}

    record Matches(Expression operand, TypePattern pattern, Range place) implements Expression {}

    /** JML's {@code \sum} and its kin. */
    record Aggregate(Fold fold, Quantified terms, Range place) implements Expression {}

    enum Fold {
        SUM,
        PRODUCT,
        NUM_OF,
        MAX,
        MIN
    }

    /** A {@code \map} by its value at each key. */
    record Tabulated(Variable key, Expression value, Range place) implements Expression {}

    /** A description in words, which counts as true. */
    record Informal(Range place) implements Expression {}

    /** In a frame, the name {@code *} stands for every field. */
    record Member(Expression target, String name, Range place) implements Expression {}

    record Element(Expression array, Expression index, Range place) implements Expression {}

    /** Elements in a frame. A missing bound is that of the array. */
    record Slice(
            Expression array,
            @Nullable Expression first,
            @Nullable Expression last,
            Range place) implements Expression {}

    record Call(@Nullable Expression target, String name, List<Expression> arguments, Range place)
            implements Expression {}

    /** The outer expression is the enclosing instance, if one is written. */
    record New(@Nullable Expression outer, TypeName type, List<Expression> arguments, boolean hasBody, Range place)
            implements Expression {}

    record NewArray(TypeName type, List<Expression> sizes, Range place) implements Expression {}

    /** Without a type, it takes that of the variable or element that it initialises. */
    record ArrayLiteral(@Nullable TypeName type, List<Expression> elements, Range place) implements Expression {}

    record Unary(Prefix operator, Expression operand, Range place) implements Expression {}

    enum Prefix {
        PLUS,
        MINUS,
        NOT,
        COMPLEMENT
    }

    record Binary(Operator operator, Expression left, Expression right, Range place) implements Expression {}

    /** An assignment, increment or decrement. A postfix one has the target's earlier value. */
    record Assign(Expression target, @Nullable Operator operator, Expression value, boolean postfix, Range place)
            implements Expression {
        public static Assign step(Expression target, boolean up, boolean postfix, Range place) {
            Expression one = new Constant(Primitive.INT, Literal.of(1), place);
            return new Assign(target, up ? Operator.ADD : Operator.SUBTRACT, one, postfix, place);
        }
    }

    record Conditional(Expression test, Expression whenTrue, Expression whenFalse, Range place) implements Expression {}

    record Cast(TypeName type, Expression operand, Range place) implements Expression {}

    record InstanceOf(Expression operand, TypeName type, Range place) implements Expression {}

    record Switch(Expression selector, List<Statement.Arm> arms, Range place) implements Expression {}

    /** One of JML's words with arguments, such as {@code \old}. */
    record Builtin(String name, List<Expression> arguments, Range place) implements Expression {}

    record Quantified(
            boolean universal,
            List<Variable> variables,
            @Nullable Expression range,
            Expression body,
            Range place) implements Expression {}

    record Let(List<Variable> variables, Expression body, Range place) implements Expression {}

    /** Valid, but beyond strata. */
    record Unsupported(String what, Range place) implements Expression {}

    /** Whether evaluating it certainly changes no variable and no heap. */
    default boolean isInert() {
        return switch (this) {
            case Constant constant -> true;
            case Text text -> true;
            case Null nothing -> true;
            case Name name -> true;
            case This self -> true;
            case Member member -> member.target().isInert();
            case Element element -> element.array().isInert() && element.index().isInert();
            case Unary unary -> unary.operand().isInert();
            case Binary binary -> binary.left().isInert() && binary.right().isInert();
            case Conditional choice ->
                choice.test().isInert()
                        && choice.whenTrue().isInert()
                        && choice.whenFalse().isInert();
            case Cast cast -> cast.operand().isInert();
            case InstanceOf test -> test.operand().isInert();
            default -> false;
        };
    }
}
