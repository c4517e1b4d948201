package strata.frontends.boogie.lower;

import java.util.List;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.CheckKind;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.frontends.boogie.check.Environment;
import strata.frontends.boogie.check.Typing;
import strata.frontends.boogie.syntax.BoogieParser.MeasureContext;

/** Lexicographic measures over integers, which must not be negative, and Booleans, of which false is less. */
final class Measures {
    private Measures() {}

    static List<Clause> lower(MeasureContext node, Environment environment, Environment.State state) {
        environment.attributes(node.attribute());
        return Lists.flatMap(node.exprs().expr(), part -> {
            Expr value = environment.lower(part, state);
            if (value.type() == Basic.INT || value.type() == Basic.BOOL) {
                return List.of(new Clause(null, false, value, environment.unit.places.at(part)));
            }
            new Typing(environment).mismatch(value, part, "`int` or `bool`");
            return List.of();
        });
    }

    static List<Clause> lowerBounds(List<Clause> measure) {
        return Lists.map(
                Lists.filter(measure, part -> part.expr().type() == Basic.INT),
                part -> new Clause(
                        null,
                        false,
                        Op.INT_GE.of(part.expr(), Literal.of(0)),
                        part.metadata()
                                .with(Key.SUMMARY, "the measure is not negative")
                                .with(Key.THEN_ASSUME)));
    }

    static Stmt decreases(
            String label, List<? extends Expr> now, List<? extends Expr> before, Range place, Range measure) {
        Expr less = Literal.FALSE;
        for (int i = now.size() - 1; i >= 0; i--) {
            Expr here = now.get(i).type() == Basic.INT
                    ? Op.INT_LT.of(now.get(i), before.get(i))
                    : Op.AND.of(Op.NOT.of(now.get(i)), before.get(i));
            less = i == now.size() - 1 ? here : Op.OR.of(here, Op.AND.of(Op.EQ.of(now.get(i), before.get(i)), less));
        }
        return Stmt.Check.asserting(
                label,
                less,
                Metadata.at(place)
                        .with(Key.RELATED, measure)
                        .describing(CheckKind.TERMINATION, "the measure decreases")
                        .with(Key.THEN_ASSUME));
    }
}
