package strata.backends.machine.explorer.value;

/** Marks the parts of a state that no other state shares, which it may therefore change in place. */
public final class Owner {}
