package strata.transforms;

/** A pipeline names a pass or an option that does not exist, or is not well formed. */
public final class PipelineException extends RuntimeException {
    public PipelineException(String message) {
        super(message);
    }
}
