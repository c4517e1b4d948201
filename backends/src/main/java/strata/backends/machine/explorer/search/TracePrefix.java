package strata.backends.machine.explorer.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.backends.machine.search.SearchSetup;
import strata.backends.machine.search.Trace;

/** The steps to some state, the last first. States share the steps that they have in common. */
record TracePrefix(Trace.Step step, @Nullable TracePrefix earlier, int length) {
    static TracePrefix after(@Nullable TracePrefix earlier, Trace.Step step) {
        return new TracePrefix(step, earlier, earlier == null ? 1 : earlier.length + 1);
    }

    static Trace trace(SearchSetup setup, @Nullable TracePrefix last) {
        List<Trace.Step> steps = new ArrayList<>();
        for (TracePrefix prefix = last; prefix != null; prefix = prefix.earlier()) {
            steps.add(prefix.step());
        }
        return new Trace(setup, steps.reversed());
    }
}
