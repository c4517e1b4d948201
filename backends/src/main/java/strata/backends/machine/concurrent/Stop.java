package strata.backends.machine.concurrent;

/** Unwinds a step that ends before its next scheduling point. */
final class Stop extends RuntimeException {
    final transient Result result;

    Stop(Result result) {
        super(null, null, false, false);
        this.result = result;
    }
}
