package strata.frontends.openmp;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import strata.dsl.source.Code;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tree.CStmt;
import strata.frontends.c.read.tree.CTrees;
import strata.frontends.c.read.tree.Unit;

/** The {@code cancel} and {@code cancellation point} directives, which jump to the end of their construct. */
final class Cancellation {
    /** The end of one loop or {@code sections}. */
    static final class Exit {
        final String label;
        boolean isUsed;

        Exit(String label) {
            this.label = label;
        }
    }

    /** Whether the unit cancels task groups, whose tasks then need not start. */
    final boolean discardsTasks;

    private final Deque<Exit> exits = new ArrayDeque<>();
    private int labels;

    Cancellation(Unit unit) {
        discardsTasks = unit.items().stream()
                .anyMatch(item -> CTrees.contains(
                        item,
                        node -> node instanceof CStmt.Directive directive
                                && directive.words().equals(List.of("cancel"))
                                && new Clauses(directive.clauses(), directive.place()).has("taskgroup")));
    }

    Exit enter() {
        exits.push(new Exit("$cancelled" + labels++));
        return exits.getFirst();
    }

    /** The code that follows the construct's loop. A thread that has left it gives up its further pieces. */
    String leave(Exit exit) {
        exits.remove(exit);
        return exit.isUsed ? "if (0) { " + exit.label + ": while ($omp_next() >= 0); }" : "";
    }

    CStmt directive(Clauses clauses, boolean cancels) {
        if (clauses.has("parallel")) {
            return clauses.block(clauses.code("$omp_cancel_region();"));
        }
        Exit exit = exits.peek();
        String jump = "return";
        if (!clauses.has("taskgroup")) {
            if (exit == null) {
                throw Refusal.of(Code.MISPLACED, clauses.place(), "there is no loop or `sections` here to cancel");
            }
            exit.isUsed = true;
            jump = "goto " + exit.label;
        }
        return clauses.block(clauses.code(
                "if ($omp_cancel(" + (clauses.has("taskgroup") ? 1 : 0) + ", @0)) " + jump + ";",
                cancels ? clauses.condition("cancel") : clauses.number(0)));
    }
}
