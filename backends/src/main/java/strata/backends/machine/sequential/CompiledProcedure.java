package strata.backends.machine.sequential;

import java.util.List;
import strata.dsl.ir.Procedure;
import strata.dsl.source.Range;

/**
 * A procedure compiled for one list of type arguments. Its parameters have the first slots.
 *
 * @param places the source place of each instruction
 */
record CompiledProcedure(Procedure procedure, List<Command> code, List<Range> places, int frameSize) {}
