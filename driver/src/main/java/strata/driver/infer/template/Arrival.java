package strata.driver.infer.template;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.site.Site;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;

/** What the text says of the variables when a loop is entered, along the one way that leads straight to it. */
final class Arrival {
    private static final int MAX_TERM = 40;

    private final Map<Expr.Var, Expr> values = new LinkedHashMap<>();
    private final List<Expr> facts = new ArrayList<>();

    Arrival(Site site) {
        site.procedure().contract().requires().forEach(clause -> learn(clause.expr()));
        site.procedure().contract().modifies().forEach(global -> values.put(global, new Expr.Old(global)));
        approach(site.procedure().body().statements(), site.loop().orElseThrow());
    }

    /** Over the other variables as they are then. */
    Map<Expr.Var, Expr> values() {
        return values;
    }

    List<Expr> facts() {
        return facts;
    }

    @SuppressWarnings("ReferenceEquality") // Two copies of a loop are two sites.
    private void approach(List<Stmt> statements, Stmt.While loop) {
        for (Stmt statement : statements) {
            if (statement == loop) {
                return;
            }
            for (List<Stmt> body : Stmts.bodies(statement)) {
                if (Stmts.find(body, Stmt.While.class).stream().anyMatch(inner -> inner == loop)) {
                    if (statement instanceof Stmt.While) {
                        forgetWrites(statement);
                    }
                    approach(body, loop);
                    return;
                }
            }
            pass(statement);
        }
    }

    private void pass(Stmt statement) {
        if (statement instanceof Stmt.Assume assume && Paths.isTest(assume)) {
            learn(assume.condition());
        } else if (statement instanceof Stmt.Assign assign) {
            assign(assign.target(), assign.value());
        } else if (statement instanceof Stmt.Declare declare) {
            assign(declare.variable(), declare.value());
        } else {
            forgetWrites(statement);
        }
    }

    private void learn(Expr condition) {
        for (Expr fact : Formulas.conjuncts(Formulas.plain(condition))) {
            facts.add(fact);
            if (Formulas.is(fact, Op.EQ) && fact.children().getFirst() instanceof Expr.Var variable) {
                values.putIfAbsent(variable, fact.children().getLast());
            }
        }
    }

    private void forgetWrites(Stmt statement) {
        Stmts.walk(List.of(statement), inner -> {
            if (inner instanceof Stmt.Assign assign) {
                assign(assign.target(), null);
            } else if (inner instanceof Stmt.Havoc havoc) {
                havoc.targets().forEach(target -> assign(target, null));
            } else if (inner instanceof Stmt.Call call) {
                call.targets().forEach(target -> assign(target, null));
            }
        });
    }

    /** What was said of the variable's old value is kept if that value has another name. */
    private void assign(Expr.Var target, @Nullable Expr value) {
        Expr old = values.remove(target);
        UnaryOperator<Expr> rename = term -> old == null ? term : Formulas.plain(Formulas.replace(term, target, old));
        Predicate<Expr> isLost = term -> Formulas.reads(term, List.of(target)) || Formulas.size(term) > MAX_TERM;
        values.replaceAll((variable, term) -> rename.apply(term));
        values.values().removeIf(isLost);
        facts.removeIf(fact -> Formulas.reads(fact, List.of(target)));
        if (value != null && !isLost.test(rename.apply(value))) {
            values.put(target, rename.apply(Formulas.plain(value)));
        }
    }
}
