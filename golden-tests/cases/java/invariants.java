// RUN: verify
// EXPECT: failed 2
class Gauge {
    int level;
    int[] history;
    //@ ghost int changes;
    //@ invariant 0 <= level;

    Gauge() {
        history = new int[0]; // => pass
    } // => pass, pass

    Gauge(int level) {
        this.level = 1;
    } // => fail concrete, pass

    //@ requires changes < 10;
    //@ ensures changes == \old(changes) + 1;
    void drain() {
        level--; // => pass
        //@ set changes = changes + 1; // => pass
    } // => pass, fail concrete

    static void log() {}

    void keepsItAcrossACall() {
        log();
    } // => pass

    int next(/*@ nullable @*/ Gauge other) {
        return other.level; // => fail concrete, pass conditional, pass conditional
    }
}
