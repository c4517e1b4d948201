package strata.frontends.c.check;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.frontends.c.read.tree.ArithmeticType;
import strata.frontends.c.read.tree.Qualifier;

/** A type of C. Only a pointer keeps qualifiers, those of its target, and an enumeration is the integer type that holds it. */
public sealed interface CType {

    /** The types without parts. A process and a scope are pointers to the machine. */
    enum Plain implements CType {
        VOID,
        PROCESS,
        SCOPE
    }

    record Numeric(ArithmeticType kind) implements CType {
        public static final Numeric INT = new Numeric(ArithmeticType.INT);
        public static final Numeric LONG = new Numeric(ArithmeticType.LONG);
        public static final Numeric SIZE = new Numeric(ArithmeticType.UNSIGNED_LONG);
        public static final Numeric CHAR = new Numeric(ArithmeticType.CHAR);
    }

    record Pointer(CType target, Set<Qualifier> qualifiers) implements CType {
        public static final Pointer ADDRESS = new Pointer(Plain.VOID);

        public Pointer(CType target) {
            this(target, Set.of());
        }
    }

    /** The length is a literal, or a variable that never changes; an incomplete array has none. */
    record Array(CType element, @Nullable Expr length) implements CType {}

    record Function(CType result, List<CType> parameters, boolean isVariadic, boolean hasPrototype) implements CType {}

    /** The name is empty for an anonymous member. A bit-field has the offset of its run of adjacent ones. */
    record Field(
            String name,
            CType type,
            Set<Qualifier> qualifiers,
            Expr offset,
            @Nullable Bits bits) {}

    /** Where a bit-field lies in a run of so many bytes. */
    record Bits(long runSize, long first, int width) {}

    /** A struct or a union, which is complete once it has its members. */
    final class Struct implements CType {
        public final boolean isUnion;
        public final String tag;
        public List<Field> fields = List.of();

        public @Nullable Expr size;

        int alignment = 1;

        /** The array as it was declared, if this struct stands for one whose lengths may change. */
        public @Nullable Array held;

        public Struct(boolean isUnion, String tag) {
            this.isUnion = isUnion;
            this.tag = tag;
        }

        /** The positions of the members that lead to a named one, through anonymous ones; empty if there is none. */
        public List<Integer> pathTo(String name) {
            for (int i = 0; i < fields.size(); i++) {
                List<Integer> rest =
                        fields.get(i).name().isEmpty() && fields.get(i).type() instanceof Struct inner
                                ? inner.pathTo(name)
                                : List.of();
                if (fields.get(i).name().equals(name) || !rest.isEmpty()) {
                    return Lists.concat(List.of(i), rest);
                }
            }
            return List.of();
        }
    }

    default boolean isInteger() {
        return this instanceof Numeric numeric && numeric.kind().isInteger();
    }

    /** A complex number is a struct of its two parts. */
    default boolean isComplex() {
        return this instanceof Struct struct
                && (struct.tag.equals("$complex_float") || struct.tag.equals("$complex_double"));
    }

    /** Whether a value of it is handled by its address. */
    default boolean isAggregate() {
        return this instanceof Array || this instanceof Struct;
    }

    default boolean isScalar() {
        return !isAggregate() && this != Plain.VOID && !(this instanceof Function);
    }

    /** What an array or a function becomes as a value or a parameter. */
    default CType decayed(Set<Qualifier> qualifiers) {
        return this instanceof Array array
                ? new Pointer(array.element(), qualifiers)
                : this instanceof Function ? new Pointer(this) : this;
    }

    /** Whether both can name one thing. Structs of different files are known by their tags and members. */
    default boolean fits(CType other) {
        return switch (this) {
            case Plain plain -> equals(other);
            case Numeric numeric -> equals(other);
            case Pointer pointer ->
                other instanceof Pointer(CType target, Set<Qualifier> unused)
                        && ((pointer.target() instanceof Struct first && target instanceof Struct second)
                                ? first.tag.equals(second.tag)
                                : pointer.target().fits(target));
            case Array array ->
                other instanceof Array(CType element, Expr length)
                        && array.element().fits(element)
                        && (!(array.length() instanceof Literal)
                                || !(length instanceof Literal)
                                || length.equals(array.length()));
            case Function function ->
                other instanceof Function second
                        && function.result().fits(second.result())
                        && (!function.hasPrototype()
                                || !second.hasPrototype()
                                || (function.isVariadic() == second.isVariadic()
                                        && allFit(function.parameters(), second.parameters())));
            case Struct struct ->
                equals(other)
                        || (other instanceof Struct second
                                && struct.tag.equals(second.tag)
                                && (struct.size == null
                                        || second.size == null
                                        || allFit(
                                                Lists.map(struct.fields, Field::type),
                                                Lists.map(second.fields, Field::type))));
        };
    }

    /** Whether C counts them as one type within a file, where qualifiers matter and each struct is a type of its own. */
    default boolean isCompatible(CType other) {
        return switch (this) {
            case Pointer pointer ->
                other instanceof Pointer second
                        && pointer.qualifiers().equals(second.qualifiers())
                        && pointer.target().isCompatible(second.target());
            case Array array ->
                other instanceof Array second && fits(other) && array.element().isCompatible(second.element());
            case Function function ->
                other instanceof Function second
                        && fits(other)
                        && function.result().isCompatible(second.result())
                        && IntStream.range(
                                        0,
                                        Math.min(
                                                function.parameters().size(),
                                                second.parameters().size()))
                                .allMatch(i -> function.parameters()
                                        .get(i)
                                        .isCompatible(second.parameters().get(i)));
            case Plain plain -> equals(other);
            case Numeric numeric -> equals(other);
            case Struct struct -> equals(other) || (isComplex() && fits(other));
        };
    }

    default boolean isVoidPointer() {
        return this instanceof Pointer pointer && pointer.target() == Plain.VOID;
    }

    private static boolean allFit(List<CType> first, List<CType> second) {
        return first.size() == second.size()
                && IntStream.range(0, first.size()).allMatch(i -> first.get(i).fits(second.get(i)));
    }

    /** For a message. */
    default String show() {
        return switch (this) {
            case Plain plain -> plain == Plain.VOID ? "void" : plain == Plain.PROCESS ? "$proc" : "$scope";
            case Numeric numeric -> numeric.kind().spelling();
            case Pointer pointer -> pointer.target().show() + "*";
            case Array array ->
                array.element().show() + "[" + (array.length() instanceof Literal.Int length ? length.value() : "")
                        + "]";
            case Function function ->
                function.result().show()
                        + function.parameters().stream().map(CType::show).collect(joining(", ", "(", ")"));
            case Struct struct when struct.held != null -> struct.held.show();
            case Struct struct -> ((struct.isUnion ? "union " : "struct ") + struct.tag).strip();
        };
    }
}
