package strata.frontends.java.scope;

import java.util.List;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.java.encode.Terms;

/** Something to prove, as the user is told of it. */
public record Condition(CheckKind kind, Expr term, Range place, String summary) {
    public Condition given(Expr premise) {
        return about(Terms.implies(premise, term));
    }

    public Condition about(Expr other) {
        return new Condition(kind, other, place, summary);
    }

    /** Copies of one check get one label, and so one result. */
    public String label() {
        return kind.id() + "_" + place.line() + "_" + place.column();
    }

    public Metadata metadata(ProcedureScope procedure, Context context) {
        return procedure.showing(Metadata.at(place).describing(kind, summary), context, term);
    }

    public Stmt check(ProcedureScope procedure, Context context) {
        return Stmt.Check.asserting(label(), term, metadata(procedure, context));
    }

    public Clause clause(ProcedureScope procedure, Context context) {
        return new Clause(label(), false, term, metadata(procedure, context));
    }

    public static Expr all(List<Condition> conditions) {
        return Exprs.all(Lists.map(conditions, Condition::term));
    }
}
