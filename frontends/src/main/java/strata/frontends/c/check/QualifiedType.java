package strata.frontends.c.check;

import java.util.Set;
import strata.frontends.c.read.tree.Qualifier;

/**
 * A type as a declaration gives it. The qualifiers of an array are those of its elements.
 *
 * @param namesEnumeration whether it is or is derived from an enumeration, which the type itself does not tell
 */
public record QualifiedType(CType type, Set<Qualifier> qualifiers, boolean namesEnumeration) {
    public static QualifiedType plain(CType type) {
        return new QualifiedType(type, Set.of(), false);
    }

    public QualifiedType withType(CType other) {
        return new QualifiedType(other, qualifiers, namesEnumeration);
    }

    public boolean isConst() {
        return qualifiers.contains(Qualifier.CONST);
    }
}
