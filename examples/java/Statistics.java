/** No annotations. Try {@code --unroll 3 --check-mode bugFindingAssumingCompleteSpec}. */
public class Statistics {
    public static long mean(int[] values) {
        long sum = 0;
        for (int value : values) {
            sum += value;
        }
        return sum / values.length;
    }
}
