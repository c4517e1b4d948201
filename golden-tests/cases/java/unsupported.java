// RUN: verify
// EXPECT: unsupported 4
class Partly {
    //@ ensures \result >= 0;
    static native int count(int[] a); // => error unsupported, unknown, unknown

    //@ ensures \typeof(a) == \type(int[]);
    static int total(int[] a) { // => error unsupported
        return 0;
    }

    static int needsThatContract(int[] a) { // => error unsupported
        return total(a);
    } // => unknown

    static int isStillChecked(int[] a) {
        return 10 / count(a); // => pass, pass conditional, fail maybe, pass conditional
    }
}
