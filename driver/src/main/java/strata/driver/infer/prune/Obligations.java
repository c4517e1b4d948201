package strata.driver.infer.prune;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import strata.backends.smt.Aim;
import strata.backends.smt.Encoder;
import strata.backends.smt.Query;
import strata.backends.smt.Script;
import strata.backends.smt.Side;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.site.Annotation;
import strata.driver.infer.site.Candidate;
import strata.driver.infer.site.Site;
import strata.driver.infer.site.Sites;
import strata.driver.verdict.CheckId;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Clause;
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
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;
import strata.transforms.Pipeline;

/**
 * The program with all candidates in it, lowered once. Each candidate is assumed behind a switch, and wherever the pipeline would
 * check a site's clauses stands a probe that shows their values.
 */
public final class Obligations {
    private static final String SWITCH = "$switch@";

    /** One passive procedure, with the symbol of each switch that it has. */
    record Unit(String procedure, Script script, Map<Candidate, String> switches, boolean isNonLinear) {}

    /** A point at which a site's candidates must hold, with the term of each. */
    record Probe(Unit unit, int position, Map<Candidate, String> terms) {}

    /** A copy of an open check. */
    record Goal(Unit unit, int position, CheckId check) {}

    private final List<Candidate> candidates;
    private final List<Probe> probes = new ArrayList<>();
    private final List<Goal> goals = new ArrayList<>();

    /**
     * @param flattening brings a structured program to passive form
     * @throws Refusal if a pass or the encoder cannot take the program
     */
    public Obligations(Sites sites, List<Candidate> candidates, Set<CheckId> open, Pipeline flattening) {
        this.candidates = candidates;
        Map<Site, List<Integer>> numbers = IntStream.range(0, candidates.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> candidates.get(i).site()));
        Program annotated = Annotation.apply(sites, site -> clauses(site, numbers.getOrDefault(site, List.of())));
        Metadata nowhere = Metadata.at(Range.startOf(annotated.file()));
        List<Decl> switches = IntStream.range(0, candidates.size())
                .<Decl>mapToObj(
                        i -> new Decl.Func(FunctionDef.of(SWITCH + i, List.of(), List.of(), Basic.BOOL, null, nowhere)))
                .toList();
        Program passive = flattening.run(annotated.with(Lists.concat(switches, annotated.declarations())));
        Encoder encoder = new Encoder(passive);
        Set<String> owners = Set.copyOf(Lists.map(sites.procedures(), Procedure::owner));
        Lists.filter(passive.procedures(), procedure -> owners.contains(procedure.owner()))
                .forEach(procedure -> encode(procedure, encoder, open));
    }

    private static Expr switchOf(int number) {
        return new Expr.App(new Head.Defined(SWITCH + number, List.of()), List.of(), Basic.BOOL);
    }

    private List<Clause> clauses(Site site, List<Integer> numbers) {
        Map<String, Expr> shown = new LinkedHashMap<>();
        List<Clause> clauses = new ArrayList<>();
        for (int number : numbers) {
            Expr formula = candidates.get(number).formula();
            shown.put(SWITCH + number, Exprs.and(site.notation().definedness(formula), formula));
            clauses.add(new Clause(
                    "candidate",
                    true,
                    Op.IMPLIES.of(switchOf(number), formula),
                    Metadata.at(site.clausePlace()).with(Key.INFERRED)));
        }
        Clause probe = Annotation.clause(site, "probe", Literal.TRUE);
        return numbers.isEmpty()
                ? List.of()
                : Lists.concat(
                        List.of(new Clause(
                                probe.label(),
                                false,
                                probe.expr(),
                                probe.metadata().showing(shown))),
                        clauses);
    }

    private void encode(Procedure procedure, Encoder encoder, Set<CheckId> open) {
        // A first check that shows the switches has them declared, and tells their symbols.
        Map<String, Expr> used = new LinkedHashMap<>();
        procedure.mentionedFunctions().stream()
                .filter(name -> name.startsWith(SWITCH))
                .forEach(name -> used.put(name, switchOf(number(name))));
        Stmt first = Stmt.Check.asserting(
                "switches",
                Literal.TRUE,
                Metadata.at(procedure.place()).with(Key.INFERRED).showing(used));
        Script script = encoder.encode(
                procedure.mapStatements(body -> Lists.concat(List.of(first), body)),
                encoder.triggeredAxioms().of(procedure).orElseGet(() -> encoder.axiomsOf(procedure)),
                Aim.PROOFS,
                check -> check.metadata().has(Key.INFERRED)
                        ? Set.of(Side.SATISFIABILITY)
                        : open.contains(CheckId.of(procedure.owner(), check)) ? Set.of(Side.VALIDITY) : Set.of());
        Unit unit = new Unit(
                procedure.name(),
                script,
                terms(script.queries().getFirst()),
                procedure.expressions().stream().anyMatch(Formulas::isNonLinear));
        for (int position = 1; position < script.queries().size(); position++) {
            Query query = script.queries().get(position);
            if (query.side() == Side.VALIDITY) {
                goals.add(new Goal(unit, position, CheckId.of(procedure.owner(), query.check())));
            } else {
                probes.add(new Probe(unit, position, terms(query)));
            }
        }
    }

    private static int number(String name) {
        return Integer.parseInt(name.substring(SWITCH.length()));
    }

    private Map<Candidate, String> terms(Query query) {
        Map<Candidate, String> terms = new LinkedHashMap<>();
        query.shown().forEach((name, shown) -> {
            if (name.startsWith(SWITCH)) {
                terms.put(candidates.get(number(name)), shown.term());
            }
        });
        return terms;
    }

    List<Candidate> candidates() {
        return candidates;
    }

    List<Probe> probes() {
        return probes;
    }

    List<Goal> goals() {
        return goals;
    }
}
