package strata.frontends.c.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.QualifiedType;
import strata.frontends.c.check.StructLayout;
import strata.frontends.c.check.Trust;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.COperator;
import strata.frontends.c.read.tree.CTrees;

/**
 * CIVL-C's arrays that take their lengths from what is assigned to them. The variable or member is a holder, which is the library's
 * {@code struct $array}: a pointer to an object with the elements, and the inner lengths. Expressions see that object.
 */
final class OpenArrays {
    private static final int INNER_LENGTHS = 3;

    private final Context context;
    private int views;

    OpenArrays(Context context) {
        this.context = context;
    }

    /** Whether it is an array whose rows have no size. */
    static boolean lacksInnerLength(CType type) {
        return type instanceof CType.Array array && lengths(array.element()).contains(Optional.<Expr>empty());
    }

    static QualifiedType holder(QualifiedType declared, Range place) {
        CType.Array array = (CType.Array) declared.type();
        if (lengths(array).size() > INNER_LENGTHS + 1) {
            throw Refusal.unsupported(place, "an array of over four dimensions must state its lengths");
        }
        forbidIn(array, "in an array", place);
        CType.Struct holder = new CType.Struct(false, "$array");
        StructLayout layout = new StructLayout(holder, 0, place);
        layout.add("$items", QualifiedType.plain(CType.Pointer.ADDRESS), false, 1);
        for (int i = 1; i <= INNER_LENGTHS; i++) {
            layout.add("$length" + i, QualifiedType.plain(CType.Numeric.LONG), false, 1);
        }
        layout.complete(1);
        holder.held = array;
        return declared.withType(holder);
    }

    static Optional<CType.Array> heldBy(CType type) {
        return type instanceof CType.Struct struct ? Optional.ofNullable(struct.held) : Optional.empty();
    }

    /** Refuses what would treat a holder as bytes. */
    static void forbidIn(CType type, String use, Range place) {
        if (occursIn(type)) {
            throw Refusal.unsupported(place, "an array whose lengths are not stated is not supported " + use);
        }
    }

    private static boolean occursIn(CType type) {
        return type instanceof CType.Array array
                ? occursIn(array.element())
                : type instanceof CType.Struct struct
                        && (struct.held != null || struct.fields.stream().anyMatch(field -> occursIn(field.type())));
    }

    /** The array that a holder has now. Anything else stays as it is. */
    Meaning viewed(Meaning meaning, Range place) {
        if (!(meaning instanceof Meaning.InMemory holder)
                || heldBy(holder.type()).isEmpty()) {
            return meaning;
        }
        views++;
        context.trust(Trust.OPEN_ARRAYS, place);
        context.sequencing.access(holder, false);
        context.at(place).visible();
        Expr items = context.calls
                .library("$array_items", place, pointer(holder.address()))
                .term();
        CType row = measured(heldBy(holder.type()).orElseThrow().element(), holder, 1, place);
        Flow flow = context.at(place);
        Expr length = fixed(Op.INT_DIV.of(flow.compute(Basic.INT, Intrinsic.ROOM, items), Layout.size(row, place)));
        return new Meaning.InMemory(new CType.Array(row, length), holder.qualifiers(), items, false, null);
    }

    private CType measured(CType type, Meaning.InMemory holder, int dimension, Range place) {
        if (!(type instanceof CType.Array array)) {
            return type;
        }
        CType.Field field = ((CType.Struct) holder.type()).fields.get(dimension);
        return new CType.Array(
                measured(array.element(), holder, dimension + 1, place),
                array.length() != null
                        ? array.length()
                        : fixed(context.at(place)
                                .compute(
                                        Basic.INT,
                                        Intrinsic.LOAD,
                                        context.storage
                                                .part(holder, field.type(), field.offset(), place)
                                                .address(),
                                        context.layout.cell(field.type()).literal())));
    }

    private Expr fixed(Expr value) {
        Expr.Var length = context.variable("$length", Basic.INT, false);
        context.flow().assign(length, value);
        return length;
    }

    boolean isUsed() {
        return views > 0;
    }

    /** The type of an expression that is not evaluated, but for the holders whose lengths it has. */
    CType sizedTypeOf(CExpr expression) {
        int before = views;
        CType type = context.expressions.typeOf(expression);
        if (views == before || !(type instanceof CType.Array || type instanceof CType.Pointer)) {
            return type;
        }
        if (CTrees.contains(expression, CTrees::hasEffect)) {
            throw Refusal.unsupported(
                    expression.place(),
                    "an array whose lengths are not stated is measured through an expression with side effects");
        }
        // An element's type is known even if there is no element.
        CExpr whole = expression instanceof CExpr.Subscript element
                ? element.array()
                : expression instanceof CExpr.Unary unary && unary.operator() == COperator.DEREFERENCE
                        ? unary.operand()
                        : null;
        CType outer = whole == null ? null : sizedTypeOf(whole);
        return outer instanceof CType.Array array
                ? array.element()
                : outer instanceof CType.Pointer pointer
                        ? pointer.target()
                        : context.expressions.meaning(expression).type();
    }

