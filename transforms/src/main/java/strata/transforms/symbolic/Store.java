package strata.transforms.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;

/** The terms in a path's variables, by slot. Copies share their unchanged chunks, so forks and joins stay cheap. */
final class Store {
    private static final int CHUNK = 64;

    private @Nullable Expr[][] chunks;

    Store() {
        this(new Expr[0][]);
    }

    private Store(@Nullable Expr[][] chunks) {
        this.chunks = chunks;
    }

    Store copy() {
        return new Store(chunks.clone());
    }

    Expr get(int slot) {
        return requireNonNull(chunks[slot / CHUNK][slot % CHUNK]);
    }

    void set(int slot, Expr term) {
        int chunk = slot / CHUNK;
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, chunk + 1);
            chunks[chunk] = new Expr[CHUNK];
        }
        chunks[chunk] = chunks[chunk].clone();
        chunks[chunk][slot % CHUNK] = term;
    }

    /** The slots below the limit in which the two stores differ. */
    @SuppressWarnings("ReferenceEquality") // Identity is the point: a shared chunk needs no look inside.
    int[] differences(Store other, int limit) {
        return IntStream.range(0, (limit + CHUNK - 1) / CHUNK)
                .filter(chunk -> chunks[chunk] != other.chunks[chunk])
                .flatMap(chunk -> IntStream.range(chunk * CHUNK, Math.min(limit, (chunk + 1) * CHUNK)))
                .filter(slot -> !get(slot).equals(other.get(slot)))
                .toArray();
    }
}
