package strata.dsl.meta;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import strata.dsl.ir.Literal;

/** The metadata keys that strata reads. Any other key is carried along untouched. */
public enum Key {
    /** The source range. Everything has exactly one. */
    AT("at", Form.PLACE),
    /** Another place that explains this one: a clause, then inlined calls, innermost first. */
    RELATED("related", Form.PLACE),

    KIND("kind", Form.KIND),
    SUMMARY("summary", Form.TEXT),
    /** The author's declaration whose side conditions a generated procedure holds. */
    OWNER("owner", Form.TEXT),
    /** The procedure at which a concurrent program starts. Without one it is `main`. */
    ENTRY("entry", Form.SWITCH),
    /** The procedure at which the runs of a whole sequential program start. */
    ENTRY_POINT("entryPoint", Form.SWITCH),
    /** On a call or a check that a tool generated, its place in that tool's input. */
    GENERATED_FROM("generatedFrom", Form.PLACE),
    /** A library's procedure, whose faults are reported at the call from outside the library. */
    LIBRARY("library", Form.SWITCH),
    /** In a concurrent program, a variable that needs no arbitrary first value, as using it before it is set is an error. */
    UNDEFINED("undefined", Form.SWITCH),
    /** The name under which counterexamples show a variable. */
    SOURCE_NAME("sourceName", Form.TEXT),
    /** A variable that counterexamples leave out. */
    GENERATED("generated", Form.SWITCH),
    /** The named terms whose values make up a check's counterexample. */
    SHOW("show", Form.TERMS),
    /** An approximation that holds for this statement or procedure and for everything that can run after it. */
    APPROX("approx", Form.MARK),
    /** An approximation that holds for this check alone. On a procedure, a bound that it met somewhere. */
    BEHIND("behind", Form.MARK),
    /** On an assumption, the clause that it takes for granted. On a check or procedure, a clause that its proofs may use. */
    RELIES_ON("reliesOn", Form.PLACE),
    /** The check relies on too many clauses to list: any that its procedure assumes. */
    RELIES_ON_ALL("reliesOnAll", Form.SWITCH),
    /** A clause elsewhere that this check helps to prove. */
    ESTABLISHES("establishes", Form.PLACE),
    /** A procedure whose contract is used but not verified, or a function whose body owes no checks of its own. */
    TRUSTED("trusted", Form.SWITCH),
    /** On a declaration, clause or statement, an {@link Assumption} that the report lists. */
    TAKES_ON_TRUST("takesOnTrust", Form.ASSUMPTION),
    /** A procedure that its front end could not lower, and why. Its contract is used, and verifying it is refused. */
    UNSUPPORTED("unsupported", Form.TEXT),
    /** A clause that inference proposed. Its checks are made whichever kinds are switched off. */
    INFERRED("inferred", Form.SWITCH),
    /** A procedure in whose place other bodies may run, so that its own says nothing about a call. */
    OVERRIDABLE("overridable", Form.SWITCH),
    /** A procedure that nothing can run but the calls in this program, so that a precondition may be inferred for it. */
    PRIVATE("private", Form.SWITCH),
    /** A Boolean constant that switches on the clauses which it guards. Inference makes as many of them true as it can prove. */
    EXISTENTIAL("existential", Form.SWITCH),
    /** A check, or the checks of a clause, whose condition is assumed afterwards. */
    THEN_ASSUME("thenAssume", Form.SWITCH),
    /** A check on whose failure the source language's own runtime stops the program, with no handler in the way. */
    THROWS("throws", Form.SWITCH),
    /** On a body's first statement: the terms that it shows may be invariants of an object. All that store into that object list the same, at one place. */
    KEEPS("keeps", Form.SWITCH),
    /** Those invariants must hold before this statement: at a loop's head, and before a check only if it fails. */
    OWES("owes", Form.SWITCH),
    /** They hold after this statement and at a loop's head, if they do wherever they are owed. */
    KEPT("kept", Form.SWITCH),
    /** On a global, a comment that starts as an annotation does and was not read as one. */
    LOOKALIKE("lookalike", Form.PLACE),
    /** An assumption {@code 0 <= n} where memory for {@code n} values is taken, which a real run may not have. */
    ALLOCATES("allocates", Form.SWITCH),
    /** A procedure that stands for a caller from outside the program. It is not verified; the search for failing runs starts from it. */
    CALLER("caller", Form.SWITCH),
    /** A procedure whose failure counts as real only in a run of a {@link #CALLER}. */
    NEEDS_CALLER("needsCaller", Form.SWITCH),
    /** A free postcondition or invariant that follows from the code, so that a run of that code need not evaluate it. */
    ENTAILED("entailed", Form.SWITCH),
    /** A call that owes no preconditions. */
    FREE("free", Form.SWITCH),
    /** A procedure or call to inline, with how many copies of the callee may be open at once. */
    INLINE_DEPTH("inlineDepth", Form.NUMBER),
    /** A function whose definition the solver unfolds only where it is applied, so that it can serve in triggers. */
    TRIGGERED("triggered", Form.SWITCH),
    /** A procedure whose proofs may instantiate quantifiers only by their triggers. */
    TRIGGERS_ONLY("triggersOnly", Form.SWITCH),
    /** A check under so many quantified axioms that a search for a model or a run is hopeless. */
    AXIOMATIC("axiomatic", Form.SWITCH),
    /** A function that is this operator of the solver. */
    BUILTIN("builtin", Form.OPERATOR),
    /** Datatypes that may recur inside other types. */
    NESTED("nested", Form.SWITCH),
    /** A recursive group whose termination checks have been generated. */
    TERMINATION_CHECKED("terminationChecked", Form.SWITCH),
    /** A quantitative procedure whose precondition is at most the expected value of its postcondition. */
    LOWER_BOUND("lowerBound", Form.SWITCH),
    /** A quantitative procedure whose precondition is at least the expected value of its postcondition. */
    UPPER_BOUND("upperBound", Form.SWITCH),
    /** The calculus of a quantitative procedure, which fixes what its loops and its recursion mean. */
    CALCULUS("calculus", Form.CALCULUS),
    /** A variable of a quantitative procedure, or a function's own name, whose values are truncated at 0. */
    UNSIGNED("unsigned", Form.TEXT),
    /** A quantitative procedure whose assertions each get a check, however large it is. */
    BLAME("blame", Form.SWITCH),
    /** A procedure whose one check stands for several assertions, which {@link #BLAME} would tell apart. */
    BLAME_DEFERRED("blameDeferred", Form.SWITCH),
    /** A quantitative procedure that claims nothing, and asks for the expected value of its postcondition. */
    ASKS_VALUE("asksValue", Form.SWITCH),
    FULL_CHECK("fullCheck", Form.SWITCH),
    /** The older name of {@link #FULL_CHECK}. */
    REACH_CHECK("reachCheck", Form.SWITCH),
    VALIDITY_CHECK("validityCheck", Form.SWITCH),
    SATISFIABILITY_CHECK("satisfiabilityCheck", Form.SWITCH);

