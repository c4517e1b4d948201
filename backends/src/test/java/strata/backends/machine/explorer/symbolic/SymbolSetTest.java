package strata.backends.machine.explorer.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SymbolSetTest {
    private static SymbolSet of(BitSet members) {
        return members.stream().mapToObj(SymbolSet::of).reduce(SymbolSet.NONE, SymbolSet::union);
    }

    private static BitSet some(Random random) {
        BitSet members = new BitSet();
        int from = random.nextInt(90);
        random.ints(random.nextInt(6), from, from + 1 + random.nextInt(80)).forEach(members::set);
        return members;
    }

    @Test
    void itAgreesWithBitSet() {
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            BitSet first = some(random);
            BitSet second = some(random);
            BitSet union = (BitSet) first.clone();
            union.or(second);
            BitSet rest = (BitSet) first.clone();
            rest.andNot(second);
            SymbolSet set = of(first);
            assertThat(set.union(of(second))).isEqualTo(of(union));
            assertThat(set.without(of(second))).isEqualTo(of(rest));
            assertThat(set.meets(of(second))).isEqualTo(first.intersects(second));
            assertThat(IntStream.range(0, 200).filter(set::contains).toArray())
                    .isEqualTo(first.stream().toArray());
            assertThat(List.of(set.size(), set.end())).containsExactly(first.cardinality(), first.length());
        }
    }
}
