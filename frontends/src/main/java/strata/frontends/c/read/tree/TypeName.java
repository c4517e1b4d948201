package strata.frontends.c.read.tree;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;

/** A type as it is written: a base, and what is derived from it, innermost first. */
public record TypeName(Base base, List<Derivation> derivations) {
    public TypeName {
        derivations = List.copyOf(derivations);
    }

    /** What a declaration's specifiers name. */
    public sealed interface Base {
        default Base unqualified() {
            return this instanceof Qualified qualified ? qualified.base().unqualified() : this;
        }
    }

    public record Qualified(Base base, Set<Qualifier> qualifiers) implements Base {}

    /** The keywords that are a type on their own. */
    public enum Keyword implements Base {
        VOID("void"),
        PROCESS("$proc"),
        SCOPE("$scope");

        private final String spelling;

        Keyword(String spelling) {
            this.spelling = spelling;
        }

        public String spelling() {
            return spelling;
        }
    }

    public record Numeric(ArithmeticType type) implements Base {}

    public record Alias(String name, Range place) implements Base {}

    public record Aggregate(
            boolean isUnion, @Nullable String tag, @Nullable List<Members> members, Placement placement, Range place)
            implements Base {}

    /** One declaration within a struct, with a placement for each declarator. */
    public record Members(CStmt.Declaration declaration, List<Placement> placements) {}

    /**
     * What a member or a whole struct says of its layout.
     *
     * @param width a bit-field's
     * @param packing the greatest alignment that {@code #pragma pack} allows, or 0
     */
    public record Placement(@Nullable CExpr width, List<CExpr> alignments, boolean isPacked, int packing) {
        public static final Placement NATURAL = new Placement(null, List.of(), false, 0);
    }

    public record Enumeration(
            @Nullable String tag, @Nullable List<Enumerator> constants) implements Base {}

    public record Enumerator(String name, @Nullable CExpr value, Range place) {}

    public record TypeOf(CExpr operand) implements Base {}

    /** One step from a type to another. */
    public sealed interface Derivation {}

    /** The qualifiers are those of the pointer itself. */
    public record PointerTo(Set<Qualifier> qualifiers) implements Derivation {
        public static final PointerTo PLAIN = new PointerTo(Set.of());
    }

    public record ArrayOf(@Nullable CExpr length) implements Derivation {}

    /** Without a prototype, as in {@code f()}, it takes any arguments, though a definition in the old style has parameters. */
    public record Returning(List<Parameter> parameters, boolean isVariadic, boolean hasPrototype)
            implements Derivation {}

    /** The name is empty if it has none. */
    public record Parameter(String name, TypeName type, Range place) {}
}
