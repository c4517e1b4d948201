public class Ranges {
    //@ ensures (\forall int k; 0 <= k && k < a.length; a[k] == value);
    static void fill(int[] a, int value) {
        for (int i = <<0 ~ 1>>; i < a.length; i++) a[i] = value;
    }

    //@ ensures \result.length == a.length && (\forall int k; 0 <= k && k < a.length; \result[k] == a[k]);
    static int[] copy(int[] a) {
        int[] b = new int[a.length];
        for (int i = a.length - 1; i <<>= ~ > >> 0; i--) {
            b[i] = a[i];
        }
        return b;
    }

    //@ ensures \result >= 0 ==> \result < a.length && a[\result] == x;
    //@ ensures \result < 0 ==> (\forall int k; 0 <= k && k < a.length; a[k] != x);
    static int find(int[] a, int x) {
        int i = 0;
        while (true) {
            if (i >= a.length) return -1;
            if (a[i] == x) break;
            i += <<1 ~ i < 50 ? 1 : 2>>;
        }
        return i;
    }

    //@ ensures \result <==> (\forall int k; 0 <= k && k < a.length; a[k] > 0);
    static boolean allPositive(int[] a) {
        boolean all = true;
        for (int x : a) {
            if (x <<<= ~ < >> 0) all = false;
        }
        return all;
    }

    //@ requires a.length > 0;
    //@ ensures 0 <= \result && \result < a.length && (\forall int k; 0 <= k && k < a.length; a[\result] <= a[k]);
    static int least(int[] a) {
        int best = 0;
        for (int i = <<1 ~ 2>>; i < a.length; i++) {
            if (a[i] < a[best]) best = i;
        }
        return best;
    }

    //@ ensures (\forall int k; 0 <= k && k < a.length; a[k] == \old(a[a.length - 1 - k]));
    static void reverse(int[] a) {
        for (int i = 0, j = a.length - 1; i < j <<- 0 ~ - 1>>; i++, j--) {
            int t = a[i];
            a[i] = a[j];
            a[j] = t;
        }
    }

    static void insertionSort(int[] a) {
        for (int i = 1; i < a.length; i++) {
            int key = a[i];
            int j = i - 1;
            while (j <<>= 0 ~ >= -1>> && a[j] > key) {
                a[j + 1] = a[j];
                j--;
            }
            a[j + 1] = key;
        }
    }

    //@ ensures (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
    static void selectionSort(int[] a) {
        for (int i = 0; i < a.length; i++) {
            int least = i;
            for (int j = i + 1; j < a.length <<- 0 ~ - 1>>; j++) {
                if (a[j] < a[least]) least = j;
            }
            int t = a[i];
            a[i] = a[least];
            a[least] = t;
        }
    }

    static int count(String text) {
        int blanks = 0;
        for (int i = 0; i <<< ~ <= >> text.length(); i++) {
            if (text.charAt(i) == ' ') blanks++;
        }
        return blanks;
    }

    //@ requires 0 <= n && n < 1000;
    static int table(int n) {
        int[][] cells = new int[n + 1][n + 1];
        for (int i = 1; i <= n; i++) {
            for (int j = 1; j <= i; j++) {
                cells[i][j] = cells[i - 1][j - <<1 ~ 2>>];
            }
        }
        return cells[n][n];
    }
}