    private static final Map<String, Key> BY_ID =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Key::id, key -> key));

    private enum Form {
        SWITCH,
        TEXT,
        PLACE,
        KIND,
        MARK,
        ASSUMPTION,
        TERMS,
        NUMBER,
        OPERATOR,
        CALCULUS
    }

    private final String id;
    private final Form form;

    Key(String id, Form form) {
        this.id = id;
        this.form = form;
    }

    public static Optional<Key> byId(String id) {
        return Optional.ofNullable(BY_ID.get(id));
    }

    public String id() {
        return id;
    }

    public boolean accepts(MetaValue value) {
        return switch (form) {
            case SWITCH -> value instanceof MetaValue.Switch;
            case TEXT -> value instanceof MetaValue.Text;
            case PLACE -> value instanceof MetaValue.Place;
            case KIND ->
                value instanceof MetaValue.Text(String text)
                        && CheckKind.byId(text).isPresent();
            case NUMBER ->
                value instanceof MetaValue.Term(Literal.Int(BigInteger number))
                        && number.signum() >= 0
                        && number.bitLength() < Integer.SIZE;
            case OPERATOR ->
                value instanceof MetaValue.Text(String text)
                        && text.matches("(\\(_( [\\w.]+)+\\)|[\\w.+*<>=/^-]+)( \\w+)*");
            case CALCULUS ->
                value instanceof MetaValue.Text(String text)
                        && Calculus.byId(text).isPresent();
            case MARK -> Mark.decode(value).isPresent();
            case ASSUMPTION -> Assumption.decode(value).isPresent();
            case TERMS ->
                value instanceof MetaValue.Group group
                        && group.entries().stream().allMatch(entry -> entry.value() instanceof MetaValue.Term);
        };
    }

    /** What {@link #accepts} wants, in words. */
    public String expectation() {
        return switch (form) {
            case SWITCH -> "no value";
            case TEXT -> "a string";
            case PLACE -> "a range such as 3:1-3:9";
            case KIND ->
                "one of "
                        + Arrays.stream(CheckKind.values())
                                .map(kind -> '"' + kind.id() + '"')
                                .collect(joining(", "));
            case NUMBER -> "a number such as (2)";
            case OPERATOR -> "an SMT-LIB operator such as \"bvadd\"";
            case CALCULUS -> "\"wp\", \"wlp\", \"uwlp\" or \"ert\"";
            case MARK -> "a mark such as [under = \"reason\", at = 3:1-3:9]";
            case ASSUMPTION -> "an assumption such as [text = \"what\", at = 3:1-3:9]";
            case TERMS -> "named terms such as [x = (x + 1)]";
        };
    }
}
