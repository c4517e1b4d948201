package strata.frontends.java.tree;

import java.util.List;
import strata.dsl.source.Range;

/**
 * One parsed file.
 *
 * @param prefix the package and a dot, or nothing
 * @param hasJml whether it has any annotation; without one it is plain Java
 * @param lookalikes the comments that start as JML does, and were taken for something else
 */
public record SourceFile(
        String prefix,
        List<Import> imports,
        List<Declaration.TypeDeclaration> types,
        boolean hasJml,
        List<Range> lookalikes) {
    /** The name of the class that a file is named after, and that a compact file declares. */
    public static String className(String file) {
        return file.replaceFirst(".*[/\\\\]", "").replaceFirst("\\..*", "").replaceAll("^(?=\\d)|\\W|^$", "_");
    }

    /** It is on demand if a star follows the name. */
    public record Import(String name, boolean isStatic, boolean onDemand) {}
}
