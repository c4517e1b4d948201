package strata.backends.machine;

import java.util.List;
import strata.dsl.source.Range;

/**
 * The source lines that a run went through.
 *
 * @param omitted how many came before those listed
 * @param lines the first place met on each line
 */
public record Trail(long omitted, List<Range> lines) {

    public Trail {
        lines = List.copyOf(lines);
    }
}
