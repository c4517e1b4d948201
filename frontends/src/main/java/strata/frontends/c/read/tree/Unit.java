package strata.frontends.c.read.tree;

import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.source.Range;

/**
 * A translation unit.
 *
 * @param headers the bundled headers that it includes
 * @param mentioned the names that start with a dollar sign in the user's own text
 * @param absentMacros the names that a condition took for undefined, though a compiler or a system header may define them
 */
public record Unit(
        String file, List<CStmt> items, List<String> headers, Set<String> mentioned, Map<String, Range> absentMacros) {}
