// RUN: verify
// EXPECT: unsupported 4
import java.util.List;

class Partly {
    //@ ensures \result >= 0;
    static int count(List<String> names) { // => error unsupported
        return names.size();
    } // => unknown, unknown

    //@ ensures \result == (\sum int i; 0 <= i < a.length; a[i]);
    static int total(int[] a) { // => error unsupported
        return 0;
    }

    static int needsThatContract(int[] a) { // => error unsupported
        return total(a);
    } // => unknown

    static int isStillChecked(List<String> names) {
        return 10 / count(names); // => pass, pass conditional, fail maybe, pass conditional
    }
}
