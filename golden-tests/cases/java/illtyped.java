// RUN: verify
// EXPECT: rejected 1
class IllTyped {
    //@ requires cuont > 0; // => error scope.undeclared
    static void misspelt(int count) {}

    //@ requires count + 1; // => error type.mismatch
    static void notAFormula(int count) {}

    //@ requires \result > 0; // => error syntax.misplaced
    static int tooEarly() {
        return 1;
    }

    //@ ensures tooEarly() > 0; // => error syntax.misplaced
    static void notPure() {}

    static void writesCode(int x) {
        //@ set x = 1; // => error scope.read-only
    }
}
