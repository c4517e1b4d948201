// RUN: verify
// EXPECT: failed 2
class Frames {
    int left;
    int right;

    //@ assignable left;
    void touchesLeft() {
        left = 1;
    }

    //@ assignable left;
    void touchesBoth() {
        right = 1; // => fail concrete
    }

    void hasNoFrame() {}

    //@ requires right == 3 && other != this && other.left == 4;
    void calls(Frames other) {
        touchesLeft();
        //@ assert right == 3 && other.left == 4; // => pass
        hasNoFrame();
        //@ assert right == 3; // => fail maybe
    }

    //@ pure
    void isNotPure() {
        touchesLeft(); // => fail concrete
    }

    //@ requires a.length == 4;
    //@ assignable a[0 .. 1];
    static void stray(int[] a) {
        a[1] = 0; // => pass
        a[2] = 0; // => pass, fail concrete
    }
}
