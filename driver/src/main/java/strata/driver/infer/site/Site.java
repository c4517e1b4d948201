package strata.driver.infer.site;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Procedure;
import strata.dsl.ir.Stmt;
import strata.dsl.meta.Key;
import strata.dsl.print.CorePrinter;
import strata.dsl.source.Range;
import strata.frontends.notation.ClauseKind;
import strata.frontends.notation.Notation;
import strata.frontends.notation.Phrase;
import strata.frontends.notation.Spot;

/** A place for clauses: a loop's head, or a procedure's entry or exit. Each exists once, so it is compared by identity. */
public final class Site {
    private final ClauseKind kind;
    private final Procedure procedure;
    private final Stmt.@Nullable While loop;
    private final Set<Expr.Var> scope;
    private final Set<Expr.Var> changed;
    private final List<Site> enclosing;
    private final Notation notation;
    private final Notation.Speller speller;

    Site(
            ClauseKind kind,
            Procedure procedure,
            Stmt.@Nullable While loop,
            Collection<Expr.Var> scope,
            Collection<Expr.Var> changed,
            List<Site> enclosing,
            Notation notation) {
        this.kind = kind;
        this.procedure = procedure;
        this.loop = loop;
        this.scope = Collections.unmodifiableSet(new LinkedHashSet<>(scope));
        this.changed = Collections.unmodifiableSet(new LinkedHashSet<>(changed));
        this.enclosing = List.copyOf(enclosing);
        this.notation = notation;
        speller = notation.speller(new Spot(procedure, kind, Optional.ofNullable(loop)));
    }

    public ClauseKind kind() {
        return kind;
    }

    public Procedure procedure() {
        return procedure;
    }

    public Optional<Stmt.While> loop() {
        return Optional.ofNullable(loop);
    }

    /** The variables that a clause may read. Of the globals, only those that the procedure deals with. */
    public Set<Expr.Var> scope() {
        return scope;
    }

    /** The variables of which a proof knows nothing here but what the clauses say. */
    public Set<Expr.Var> changed() {
        return changed;
    }

    /** The loops around this one, outermost first. */
    public List<Site> enclosing() {
        return enclosing;
    }

    /** The loop's or the procedure's text. */
    public Range place() {
        return loop == null ? procedure.place() : loop.place();
    }

    /** Where its inferred clauses stand: an empty range that is no other check's, behind all that the author wrote. */
    public Range clausePlace() {
        Range whole = place();
        int column = whole.endColumn() + (kind == ClauseKind.PRECONDITION ? 1 : 0);
        return new Range(whole.file(), whole.endLine(), column, whole.endLine(), column);
    }

    /** Whether the author wrote an invariant here. */
    public boolean isAnnotated() {
        return loop != null
                && loop.invariants().stream()
                        .anyMatch(clause -> !clause.free() && !clause.metadata().has(Key.GENERATED));
    }

    /** The variables whose values on entry a clause may read. */
    public boolean hasOld(Expr.Var variable) {
        return kind != ClauseKind.PRECONDITION
                && (procedure.contract().modifies().contains(variable)
                        || procedure.parameters().contains(new Procedure.Parameter(Procedure.Mode.INOUT, variable)));
    }

    /** Whether a clause here can hold the term, in Core and in the source. */
    public boolean canMention(Expr term) {
        return scope.containsAll(Exprs.freeVariables(term))
                && !term.contains(node -> node instanceof Expr.Old old && !hasOld(old.variable()))
                && (isInlinedCopy() || speller.spell(term).isPresent());
    }

    /** The variables of such a loop have other names in the source, and no one clause could be written for all copies. */
    private boolean isInlinedCopy() {
        return loop != null && !loop.metadata().related().isEmpty();
    }

    /** In the source's language if that can say it, else in Core's. */
    public Phrase spell(Expr formula) {
        return speller.spell(formula)
                .filter(phrase -> !isInlinedCopy())
                .orElseGet(() -> new Phrase(CorePrinter.print(formula), Phrase.Form.FOREIGN));
    }

    /** As {@link Notation.Speller#frames}. The source has words for just these forms. */
    public List<Expr> frames() {
        return speller.frames();
    }

    public Notation notation() {
        return notation;
    }
}
