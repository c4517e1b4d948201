package strata.frontends.c.lower;

import java.util.Set;
import strata.frontends.c.tree.Qualifier;

/**
 * A type as a declaration gives it. The qualifiers of an array are those of its elements.
 *
 * @param namesEnumeration whether it is or is derived from an enumeration, which the type itself does not tell
 */
record QualifiedType(CType type, Set<Qualifier> qualifiers, boolean namesEnumeration) {
    static QualifiedType plain(CType type) {
        return new QualifiedType(type, Set.of(), false);
    }

    QualifiedType withType(CType other) {
        return new QualifiedType(other, qualifiers, namesEnumeration);
    }

    boolean isConst() {
        return qualifiers.contains(Qualifier.CONST);
    }
}
