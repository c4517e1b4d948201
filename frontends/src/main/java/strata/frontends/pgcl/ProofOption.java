package strata.frontends.pgcl;

import java.util.Locale;

/** What a pGCL file's header, or the command line, says about the claim and its proof. */
public enum ProofOption {
    ENCODING,
    CALCULUS,
    PRE,
    POST,
    K,
    INVARIANT,
    PAST_INVARIANT,
    C,
    EPS,
    VARIANT,
    PROB,
    DECREASE;

    public String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
