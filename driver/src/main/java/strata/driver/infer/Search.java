package strata.driver.infer;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import strata.backends.limit.Deadline;
import strata.backends.solver.Z3ForGuessing;
import strata.driver.Pace;
import strata.driver.infer.formula.Comparison;
import strata.driver.infer.formula.Formulas;
import strata.driver.infer.guess.Guess;
import strata.driver.infer.guess.Guesser;
import strata.driver.infer.guess.Problem;
import strata.driver.infer.numeric.NumericProgram;
import strata.driver.infer.numeric.Sampler;
import strata.driver.infer.numeric.Samples;
import strata.driver.infer.prune.Entailment;
import strata.driver.infer.prune.Equations;
import strata.driver.infer.prune.Houdini;
import strata.driver.infer.prune.Minimiser;
import strata.driver.infer.prune.Obligations;
import strata.driver.infer.site.Candidate;
import strata.driver.infer.site.OpenChecks;
import strata.driver.infer.site.Site;
import strata.driver.infer.site.Sites;
import strata.driver.verdict.CheckId;
import strata.driver.verdict.CheckResult;
import strata.dsl.ir.Basic;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Type;
import strata.dsl.source.Refusal;
import strata.frontends.notation.ClauseKind;
import strata.transforms.Pipeline;

/** Lets the guessers propose in turn, cheapest first, and keeps what holds, until the open checks follow or the guessers are spent. */
final class Search {
    private static final int MAX_EASY_A_SITE = 400;
    private static final int MAX_HARD_A_SITE = 160;
    private static final int MAX_SIZE = 400;
    /** For sorting out what a guesser found at the last moment. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final Sites sites;
    private final List<CheckResult> results;
    private final Set<CheckId> targets;
    private final Pipeline flattening;
    private final Z3ForGuessing z3;
    private final Deadline deadline;
    private final boolean isBrisk;
    private final NumericProgram numeric;
    private final Samples samples;
    private final Set<CheckId> open;
    private final Set<String> tried = new LinkedHashSet<>();
    private final Map<Site, Map<Expr, Candidate>> pool = new LinkedHashMap<>();
    private Set<Candidate> established = Set.of();
    private Set<CheckId> proved = Set.of();
    private boolean ranOutOfTime;

    /** @param unproved those of them that the sites' procedures hold are its targets */
    Search(
            Sites sites,
            List<CheckResult> unproved,
            Pipeline flattening,
            Z3ForGuessing z3,
            Deadline deadline,
            Pace pace) {
        this.sites = sites;
        this.isBrisk = pace == Pace.BRISK;
        Set<String> owners = Set.copyOf(Lists.map(sites.procedures(), Procedure::owner));
        results = Lists.filter(unproved, result -> owners.contains(result.id().procedure()));
        targets = new LinkedHashSet<>(Lists.map(results, CheckResult::id));
        this.flattening = flattening;
        this.z3 = z3;
        this.deadline = deadline;
        numeric = new NumericProgram(sites, new OpenChecks(targets));
        samples = isBrisk ? Sampler.glimpse(numeric, deadline) : Sampler.sample(numeric, deadline);
        open = new LinkedHashSet<>(targets);
        open.removeAll(samples.failed());
    }

    /** Asks some guessers together, for the given sites, and sorts out what they propose. */
    void round(List<Guesser> guessers, Predicate<Site> wanted, Deadline until) {
        List<Site> relevant = sites.bearingOn(openOwners());
        List<Site> useful = Lists.filter(
                relevant,
                site -> wanted.test(site)
                        && (site.kind() != ClauseKind.INVARIANT
                                || !site.changed().isEmpty()));
        if (open.isEmpty() || useful.isEmpty()) {
            return;
        }
        boolean added = false;
        for (Guesser guesser : Lists.filter(guessers, each -> !until.hasPassed())) {
            tried.add(guesser.name());
            Guess guess =
                    guesser.guess(new Problem(sites, useful, numeric, samples, Set.copyOf(open), established, until));
            open.removeAll(guess.hopeless());
            for (Site site : useful) {
                added |= admit(site, guess.formulas().getOrDefault(site, List.of()), guesser);
            }
        }
        // What keeps the solver instantiating would spoil the proofs of the others, so it waits for a turn of its own.
        Set<Site> helping = Set.copyOf(relevant);
        List<Candidate> all = pool.values().stream()
                .flatMap(known -> known.values().stream())
                .filter(candidate -> established.contains(candidate) || helping.contains(candidate.site()))
                .toList();
        List<Candidate> tame = Lists.filter(
                all, candidate -> established.contains(candidate) || !Formulas.feedsItself(candidate.formula()));
        List<List<Candidate>> turns = isBrisk
                ? List.of(Lists.filter(tame, Candidate::isEasy), Lists.filter(tame, candidate -> !candidate.isEasy()))
                : List.of(tame, all);
        for (Set<Candidate> candidates : new LinkedHashSet<>(Lists.map(turns, Set::copyOf))) {
            if (added
                    && !candidates.isEmpty()
                    && !open.isEmpty()
                    && !until.plus(GRACE).hasPassed()) {
                prune(
                        Lists.filter(
                                all, candidate -> established.contains(candidate) || candidates.contains(candidate)),
                        until.plus(GRACE));
            }
        }
        ranOutOfTime |= until.hasPassed();
    }

