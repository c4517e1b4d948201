// RUN: verify
// EXPECT: failed 2
class Tally {
    int[] marks;
    int count;
    //@ invariant count >= 0; // => pass, pass conditional

    Tally() {
        marks = new int[1]; // => pass
        reset(); // => pass, pass
    } // => pass conditional, pass conditional

    Tally(int early) {
        reset(); // => fail concrete, pass conditional
        marks = new int[1]; // => pass conditional
    } // => pass conditional, pass conditional

    //@ ensures count == 0;
    void reset() {
        count = 0;
    } // => pass, pass

    void resetsInALoop(boolean again) {
        while (again) {
            reset(); // => pass conditional
        }
    } // => pass conditional
}
