package strata.backends.horn;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.SExpr;
import strata.backends.smt.Side;
import strata.backends.solver.Solver;
import strata.backends.solver.SolverException;
import strata.backends.solver.Z3ForGuessing;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Decl;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.FunctionDef;
import strata.dsl.ir.Head;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Program;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** Z3's engine for Horn clauses, which refines an over-approximation of the reachable states lemma by lemma. */
public record Spacer(Z3ForGuessing z3) {
    /** A relation that Z3 inlines or slices comes back with quantifiers in its formula. */
    private static final String OPTIONS = """
            (set-option :fp.engine spacer)
            (set-option :fp.xform.inline_linear false)
            (set-option :fp.xform.inline_eager false)
            (set-option :fp.xform.slice false)
            (set-option :fp.xform.subsumption_checker false)
            """;

    /**
     * Looks for formulas that meet the rules.
     *
     * @param generalises whether to look for patterns across lemmas, which finds equations and may go astray
     */
    public HornAnswer solve(HornSystem system, boolean generalises, long steps, Duration limit) {
        try (Solver.Session session = z3.open(steps)) {
            String answer = session.send(
                            OPTIONS + "(set-option :fp.spacer.global " + generalises + ")(set-logic HORN)"
                                    + text(system) + "(check-sat)",
                            limit)
                    .strip();
            return switch (answer) {
                case "sat" -> solution(system, session.send("(get-model)", Duration.ofSeconds(1)));
                case "unsat" -> new HornAnswer.Unsolvable();
                default -> HornAnswer.Lemmas.NONE;
            };
        } catch (SolverException e) {
            return HornAnswer.Lemmas.NONE;
        }
    }

    private static String name(HornSystem.Relation relation) {
        return "holds@" + relation.number();
    }

    /** The rules are a program's axioms, so the encoder can write them. */
    private static String text(HornSystem system) {
        Metadata nowhere = Metadata.at(Range.startOf(""));
        List<Decl> declarations = new ArrayList<>(Lists.map(
                system.relations(),
                relation -> new Decl.Func(
                        FunctionDef.of(name(relation), List.of(), relation.parameters(), Basic.BOOL, null, nowhere))));
        for (HornSystem.Rule rule : system.rules()) {
            Expr body = Exprs.and(Exprs.all(Lists.map(rule.premises(), Spacer::applied)), rule.constraint());
            Expr head = rule.conclusion().map(Spacer::applied).orElse(Literal.FALSE);
            declarations.add(new Decl.Axiom(
                    null, Exprs.forall(rule.variables(), List.of(), Op.IMPLIES.of(body, head)), nowhere));
        }
        Procedure asking = Procedure.ofChecks(
                "rules", List.of(), List.of(), List.of(Stmt.Check.asserting("rules", Literal.TRUE, nowhere)), nowhere);
        return new Encoder(new Program("", Lists.append(declarations, asking)))
                .encode(asking, Aim.PROOFS, check -> Set.of(Side.VALIDITY))
                .queries()
                .getFirst()
                .prefix();
    }

    private static Expr applied(HornSystem.Application application) {
        return new Expr.App(
                new Head.Defined(name(application.relation()), List.of()), application.arguments(), Basic.BOOL);
    }

    private static HornAnswer solution(HornSystem system, String model) {
        Map<String, HornSystem.Relation> relations =
                Lists.zip(Lists.map(system.relations(), Spacer::name), system.relations());
        Map<HornSystem.Relation, List<Expr>> formulas = new LinkedHashMap<>();
        for (SExpr definition :
                Lists.filter(Lists.flatMap(SExpr.parse(model), SExpr::items), item -> item.isForm("define-fun", 5))) {
            HornSystem.Relation relation =
                    relations.get(definition.items().get(1).toString());
            if (relation != null) {
                List<String> names = Lists.map(
                        definition.items().get(2).items(),
                        parameter -> parameter.items().getFirst().toString());
                formulas.put(
                        relation,
                        ArithmeticReader.read(definition.items().getLast(), Lists.zip(names, relation.parameters()))
                                .stream()
                                .toList());
            }
        }
        return new HornAnswer.Lemmas(formulas, true);
    }
}
