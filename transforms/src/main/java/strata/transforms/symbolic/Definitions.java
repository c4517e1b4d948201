package strata.transforms.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Exprs;
import strata.dsl.ir.Head;
import strata.dsl.ir.Literal;
import strata.dsl.ir.NameSupply;
import strata.dsl.ir.Op;
import strata.dsl.ir.Stmt;
import strata.dsl.ir.Stmts;
import strata.dsl.ir.Type;
import strata.dsl.meta.Key;
import strata.dsl.meta.Metadata;
import strata.dsl.source.Range;

/** The passive procedure under construction. Every term that is used more than once goes by a name defined here. */
final class Definitions {
    private final NameSupply names;
    private final boolean sharesTerms;
    private final List<Stmt> statements = new ArrayList<>();
    private final Map<String, Expr> terms = new HashMap<>();
    private final Map<Expr, Expr.Var> shared = new HashMap<>();
    private final Set<String> values = new HashSet<>();
    private final Spans spans = new Spans();
    private final Map<Expr.Var, Expr> lemmas = new HashMap<>();

    Definitions(NameSupply names, boolean sharesTerms) {
        this.names = names;
        this.sharesTerms = sharesTerms;
    }

    NameSupply names() {
        return names;
    }

    /** Whether copying the term costs nothing. */
    static boolean isAtom(Expr term) {
        return term instanceof Literal
                || term instanceof Expr.Var
                || (term instanceof Expr.App app && app.arguments().isEmpty());
    }

    /** Whether the term is built of literals and constructors alone. */
    boolean isValue(Expr term) {
        return term instanceof Literal
                || (term instanceof Expr.Var variable && values.contains(variable.name()))
                || (term instanceof Expr.App app
                        && app.head() instanceof Head.Construct
                        && app.arguments().stream().allMatch(this::isValue));
    }

    /** What a name stands for, or else the term itself. */
    Expr view(Expr term) {
        return term instanceof Expr.Var variable ? terms.getOrDefault(variable.name(), term) : term;
    }

    Expr.Var arbitrary(String hint, Type type, Range place) {
        return declare(new Expr.Var(names.numbered(hint), type), null, place);
    }

    Expr.Var declare(Expr.Var variable, @Nullable Expr value, Range place) {
        statements.add(new Stmt.Declare(variable, value, Metadata.at(place).with(Key.GENERATED)));
        return variable;
    }

    /** An atom that stands for the term. */
    Expr name(Expr term, String hint, Range place) {
        if (isAtom(term)) {
            return term;
        }
        // Simplification takes these apart again, and must not copy their parts.
        boolean transparent = term instanceof Expr.App app
                && (app.head() instanceof Head.Construct || app.head() == Op.STORE || app.head() == Op.CONST_MAP);
        Expr flat = transparent ? term.mapChildren(part -> name(part, "$t", place)) : term;
        Expr.Var known = sharesTerms ? shared.get(flat) : null;
        if (known != null) {
            return known;
        }
        Expr.Var variable = declare(new Expr.Var(names.numbered(hint), flat.type()), flat, place);
        shared.put(flat, variable);
        terms.put(variable.name(), flat);
        spans.define(variable, flat).ifPresent(lemma -> lemmas.put(variable, lemma));
        if (isValue(flat)) {
            values.add(variable.name());
        }
        return variable;
    }

    void emit(Stmt statement) {
        statements.add(statement);
    }

    /** The statements, without the definitions that nothing uses. */
    List<Stmt> finish() {
        Set<Expr.Var> used = new HashSet<>();
        List<Stmt> kept = new ArrayList<>();
        for (Stmt statement : statements.reversed()) {
            if (!(statement instanceof Stmt.Declare declare) || used.contains(declare.variable())) {
                if (statement instanceof Stmt.Declare declare && lemmas.containsKey(declare.variable())) {
                    kept.add(new Stmt.Assume(
                            null, requireNonNull(lemmas.get(declare.variable())), Metadata.at(declare.place())));
                }
                kept.add(statement);
                Stmts.walk(List.of(statement), inner -> used.addAll(Exprs.freeVariables(Stmts.ownExprs(inner))));
            }
        }
        return kept.reversed();
    }
}
