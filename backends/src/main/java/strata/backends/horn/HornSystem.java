package strata.backends.horn;

import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;

/** Rules about unknown relations over integers and Booleans. A solution gives each relation a formula that makes all the rules true. */
public record HornSystem(List<Relation> relations, List<Rule> rules) {
    /** No two relations share a parameter. */
    public record Relation(int number, List<Expr.Var> parameters) {}

    public record Application(Relation relation, List<Expr> arguments) {}

    /** For all values of its variables. Without a conclusion, the premises and the constraint must not hold together. */
    public record Rule(List<Application> premises, Expr constraint, Optional<Application> conclusion) {
        public List<Expr.Var> variables() {
            return List.copyOf(Exprs.freeVariables(Lists.append(
                    Lists.flatMap(Lists.concat(premises, conclusion.stream().toList()), Application::arguments),
                    constraint)));
        }
    }
}
