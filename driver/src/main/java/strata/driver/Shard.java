package strata.driver;

import java.util.HashMap;
import java.util.Map;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Key;

/**
 * One of several equal parts of a program's procedures, which are dealt out in turn.
 *
 * @param number from 1 to {@code count}
 */
public record Shard(int number, int count) {
    public static final Shard ALL = new Shard(1, 1);

    public Shard {
        if (number < 1 || number > count) {
            throw new IllegalArgumentException("there is no shard " + number + "/" + count);
        }
    }

    /** Keeps this shard's procedures of a program without calls. The side conditions of a declaration go with it. */
    Program of(Program passive) {
        if (count == 1) {
            return passive;
        }
        Map<String, Integer> turns = new HashMap<>();
        return passive.with(Lists.filter(
                passive.declarations(),
                declaration -> !(declaration instanceof Procedure procedure)
                        || (hasWork(procedure)
                                && turns.computeIfAbsent(procedure.owner(), unused -> turns.size()) % count
                                        == number - 1)));
    }

    /** One without checks still says which bounds were met. */
    private static boolean hasWork(Procedure procedure) {
        return procedure.metadata().has(Key.UNSUPPORTED)
                || procedure.metadata().has(Key.BEHIND)
                || !Stmts.find(procedure.body().statements(), Stmt.Check.class).isEmpty();
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
