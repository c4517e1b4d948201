public class Callees {
    private final int[] slots = new int[8];
    private int used;
    //@ private invariant slots.length == 8 && 0 <= used && used <= 8;

    private static void swap(int[] a, int i, int j) {
        int t = a[i];
        a[i] = a[j];
        a[j] = t;
    }

    public static void rotate(int[] a) {
        for (int i = 1; i < a.length; i++) swap(a, i - <<1 ~ 2>>, i);
    }

    private static int middle(int low, int high) {
        return low + (high - low) / 2;
    }

    public static int search(int[] a, int low, int high) {
        if (low < 0 || high > a.length || low <<>= ~ > >> high) return -1;
        return a[middle(low, high)];
    }

    private static int depth(int n) {
        return n <= 0 ? 0 : 1 + depth(n / 2);
    }

    public static int share(int n) {
        return n < 0 || n > 1000 ? 0 : 100 / (depth(n) + <<1 ~ 0>>);
    }

    static void clear(int[] a) {
        for (int i = 0; i < a.length; i++) a[i] = 0;
    }

    //@ requires a != b && b.length > 0 && b[0] == 7;
    //@ ensures b[0] == 7;
    static void keeps(int[] a, int[] b) {
        clear(<<a ~ b>>);
    }

    public <<final ~ >> int first() {
        return 0;
    }

    public int head() {
        return slots[first()];
    }
}
