// RUN: verify
// EXPECT: failed 2
class Order {
    static int total;

    //@ assignable total;
    //@ ensures total == 100 && \result == 1;
    static int bump() {
        total = 100;
        return 1; // => pass
    }

    static void slotFirst() {
        int[] a = {7, 7};
        int i = 0;
        a[i++] = i; // => pass, pass, pass
        //@ assert a[0] == 1 && a[1] == 7; // => pass, pass, pass, pass, pass
    }

    static void readsBeforeTheCall() {
        total = 1;
        total += bump(); // => pass
        //@ assert total == 2; // => pass
    }

    static boolean guards(int[] a) {
        return a.length > 0 && a[0] > 0; // => pass
    }

    static boolean doesNotGuard(int[] a) {
        return a.length > 0 & a[0] > 0; // => fail concrete
    }
}
