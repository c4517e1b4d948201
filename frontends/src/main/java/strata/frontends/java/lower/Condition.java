package strata.frontends.java.lower;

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
record Condition(CheckKind kind, Expr term, Range place, String summary) {
    Condition given(Expr premise) {
        return about(Terms.implies(premise, term));
    }

    Condition about(Expr other) {
        return new Condition(kind, other, place, summary);
    }

    /** Copies of one check get one label, and so one result. */
    String label() {
        return kind.id() + "_" + place.line() + "_" + place.column();
    }

    Metadata metadata(Subject subject, Context context) {
        return subject.showing(Metadata.at(place).describing(kind, summary), context, term);
    }

    Stmt check(Subject subject, Context context) {
        return Stmt.Check.asserting(label(), term, metadata(subject, context));
    }

    Clause clause(Subject subject, Context context) {
        return new Clause(label(), false, term, metadata(subject, context));
    }

    static Expr all(List<Condition> conditions) {
        return Exprs.all(Lists.map(conditions, Condition::term));
    }
}
