package strata.frontends.java.lower;

import java.util.List;
import java.util.Set;
import strata.dsl.source.Diagnostic;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.frontends.java.model.Classes;
import strata.frontends.java.model.JavaClass;

/**
 * A program as it has been read.
 *
 * @param file the name by which the program goes
 * @param context the files that are not to be checked
 * @param unreadable why each further file could not be read
 * @param replacedContracts the methods whose own contracts gave way to those of a {@code .jml} file
 * @param lookalikes the comments that only look like JML
 */
public record Reading(
        String file,
        List<Source> sources,
        Classes classes,
        Set<String> context,
        List<Diagnostic> unreadable,
        List<Range> replacedContracts,
        List<Range> lookalikes) {
    boolean isChecked(JavaClass type) {
        return !context.contains(type.declaration().place().file());
    }
}
