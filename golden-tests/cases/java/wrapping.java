// RUN: verify
// EXPECT: failed 2
//@ code_java_math
class Wrapping {
    //@ requires x == Integer.MAX_VALUE;
    //@ ensures \result == Integer.MIN_VALUE;
    static int wraps(int x) {
        return x + 1; // => pass
    }

    //@ ensures \result > x;
    static int grows(int x) {
        return x + 1; // => fail concrete
    }
}
