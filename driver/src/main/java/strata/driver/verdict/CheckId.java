package strata.driver.verdict;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.source.Range;

/** A check as its author sees it. Copies that passes make of it share this, and one result. */
public record CheckId(
        String procedure,
        String label,
        Stmt.Goal goal,
        CheckKind kind,
        Range place,
        List<Range> related,
        @Nullable String summary) {
    public CheckId {
        related = List.copyOf(related);
    }

    public static CheckId of(String procedure, Stmt.Check check) {
        return new CheckId(
                procedure,
                check.label(),
                check.goal(),
                check.kind(),
                check.place(),
                check.metadata().related(),
                check.metadata().summary().orElse(null));
    }
}
