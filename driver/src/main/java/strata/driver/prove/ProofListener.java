package strata.driver.prove;

import java.time.Duration;
import strata.backends.smt.Aim;
import strata.backends.smt.Script;
import strata.driver.verdict.Evidence;
import strata.dsl.ir.Stmt;

/** Sees the scripts and the progress of proving. Calls may come from several threads. */
public interface ProofListener {
    ProofListener NONE = new ProofListener() {};

    default void encoded(int procedure, Aim aim, Script script) {}

    /** A script that says less than the procedure, and is solved only for its proofs. */
    default void encodedSlice(int procedure, int slice, Script script) {}

    default void asked(String procedure, Stmt.Check check, Duration time) {}

    /** One copy of a check has its answers. Inference and the search for a run may yet change what they come to. */
    default void decided(Evidence evidence) {}

    /** So many copies of checks have their answers. */
    default void answered(int checks, int of) {}
}
