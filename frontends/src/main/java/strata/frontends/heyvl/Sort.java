package strata.frontends.heyvl;

import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Type;

/** A type of HeyVL. */
public sealed interface Sort {
    String spelling();

    Type core();

    default boolean isUnsigned() {
        return this == Scalar.UINT || this == Scalar.UREAL;
    }

    default boolean isNumber() {
        return this instanceof Scalar && this != Scalar.BOOL;
    }

    default boolean widensTo(Sort other) {
        return equals(other)
                || (this == Scalar.UINT && other.isNumber())
                || (this == Scalar.INT && other == Scalar.REAL)
                || (this == Scalar.UREAL && (other == Scalar.REAL || other == Scalar.EUREAL));
    }

    /** The built-in types without parameters. */
    enum Scalar implements Sort {
        BOOL("Bool", Basic.BOOL),
        UINT("UInt", Basic.INT),
        INT("Int", Basic.INT),
        UREAL("UReal", Basic.REAL),
        REAL("Real", Basic.REAL),
        EUREAL("EUReal", Basic.EREAL);

        private final String spelling;
        private final Basic core;

        Scalar(String spelling, Basic core) {
            this.spelling = spelling;
            this.core = core;
        }

        @Override
        public String spelling() {
            return spelling;
        }

        @Override
        public Type core() {
            return core;
        }
    }

    record ListOf(Sort element) implements Sort {
        @Override
        public String spelling() {
            return "[]" + element.spelling();
        }

        @Override
        public Type core() {
            return new Type.Named("List." + element.spelling().replace("[]", "List."), List.of());
        }
    }

    /** In Core its name has a prefix, so that it cannot be a built-in type's or a function's. */
    record Domain(String spelling) implements Sort {
        @Override
        public Type core() {
            return new Type.Named("Domain." + spelling, List.of());
        }
    }
}
