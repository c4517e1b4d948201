package strata.frontends.c.read.tree;

import strata.dsl.source.Range;

/** An expression or a statement. */
public sealed interface CNode permits CExpr, CStmt {
    Range place();
}
