package strata.driver.testing;

/** A program that keeps the solver busy: its counterexample is the factors of (2^61 - 1) * (2^64 - 59). */
public final class HardProgram {
    public static final String TEXT = """
            procedure Hard(a : bv W64, b : bv W64) {
              assert bv128.mul(bvconcat{64}{64}(bv{64}(0), a), bvconcat{64}{64}(bv{64}(0), b))
                != bv{128}(42535295865117307778430344311653531707);
            };
            """;

    private HardProgram() {}
}
