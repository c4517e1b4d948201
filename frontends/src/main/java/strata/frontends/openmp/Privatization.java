package strata.frontends.openmp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import strata.dsl.ir.Lists;
import strata.dsl.source.Refusal;
import strata.frontends.c.read.tree.CExpr;
import strata.frontends.c.read.tree.CNode;
import strata.frontends.c.read.tree.CStmt;

/**
 * The data-sharing clauses of one construct. A private variable is a new declaration that hides the original, whose value
 * or address is saved under another name first.
 */
final class Privatization {
    private final Clauses clauses;
    private final Set<String> uninitialized;
    private final Set<String> copied;
    private final Set<String> last;
    private final Set<String> conditional;
    private final List<Reduction> reductions;

    /** @param counters the variables of the construct's loops, which it declares itself */
    Privatization(
            Clauses clauses,
            Set<String> counters,
            Set<String> implicitlyCopied,
            Set<String> implicitlyPrivate,
            List<Clauses> declaredReductions) {
        this.clauses = clauses;
        for (CStmt.Option clause : clauses.named("private", "firstprivate", "lastprivate", "linear")) {
            if (!List.of("conditional").containsAll(clause.modifiers())
                    || !clause.arguments().stream().allMatch(CExpr.Name.class::isInstance)) {
                throw Refusal.unsupported(
                        clause.place(), "`" + clause.name() + "` is supported with plain variables only");
            }
        }
        copied = clauses.variables("firstprivate", "linear");
        copied.addAll(implicitlyCopied);
        copied.removeAll(counters);
        last = clauses.variables("lastprivate", "linear");
        uninitialized = clauses.variables("private", "lastprivate");
        uninitialized.addAll(implicitlyPrivate);
        uninitialized.removeAll(copied);
        uninitialized.removeAll(counters);
        conditional = new Clauses(
                        Lists.filter(
                                clauses.named("lastprivate"),
                                clause -> !clause.modifiers().isEmpty()),
                        clauses.place())
                .variables("lastprivate");
        reductions = Lists.flatMap(
                clauses.named("reduction", "in_reduction"),
                clause -> Lists.map(
                        clause.arguments(), item -> new Reduction(clauses, clause, item, declaredReductions)));
    }

    Privatization(Clauses clauses) {
        this(clauses, Set.of(), Set.of(), Set.of(), List.of());
    }

    /** The reductions whose running values a {@code scan} gives. */
    List<Reduction> scanned() {
        return Lists.filter(reductions, reduction -> reduction.scans);
    }

    /** An iteration that also passes on the conditional {@code lastprivate} variables that it assigns, unless a later one has. */
    CStmt watching(CStmt iteration) {
        if (conditional.isEmpty()) {
            return iteration;
        }
        if (conditional.stream().anyMatch(copied::contains)) {
            throw Refusal.unsupported(
                    clauses.place(), "a conditional `lastprivate` that is also `firstprivate` is not supported");
        }
        List<String> names = List.copyOf(conditional);
        return clauses.block(Lists.concat(
                Lists.concat(
                        Lists.flatMap(names, name -> code("typeof(X) X;", name)),
                        clauses.code("do @0 while (0);", iteration)),
                Lists.flatMap(
                        names,
                        name -> code(
                                "if ($is_defined($as_is(X)) && $omp_is_latest($shared_X, $iteration)) { $omp_atomic_begin($shared_X, 0); *$shared_X = X; $omp_atomic_end($shared_X, 0, 0, 0, 0); }",
                                name))));
    }

    void keepLast(String name) {
        last.add(name);
    }

    Set<String> names() {
        Set<String> names = clauses.variables("reduction", "in_reduction");
        names.addAll(uninitialized);
        names.addAll(copied);
        return names;
    }

    boolean hasLast() {
        return !last.isEmpty();
    }

    /** Whether one thread may write an original that another has yet to copy. */
    boolean needsBarrier() {
        return last.stream().anyMatch(copied::contains);
    }

    /** The statements with their private variables around them. */
    CStmt.Block around(List<CStmt> body) {
        List<CStmt> outer = new ArrayList<>();
        List<CStmt> inner = new ArrayList<>();
        List<CStmt> combining = new ArrayList<>();
        copied.forEach(name -> outer.addAll(code("typeof(X) $first_X = $as_is(X);", name)));
        last.forEach(name -> outer.addAll(code("typeof(X) *$shared_X = &X;", name)));
        uninitialized.forEach(name -> inner.addAll(code("typeof(X) X;", name)));
        copied.forEach(name -> inner.addAll(code("typeof(X) X = $first_X;", name)));
        reductions.forEach(reduction -> reduction.addTo(outer, inner, combining));
        inner.addAll(body);
        inner.addAll(combining);
        return clauses.block(outer.isEmpty() ? inner : Lists.append(outer, clauses.block(inner)));
    }

    /** Gives the originals their values from the last iteration. */
    CStmt copyingOut() {
        return clauses.block(Lists.flatMap(
                Lists.filter(List.copyOf(last), name -> !conditional.contains(name)),
                name -> code("*$shared_X = $as_is(X);", name)));
    }

    /** Sets the linear variables for one iteration. */
    List<CStmt> stepping() {
        return Lists.flatMap(
                clauses.named("linear"),
                clause -> Lists.flatMap(
                        Lists.filter(Lists.map(clause.arguments(), Clauses::variable), copied::contains),
                        name -> code(
                                "X = $first_X + $iteration * @0;",
                                name,
                                clause.extra() == null ? clauses.number(1) : clause.extra())));
    }

    /** Each vector lane has its own copy, though one variable stands for all of them. */
    List<CStmt> perLane() {
        return Lists.flatMap(List.copyOf(names()), name -> code("$unwatched(X);", name));
    }

    /** A lane does not see what the one before left in its private variables. */
    List<CStmt> freshInLane() {
        return Lists.flatMap(
                Lists.filter(List.copyOf(uninitialized), name -> !last.contains(name)),
                name -> code("typeof(X) X;", name));
    }

    private List<CStmt> code(String template, String name, CNode... parts) {
        return clauses.code(template.replace("X", name), parts);
    }
}
