package strata.frontends.c.tree;

import java.util.List;
import java.util.Set;

/**
 * A translation unit.
 *
 * @param headers the bundled headers that it includes
 * @param mentioned the names that start with a dollar sign in the user's own text
 */
public record Unit(String file, List<CStmt> items, List<String> headers, Set<String> mentioned) {}
