package strata.backends.smt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Lists;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.meta.Metadata;

/**
 * Cuts a long passive procedure into slices of a few checks, each with the earlier facts nearest to it. A slice assumes only what
 * follows from the statements before each check, so a proof in it is a proof in the procedure, and any other answer says nothing.
 */
public final class Slicer {
    /** A procedure with no more checks than this is one slice. */
    private static final int SHORT = 128;

    private static final int CHECKS_IN_A_SLICE = 24;

    /** How many facts a slice gets beyond those about the names that it mentions. */
    private static final int FURTHER_FACTS = 16;

    /** Of the assumptions about a name, the earliest are often preconditions and the latest the strongest. */
    private static final int FROM_EACH_END = 4;

    /**
     * A procedure that stands for part of another.
     *
     * @param positions for each of its checks, the position among the checks of the whole
     */
    public record Slice(Procedure procedure, List<Integer> positions) {
        /** The slice with one assert for all of its asserts, after which all its assumptions hold. */
        public Procedure asOneCheck() {
            return Conjunction.of(procedure);
        }
    }

    private final Procedure procedure;
    private final Predicate<Stmt.Check> wanted;
    private final boolean indivisible;
    private final List<Stmt> statements = new ArrayList<>();
    private final List<Stmt> facts = new ArrayList<>();
    private final Map<String, Integer> definitions = new HashMap<>();
    private final Map<String, List<Integer>> assumptions = new HashMap<>();
    private final Sums sums = new Sums();
    private int checks;
    private int next;
    private int remembered;
    private int checksCut;
    private int checksRemembered;

    public Slicer(Procedure procedure, Predicate<Stmt.Check> wanted) {
        this(procedure, wanted, false);
    }

    /**
     * @param wanted the checks to keep
     * @param indivisible whether the procedure is one slice however long it is
     */
    public Slicer(Procedure procedure, Predicate<Stmt.Check> wanted, boolean indivisible) {
        this.indivisible = indivisible;
        this.procedure = procedure;
        this.wanted = wanted;
        flatten(procedure.body().statements(), Literal.TRUE);
    }

    /** Leaves each check in an {@code if} of its own, and nothing else in one. */
    private void flatten(List<Stmt> body, Expr guard) {
        for (Stmt statement : body) {
            switch (statement) {
                case Stmt.If branch
                when branch.whenFalse().isEmpty() ->
                    flatten(branch.whenTrue(), Exprs.and(guard, requireNonNull(branch.condition())));
                case Stmt.Check check -> {
                    checks++;
                    statements.add(new Stmt.If(guard, List.of(check), List.of(), Metadata.at(check.place())));
                }
                case Stmt.Assume assume ->
                    statements.add(new Stmt.Assume(null, Exprs.implies(guard, assume.condition()), assume.metadata()));
                case Stmt.Declare declare -> statements.add(declare);
                default -> throw new IllegalStateException("the statement at " + statement.place() + " is not passive");
            }
        }
    }

    public boolean keepsWhole() {
        return indivisible || checks <= SHORT;
    }

    public boolean hasNext() {
        return checksCut < checks;
    }

    /** The next slice, which may assume the earlier checks at whose positions {@code proved} holds. */
    public Slice next(IntPredicate proved) {
        remember(proved);
        List<Stmt> own = new ArrayList<>();
        List<Integer> positions = new ArrayList<>();
        while (hasNext() && (keepsWhole() || positions.size() < CHECKS_IN_A_SLICE)) {
            Stmt statement = statements.get(next++);
            if (!(statement instanceof Stmt.If guarded)) {
                own.add(statement);
                continue;
            }
            Stmt.Check check = checkIn(guarded);
            if (wanted.test(check)) {
                // Without its metadata it asks for no terms of a counterexample.
                Stmt bare = new Stmt.Check(check.goal(), check.label(), check.condition(), guarded.metadata());
                own.add(new Stmt.If(guarded.condition(), List.of(bare), List.of(), guarded.metadata()));
                positions.add(checksCut);
            }
            checksCut++;
        }
        List<Stmt> body = keepsWhole() ? own : withDeclarations(Lists.concat(factsNear(own), own));
        return new Slice(
                Procedure.ofChecks(
                        procedure.name(),
                        procedure.typeParameters(),
                        keepsWhole() ? procedure.variables() : List.of(),
                        body,
                        Metadata.at(procedure.place())),
                positions);
    }

