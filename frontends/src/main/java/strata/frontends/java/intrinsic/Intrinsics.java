package strata.frontends.java.intrinsic;

import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.encode.Integers;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Evaluator;
import strata.frontends.java.expression.OutsideCall;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.tree.Declaration;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;

/** The methods from outside the program that are terms which JML cannot spell. They serve specifications as well as code. */
public record Intrinsics(Evaluator in) {
    public Optional<Value> call(OutsideCall call) {
        Symbol.Method method = call.method();
        if (method == null) {
            return Optional.empty();
        }
        JavaType.Named owner = in.program.classes.qualified(method.owner());
        Value receiver = call.receiver();
        if (receiver != null) {
            return in.program
                    .classes
                    .find(receiver.type())
                    .filter(type -> method.owner().equals(Enum.class.getName())
                            && method.name().equals("name")
                            && type.is(Declaration.Form.ENUM))
                    .map(type -> nameOf(type, receiver.term()));
        }
        if (method.name().equals("valueOf")
                && call.arguments().size() == 1
                && call.arguments().getFirst().type() instanceof Primitive held
                && held.box().equals(owner)) {
            return Optional.of(
                    new Value(owner, in.box(held, call.arguments().getFirst().term(), call.place())));
        }
        return method.owner().startsWith("java.lang.")
                ? new NumericMethods(in, call.place()).call(owner, method.name(), call.arguments())
                : Optional.empty();
    }

    private Value nameOf(JavaClass enumeration, Expr constant) {
        List<String> names = enumeration.declaration().constants();
        Expr name = in.program.globals.texts().constant("");
        for (int i = 0; i < names.size(); i++) {
            name = Terms.choose(
                    Terms.equal(Refs.length(constant), Literal.of(i)),
                    in.program.globals.texts().constant(names.get(i)),
                    name);
        }
        return new Value(JavaType.Named.STRING, name);
    }

    /** The box with this value that the JDK keeps ready, if it keeps one. No box of a floating-point number is of this form. */
    public Expr cachedBox(Primitive type, Expr value) {
        return Refs.of(
                Literal.of(-1),
                type == Primitive.BOOLEAN ? Terms.choose(value, Terms.ONE, Terms.ZERO) : value,
                in.program.typing.tags().of(type.box()));
    }

    public static Expr isCached(Primitive type, Expr value) {
        return type == Primitive.BOOLEAN
                ? Literal.TRUE
                : type.isFloating() ? Literal.FALSE : Integers.fits(value, Primitive.BYTE);
    }

    /** One reference for all the objects that equal this one. */
    public Expr key(Expr object) {
        Expr key = Terms.choose(
                Refs.isNull(object), object, in.program.globals.applyUnknown("key", List.of(object), Refs.TYPE));
        for (Primitive held : List.of(Primitive.CHAR, Primitive.LONG, Primitive.INT)) {
            key = Terms.choose(
                    in.program.typing.tags().test(object, held.box()), cachedBox(held, Refs.length(object)), key);
        }
        return key;
    }
}
