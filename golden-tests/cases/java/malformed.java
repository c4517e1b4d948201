// RUN: verify
// EXPECT: rejected 1
class Malformed {
    //@ ensure \result > 0; // => error syntax.unexpected
    static int one() {
        return 1;
    }
}
