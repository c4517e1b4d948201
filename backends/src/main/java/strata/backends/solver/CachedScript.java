package strata.backends.solver;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import strata.backends.smt.Query;
import strata.dsl.print.TypePrinter;

/**
 * Keys each query of a script by its meaning as text. Labels and places are no part of the key, nor is the order of the commands
 * in force, so moving code changes none.
 */
final class CachedScript implements Memo {
    private final AnswerCache cache;
    private final String setup;

    /** The sum of the commands' digests, which grows with the script and takes no order. */
    private BigInteger inForce = BigInteger.ZERO;

    CachedScript(AnswerCache cache, String setup) {
        this.cache = cache;
        this.setup = setup;
    }

    @Override
    public void inForce(String commands) {
        commands.lines().forEach(command -> inForce = inForce.add(new BigInteger(1, AnswerCache.digest(command))));
    }

    @Override
    public Answer answer(Query query, String manner, Supplier<Answer> solve) {
        List<String> parts = new ArrayList<>(List.of(
                setup,
                manner,
                HexFormat.of().formatHex(inForce.toByteArray()),
                query.goal(),
                String.valueOf(query.hasRealModels())));
        query.shown()
                .forEach((name, shown) -> parts.addAll(List.of(name, shown.term(), TypePrinter.print(shown.type()))));
        return cache.answer(
                parts.stream().map(part -> part.length() + ":" + part).collect(joining()), solve);
    }
}
