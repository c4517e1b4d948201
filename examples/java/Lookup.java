/** No invariant is written here. `strata infer` prints those that the proof needs. */
public class Lookup {
    //@ ensures \result < 0 ==> (\forall int k; 0 <= k && k < keys.length; keys[k] != key);
    //@ ensures \result >= 0 ==> \result < keys.length && keys[\result] == key;
    public static int last(int[] keys, int key) {
        int i = keys.length - 1;
        while (i >= 0 && keys[i] != key) {
            i--;
        }
        return i;
    }
}
