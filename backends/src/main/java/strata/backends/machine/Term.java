package strata.backends.machine;

/** A compiled expression. */
interface Term {
    /**
     * Computes the value.
     *
     * @throws Undetermined if the program fixes no value, or the machine cannot find it
     */
    Value evaluate(Value[] frame);
}
