package strata.backends.machine.sequential;

/** An expression has no value that the machine can compute. */
final class Undetermined extends RuntimeException {
    Undetermined(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
