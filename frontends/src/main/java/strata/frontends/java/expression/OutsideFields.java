package strata.frontends.java.expression;

import java.util.List;
import java.util.Optional;
import strata.dsl.source.Range;
import strata.frontends.java.compiler.Symbol;
import strata.frontends.java.encode.Refs;
import strata.frontends.java.encode.Typing;
import strata.frontends.java.encode.Value;
import strata.frontends.java.model.Classes;
import strata.frontends.java.tree.JavaType;

/** The static fields of the classes from outside the program that keep one value. */
record OutsideFields(Evaluator in, Range place) {
    /** Absent if the field can change. The JDK leaves none of its own null. */
    Optional<Value> value(Symbol.Field field) {
        Classes classes = in.program.classes;
        return in.program
                .constants
                .of(field, place)
                .or(() -> classes.compilation()
                        .shape(field)
                        .filter(shape -> shape.isStatic() && shape.isFinal())
                        .map(shape -> {
                            JavaType type = classes.own(shape.type());
                            Value value = new Value(
                                    type,
                                    in.program.globals.applyUnknown(
                                            field.owner() + "." + field.name(), List.of(), Typing.sort(type)));
                            in.approximate(place, "the value of `" + field.name() + "` is not known");
                            in.know(in.typeFact(value), place);
                            if (type.isReference() && classes.compilation().isOfJdk(field.owner())) {
                                in.know(Refs.nonNull(value.term()), place);
                            }
                            return value;
                        }));
    }
}