    /** Tells whether any is new. */
    private boolean admit(Site site, List<Expr> formulas, Guesser guesser) {
        Map<Expr, Candidate> known = pool.computeIfAbsent(site, unused -> new LinkedHashMap<>());
        int easy = 0;
        int hard = 0;
        for (Expr proposed : new LinkedHashSet<>(formulas)) {
            boolean isFrame = site.frames().contains(proposed);
            if (!Formulas.reads(proposed, site.changed()) || (!isFrame && Formulas.size(proposed) > MAX_SIZE)) {
                continue;
            }
            Expr formula = isFrame ? proposed : Formulas.simplified(Comparison.tidied(Formulas.simplified(proposed)));
            Candidate candidate = new Candidate(site, formula, guesser.name());
            if (!known.containsKey(formula)
                    && Formulas.reads(formula, site.changed())
                    && site.canMention(formula)
                    && (isBrisk ? isPromising(candidate) : !samples.refute(site, formula))
                    && (candidate.isEasy() ? easy++ < MAX_EASY_A_SITE : hard++ < MAX_HARD_A_SITE)) {
                known.put(formula, candidate);
            }
        }
        return easy + hard > 0;
    }

    /** Without a contract to prove, a quantifier mostly helps where it speaks of references: that they are set, and how long they are. */
    private boolean isPromising(Candidate candidate) {
        return candidate.isEasy()
                ? !samples.speakAgainst(candidate.site(), candidate.formula())
                : candidate.site().frames().contains(candidate.formula())
                        || candidate
                                .formula()
                                .contains(node -> Formulas.is(node, Op.SELECT)
                                        && node.type() instanceof Type.Named
                                        && node.children().getLast().type() == Basic.INT);
    }

    /** A candidate that fell before gets another chance, as it may follow from the new ones. */
    private void prune(List<Candidate> candidates, Deadline until) {
        try (Entailment entailment = new Entailment(
                z3, sites, until.remaining().map(deadline::within).orElse(deadline))) {
            Obligations obligations = new Obligations(sites, candidates, targets, flattening);
            Set<Candidate> inductive = Houdini.inductive(obligations, established, entailment);

            if (inductive.size() > established.size()) {
                established = inductive;
                Set<CheckId> more = new LinkedHashSet<>(proved);
                more.addAll(Houdini.proved(obligations, established, proved, entailment));
                proved = more;
                open.removeAll(proved);
            }
        } catch (Refusal beyondThePasses) {
            open.clear();
        }
    }

    /** Few of the established candidates that suffice for the checks that they prove, in the order of the sites. */
    List<Candidate> needed(Deadline until) {
        try (Entailment entailment = new Entailment(z3, sites, until)) {
            return Equations.joined(Minimiser.needed(
                    new Obligations(sites, established(), targets, flattening), established, proved, entailment));
        }
    }

    /** Like {@link #needed}, but quicker and not as few. */
    List<Candidate> used(Deadline until) {
        try (Entailment entailment = new Entailment(z3, sites, until)) {
            return Equations.joined(Minimiser.used(
                    new Obligations(sites, established(), targets, flattening), established, proved, entailment));
        }
    }

    /** At each site, those that owe nothing come first, since they may be what gives the others a meaning. */
    List<Candidate> established() {
        return Lists.flatMap(
                sites.all(),
                site -> pool.getOrDefault(site, Map.of()).values().stream()
                        .filter(established::contains)
                        .sorted(Comparator.comparing((Candidate candidate) -> !site.notation()
                                        .definedness(candidate.formula())
                                        .equals(Literal.TRUE))
                                .thenComparing(candidate -> Formulas.isQuantified(candidate.formula())))
                        .toList());
    }

    Set<CheckId> proved() {
        return proved;
    }

    Sites sites() {
        return sites;
    }

    List<CheckResult> targets() {
        return results;
    }

    int procedures() {
        return sites.procedures().size();
    }

    /** How many hold a check that is neither proved nor seen to fail. */
    int openProcedures() {
        return openOwners().size();
    }

    private Set<String> openOwners() {
        return open.stream().map(CheckId::procedure).collect(Collectors.toSet());
    }

    List<String> tried() {
        return List.copyOf(tried);
    }

    boolean ranOutOfTime() {
        return ranOutOfTime;
    }
}
