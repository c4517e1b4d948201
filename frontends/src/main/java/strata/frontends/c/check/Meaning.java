package strata.frontends.c.check;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.frontends.c.read.tree.Qualifier;

/** What an expression stands for, before it is read. */
public sealed interface Meaning {
    CType type();

    default Set<Qualifier> qualifiers() {
        return Set.of();
    }

    /** A value. That of a struct or an array is its address. */
    record Operand(CType type, Expr term) implements Meaning {
        public static final Operand NOTHING = new Operand(CType.Plain.VOID, Layout.ZERO);

        public static Operand of(long number) {
            return new Operand(CType.Numeric.INT, Literal.of(number));
        }
    }

    /** A variable that is one of Core's, since nothing takes its address and no nested function uses it. */
    record InRegister(CType type, Set<Qualifier> qualifiers, Expr.Var variable, Site site) implements Meaning {}

    /** A variable with an address, which is constant if no other process can change it. */
    record InMemory(
            CType type,
            Set<Qualifier> qualifiers,
            Expr address,
            boolean isConstant,
            @Nullable Member member) implements Meaning {
        public InMemory(CType type, Expr address, boolean isConstant) {
            this(type, Set.of(), address, isConstant, null);
        }
    }

    /**
     * The innermost member of a struct that an object is, or is an element of.
     *
     * @param name null within a union, where members of different names overlap
     * @param size how far a pointer into it may reach, unless it may reach to the end of the whole object
     */
    record Member(
            @Nullable String name, Expr start, @Nullable Expr size) {}

    /** A bit-field, within the run of bytes that it shares with its neighbours. */
    record InBits(CType type, Set<Qualifier> qualifiers, InMemory run, CType.Bits bits) implements Meaning {}

    record Callee(CType.Function type, Link link) implements Meaning {}

    /** A declaration, by what stays the same when its function is lowered again. */
    record Site(String name, Range place) {}
}
