// RUN: verify
// EXPECT: failed 2
class Exceptions {
    /*@ normal_behavior
      @   requires x >= 0;
      @   ensures \result == x;
      @ also exceptional_behavior
      @   requires x < 0;
      @   signals_only IllegalArgumentException;
      @*/
    static int checked(int x) {
        if (x < 0) {
            throw new IllegalArgumentException(); // => pass, pass, pass, pass
        }
        return x; // => pass, pass, pass, pass
    }

    //@ normal_behavior ensures \result == (x < 0 ? 0 : x);
    static int recovers(int x) {
        int result = -1;
        try { // => pass, pass
            result = checked(x); // => pass
        } catch (IllegalArgumentException e) {
            result = 0;
        } finally {
            //@ assert result >= 0; // => pass
        }
        return result; // => pass, pass
    }

    //@ normal_behavior requires true;
    static void lets(int x) {
        checked(x); // => pass, fail concrete
    } // => pass conditional
}
