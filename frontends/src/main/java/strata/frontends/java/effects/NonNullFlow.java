package strata.frontends.java.effects;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Heap;
import strata.frontends.java.encode.Refs;

/** Follows through a body which references are evidently not null, to decide the claims that stand in it. */
public final class NonNullFlow {
    private final Map<String, Runnable> claims = new HashMap<>();
    private final Set<Expr> neverNull = new HashSet<>();
    private final Set<Expr.Var> lasting = new HashSet<>();
    private final Map<String, Set<Expr>> exits = new HashMap<>();
    private final Predicate<Expr.Var> isHeap;

    public NonNullFlow(Predicate<Expr.Var> isHeap) {
        this.isHeap = isHeap;
    }

    /** A statement that stands for the claim until {@link #settle} takes it out. */
    public Stmt claim(Expr reference, Runnable otherwise, Range place) {
        String label = "claim " + claims.size();
        claims.put(label, otherwise);
        return Stmt.Check.asserting(label, Op.NE.of(reference, Refs.NULL), Metadata.at(place));
    }

    /** Notes an input, or the output of a call. */
    public void neverNull(Expr variable) {
        neverNull.add(variable);
    }

    /** Notes a heap into which no other code stores null. */
    public void lasting(Heap heap) {
        lasting.add(heap.variable());
    }

    /** Reports each claim that is not evident, and gives the body without the claims. */
    public List<Stmt> settle(List<Stmt> body) {
        if (claims.isEmpty()) {
            return body;
        }
        follow(body, Set.of());
        return Stmts.rewrite(
                body, Stmt.Check.class, check -> claims.containsKey(check.label()) ? List.of() : List.of(check));
    }

    /** Gives what is known afterwards, or null if control does not get there. */
    private @Nullable Set<Expr> follow(List<Stmt> statements, @Nullable Set<Expr> before) {
        Set<Expr> known = before;
        for (Stmt statement : statements) {
            if (known == null) {
                break;
            }
            known = follow(statement, known);
        }
        return known;
    }

    private @Nullable Set<Expr> follow(Stmt statement, Set<Expr> known) {
        return switch (statement) {
            case Stmt.Declare declare -> assigned(declare.variable(), declare.value(), known);
            case Stmt.Assign assign -> assigned(assign.target(), assign.value(), known);
            case Stmt.Havoc havoc -> without(known, each -> havoc.targets().contains(each) && !lasting.contains(each));
            case Stmt.Call call -> without(known, each -> isHeap.test(each) && !lasting.contains(each));
            case Stmt.Assume assume ->
                assume.condition().equals(Literal.FALSE) ? null : given(assume.condition(), true, known);
            case Stmt.Check check -> {
                Runnable otherwise = claims.get(check.label());
                if (otherwise != null && !isEvident(((Expr.App) check.condition()).argument(0), known)) {
                    otherwise.run();
                }
                yield known;
            }
            case Stmt.If branch ->
                common(
                        follow(branch.whenTrue(), given(branch.condition(), true, known)),
                        follow(branch.whenFalse(), given(branch.condition(), false, known)));
            case Stmt.Block block -> {
                Set<Expr> atEnd = follow(block.body(), known);
                yield common(atEnd, exits.remove(block.label()));
            }
            case Stmt.Exit exit -> {
                exits.put(exit.label(), requireNonNull(common(known, exits.get(exit.label()))));
                yield null;
            }
            case Stmt.While loop -> repeated(loop, known);
            case Stmt.Return exit -> null;
            default -> Set.of();
        };
    }

    private Set<Expr> repeated(Stmt.While loop, Set<Expr> known) {
        Set<Expr> next = requireNonNull(common(known, follow(loop.body(), given(loop.condition(), true, known))));
        return next.size() == known.size() ? given(loop.condition(), false, known) : repeated(loop, next);
    }

    private Set<Expr> assigned(Expr.Var target, @Nullable Expr value, Set<Expr> known) {
        if (value instanceof Expr.App store
                && store.head() == Op.STORE
                && store.argument(0).equals(target)
                && isEvident(store.argument(2), known)) {
            Set<Expr> after = new HashSet<>(known);
            after.add(Op.SELECT.of(target, store.argument(1)));
            return after;
        }
        Set<Expr> after = without(known, target::equals);
        if (value != null && isEvident(value, known)) {
            after.add(target);
        }
        return after;
    }

    private static Set<Expr> without(Set<Expr> known, Predicate<Expr.Var> changes) {
        Set<Expr> after = new HashSet<>(known);
        after.removeIf(term -> Exprs.freeVariables(term).stream().anyMatch(changes));
        return after;
    }

    private static @Nullable Set<Expr> common(@Nullable Set<Expr> one, @Nullable Set<Expr> other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        Set<Expr> both = new HashSet<>(one);
        both.retainAll(other);
        return both;
    }

    private boolean isEvident(Expr term, Set<Expr> known) {
        if (term instanceof Expr.App choice && choice.head() == Op.ITE && !known.contains(term)) {
            return isEvident(choice.argument(1), given(choice.argument(0), true, known))
                    && isEvident(choice.argument(2), given(choice.argument(0), false, known));
        }
        return term.type().equals(Refs.TYPE)
                && (known.contains(term)
                        || neverNull.contains(term)
                        || Refs.isNull(term).equals(Literal.FALSE));
    }

    private static Set<Expr> given(@Nullable Expr condition, boolean truth, Set<Expr> known) {
        if (!(condition instanceof Expr.App app)) {
            return known;
        }
        if (app.head() == Op.NOT) {
            return given(app.argument(0), !truth, known);
        }
        if (app.head() == (truth ? Op.AND : Op.OR)) {
            return given(app.argument(1), truth, given(app.argument(0), truth, known));
        }
        if (app.head() != (truth ? Op.NE : Op.EQ) || !app.arguments().contains(Refs.NULL)) {
            return known;
        }
        Set<Expr> more = new HashSet<>(known);
        more.add(app.argument(app.argument(0).equals(Refs.NULL) ? 1 : 0));
        more.remove(Refs.NULL);
        return more;
    }
}
