package strata.backends.machine.sequential;

/** A compiled expression. */
interface Evaluator {
    /**
     * Computes the value.
     *
     * @throws Undetermined if the program fixes no value, or the machine cannot find it
     */
    Value evaluate(Value[] frame);
}