    /** The array to assign to a holder, with its own lengths. */
    Meaning.Operand assignable(Meaning value, CType.Array declared, Range place) {
        Meaning stored = value instanceof Meaning.Operand(CType.Array assigned, Expr address)
                ? new Meaning.InMemory(assigned, address, false)
                : value;
        if (!(stored instanceof Meaning.InMemory array) || !declared.fits(array.type())) {
            throw TypeRules.mismatch(place, "this is not an array that fits `" + declared.show() + "`");
        }
        CType.Array type = (CType.Array) array.type();
        CType.Array complete = type.length() != null
                ? type
                : new CType.Array(
                        type.element(),
                        fixed(Op.INT_DIV.of(
                                context.at(place).compute(Basic.INT, Intrinsic.ROOM, array.address()),
                                Layout.size(type.element(), place))));
        requireStated(declared, complete, place);
        context.sequencing.access(array, false);
        return new Meaning.Operand(complete, array.address());
    }

    /** Checks each length that both types have. */
    void requireStated(CType declared, CType given, Range place) {
        if (declared instanceof CType.Array wanted && given instanceof CType.Array array) {
            if (wanted.length() != null
                    && array.length() != null
                    && !wanted.length().equals(array.length())) {
                context.at(place);
                context.operators.check(
                        CheckKind.BOUNDS,
                        Layout.apply(Op.EQ, wanted.length(), array.length()),
                        "the array has the stated length");
            }
            requireStated(wanted.element(), array.element(), place);
        }
    }

    /** Gives a holder a copy of an array. */
    void assign(Meaning.InMemory holder, Meaning.Operand array, Range place) {
        Flow flow = context.at(place);
        Expr items = flow.into(
                flow.temporary(Basic.POINTER),
                Intrinsic.KEEP,
                Lists.concat(List.of(new Literal.Text(""), flow.nullPointer()), Storage.shape(array.type(), place)));
        flow.run(Intrinsic.COPY, items, array.term(), Layout.size(array.type(), place));
        call(
                "$array_hold",
                List.of(pointer(holder.address()), pointer(items)),
                ((CType.Array) array.type()).element(),
                place);
    }

    /** Gives each holder in an object that was copied bytewise elements of its own. */
    void unshare(Meaning.InMemory copy, Range place) {
        if (heldBy(copy.type()).isPresent()) {
            context.calls.library("$array_unshare", place, pointer(copy.address()));
        } else if (copy.type() instanceof CType.Struct struct) {
            for (CType.Field field : Lists.filter(struct.fields, each -> occursIn(each.type()))) {
                unshare(context.storage.part(copy, field.type(), field.offset(), place), place);
            }
        } else {
            forbidIn(copy.type(), "in an array that is copied", place);
        }
    }

    /** Before the library puts rows into a sequence, a holder takes their lengths. */
    void prepare(CExpr.Call call) {
        List<CExpr> given = call.arguments();
        if (call.function() instanceof CExpr.Name name && name.name().equals("$seq_splice") && given.size() == 7) {
            admitRows(given.getFirst(), given.get(4), given.getLast(), call.place());
        }
    }

    private void admitRows(CExpr sequence, CExpr rows, CExpr starts, Range place) {
        if (!(sequence instanceof CExpr.Unary(COperator operator, CExpr operand, Range unused))
                || operator != COperator.ADDRESS) {
            int before = views;
            context.expressions.typeOf(sequence);
            if (views != before) {
                throw Refusal.unsupported(place, "a sequence whose lengths are not stated must be given as `&name`");
            }
            return;
        }
        Optional<CType.Array> declared = heldBy(
                context.unevaluated(() -> context.expressions.stored(operand).type()));
        if (declared.isEmpty()) {
            return;
        }
        if (CTrees.contains(operand, CTrees::hasEffect)) {
            throw Refusal.unsupported(place, "a sequence whose lengths are not stated is given with side effects");
        }
        Meaning.InMemory holder = (Meaning.InMemory) context.expressions.stored(operand);
        context.sequencing.access(holder, true);
        Meaning.Operand afresh = context.expressions.value(starts);
        context.calls.library("$array_start", place, pointer(holder.address()), afresh);
        CType row = sizedTypeOf(rows).decayed(Set.of()) instanceof CType.Pointer pointer
                ? pointer.target()
                : CType.Plain.VOID;
        if (declared.get().element().fits(row) && Layout.isComplete(row)) {
            requireStated(declared.get().element(), row, place);
            call("$array_admit", List.of(pointer(holder.address()), afresh), row, place);
        } else if (lacksInnerLength(declared.get())
                && !(rows instanceof CExpr.Cast cast && cast.operand() instanceof CExpr.Numeral)) {
            throw Refusal.unsupported(place, "rows are added whose lengths their type does not tell");
        }
    }

    /** The lengths of a row follow the first arguments. */
    private void call(String function, List<Meaning.Operand> first, CType row, Range place) {
        List<Meaning.Operand> arguments = new ArrayList<>(first);
        Stream.concat(lengths(row).stream().map(Optional::orElseThrow), Stream.generate(() -> Layout.ONE))
                .limit(INNER_LENGTHS)
                .forEach(length -> arguments.add(new Meaning.Operand(CType.Numeric.LONG, length)));
        context.calls.library(function, place, arguments.toArray(Meaning.Operand[]::new));
    }

    private static Meaning.Operand pointer(Expr address) {
        return new Meaning.Operand(CType.Pointer.ADDRESS, address);
    }

    private static List<Optional<Expr>> lengths(CType type) {
        return type instanceof CType.Array array
                ? Lists.concat(List.of(Optional.ofNullable(array.length())), lengths(array.element()))
                : List.of();
    }
}
