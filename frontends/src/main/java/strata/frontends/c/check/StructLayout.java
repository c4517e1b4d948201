package strata.frontends.c.check;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.source.Range;
import strata.dsl.source.Refusal;

/** Places the members of one struct or union, as gcc does on x86-64. */
public final class StructLayout {
    private final CType.Struct struct;
    private final int packing;
    private final Range place;
    private final List<CType.Field> fields = new ArrayList<>();

    /** The bit-fields since the last other member, with their first bits counted from {@link #end}. */
    private final List<CType.Field> run = new ArrayList<>();

    private long runBits;
    private Expr end = Layout.ZERO;
    private Expr size = Layout.ZERO;

    /** Starts a struct whose members are aligned to at most so many bytes, or without a limit for 0. */
    public StructLayout(CType.Struct struct, int packing, Range place) {
        this.struct = struct;
        this.packing = packing;
        this.place = place;
    }

    /** Adds a member, with the alignment that an attribute asks for, or 1. */
    public void add(String name, QualifiedType declared, boolean isPacked, int asked) {
        endRun();
        CType type = declared.type();
        boolean isOpen =
                type instanceof CType.Array array && array.length() == null && Layout.isComplete(array.element());
        int alignment = alignment(type, isPacked, asked);
        Expr offset = Layout.rounded(end, alignment);
        fields.add(new CType.Field(name, type, declared.qualifiers(), offset, null));
        advance(Layout.plus(offset, isOpen ? Layout.ZERO : Layout.size(type, place)));
        struct.alignment = Math.max(struct.alignment, alignment);
    }

    public void addBits(String name, QualifiedType declared, boolean isPacked, int asked, int width) {
        if (!(end instanceof Literal.Int(BigInteger bytes))) {
            throw Refusal.unsupported(place, "a bit-field after a member of varying size is not supported");
        }
        int unit = Layout.alignment(declared.type());
        if (width == 0) {
            endRun();
            advance(Layout.rounded(end, unit));
            return;
        }
        long start = Byte.SIZE * bytes.longValue();
        long first = asked > 1 ? roundedBits(start + runBits, asked) : start + runBits;
        if (!isPacked && packing == 0 && first % ((long) Byte.SIZE * unit) + width > (long) Byte.SIZE * unit) {
            first = roundedBits(first, unit);
        }
        if (!name.isEmpty()) {
            run.add(new CType.Field(
                    name, declared.type(), declared.qualifiers(), end, new CType.Bits(0, first - start, width)));
            struct.alignment = Math.max(struct.alignment, alignment(declared.type(), isPacked, asked));
        }
        runBits = first - start + width;
        if (struct.isUnion) {
            endRun();
        }
    }

    public void complete(int asked) {
        if (runBits > 0) {
            endRun();
        }
        struct.alignment = Math.max(struct.alignment, asked);
        struct.fields = List.copyOf(fields);
        struct.size = Layout.rounded(size, struct.alignment);
    }

    private static long roundedBits(long bits, int unit) {
        return Math.ceilDiv(bits, (long) Byte.SIZE * unit) * Byte.SIZE * unit;
    }

    private int alignment(CType type, boolean isPacked, int asked) {
        int wanted = Math.max(asked, isPacked ? 1 : Layout.alignment(type));
        return packing > 0 ? Math.min(packing, wanted) : wanted;
    }

    private void endRun() {

        long bytes = Math.ceilDiv(runBits, Byte.SIZE);
        for (CType.Field field : run) {
            CType.Bits bits = requireNonNull(field.bits());
            fields.add(new CType.Field(
                    field.name(),
                    field.type(),
                    field.qualifiers(),
                    end,
                    new CType.Bits(bytes, bits.first(), bits.width())));
        }
        run.clear();
        runBits = 0;
        advance(Layout.plus(end, Literal.of(bytes)));
    }

    private void advance(Expr reached) {
        size = struct.isUnion ? Layout.apply(Op.ITE, Layout.apply(Op.INT_LT, size, reached), reached, size) : reached;
        end = struct.isUnion ? Layout.ZERO : reached;
    }
}
