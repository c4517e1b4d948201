package strata.frontends.notation;

import java.util.Optional;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;

/**
 * Where a clause stands.
 *
 * @param loop present for an invariant
 */
public record Spot(Procedure procedure, ClauseKind kind, Optional<Stmt.While> loop) {}