    static Stmt.Check checkIn(Stmt.If guarded) {
        return (Stmt.Check) guarded.whenTrue().getFirst();
    }

    private void remember(IntPredicate proved) {
        for (; remembered < next; remembered++) {
            Stmt statement = statements.get(remembered);
            if (statement instanceof Stmt.If guarded) {
                if (proved.test(checksRemembered++)) {
                    Expr lemma = Exprs.implies(
                            requireNonNull(guarded.condition()),
                            checkIn(guarded).condition());
                    assume(new Stmt.Assume(null, lemma, guarded.metadata()));
                }
            } else if (statement instanceof Stmt.Assume assume) {
                assume(assume);
            } else if (statement instanceof Stmt.Declare declare && declare.value() != null) {
                definitions.put(declare.variable().name(), facts.size());
                facts.add(sums.shorten(declare));
            }
        }
    }

    private void assume(Stmt.Assume assume) {
        // Most languages assume what they have just asserted.
        if (!facts.isEmpty()
                && facts.getLast() instanceof Stmt.Assume last
                && last.condition().equals(assume.condition())) {
            return;
        }
        for (String name : names(List.of(assume))) {
            assumptions.computeIfAbsent(name, unused -> new ArrayList<>()).add(facts.size());
        }
        facts.add(assume);
    }

    /** Searches breadth first, from names to the facts about them and on to their names. */
    private List<Stmt> factsNear(List<Stmt> own) {
        Set<String> seen = names(own);
        List<String> pending = new ArrayList<>(seen);
        int mentioned = pending.size();
        Set<Integer> chosen = new TreeSet<>();
        int further = 0;
        for (int i = 0; i < pending.size() && further < FURTHER_FACTS; i++) {
            for (int fact : factsAbout(pending.get(i))) {
                if (chosen.add(fact)) {
                    further += i < mentioned ? 0 : 1;
                    names(List.of(facts.get(fact))).stream().filter(seen::add).forEach(pending::add);
                }
            }
        }
        return Lists.map(List.copyOf(chosen), facts::get);
    }

    private List<Integer> factsAbout(String name) {
        List<Integer> all = assumptions.getOrDefault(name, List.of());
        List<Integer> some = all.size() <= 2 * FROM_EACH_END
                ? all
                : Lists.concat(all.subList(0, FROM_EACH_END), all.subList(all.size() - FROM_EACH_END, all.size()));
        Integer definition = definitions.get(name);
        return definition == null ? some : Lists.append(some, definition);
    }

    /** A variable whose definition is left out may have any value. */
    private List<Stmt> withDeclarations(List<Stmt> body) {
        Set<Expr.Var> open = Exprs.freeVariables(expressions(body));
        Stmts.find(body, Stmt.Declare.class).forEach(declare -> open.remove(declare.variable()));
        return Lists.concat(
                Lists.map(
                        List.copyOf(open),
                        variable -> new Stmt.Declare(variable, null, Metadata.at(procedure.place()))),
                body);
    }

    /** The variables and constants. */
    private static Set<String> names(List<Stmt> body) {
        Set<String> names = new LinkedHashSet<>();
        List<Expr> expressions = expressions(body);
        Exprs.freeVariables(expressions).forEach(variable -> names.add(variable.name()));
        expressions.forEach(expr -> names.addAll(Exprs.functions(expr)));
        return names;
    }

    private static List<Expr> expressions(List<Stmt> body) {
        List<Expr> found = new ArrayList<>();
        Stmts.walk(body, statement -> found.addAll(Stmts.ownExprs(statement)));
        return found;
    }
}
