/** Binary search, with the midpoint computed so that it cannot overflow. */
public class BinarySearch {
    //@ requires \forall int i, j; 0 <= i <= j < a.length; a[i] <= a[j];
    //@ ensures -1 <= \result < a.length;
    //@ ensures \result >= 0 ==> a[\result] == key;
    //@ ensures \result == -1 ==> (\forall int i; 0 <= i < a.length; a[i] != key);
    //@ pure
    public static int search(int[] a, int key) {
        int low = 0;
        int high = a.length - 1;
        //@ maintaining 0 <= low && low <= high + 1 && high < a.length;
        //@ maintaining \forall int i; 0 <= i < low; a[i] < key;
        //@ maintaining \forall int i; high < i < a.length; key < a[i];
        //@ decreases high - low;
        while (low <= high) {
            int mid = low + (high - low) / 2;
            if (a[mid] < key) {
                low = mid + 1;
            } else if (a[mid] > key) {
                high = mid - 1;
            } else {
                return mid;
            }
        }
        return -1;
    }
}
