// RUN: verify
// EXPECT: failed 2
class Aliasing {
    //@ requires a.length > 0 && b.length > 0;
    static void mayAlias(int[] a, int[] b) {
        a[0] = 1; // => pass
        b[0] = 2; // => pass
        //@ assert a[0] == 1; // => pass, fail concrete
    }

    //@ requires a.length > 0 && a[0] == 5; // => pass
    //@ ensures \fresh(\result) && \result[0] == 5 && a[0] == 6 && \old(a[0]) == 5; // => pass, pass, pass, pass
    static int[] copies(int[] a) {
        int[] copy = a.clone();
        a[0] = 6; // => pass
        return copy; // => pass, pass
    }

    static void rows(int n) {
        int[][] grid = new int[2][n]; // => fail concrete
        //@ assert grid[0] != grid[1] && (n > 0 ==> grid[1][0] == 0); // => pass conditional, pass conditional, pass conditional, pass conditional, pass conditional, pass conditional, pass conditional, pass conditional, pass conditional
    }

    static int startsWithNulls() {
        String[] names = new String[1];
        return names[0].length(); // => pass, pass, fail concrete
    }
}
