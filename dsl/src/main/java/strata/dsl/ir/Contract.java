package strata.dsl.ir;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a procedure needs, what it promises, and the globals that it may change. */
public record Contract(List<Clause> requires, List<Clause> ensures, List<Expr.Var> modifies) {
    public static final Contract NONE = new Contract(List.of(), List.of(), List.of());

    public Contract {
        requires = List.copyOf(requires);
        ensures = List.copyOf(ensures);
        modifies = List.copyOf(modifies);
    }

    public Contract map(UnaryOperator<Expr> change) {
        return new Contract(
                Lists.map(requires, clause -> clause.map(change)),
                Lists.map(ensures, clause -> clause.map(change)),
                Lists.map(modifies, global -> (Expr.Var) change.apply(global)));
    }

    /** The author's label, or one made of the clause's position among all clauses in source order. */
    public String label(String procedure, Clause clause) {
        if (clause.label() != null) {
            return clause.label();
        }
        long position = Stream.concat(requires.stream(), ensures.stream())
                .filter(other -> other.place().compareTo(clause.place()) < 0)
                .count();
        return procedure + (requires.contains(clause) ? "_requires_" : "_ensures_") + position;
    }
}
