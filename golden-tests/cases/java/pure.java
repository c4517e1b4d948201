// RUN: verify
// EXPECT: failed 2
class Pure {
    //@ requires 0 <= n <= 100;
    //@ ensures \result == (n == 0 ? 0 : twice(n - 1) + 2) && \result <= 2 * n && 0 <= \result; // => pass
    //@ pure
    static int twice(int n) {
        return n == 0 ? 0 : twice(n - 1) + 2; // => pass, pass, pass, pass, pass
    }

    static void unfolds() {
        //@ assert twice(1) == 2; // => pass
        //@ check twice(-1) == twice(-1); // => fail maybe, fail maybe, pass
    }

    // Its own contract must not help to prove it.
    //@ ensures \result == circular() + 1;
    //@ pure
    static int circular() {
        return 0; // => fail maybe
    }

    // A method that never returns meets any contract, so it must be shown to end.
    //@ ensures false;
    //@ pure
    static int endless(int n) {
        return endless(n); // => fail concrete, pass conditional
    }

    //@ requires endless(0) == 0;
    static void trusts() {}

    //@ measured_by n;
    static void saysItEnds(int n) {
        if (n > 0) {
            saysItEnds(n); // => fail concrete
        }
    }
}
