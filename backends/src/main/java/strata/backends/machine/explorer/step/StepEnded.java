package strata.backends.machine.explorer.step;

/** Unwinds a step that ends before its next scheduling point. */
public final class StepEnded extends RuntimeException {
    public final transient StepResult result;

    public StepEnded(StepResult result) {
        super(null, null, false, false);
        this.result = result;
    }
}
