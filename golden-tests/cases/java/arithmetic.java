// RUN: verify
// EXPECT: failed 2
class Arithmetic {
    //@ requires x + y <= Integer.MAX_VALUE && 0 <= x && 0 <= y;
    static int specsDoNotWrap(int x, int y) {
        return x + y; // => pass
    }

    static long widensTooLate(int x) {
        return x * 2; // => fail concrete
    }

    static int quotient(int x, int y) {
        return x / y; // => fail concrete, fail concrete
    }

    static byte narrows(int x, byte b) {
        b += 1; // => pass, fail concrete
        return (byte) x; // => fail concrete
    }

    //@ requires x == -7;
    static void truncates(int x) {
        //@ assert x / 2 == -3 && x % 2 == -1 && x >> 1 == -4 && x >>> 28 == 15; // => pass
        //@ assert 1 << 33 == 2 && (x & 0xF0) == 240 && (char) x == 65529; // => pass
        //@ assert Math.floorMod(x, 2) == -1; // => fail concrete
    }

    //@ ensures \result >= 0;
    static int magnitude(int x) {
        return Math.abs(x); // => fail concrete
    }
}
