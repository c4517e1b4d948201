// RUN: verify
// EXPECT: failed 2
class Loops {
    //@ requires a != b && b.length > 0 && b[0] == 9; // => pass
    static void infersItsFrame(int[] a, int[] b) {
        //@ loop_invariant 0 <= i <= a.length; // => pass, pass
        //@ decreasing a.length - i; // => pass, pass
        for (int i = 0; i < a.length; i++) { // => pass
            a[i] = 0; // => pass
        }
        //@ assert b[0] == 9; // => pass, pass
        //@ assert a.length > 0 ==> a[0] == \old(a[0]); // => pass, pass, fail concrete
    }

    //@ ensures \result <==> (\exists int k; 0 <= k < a.length; a[k] == 0); // => pass
    static boolean hasZero(int[] a) {
        //@ maintaining \forall int k; 0 <= k < \count; a[k] != 0; // => pass, pass, pass
        for (int x : a) {
            if (x == 0) {
                return true; // => pass
            }
        }
        return false; // => pass
    }

    static void owesNothingAtBreak() {
        int i = 0;
        //@ maintaining i == 0; // => pass, pass
        outer:
        while (true) {
            do {
                i = 5;
                break outer;
            } while (true);
        }
        //@ assert i == 5; // => pass
    }

    static void spins(int n) {
        //@ decreases n; // => pass, fail concrete
        while (n > 0) {
            continue;
        }
    }
}
