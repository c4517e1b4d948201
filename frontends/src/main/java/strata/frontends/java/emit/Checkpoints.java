package strata.frontends.java.emit;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/**
 * Marks where a method owes the candidate invariants of its object, and where it may take them for granted. They are owed wherever
 * other code may run or the method may end, once it has stored into a field and the object can be reached.
 */
public final class Checkpoints {
    /** What only the lowering knows of a place. */
    public enum Event {
        /** Code of the program may run here, although there is no call. */
        YIELDS,
        /** From here on, other code can reach the object that is being built. */
        RELEASES,
        /** The call that follows is that of another constructor of the class. */
        DELEGATES,
        /** That constructor has returned. */
        BUILT;

        Stmt at(Range place) {
            return new Stmt.Assume(name(), Literal.TRUE, Metadata.at(place));
        }

        private boolean is(Stmt statement) {
            return statement instanceof Stmt.Assume assume
                    && name().equals(assume.label())
                    && assume.condition().equals(Literal.TRUE);
        }
    }

    private final Expr self;
    private final Set<Expr.Var> heaps;
    private boolean isReachable;
    private boolean hasStored;
    private boolean delegates;

    private Checkpoints(Expr self, Set<Expr.Var> heaps, boolean isReachable) {
        this.self = self;
        this.heaps = heaps;
        this.isReachable = isReachable;
    }

    /**
     * The body with its marks. What stands later in the text counts as later, which errs only towards owing more.
     *
     * @param candidates by their spellings
     * @param place that of the class
     */
    public static List<Stmt> marked(
            List<Stmt> body, Expr self, boolean builds, Map<String, Expr> candidates, Range place) {
        Set<Expr.Var> heaps = new HashSet<>(Exprs.freeVariables(List.copyOf(candidates.values())));
        heaps.remove(self);
        Metadata listed = Metadata.at(place).with(Key.KEEPS).showing(candidates);
        return Lists.concat(
                List.of(new Stmt.Assume(null, Literal.TRUE, builds ? listed : listed.with(Key.KEPT))),
                new Checkpoints(self, heaps, !builds).marked(body));
    }

    public static List<Stmt> withoutEvents(List<Stmt> body) {
        return Stmts.rewrite(
                body,
                Stmt.Assume.class,
                assume -> Arrays.stream(Event.values()).anyMatch(event -> event.is(assume))
                        ? List.of()
                        : List.of(assume));
    }

    private List<Stmt> marked(List<Stmt> statements) {
        return Lists.flatMap(statements, statement -> switch (statement) {
            case Stmt.Assume event
            when Event.DELEGATES.is(event) -> {
                delegates = true;
                yield List.of();
            }
            case Stmt.Assume event
            when Event.BUILT.is(event) -> {
                delegates = false;
                isReachable = true;
                yield List.of(
                        new Stmt.Assume(null, Literal.TRUE, event.metadata().with(Key.KEPT)));
            }
            case Stmt.Assume event
            when Event.YIELDS.is(event) || Event.RELEASES.is(event) -> {
                reachIn(List.of(event));
                yield owes()
                        ? List.of(new Stmt.Assume(
                                null, Literal.TRUE, event.metadata().with(Key.OWES)))
                        : List.of();
            }
            default -> List.of(marked(statement));
        });
    }

    private Stmt marked(Stmt statement) {
        if (statement instanceof Stmt.While || statement instanceof Stmt.Call) {
            reachIn(List.of(statement));
        }
        if (statement instanceof Stmt.While || statement instanceof Stmt.Assign) {
            hasStored |= Stmts.find(List.of(statement), Stmt.Assign.class).stream()
                    .anyMatch(assign -> heaps.contains(assign.target()));
        }
        return switch (statement) {
            case Stmt.While loop when mayChange(loop) -> Stmts.mapBodies(around(loop), this::marked);
            case Stmt.Call call -> around(call);
            case Stmt.Havoc havoc when mayChange(havoc) -> around(havoc);
            case Stmt.Return exit -> before(exit);
            // That is how the code of a lambda ends.
            case Stmt.Assume end when end.condition().equals(Literal.FALSE) -> before(end);
            case Stmt.Check check when check.kind() != CheckKind.OVERFLOW -> before(check);
            default -> Stmts.mapBodies(statement, this::marked);
        };
    }

    /** A superclass's constructor gets the object too. */
    private void reachIn(List<Stmt> statements) {
        boolean releases = !isReachable
                && !delegates
                && Stmts.find(statements, Stmt.class).stream()
                        .anyMatch(each -> Event.RELEASES.is(each)
                                || (each instanceof Stmt.Call call
                                        && call.arguments().stream()
                                                .anyMatch(argument ->
                                                        argument.value().equals(self))));
        isReachable |= releases;
        hasStored |= releases;
    }

    private boolean mayChange(Stmt statement) {
        return Stmts.find(List.of(statement), Stmt.class).stream()
                .anyMatch(each -> each instanceof Stmt.Call
                        || (each instanceof Stmt.Assign assign && heaps.contains(assign.target()))
                        || (each instanceof Stmt.Havoc havoc && !Collections.disjoint(havoc.targets(), heaps)));
    }

    private boolean owes() {
        return isReachable && hasStored;
    }

    private Stmt before(Stmt statement) {
        return owes() ? Stmts.withMetadata(statement, statement.metadata().with(Key.OWES)) : statement;
    }

    private Stmt around(Stmt statement) {
        Stmt owing = before(statement);
        return isReachable ? Stmts.withMetadata(owing, owing.metadata().with(Key.KEPT)) : owing;
    }
}
