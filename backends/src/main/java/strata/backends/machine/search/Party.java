package strata.backends.machine.search;

import java.util.Optional;
import strata.dsl.source.Range;

/** A process's part in a race or a deadlock. */
public sealed interface Party {
    String process();

    Range place();

    /**
     * One of two accesses that race.
     *
     * @param what such as "write of `a[1]`"
     * @param moments how many of the story's moments had begun when it was made, the omitted ones included
     */
    record Access(String process, Range place, String what, long moments) implements Party {}

    /**
     * A process that cannot move.
     *
     * @param purpose such as "for a mutex held by thread 1", or empty
     * @param awaited the process that could free it, if one is known
     */
    record Wait(String process, Range place, String purpose, Optional<String> awaited) implements Party {}
}
