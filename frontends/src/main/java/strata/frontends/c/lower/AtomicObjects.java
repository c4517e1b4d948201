package strata.frontends.c.lower;

import java.util.Set;
import java.util.function.Function;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Intrinsic;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.source.Range;
import strata.frontends.c.check.CType;
import strata.frontends.c.check.Layout;
import strata.frontends.c.check.Meaning;
import strata.frontends.c.read.tree.Qualifier;

/** Accesses to {@code _Atomic} objects, which are sequentially consistent, and what the macros of explicit ones need. */
record AtomicObjects(Context context) {
    static boolean isAtomic(Meaning meaning) {
        return meaning instanceof Meaning.InMemory object
                && object.qualifiers().contains(Qualifier.ATOMIC)
                && !(object.type() instanceof CType.Array);
    }

    static Meaning plain(Meaning meaning) {
        return meaning instanceof Meaning.InMemory object
                ? new Meaning.InMemory(object.type(), Set.of(), object.address(), object.isConstant(), object.member())
                : meaning;
    }

    /** Makes an access to an object as one step, if the object is atomic. */
    <T> T access(Meaning target, boolean reads, boolean writes, Range place, Function<Meaning, T> action) {
        if (!isAtomic(target)) {
            return action.apply(target);
        }
        Expr address = context.flow().snapshot(((Meaning.InMemory) target).address());
        context.at(place).run(Intrinsic.BEGIN_ACCESS, address, Literal.TRUE);
        T result = action.apply(plain(target));
        Literal takes = new Literal.Bool(reads);
        Literal gives = new Literal.Bool(writes);
        context.at(place).run(Intrinsic.END_ACCESS, address, takes, gives, takes, gives, Literal.TRUE);
        return result;
    }

    Meaning.Operand read(Meaning object, Range place) {
        return access(object, true, false, place, plain -> {
            Meaning.Operand value = context.storage.read(plain, place);
            if (value.type().isScalar()) {
                return orStale(value, Literal.TRUE);
            }
            Meaning.InMemory copy = context.storage.declare("", value.type(), false, place);
            context.storage.write(copy, value, place);
            return new Meaning.Operand(value.type(), copy.address());
        });
    }

    Meaning.Operand orStale(Meaning.Operand value, Expr isSequential) {
        return value.type().isScalar()
                ? new Meaning.Operand(
                        value.type(),
                        context.flow().compute(value.term().type(), Intrinsic.STALE, value.term(), isSequential))
                : value;
    }

    /** A sum that wraps round, signed or not. A pointer moves by elements, or by bytes. */
    Meaning.Operand sum(Meaning.Operand value, Expr amount, boolean scales, Range place) {
        if (value.type().isInteger()) {
            return new Meaning.Operand(
                    value.type(),
                    context.conversions.narrowed(
                            Layout.apply(Op.INT_ADD, value.term(), amount), context.layout.cell(value.type()), false));
        }
        Expr stride = scales ? Layout.size(Expressions.target(value, place).type(), place) : Layout.ONE;
        return new Meaning.Operand(
                value.type(), context.at(place).compute(Basic.POINTER, Intrinsic.OFFSET, value.term(), amount, stride));
    }
}
