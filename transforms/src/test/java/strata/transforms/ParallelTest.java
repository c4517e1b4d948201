package strata.transforms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import strata.dsl.ir.Lists;

class ParallelTest {
    private static final List<Integer> MANY = IntStream.range(0, 2000).boxed().toList();

    @Test
    void resultsKeepTheirOrder() {
        assertThat(Parallel.map(MANY, i -> -i)).isEqualTo(Lists.map(MANY, i -> -i));
    }

    @Test
    void theEarliestFailureIsThrown() {
        assertThatThrownBy(() -> Parallel.map(MANY, i -> {
                    if (i >= 700) {
                        throw new IllegalStateException("item " + i);
                    }
                    return i;
                }))
                .hasMessage("item 700");
    }
}
