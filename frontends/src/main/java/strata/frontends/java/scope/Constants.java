package strata.frontends.java.scope;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.source.Range;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.model.JavaField;
import strata.frontends.java.tree.Expression;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Modifier;
import strata.frontends.java.tree.Primitive;

/** The values of constant fields. */
public final class Constants {
    /** Computes the value of an expression in a class, if it is a constant. */
    public interface Folder {
        Optional<Value> fold(ProgramScope program, JavaClass owner, Expression expression, JavaType type);
    }

    private final ProgramScope program;
    private final Folder folder;
    private final Map<Range, Optional<Value>> known = new HashMap<>();

    public Constants(ProgramScope program, Folder folder) {
        this.folder = folder;
        this.program = program;
    }

    /** Present if the field is a constant, which has its value before any code runs. */
    public Optional<Value> of(JavaField field) {
        Expression initial = field.initial();
        if (!field.is(Modifier.FINAL) || initial == null) {
            return Optional.empty();
        }
        // While it is being worked out the field counts as no constant, which ends a cycle.
        if (known.putIfAbsent(field.place(), Optional.empty()) == null) {
            known.put(
                    field.place(),
                    field.is(Modifier.GHOST) && !field.type().isReference()
                            ? evaluate(field.owner(), initial, field.type())
                            : of(field.symbol(), field.place()));
        }
        return requireNonNull(known.get(field.place()));
    }

    /** The same for a field of Java, which may be one of the JDK. */
    public Optional<Value> of(Symbol.Field field, Range place) {
        return program.classes.compilation().constant(field, place).map(literal -> switch (literal) {
            case Expression.Constant constant -> new Value(constant.type(), constant.value());
            case Expression.Text text ->
                new Value(JavaType.Named.STRING, program.globals.texts().constant(text.value()));
            default -> throw new IllegalStateException("a constant is no literal: " + literal);
        });
    }

    /** The length of the array in a final field, if its initializer shows it. */
    public Optional<Expr> length(JavaField field) {
        if (!field.is(Modifier.FINAL)) {
            return Optional.empty();
        }
        return switch (field.initial()) {
            case Expression.ArrayLiteral array ->
                Optional.of(Literal.of(array.elements().size()));
            case Expression.NewArray array
            when !array.sizes().isEmpty() ->
                evaluate(field.owner(), array.sizes().getFirst(), Primitive.INT).map(Value::term);
            case null, default -> Optional.empty();
        };
    }

    /** The elements of the array in a final field, if they are constants that nothing can change. */
    public Optional<Expr> elements(JavaField field) {
        if (!field.is(Modifier.FINAL)
                || !field.is(Modifier.ONLY_READ)
                || !(field.initial() instanceof Expression.ArrayLiteral array)
                || !(field.type() instanceof JavaType.Array(JavaType element))) {
            return Optional.empty();
        }
        Expr row = Terms.filled(Typing.zero(element));
        for (int i = 0; i < array.elements().size(); i++) {
            Expression written = array.elements().get(i);
            Optional<Value> value = written instanceof Expression.Text text
                    ? Optional.of(new Value(element, program.globals.texts().constant(text.value())))
                    : evaluate(field.owner(), written, element);
            if (value.isEmpty()) {
                return Optional.empty();
            }
            row = Op.STORE.of(row, Literal.of(i), value.get().term());
        }
        return Optional.of(row);
    }

    private Optional<Value> evaluate(JavaClass owner, Expression expression, JavaType type) {
        return expression.isInert() ? folder.fold(program, owner, expression, type) : Optional.empty();
    }
}
