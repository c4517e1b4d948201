package strata.backends.machine;

import java.util.List;
import strata.dsl.ir.Procedure;
import strata.dsl.source.Range;

/**
 * A procedure compiled for one list of type arguments. Its parameters have the first slots.
 *
 * @param places the source place of each instruction
 */
record Routine(Procedure procedure, List<Instruction> code, List<Range> places, int frameSize) {}
