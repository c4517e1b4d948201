package strata.frontends.java.tree;

import java.util.List;

/**
 * One parsed file.
 *
 * @param prefix the package and a dot, or nothing
 */
public record SourceFile(String prefix, List<Import> imports, List<Declaration.TypeDeclaration> types) {
    /** It is on demand if a star follows the name. */
    public record Import(String name, boolean isStatic, boolean onDemand) {}
}
