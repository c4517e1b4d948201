package strata.transforms.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** The condition under which a path is taken. Guards form a tree, so that a join can return to the guard before its fork. */
final class Guard {
    private final @Nullable Guard parent;
    private final Expr choice;
    private final Expr term;
    private final int depth;
    private @Nullable Guard sibling;
    private boolean refuted;

    private Guard(@Nullable Guard parent, Expr choice, Expr term) {
        this.parent = parent;
        this.choice = choice;
        this.term = term;
        this.depth = parent == null ? 0 : parent.depth + 1;
    }

    static Guard always() {
        return new Guard(null, Literal.TRUE, Literal.TRUE);
    }

    Expr term() {
        return term;
    }

    /** The guards for the choice and for its negation. */
    List<Guard> fork(Expr test, UnaryOperator<Expr> name) {
        Guard yes = new Guard(this, test, name.apply(Exprs.and(term, test)));
        Guard no = new Guard(this, Exprs.not(test), name.apply(Exprs.and(term, Exprs.not(test))));
        yes.sibling = no;
        no.sibling = yes;
        return List.of(yes, no);
    }

    /** Records that this guard has been assumed false, after which its sibling says no more than its parent. */
    void refute() {
        refuted = true;
    }

    Guard simplified() {
        return parent != null && sibling != null && sibling.refuted ? parent.simplified() : this;
    }

    /** A term that tells this path from the other, given that one of them is taken. */
    Expr versus(Guard other) {
        return other.equals(sibling) ? choice : term;
    }

    Guard or(Guard other, UnaryOperator<Expr> name) {
        if (other.equals(sibling)) {
            return requireNonNull(parent);
        }
        Guard mine = this;
        Guard theirs = other;
        while (!mine.equals(theirs)) {
            if (mine.depth >= theirs.depth) {
                mine = requireNonNull(mine.parent);
            } else {
                theirs = requireNonNull(theirs.parent);
            }
        }
        Expr either = name.apply(Op.OR.of(term, other.term));
        return new Guard(mine, either, either);
    }
}
