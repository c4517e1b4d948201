// RUN: verify
// EXPECT: failed 2
class Floats {
    static void reflexive(double x) {
        assert x == x; // => fail concrete
    }

    //@ requires 0.0f <= x <= 1.0f;
    //@ ensures \result <= 1;
    static float halve(float x) {
        return x / 2; // => pass
    }

    static int whole(double x) {
        assert 0.1 + 0.2 != 0.3 && (int) -2.9 == -2; // => pass
        return (int) x; // => fail concrete
    }
}
