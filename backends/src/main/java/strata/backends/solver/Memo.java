package strata.backends.solver;

import java.util.function.Supplier;
import strata.backends.smt.Query;

/** Follows one script, in order to know the queries that have been answered before. */
interface Memo {
    Memo NONE = new Memo() {
        @Override
        public void inForce(String commands) {}

        @Override
        public Answer answer(Query query, String manner, Supplier<Answer> solve) {
            return solve.get();
        }
    };

    /** Learns of commands that hold for all later queries. */
    void inForce(String commands);

    /**
     * The earlier answer, or else a new one.
     *
     * @param manner all that decides the answer beside the query and the commands in force
     */
    Answer answer(Query query, String manner, Supplier<Answer> solve);
}
