package strata.frontends.c.lower;

import java.util.List;
import java.util.Set;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.source.Code;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.check.Trust;
import strata.frontends.c.check.TypeRules;
import strata.frontends.c.lower.graph.Flow;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.COperator;
import strata.frontends.c.read.tree.Qualifier;

/** Lowers the expressions that name an element or a member. */
final class Subobjects {
    private final Context context;

    Subobjects(Context context) {
        this.context = context;
    }

    /** An index is checked against its own array's length, where that is known; an address may be one past the end. */
    Meaning element(CExpr.Subscript subscript, boolean forAddress) {
        Range place = subscript.place();
        Sequencing.Operands operands = context.sequencing.operands();
        Meaning array = operands.next(() -> context.expressions.meaning(subscript.array()));
        if (array.type().isInteger()
                && !context.expressions.typeOf(subscript.index()).isInteger()) {
            Meaning.Operand index = operands.more(() -> context.storage.read(array, place));
            Meaning.Operand pointer = operands.next(() -> context.expressions.value(subscript.index()));
            operands.end(place);
            return Expressions.target(context.operators.binary(COperator.ADD, index, pointer, place), place);
        }
        Meaning.InMemory first = array instanceof Meaning.InMemory whole && whole.type() instanceof CType.Array type
                ? new Meaning.InMemory(
                        type.element(), whole.qualifiers(), whole.address(), whole.isConstant(), whole.member())
                : Expressions.target(
                        operands.more(() ->
                                context.storage.read(array, subscript.array().place())),
                        subscript.array().place());
        Expr index = operands.next(() -> context.expressions.integer(subscript.index()));
        operands.end(place);
        if (first.type() instanceof CType.Array row) {
            if (row.length() == null) {
                throw Refusal.unsupported(place, "an array whose inner lengths are not stated is not supported");
            }
            context.trust(Trust.SUBOBJECTS, place);
        }
        Expr stride = Layout.size(first.type(), place);
        Flow flow = context.at(place);
        Expr length = array.type() instanceof CType.Array type ? type.length() : null;
        Meaning.Member member = first.member();
        if (Layout.ONE.equals(length)
                && subscript.array() instanceof CExpr.Member
                && member != null
                && member.name() != null
                && member.size() == null) {
            context.trust(Trust.SUBOBJECTS, place);
            length = flow.snapshot(Op.INT_DIV_T.of(flow.compute(Basic.INT, Intrinsic.ROOM, first.address()), stride));
        }
        Expr address = length != null && !length.equals(Layout.ZERO)
                ? flow.compute(
                        Basic.POINTER,
                        Intrinsic.ELEMENT,
                        first.address(),
                        index,
                        stride,
                        forAddress ? Layout.plus(length, Layout.ONE) : length)
                : flow.compute(Basic.POINTER, Intrinsic.OFFSET, first.address(), index, stride);
        return new Meaning.InMemory(first.type(), first.qualifiers(), address, first.isConstant(), first.member());
    }

    Meaning member(CExpr.Member member) {
        Meaning object = member.isArrow()
                ? Expressions.target(
                        context.expressions.value(member.object()),
                        member.object().place())
                : context.expressions.meaning(member.object());
        List<Integer> path = object.type() instanceof CType.Struct struct ? struct.pathTo(member.name()) : List.of();
        if (path.isEmpty()) {
            throw Refusal.of(
                    Code.UNDECLARED,
                    member.place(),
                    "`" + object.type().show() + "` has no member `" + member.name() + "`");
        }
        Meaning.InMemory whole = object instanceof Meaning.InMemory stored
                ? stored
                : new Meaning.InMemory(object.type(), ((Meaning.Operand) object).term(), false);
        CType type = object.type();
        Set<Qualifier> qualifiers = object.qualifiers();
        Expr offset = Layout.ZERO;
        Meaning.Member outer = whole.member();
        boolean overlaps = outer != null && outer.name() == null;
        boolean isInUnion = false;
        boolean isLast = false;
        for (int position : path) {
            CType.Struct struct = (CType.Struct) type;
            CType.Field field = struct.fields.get(position);
            isInUnion = struct.isUnion;
            overlaps |= isInUnion;
            isLast = position == struct.fields.size() - 1;
            offset = Layout.plus(offset, field.offset());
            qualifiers = Qualifier.union(qualifiers, field.qualifiers());
            type = field.type();
            if (field.bits() != null) {
                return context.storage.bitField(whole, type, qualifiers, offset, field.bits(), member.place());
            }
        }
        Expr address = context.storage.part(whole, type, offset, member.place()).address();
        Expr size =
                (isLast && isOpenEnded(type)) || !Layout.isComplete(type) ? null : Layout.size(type, member.place());
        // A pointer to a member of a union is also one to the union, and to its other members.
        return new Meaning.InMemory(
                type,
                qualifiers,
                address,
                whole.isConstant(),
                isInUnion
                        ? new Meaning.Member(
                                null, outer == null ? address : outer.start(), outer == null ? null : outer.size())
                        : new Meaning.Member(
                                overlaps ? null : member.name(),
                                address,
                                size instanceof Literal && !size.equals(Layout.ZERO) ? size : null));
    }

    /** How far into its struct a member or an element lies, which is a constant if its indices are. */
    Expr offset(CExpr part) {
        return switch (part) {
            case CExpr.Subscript element ->
                Layout.plus(
                        offset(element.array()),
                        Layout.times(
                                context.expressions.integer(element.index()),
                                Layout.size(context.expressions.typeOf(element), element.place())));
            case CExpr.Member member
            when !member.isArrow() -> {
                if (context.unevaluated(() -> member(member)) instanceof Meaning.InBits) {
                    throw TypeRules.mismatch(part.place(), "a bit-field has no offset");
                }
                CType type = context.expressions.typeOf(member.object());
                Expr offset = offset(member.object());
                for (int position : ((CType.Struct) type).pathTo(member.name())) {
                    offset = Layout.plus(
                            offset, ((CType.Struct) type).fields.get(position).offset());
                    type = ((CType.Struct) type).fields.get(position).type();
                }
                yield offset;
            }
            default -> Layout.ZERO;
        };
    }

    /** Older programs give a last array one element, and allocate more. */
    private static boolean isOpenEnded(CType type) {
        return type instanceof CType.Array array
                ? array.length() == null || Layout.ONE.equals(array.length()) || Layout.ZERO.equals(array.length())
                : type instanceof CType.Struct struct
                        && !struct.fields.isEmpty()
                        && isOpenEnded(struct.fields.getLast().type());
    }
}
