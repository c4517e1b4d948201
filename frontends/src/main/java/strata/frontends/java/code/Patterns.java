package strata.frontends.java.code;

import java.util.List;
import java.util.function.Supplier;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.java.compiler.End;
import strata.frontends.java.emit.Emitter;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Terms;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.expression.Callees;
import strata.frontends.java.model.JavaClass;
import strata.frontends.java.scope.Local;
import strata.frontends.java.tree.JavaType;
import strata.frontends.java.tree.Primitive;
import strata.frontends.java.tree.TypePattern;
import strata.frontends.java.tree.Variable;

/** Lowers patterns. Their variables are declared at the start of the procedure, and the compiler says which one a name means. */
record Patterns(CodeEvaluator code, Range place) {
    /** Whether the value matches and is not null. */
    Expr test(Value value, TypePattern pattern) {
        Value held = code.snapshot(value, place);
        return Terms.and(Refs.nonNull(held.term()), match(held, pattern));
    }

    /** A pattern that covers the value's type matches null too. */
    Expr match(Value value, TypePattern pattern) {
        JavaType type = pattern.type().isInferred() ? value.type() : code.resolve(pattern.type());
        boolean isTotal = code.program.classes.converts(value.type(), type)
                && value.type().isReference() == type.isReference();
        Expr fits = isTotal ? Literal.TRUE : code.conversions.isInstance(value, type, place);
        Value typed = new Value(type, value.term());
        if (type.isReference()) {
            code.know(Terms.implies(fits, code.typeFact(typed)), place);
        }
        Variable binding = pattern.binding();
        if (binding != null) {
            Local local = code.procedure.bindings.computeIfAbsent(End.of(binding.place()), unused -> {
                Expr variable = code.procedure.names.freshVariable(binding.name(), Typing.sort(type));
                return new Local(new Value(type, variable), variable, Local.Kind.VARIABLE, false);
            });
            code.assign((Expr.Var) local.value().term(), value.term(), place);
        }
        List<TypePattern> components = pattern.components();
        return components == null
                ? fits
                : guarded(Terms.and(Refs.nonNull(value.term()), fits), () -> components(typed, components, 0));
    }

    private Expr components(Value record, List<TypePattern> patterns, int from) {
        if (from == patterns.size()) {
            return Literal.TRUE;
        }
        JavaClass type = code.program
                .classes
                .find(record.type())
                .orElseThrow(() -> Refusal.unsupported(place, "a pattern for a record from outside the program"));
        String name = Lists.filter(type.fields(), field -> !field.isStatic())
                .get(from)
                .name();
        Value component = code.snapshot(new Callees(code, place).implied(record, name, List.of()), place);
        return guarded(match(component, patterns.get(from)), () -> components(record, patterns, from + 1));
    }

    /** The conjunction, of which the second part is evaluated only if the first holds. */
    Expr guarded(Expr first, Supplier<Expr> second) {
        return first.equals(Literal.TRUE)
                ? second.get()
                : code.choose(
                                List.of(new Emitter.Option(first, () -> Value.truth(second.get()))),
                                () -> Value.truth(Literal.FALSE),
                                Primitive.BOOLEAN,
                                place)
                        .term();
    }
}
