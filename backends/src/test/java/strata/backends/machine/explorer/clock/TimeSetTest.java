package strata.backends.machine.explorer.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeSetTest {
    private record Pair(TimeSet past, BitSet times) {}

    @Test
    void agreesWithASetOfTimes() {
        SplittableRandom random = new SplittableRandom(1);
        List<Pair> pool = new ArrayList<>(List.of(new Pair(TimeSet.START, BitSet.valueOf(new long[] {1}))));
        int now = 1;
        for (int step = 0; step < 3000; step++) {
            Pair recent = pool.get(Math.max(0, pool.size() - 1 - random.nextInt(3)));
            BitSet times = (BitSet) recent.times().clone();
            TimeSet past;
            if (random.nextInt(4) > 0) {
                int from = random.nextInt(50) == 0 ? random.nextInt(now) : now + random.nextInt(2);
                int to = from + random.nextInt(3);
                now = Math.max(now, to);
                times.set(from, to);
                past = recent.past().with(from, to);
            } else {
                Pair other = pool.get(random.nextBoolean() ? random.nextInt(pool.size()) : pool.size() - 1);
                times.or(other.times());
                past = recent.past().union(other.past());
            }
            assertThat(IntStream.rangeClosed(0, now).allMatch(time -> past.contains(time) == times.get(time)))
                    .as("step %d", step)
                    .isTrue();
            assertThat(past.firstGap()).isEqualTo(times.nextClearBit(0));
            pool.add(new Pair(past, times));
        }
    }
}
