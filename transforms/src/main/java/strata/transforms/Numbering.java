package strata.transforms;

import java.util.HashMap;
import java.util.Map;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Metadata;

/** Numbers source constructs for generated labels. Copies of one construct share its number, and so one result. */
public final class Numbering {
    private final Map<Metadata, Integer> numbers = new HashMap<>();

    public int of(Stmt statement) {
        int next = numbers.size();
        return numbers.computeIfAbsent(statement.metadata().origin(), unused -> next);
    }
}
