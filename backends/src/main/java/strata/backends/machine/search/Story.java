package strata.backends.machine.search;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strata.dsl.source.Range;

/**
 * What a run did, for people.
 *
 * @param omitted how many earlier moments are left out
 * @param inputs the open values that it met
 * @param violation the error that it ends in
 */
public record Story(
        Trace trace,
        List<Moment> moments,
        long omitted,
        Map<String, String> inputs,
        String output,
        @Nullable Violation violation,
        Truth truth) {
    /** How sure it is that the program has this run. */
    public enum Truth {
        /** Every value in it is concrete. */
        RUN,
        /** A solver showed that its inputs exist. */
        PROVED,
        /** The solver could not tell, or took a function for arbitrary. */
        DOUBTFUL
    }

    /**
     * A stretch in which one process ran.
     *
     * @param state the state after it, if that was asked for
     * @param lane the name that the process has for the rest of the run, as it may become a rank or a thread only later
     */
    public record Moment(String process, Range place, List<String> changes, List<String> state, String lane) {
        public Moment(String process, Range place, List<String> changes, List<String> state) {
            this(process, place, changes, state, process);
        }
    }
}
