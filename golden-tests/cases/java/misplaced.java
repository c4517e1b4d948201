// RUN: verify
// EXPECT: rejected 1
class Misplaced {
    static void count(int n) {
        //@ maintaining n >= 0; // => error syntax.misplaced
        n = 0;
    }
}
