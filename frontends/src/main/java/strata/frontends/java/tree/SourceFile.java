package strata.frontends.java.tree;

import java.util.List;

/**
 * One parsed file.
 *
 * @param prefix the package and a dot, or nothing
 * @param hasJml whether it has any annotation; without one it is plain Java
 */
public record SourceFile(String prefix, List<Import> imports, List<Declaration.TypeDeclaration> types, boolean hasJml) {
    /** It is on demand if a star follows the name. */
    public record Import(String name, boolean isStatic, boolean onDemand) {}
}
