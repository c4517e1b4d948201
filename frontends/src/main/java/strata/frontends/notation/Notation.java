package strata.frontends.notation;

import java.util.List;
import java.util.Optional;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.source.Range;
import strata.dsl.source.Source;

/** Writes formulas over one program's Core in the language that the program came from. */
public interface Notation {
    /** Writes the clauses of one spot. */
    interface Speller {
        /** Empty if the term mentions something that only the encoding has. */
        Optional<Phrase> spell(Expr term);

        /** Postconditions, beyond equations, with which the language says that a procedure leaves things alone. */
        default List<Expr> frames() {
            return List.of();
        }
    }

    Speller speller(Spot spot);

    /** What the language demands of a formula before it gives it a meaning, such as that its indices are in bounds. */
    default Expr definedness(Expr formula) {
        return Literal.TRUE;
    }

    /** Whether a free precondition is the lowering's own and true at every call, and not something that the author asks to be believed. */
    default boolean freeClausesAreFacts() {
        return false;
    }

    /** Whether the language's other verifiers forget a loop's variables even if it is never entered, so that a patch must allow for that. */
    default boolean forgetsAtUnenteredLoops() {
        return false;
    }

    /**
     * What writes clauses into the source. Empty where the syntax has no room for them.
     *
     * @param place the loop or the procedure
     */
    Optional<Insertion> insert(Source source, Range place, ClauseKind kind, List<Phrase> clauses);
}
