package strata.frontends.java.intrinsic;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Globals;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Texts;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Conversions;
import strata.frontends.java.expression.Evaluator;
import strata.frontends.java.tree.Primitive;

/** The text that a string or a primitive value gives when it is joined to a string. */
public record Spellings(Evaluator in, Range place) {
    private static final int LONGEST_INTEGER = 19;
    private static final int LONGEST_FLOAT = 26;

    /** The characters are a map from positions. */
    public record Text(Expr length, Expr characters) {
        static Text of(String constant) {
            return new Text(Literal.of(constant.length()), Texts.row(constant));
        }

        static Text choose(Expr test, Text whenTrue, Text whenFalse) {
            return new Text(
                    Terms.choose(test, whenTrue.length, whenFalse.length),
                    Terms.choose(test, whenTrue.characters, whenFalse.characters));
        }
    }

    /** Any reference but a box is taken for a string. */
    public Text of(Value value) {
        Texts texts = in.program.globals.texts();
        Expr term = value.term();
        Optional<String> constant = texts.spelling(value);
        if (constant.isPresent()) {
            return Text.of(constant.get());
        }
        if (value.type() instanceof Primitive type) {
            return ofPrimitive(type, term);
        }
        Text content = Primitive.boxedIn(Conversions.actual(value))
                .map(held -> of(in.conversions.content(held, term)))
                .orElseGet(() -> ofString(term));
        return in.isEvidentlyNonNull(term) ? content : Text.choose(Refs.isNull(term), Text.of("null"), content);
    }

    public Text ofString(Expr string) {
        Texts texts = in.program.globals.texts();
        return new Text(Refs.length(string), texts.characters(string, () -> in.read(texts.heap())));
    }

    private Text ofPrimitive(Primitive type, Expr term) {
        Globals globals = in.program.globals;
        if (type == Primitive.BOOLEAN) {
            return Text.choose(term, Text.of("true"), Text.of("false"));
        }
        if (type == Primitive.CHAR) {
            return new Text(Terms.ONE, Terms.filled(term));
        }
        if (type.isFloating()) {
            Text text = new Text(
                    globals.applyUnknown("spelling.length", List.of(term), Basic.INT),
                    globals.applyUnknown("spelling", List.of(term), Texts.ROW));
            in.approximate(place, "the text of a floating-point number is not known");
            in.know(Terms.between(Literal.of("0.0".length()), text.length(), Literal.of(LONGEST_FLOAT)), place);
            return text;
        }
        Expr length = globals.apply("digits", List.of(term), x -> digits(x.getFirst()));
        return new Text(
                length,
                tabulated(index ->
                        globals.apply("digit", List.of(term, Terms.minus(length, index), index), Spellings::digit)));
    }

    private static Expr magnitude(Expr number) {
        return Terms.choose(Terms.less(number, Terms.ZERO), Terms.apply(Op.INT_NEG, number), number);
    }

    /** With the sign. */
    private static Expr digits(Expr number) {
        Expr count = Literal.of(LONGEST_INTEGER);
        for (int i = LONGEST_INTEGER - 1; i > 0; i--) {
            count = Terms.choose(Terms.less(magnitude(number), Terms.of(BigInteger.TEN.pow(i))), Literal.of(i), count);
        }
        return Terms.plus(count, Terms.choose(Terms.less(number, Terms.ZERO), Terms.ONE, Terms.ZERO));
    }

    /** Takes the number, and the position of the character from the end, where the last has 1, and from the start. */
    private static Expr digit(List<Expr> x) {
        Expr shifted = magnitude(x.getFirst());
        for (int i = 1; i < LONGEST_INTEGER; i++) {
            shifted = Terms.choose(
                    Terms.equal(x.get(1), Literal.of(i + 1L)),
                    Terms.apply(Op.INT_DIV, magnitude(x.getFirst()), Terms.of(BigInteger.TEN.pow(i))),
                    shifted);
        }
        return Terms.choose(
                Terms.and(Terms.less(x.getFirst(), Terms.ZERO), Terms.equal(x.getLast(), Terms.ZERO)),
                Literal.of('-'),
                Terms.plus(Literal.of('0'), Terms.apply(Op.INT_MOD, shifted, Literal.of(10))));
    }

    public Text join(Text left, Text right) {
        return new Text(
                Terms.plus(left.length(), right.length()),
                tabulated(index -> Terms.choose(
                        Terms.less(index, left.length()),
                        Op.SELECT.of(left.characters(), index),
                        Op.SELECT.of(right.characters(), Terms.minus(index, left.length())))));
    }

    private Expr tabulated(UnaryOperator<Expr> character) {
        Expr.Var index = in.procedure.names.freshVariable("$k", Basic.INT);
        return Op.MAP_OF.of(new Expr.Lambda(index, character.apply(index)));
    }
}
