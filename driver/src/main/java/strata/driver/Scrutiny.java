package strata.driver;

import java.util.List;

/**
 * The second look that results get.
 *
 * @param confirms whether to search for a run behind each check that did not pass
 * @param flagsEmptyProofs whether to warn of proofs from assumptions that contradict each other
 * @param runFlags the flags with which {@code strata run} reads the program as this command did
 */
public record Scrutiny(boolean confirms, boolean flagsEmptyProofs, List<String> runFlags) {
    public static final Scrutiny DEFAULT = new Scrutiny(true, true, List.of());
    public static final Scrutiny NONE = new Scrutiny(false, false, List.of());

    public Scrutiny {
        runFlags = List.copyOf(runFlags);
    }
}
