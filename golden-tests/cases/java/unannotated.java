// RUN: verify --unroll 2 --check-mode bugFindingAssumingCompleteSpec
// EXPECT: failed 2
class Unannotated {
    static int largest(int[] a) {
        int best = a[0]; // => fail concrete
        for (int i = 1; i < a.length; i++) { // => pass bounded conditional
            best = Math.max(best, a[i]); // => pass bounded conditional
        }
        return best;
    }
}
