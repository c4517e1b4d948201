package strata.backends.machine.concurrent;

/** Marks the parts of a state that no other state shares, which it may therefore change in place. */
final class Owner {}
