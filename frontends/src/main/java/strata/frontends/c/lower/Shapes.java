package strata.frontends.c.lower;

import static java.util.stream.Collectors.joining;

import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;

/** Types as text, which the pointer library reads to carry a pointer from one object over to another. */
final class Shapes {
    private Shapes() {}

    /** Tells an object its type, in a program that needs that. */
    static void annotate(Context context, Expr address, CType type, Range place) {
        if (context.assembly.asksForShapes
                && !context.isLibrary
                && !context.function.isUnevaluated
                && isFixed(type, place)) {
            context.flow()
                    .run(Intrinsic.ANNOTATE, address, text(context, type, place).term());
        }
    }

    static Meaning translate(Context context, Meaning.Operand pointer, Meaning.Operand object, Range place) {
        CType part = Expressions.target(pointer, place).type();
        CType whole = Expressions.target(object, place).type();
        if (!isFixed(whole, place) || part == CType.Plain.VOID) {
            throw Refusal.unsupported(place, "`$translate_ptr` is supported for pointers to types of a fixed size");
        }
        context.flow().visible();
        return context.calls.library(
                "$translate", place, pointer, Meaning.Operand.of(height(part)), object, text(context, whole, place));
    }

    private static boolean isFixed(CType type, Range place) {
        return (type.isScalar() || type.isAggregate())
                && Layout.isComplete(type)
                && Layout.size(type, place) instanceof Literal;
    }

    private static Meaning.Operand text(Context context, CType type, Range place) {
        return context.storage.read(context.assembly.string(shape(type, place), place), place);
    }

    private static String shape(CType type, Range place) {
        String measures =
                height(type) + "," + (Layout.isComplete(type) ? Exprs.index(Layout.size(type, place)) : 0) + ",";
        return switch (type) {
            case CType.Array array ->
                "a" + measures + (array.length() == null ? 0 : Exprs.index(array.length())) + ","
                        + shape(array.element(), place);
            case CType.Struct struct ->
                (struct.isUnion ? "u" : "s") + measures + struct.fields.size() + ","
                        + struct.fields.stream()
                                .map(field -> Exprs.index(field.offset()) + "," + shape(field.type(), place))
                                .collect(joining());
            default -> "x" + measures + "0,";
        };
    }

    private static int height(CType type) {
        return type instanceof CType.Array array
                ? 1 + height(array.element())
                : type instanceof CType.Struct struct
                        ? 1
                                + struct.fields.stream()
                                        .mapToInt(field -> height(field.type()))
                                        .max()
                                        .orElse(0)
                        : 0;
    }
}
